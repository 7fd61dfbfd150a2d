#include <numbers>

#include <emskit/codec/biji.hpp>

#include "codec/biji/artwork.hpp"
#include "codec/biji/space.hpp"
#include "codec/pen/fields.hpp"
#include "codec/pen/rendering.hpp"
#include "codec/pen/text.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "scene/flatten.hpp"
#include "scene/path.hpp"
#include "scene/transform.hpp"

namespace emskit::biji {

namespace {

/// An element before it is turned: what a reused element copies.
struct original {
    scene::geometry outline;
    scene::box box;
    attributes style;
    bool is_dot = false;
};

scene::box box_of_nodes(const scene::contour& line) {
    scene::box box;
    box.include(line.start);
    for (const scene::piece& next : line.pieces) box.include(end_of(next));
    return box;
}

/// The line, displaced by one pen width in a sine wave eight long. Stops at a limit.
scene::contour waved(const scene::contour& line, double pen_width, scene::limit_tracker& tracker) {
    constexpr int points_per_wave = 16;
    const double gap = 8 * pen_width / points_per_wave;
    const std::vector<scene::point> point_context = scene::flattened(line, gap / points_per_wave);
    std::vector<scene::point> wave{line.start};
    double travelled = 0;
    tracker.spend_points(point_context.size());
    for (std::size_t index = 1; index < point_context.size(); ++index) {
        const scene::point along = point_context[index] - point_context[index - 1];
        const double span = length(along);
        while (static_cast<double>(wave.size()) * gap <= travelled + span && tracker.spend_points(1)) {
            const auto count = static_cast<double>(wave.size());
            const double swing = pen_width * std::sin(2 * std::numbers::pi * count / points_per_wave);
            wave.push_back(point_context[index - 1] +
                           (along * (count * gap - travelled) + left_of(along) * swing) / span);
        }
        travelled += span;
    }
    if (wave.size() == 1) return line;
    return scene::polyline(wave, line.closed);
}

class scene_builder {
public:
    scene_builder(const drawing& whole, const scene::limits& limits, warning_sink warnings)
        : whole_(whole), space_(whole), tracker_(limits), warnings_(warnings) {}

    result<scene::picture> paint() {
        if (whole_.background != drawing{}.background) page_.background = pen::to_color(whole_.background);
        for (const element& next : whole_.elements) {
            std::visit([&](const auto& body) { add(body, next); }, next.body);
            EMSKIT_CHECK(tracker_.status());
        }
        return pen::single_page(pen::drawing_envelope(whole_.aspect), std::move(page_));
    }

private:
    void add(const line& body, const element& whole) {
        scene::contour traced = space_.trace(body);
        const scene::box box = box_of_nodes(traced);
        show({pen::line_path(std::move(traced), whole.attributes.filled), box, whole.attributes}, {});
    }

    void add(const shape& body, const element& whole) {
        const scene::geometry outline = space_.outline(body, whole.local);
        show({outline, scene::bounds(outline), whole.attributes, body.kind == shape_kind::dot},
             space_.turn_of(body.placement));
    }

    void add(const predefined& body, const element& whole) {
        const scene::path art = artwork_path(body.picture);
        if (art.contours.empty()) {
            warnings_.add({errc::unsupported, "predefined element",
                           sentence("picture ", static_cast<int>(body.picture), " is reserved, and is not drawn")});
        }
        const scene::point at = space_.lines().place(body.placement.at);
        const scene::point size = space_.extent(body.placement.size, whole.local);
        const scene::matrix stretch =
            scene::translation(at) * scene::scaling(size.x / artwork_side, size.y / artwork_side);
        show({transformed(art, stretch), {at, at + size}, whole.attributes}, space_.turn_of(body.placement));
    }

    void add(const reuse& body, const element& whole) {
        const original& first = originals_[body.index];
        const scene::point size = space_.extent(body.placement.size, whole.local);
        const auto factor = [](double wanted, double present) {
            constexpr double empty = 1e-6;
            return present > empty ? wanted / present : 1;
        };
        show(first, space_.turn_of(body.placement) * scene::translation(space_.lines().place(body.placement.at)) *
                        scene::scaling(factor(size.x, first.box.width()), factor(size.y, first.box.height())) *
                        scene::translation(-first.box.low));
    }

    void show(original drawn, const scene::matrix& placed) {
        std::vector<scene::node> nodes = inked(transformed(drawn.outline, placed), drawn.style, drawn.is_dot);
        if (drawn.style.blink) {
            page_.nodes.emplace_back(scene::group{std::move(nodes), {pen::blinking(0, 0.5)}});
        } else {
            std::ranges::move(nodes, std::back_inserter(page_.nodes));
        }
        // A copy of a copy is a copy of the first original.
        if (std::cmp_less_equal(originals_.size(), pen::all_ones(pen::index_bits)))
            originals_.push_back(std::move(drawn));
    }

    std::vector<scene::node> inked(scene::geometry outline, const attributes& style, bool is_dot) {
        if (const auto* lines = std::get_if<scene::path>(&outline); lines != nullptr && lines->contours.empty())
            return {};
        const double width = width_of(style.width);
        const line_type look = is_dot ? line_type::solid : style.type;
        scene::stroke pen{.color = pen::to_color(style.color), .width = is_dot ? 2 * width : width};
        if (look == line_type::dash_dot) pen.dashes = dash_dot_pattern(width);
        if (look == line_type::double_line) pen.width *= 3;
        if (look == line_type::wave) {
            scene::path waves = scene::to_path(outline);
            for (scene::contour& line : waves.contours) line = waved(line, width, tracker_);
            outline = std::move(waves);
        }
        scene::shape body{.geometry = std::move(outline), .stroke = pen};
        if (style.filled && !is_dot) body.fill = {pen.color};

        std::vector<scene::node> nodes;
        if (style.shadow) nodes.emplace_back(pen::shadow_of(body));
        nodes.emplace_back(body);
        if (look == line_type::double_line) {
            nodes.emplace_back(scene::shape{.geometry = std::move(body.geometry),
                                            .stroke = scene::stroke{pen::to_color(whole_.background), width}});
        }
        tracker_.spend(nodes);
        return nodes;
    }

    const drawing& whole_;
    space space_;
    scene::limit_tracker tracker_;
    warning_sink warnings_;
    scene::page page_;
    std::vector<original> originals_;
};

}  // namespace

result<scene::picture> to_scene(const drawing& model, const scene::limits& limits, warning_sink warnings) {
    EMSKIT_CHECK(write(model));
    return scene_builder(model, limits, warnings).paint();
}

result<scene::picture> to_scene(const glyph& model, const scene::limits& limits, warning_sink, pen::alphabet text) {
    EMSKIT_CHECK(write(model));
    space grids(model);
    std::vector<scene::contour> strokes;
    strokes.reserve(model.lines.size());
    for (const line& next : model.lines) strokes.push_back(grids.trace(next));
    return pen::glyph_picture(model.half_heights, std::move(strokes), pen::to_title(model.text, text), limits);
}

}  // namespace emskit::biji
