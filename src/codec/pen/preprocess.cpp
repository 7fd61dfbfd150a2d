#include "codec/pen/preprocess.hpp"

#include <algorithm>

#include "codec/common/colors.hpp"
#include "codec/pen/palette.hpp"
#include "codec/pen/rendering.hpp"
#include "codec/pen/stroke_font.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "optimizer/fit/clip.hpp"
#include "optimizer/fit/workload.hpp"
#include "optimizer/prepare/prepare.hpp"
#include "scene/flatten.hpp"
#include "scene/path.hpp"
#include "scene/still.hpp"

namespace emskit::pen {

namespace {

/// A picture may be this much narrower than an envelope, and still count as its shape.
constexpr double aspect_slack = 1.03;

constexpr const char* no_fills = "a glyph has no fills, so their outlines are drawn";

bool has_area(const scene::picture& source) noexcept {
    return std::isnormal(source.width) && std::isnormal(source.height) && source.width > 0 && source.height > 0;
}

/// As large as fits, in the middle.
scene::matrix placement_in(const codec::envelope& area, const scene::picture& source) {
    const double scale = scale_into(area, source);
    return scene::translation({(area.width - source.width * scale) / 2, (area.height - source.height * scale) / 2}) *
           scene::scaling(scale, scale);
}

bool is_open(const scene::geometry& outline) {
    const auto* lines = std::get_if<scene::path>(&outline);
    return lines != nullptr && std::ranges::any_of(lines->contours, [](const scene::contour& line) {
               return !line.closed && line.start != end_of(line);
           });
}

class style_mapper {
public:
    style_mapper(const capabilities& can, const scene::box& shown, warning_sink warnings)
        : can_(can), shown_(shown), warnings_(warnings) {}

    void warn(const char* field, std::string what) const {
        warnings_.add({errc::approximated, field, std::move(what)});
    }

    void limit_motion(motion& wanted) const {
        constexpr motion::showing first_half{0, blink_steps / 2};
        if (can_.moves) return;
        if (wanted.moves() || (wanted.blink && !can_.blinks))
            warn("animation", "the format cannot show this animation, so its target stands still");
        if (wanted.blink && can_.blinks && wanted.blink != first_half)
            warn("animation", "blinking is half a second on and half off");
        wanted = {.blink = wanted.blink && can_.blinks ? std::optional(first_half) : std::nullopt};
    }

    /// Turns text into strokes. A glyph keeps the centre line of every stroke, however wide.
    [[nodiscard]] std::vector<scene::shape> outlines(std::vector<scene::shape> shapes) const {
        for (scene::shape& next : shapes) {
            if (std::holds_alternative<scene::text>(next.geometry)) next = text_as_strokes(next, warnings_);
            if (can_.ink_only && next.stroke) next.stroke->width = can_.pens.front();
        }
        return shapes;
    }

    /// Adds a prepared shape, less what lies off the picture, where no grid reaches.
    void add(scene::shape drawn, std::vector<scene::shape>& out) {
        constexpr double overhang = 1;
        const scene::box box = scene::bounds(drawn.geometry);
        if (shown_.grown(overhang).contains(box.low) && shown_.grown(overhang).contains(box.high)) {
            return restyle(std::move(drawn), out);
        }
        const bool filled = drawn.fill && !can_.ink_only;
        for (const scene::contour& line : scene::to_path(drawn.geometry).contours) {
            if (filled) restyle({line_path(codec::fit::clip_fill(line, shown_, overhang), true), drawn.fill}, out);
            if (filled && !drawn.stroke) continue;
            if (drawn.fill && !filled) warn("fill", no_fills);
            for (scene::contour& part : codec::fit::clip_stroke(line, shown_, overhang)) {
                const scene::stroke pen = drawn.stroke ? *drawn.stroke : scene::stroke{drawn.fill->color};
                restyle({.geometry = scene::path{{std::move(part)}}, .stroke = pen}, out);
            }
        }
    }

