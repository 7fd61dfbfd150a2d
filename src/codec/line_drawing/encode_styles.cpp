// Colours, attributes and animations for the drawing encoder.
#include <algorithm>

#include "codec/common/colors.hpp"
#include "codec/line_drawing/encoder.hpp"
#include "codec/line_drawing/grammar.hpp"
#include "core/overloaded.hpp"
#include "scene/vector.hpp"

namespace emskit::line_drawing {

namespace {

/// Counts the uses of each colour, of which there are at most 64.
class color_tally {
public:
    void add(scene::color used) {
        const auto found = std::ranges::find(colors_, used);
        const auto index = static_cast<std::size_t>(found - colors_.begin());
        if (found == colors_.end()) colors_.push_back(used);
        uses_.resize(colors_.size());
        ++uses_[index];
    }

    [[nodiscard]] const std::vector<scene::color>& colors() const { return colors_; }
    [[nodiscard]] scene::color commonest() const {
        return colors_.empty() ? scene::black : colors_[std::ranges::max_element(uses_) - uses_.begin()];
    }

private:
    std::vector<scene::color> colors_;
    std::vector<std::size_t> uses_;
};

draw_color code_of(scene::color wanted, const header& head) {
    if (head.scheme == color_scheme::rgb) return pen::nearest_rgb(wanted);
    return static_cast<int>(codec::nearest_color(palette_of(head), wanted));
}

/// Nothing where the default will do.
std::optional<draw_color> color_for(scene::color wanted, const std::optional<draw_color>& fallback,
                                    const header& head) {
    if (head.scheme == color_scheme::mono || (!fallback && wanted == scene::black)) return std::nullopt;
    const draw_color code = code_of(wanted, head);
    return code == fallback ? std::nullopt : std::optional(code);
}

line_width nearest_width(double wanted) {
    using enum line_width;
    return std::ranges::min({fine, medium, thick}, {},
                            [=](line_width pen) { return std::abs(width_of(pen) - wanted); });
}

pen::point reference_of(const basic_element& first) {
    return std::visit(overloaded{[](const line& drawn) { return drawn.stroke.run.start; },
                                 [](const shape& drawn) { return drawn.at; }},
                      first);
}

/// A target scales about its reference point, which must also stay on the grid as it moves.
pen::point reference_for(const pen::motion& wanted, pen::point present, const pen::grid& lines) {
    if (wanted.zoom) return lines.nearest(wanted.zoom->center);
    if (!wanted.slide) return present;
    const scene::point goal = lines.place(present) + wanted.slide->shift;
    if (distance(goal, lines.place(lines.nearest(goal))) <= lines.x.unit() + lines.y.unit()) return present;
    const scene::point middle = lerp(lines.origin, lines.place({lines.x.lines() - 1, lines.y.lines() - 1}), 0.5);
    return lines.nearest(middle - wanted.slide->shift / 2);
}

animation animation_for(const pen::motion& wanted, pen::point reference, const pen::grid& lines) {
    animation made;
    if (wanted.blink) made.blink = blink{wanted.blink->start, wanted.blink->steps};
    if (wanted.spin) {
        const pen::point center = lines.nearest(wanted.spin->center);
        made.rotate = rotation{wanted.spin->anticlockwise, center == reference ? std::nullopt : std::optional(center)};
    }
    if (wanted.zoom)
        made.scale = scaling{wanted.zoom->shrinks, pen::count_of(wanted.zoom->small, scale_unit, scale_bits)};
    if (const auto& slide = wanted.slide) {
        const auto one_way = slide->arrives ? move_direction::from_point : move_direction::to_point;
        made.move = movement{slide->bounces ? move_direction::bounce : one_way,
                             lines.nearest(lines.place(reference) + slide->shift)};
    }
    return made;
}

}  // namespace

std::vector<header> color_plans(const pen::outline_set& wanted) {
    color_tally all, strokes, fills;
    for (const pen::source_outline& next : wanted.items) {
        if (next.stroke) strokes.add(next.stroke->color);
        if (next.fill) fills.add(next.fill->color);
    }
    for (const color_tally* part : {&strokes, &fills}) {
        for (const scene::color used : part->colors()) all.add(used);
    }
    std::vector<pen::rgb> own;
    std::ranges::transform(all.colors(), std::back_inserter(own), pen::nearest_rgb);
    if (own.size() <= 1 && !wanted.prepared.background) {
        return {header{.palette = all.commonest() == scene::black ? std::vector<pen::rgb>{} : own}};
    }
    own.resize(4);
    std::vector<header> plans;
    for (header plan : {header{color_scheme::grayscale}, header{color_scheme::indexed},
                        header{color_scheme::indexed, own}, header{color_scheme::rgb}}) {
        const std::vector<scene::color> palette = palette_of(plan);
        const auto in_palette = [&](scene::color used) { return std::ranges::count(palette, used) > 0; };
        if (plan.scheme != color_scheme::rgb && !std::ranges::all_of(all.colors(), in_palette)) continue;
        if (wanted.prepared.background) plan.background = pen::nearest_rgb(*wanted.prepared.background);
        plan.colors = {color_for(strokes.commonest(), {}, plan), color_for(fills.commonest(), {}, plan)};
        plans.push_back(std::move(plan));
    }
    return plans;
}

std::optional<attributes> attributes_for(const pen::source_outline& wanted, bool as_dot, header& head) {
    attributes made{.width = line_width::none, .filled = wanted.fill.has_value()};
    if (wanted.fill) made.fill_color = color_for(wanted.fill->color, head.colors.fill, head);
    if (const auto& pen = wanted.stroke) {
        made.width = nearest_width(as_dot ? pen->width / 2 : pen->width);
        if (!pen->dashes.empty()) made.type = pen->dashes.front() > 0 ? line_type::dashed : line_type::dotted;
        made.stroke_color = color_for(pen->color, head.colors.stroke, head);
    }
    head.masks.width |= made.width != line_width::fine;
    head.masks.type |= made.type != line_type::solid;
    head.masks.fill |= made.filled;
    return made == attributes{} ? std::nullopt : std::optional(made);
}

void add_motion_group(drawing& whole, std::vector<basic_element> members, const pen::motion& wanted,
                      const pen::grid& lines) {
    const auto move_into = [](auto& list, basic_element& next) {
        std::visit([&](auto& kind) { list.emplace_back(std::move(kind)); }, next);
    };
    if (!wanted.blink && !wanted.moves()) {
        for (basic_element& next : members) move_into(whole.elements, next);
        return;
    }
    for (auto next = members.begin(); next != members.end();) {
        const pen::point reference = reference_for(wanted, reference_of(*next), lines);
        animation made = animation_for(wanted, reference, lines);
        group together;
        if (reference != reference_of(*next)) {
            // A dot with no line gives the group that reference point.
            together.members.emplace_back(
                shape{.attributes = attributes{line_width::none}, .at = reference, .body = dot{}});
            whole.header.masks.width = true;
        }
        if (together.members.empty() && std::next(next) == members.end()) {
            std::visit([&](auto& kind) { made.target = std::move(kind); }, *next++);
        } else {
            while (next != members.end() && together.members.size() < most_members)
                move_into(together.members, *next++);
            made.target = std::move(together);
        }
        whole.elements.emplace_back(std::move(made));
    }
}

}  // namespace emskit::line_drawing
