// Drawings from SVG and from pen strokes.
#include <emskit/drawing/objects.hpp>

#include "core/try.hpp"
#include "drawing/budget.hpp"
#include "drawing/format.hpp"
#include "drawing/source.hpp"
#include "optimizer/fit/smooth.hpp"
#include "scene/flatten.hpp"

namespace emskit::drawing {
namespace {

/// As shares of the cell's longer side.
constexpr double pen_jitter = 0.01;
constexpr double pen_width = 0.01;
constexpr double own_cell_margin = 0.08;

/// Encodes with no budget, and again with one only if the first result is too large.
result<object> make_no_larger_than_needed(const source& opened, options settings, warning_sink warnings) {
    EMSKIT_TRY(const auto budget, byte_budget(settings));
    settings.max_bytes.reset();
    std::vector<warning> losses;
    EMSKIT_TRY(encoding made, opened.write(settings, losses));
    if (budget && made.data.size() > *budget) {
        settings.max_bytes = budget;
        losses.clear();
        EMSKIT_TRY(made, opened.write(settings, losses));
    }
    for (const warning& loss : losses) warnings.add(loss);
    return make_object(std::move(made.data), settings.format, settings.type);
}

/// The writer's cell, or one around the strokes that is at least as wide as it is tall, as a glyph's is.
result<scene::box> cell_of(const handwriting& written) {
    scene::box ink;
    for (const auto& stroke : written.strokes) {
        for (const scene::point at : stroke) {
            if (!std::isfinite(at.x + at.y)) return error{errc::invalid_argument, "strokes", "a point is not finite"};
            ink.include(at);
        }
    }
    if (ink.empty()) return error{errc::invalid_argument, "strokes", "there are no points"};
    if (written.width > 0 && written.height > 0) return scene::box{{0, 0}, {written.width, written.height}};

    const double span = std::max(ink.width(), ink.height());
    const double width = span > 0 ? span : 1;
    const scene::point half{width / 2, std::max(ink.height(), width / 4) / 2};
    return scene::box{ink.center() - half, ink.center() + half}.grown(width * own_cell_margin);
}

}  // namespace

result<object> from_svg(std::string_view svg, const options& settings, warning_sink warnings) {
    EMSKIT_TRY(const source opened, source::read(as_bytes(svg), format::svg, settings, warnings));
    return make_no_larger_than_needed(opened, settings, warnings);
}

result<object> from_strokes(const handwriting& written, const options& settings, warning_sink warnings) {
    EMSKIT_TRY(const scene::box cell, cell_of(written));
    const double side = std::max(cell.width(), cell.height());
    const double jitter = std::min(pen_jitter, settings.max_deviation.value_or(1) / 2) * side;
    scene::path lines;
    for (std::vector<scene::point> stroke : written.strokes) {
        for (scene::point& at : stroke) at = at - cell.low;
        if (!stroke.empty()) lines.contours.push_back(codec::fit::smooth_stroke(stroke, jitter));
    }
    scene::picture picture{.width = cell.width(), .height = cell.height(), .title = written.text};
    picture.pages.emplace_back().nodes.emplace_back(
        scene::shape{.geometry = std::move(lines), .stroke = scene::stroke{.width = pen_width * side}});

    options as_glyph = settings;
    as_glyph.format = glyph_form(settings.format);
    return make_no_larger_than_needed(source(std::move(picture)), as_glyph, warnings);
}

}  // namespace emskit::drawing