    /// Nothing for white. Ask before adding shapes, so that they stand out from it.
    std::optional<scene::color> background(std::optional<scene::color> wanted) {
        const scene::color paper = wanted.value_or(scene::white);
        if (can_.ink_only && paper != scene::white) warn("color", "a glyph has no background");
        return can_.ink_only || nearest(paper) == scene::white ? std::nullopt : std::optional(nearest(paper));
    }

private:
    void restyle(scene::shape drawn, std::vector<scene::shape>& out) {
        if (can_.ink_only) return add_as_black_strokes(drawn, out);
        if (drawn.stroke) drawn.stroke = nearest(*drawn.stroke, drawn);
        if (!drawn.fill) return out.push_back(std::move(drawn));
        drawn.fill = {nearest(drawn.fill->color)};
        const bool apart =
            drawn.stroke &&
            (is_open(drawn.geometry) ||
             (can_.stroked_fills && (drawn.stroke->color != drawn.fill->color || !drawn.stroke->dashes.empty())));
        scene::shape area{drawn.geometry, drawn.fill, apart ? std::nullopt : drawn.stroke};
        if (can_.stroked_fills && !area.stroke) area.stroke = {area.fill->color, can_.pens.front()};
        if (auto* lines = std::get_if<scene::path>(&area.geometry)) {
            for (scene::contour& line : lines->contours) line.closed = true;
        }
        out.push_back(std::move(area));
        if (apart) out.push_back({.geometry = std::move(drawn.geometry), .stroke = drawn.stroke});
    }

    void add_as_black_strokes(const scene::shape& drawn, std::vector<scene::shape>& out) const {
        if (drawn.fill) warn("fill", no_fills);
        if (drawn.stroke && !drawn.stroke->dashes.empty()) warn("dashes", "a glyph's lines are unbroken");
        if ((drawn.stroke && drawn.stroke->color != scene::black) ||
            (drawn.fill && drawn.fill->color != scene::black)) {
            warn("color", "a glyph has no colours, so everything is drawn in black");
        }
        for (scene::contour line : scene::to_path(drawn.geometry).contours) {
            line.closed |= drawn.fill && !drawn.stroke;
            out.push_back(
                {.geometry = line_path(line, line.closed), .stroke = scene::stroke{scene::black, can_.pens.front()}});
        }
    }

    scene::color nearest(scene::color wanted) {
        constexpr double noticed = 16;
        const scene::color found = colors_.entry_for(wanted);
        if (codec::color_distance(wanted, found) > noticed)
            warn("color", "colours became the nearest of the format's 64");
        if (found == scene::white && wanted != scene::white) warn("color", "a very pale colour became white");
        return found;
    }

    scene::stroke nearest(const scene::stroke& wanted, const scene::shape& drawn) {
        constexpr double noticed = 0.25;
        std::vector<double> pens = can_.pens;
        // The dot shape is twice as wide as its pen.
        if (is_dot(drawn)) pens.push_back(2 * pens.back());
        scene::stroke found{nearest(wanted.color), *std::ranges::min_element(pens, {}, [&](double width) {
                                return std::abs(width - wanted.width);
                            })};
        if (std::abs(found.width - wanted.width) > noticed * found.width)
            warn("line width", "strokes took the nearest of the format's pens");
        if (wanted.cap != scene::line_cap::round && is_open(drawn.geometry))
            warn("line cap", "the ends of lines are round");
        if (!wanted.dashes.empty() && !is_dot(drawn)) found.dashes = nearest_dashes(wanted, found.width);
        return found;
    }

    /// The pattern whose first dash is most like that wanted.
    [[nodiscard]] std::vector<double> nearest_dashes(const scene::stroke& wanted, double width) const {
        std::vector<double> found = *std::ranges::min_element(can_.dashes, {}, [&](const auto& pattern) {
            return std::abs(pattern.front() * wanted.width - wanted.dashes.front());
        });
        for (double& dash : found) dash *= width;
        if (!std::ranges::equal(found, wanted.dashes, [](double a, double b) { return std::abs(a - b) < 1; })) {
            warn("dashes", "broken lines took the nearest of the format's patterns");
        }
        return found;
    }

    const capabilities& can_;
    scene::box shown_;
    warning_sink warnings_;
    palette colors_;
};

std::vector<motion_group> placed_motion_groups(const scene::page& page, const scene::matrix& placement,
                                               const capabilities& can, const style_mapper& mapper) {
    bool exact = true;
    std::vector<motion_group> groups;
    for (motion_group& next : motion_groups_of(page.nodes, placement, exact)) {
        mapper.limit_motion(next.motion);
        const auto stands = [](const motion_group& one) { return !one.motion.blink && !one.motion.moves(); };
        if (!groups.empty() && stands(groups.back()) && stands(next)) {
            std::ranges::move(next.shapes, std::back_inserter(groups.back().shapes));
        } else {
            groups.push_back(std::move(next));
        }
    }
    if (!exact) {
        mapper.warn("animation", can.moves ? "animations became steady cycles of one second, or were left out"
                                           : "animations were simplified, or left out");
    }
    return groups;
}

}  // namespace

double scale_into(const codec::envelope& area, const scene::picture& source) noexcept {
    return std::min(area.width / source.width, area.height / source.height);
}

aspect_ratio aspect_for(const scene::picture& source) noexcept {
    const double wanted = std::max(source.width, source.height) / std::min(source.width, source.height);
    for (const ratio longest : {ratio::sixteen_to_nine, ratio::four_to_three}) {
        const codec::envelope area = drawing_envelope({longest});
        if (wanted * aspect_slack >= area.width / area.height) return {longest, source.height > source.width};
    }
    return {ratio::square};
}

int half_heights_for(const scene::picture& source, int widest) noexcept {
    if (!has_area(source)) return 1;
    const double wanted = std::ceil(2 * source.width / source.height / aspect_slack);
    return static_cast<int>(std::clamp<double>(wanted, 1, widest));
}

bool is_dot(const scene::shape& drawn) noexcept {
    const auto* lines = std::get_if<scene::path>(&drawn.geometry);
    return lines != nullptr && lines->contours.size() == 1 && lines->contours.front().pieces.empty();
}

result<prepared_picture> preprocess(const scene::picture& source, const capabilities& can, codec::stroke_policy strokes,
                                    warning_sink warnings) {
    if (!has_area(source)) {
        return error{errc::invalid_argument, "picture",
                     sentence("its size is ", source.width, " by ", source.height, ", but both must be above 0")};
    }
    if (source.pages.empty()) return prepared_picture{};
    EMSKIT_CHECK(codec::fit::check_workload(source, true));
    const scene::matrix placement = placement_in(can.area, source);
    style_mapper mapper(can, {placement * scene::point{}, placement * scene::point{source.width, source.height}},
                        warnings);
    if (source.pages.size() > 1) mapper.warn("pages", "the format has one page, so only the first is kept");
    if (strokes == codec::stroke_policy::outlines && can.ink_only)
        mapper.warn("line width", "a glyph has no fills, so its strokes are not outlined");
    if (!source.author.empty() || (!source.title.empty() && !can.ink_only))
        mapper.warn("title", can.ink_only ? "a glyph has no author" : "the format has no title or author");

    prepared_picture made{placed_motion_groups(source.pages.front(), placement, can, mapper),
                          mapper.background(source.pages.front().background)};
    for (motion_group& next : made.groups) {
        const bool alone = made.groups.size() == 1 && !next.motion.blink && !next.motion.moves();
        codec::prepared_layer ready =
            codec::prepare({mapper.outlines(std::move(next.shapes)), source.pages.front().background},
                           {.view = {can.area.width, can.area.height},
                            .pens = can.pens,
                            .strokes = can.ink_only ? codec::stroke_policy::nearest_pens : strokes,
                            .has_background = alone,
                            .isolated = !alone,
                            .bridge_holes = !can.ink_only},
                           warnings);
        if (alone) made.background = mapper.background(ready.background);
        next.shapes.clear();
        for (scene::shape& drawn : ready.shapes) mapper.add(std::move(drawn), next.shapes);
    }
    return made;
}

}  // namespace emskit::pen
