// Groups, reuse, frames and animation (TS 23.040 G.2.6 to G.2.9), unrolled into pages.
#include <algorithm>
#include <cstdlib>

#include <emskit/codec/wvg/drawing.hpp>

#include "codec/wvg/animation.hpp"
#include "codec/wvg/colors.hpp"
#include "codec/wvg/figure.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "scene/limit_tracker.hpp"

namespace emskit::wvg {

namespace {

/// What the encoder writes for a blank drawing, which must have an element.
bool is_filler(const extended& unknown) noexcept { return unknown.type == 0 && unknown.payload.empty(); }

/// An element's numbers in the picture's units. They depend on its scope, so are worked out where it stands.
struct resolved_element {
    std::optional<figure> drawn;
    scene::matrix placement;  ///< Of a group or a reuse.
    scene::point pitch;       ///< Of an array.
    scene::group animated;    ///< Of an animation.
    std::size_t next = 0;     ///< The element after it; for a group's start, after its end.
};

scene::point pitch_of(const array& cells, scene::point unit) noexcept {
    const double width = cells.width * unit.x;
    return {width / cells.columns, (cells.height ? *cells.height * unit.y : width) / cells.rows};
}

std::vector<resolved_element> resolve(const drawing& picture, space coordinates) {
    std::vector<resolved_element> all;
    all.reserve(picture.elements.size());
    std::vector<std::size_t> open_groups;
    for (const element& any : picture.elements) {
        resolved_element own{.drawn = figure_of(any, coordinates), .next = all.size() + 1};
        if (const auto* copy = std::get_if<reuse>(&any)) {
            own.placement = scene::to_matrix(coordinates.pose_of(copy->transform));
            own.pitch = pitch_of(copy->array.value_or(array{}), coordinates.units());
        } else if (const auto* start = std::get_if<group_start>(&any)) {
            own.placement = scene::to_matrix(coordinates.pose_of(start->transform.value_or(transform{})));
            open_groups.push_back(all.size());
        } else if (std::holds_alternative<group_end>(any)) {
            all[open_groups.back()].next = own.next;
            open_groups.pop_back();
        } else if (const auto* local = std::get_if<local_start>(&any)) {
            coordinates.enter(*local);
        } else if (std::holds_alternative<local_end>(any)) {
            coordinates.leave();
        } else if (const auto* cyclic = std::get_if<simple_animation>(&any)) {
            own.animated = animation_group_of(*cyclic, coordinates);
        } else if (const auto* timed = std::get_if<standard_animation>(&any)) {
            own.animated = animation_group_of(*timed, coordinates, picture.header.colors);
        }
        all.push_back(std::move(own));
    }
    return all;
}

/// What the groups and reuses around an element do to it.
struct inherited_state {
    scene::matrix placement;
    overrides replaced;
    std::size_t depth = 0;
};

bool has_text(const std::vector<scene::node>& shapes) {
    return std::ranges::any_of(shapes, [](const scene::node& each) {
        return std::holds_alternative<scene::text>(std::get<scene::shape>(each).geometry);
    });
}

class scene_builder {
public:
    scene_builder(const drawing& picture, const scene::limits& limits, warning_sink warnings)
        : source_(picture),
          coordinates_(picture.header),
          resolved_(resolve(picture, coordinates_)),
          painter_(picture.header.colors, coordinates_.envelope()),
          tracker_(limits),
          warnings_(warnings) {}

    result<scene::picture> run() {
        const header& head = source_.header;
        const general_info info = head.info.value_or(general_info{});
        made_ = {.width = coordinates_.envelope().width,
                 .height = coordinates_.envelope().height,
                 .pages = {scene::page{}},
                 .title = info.title.value_or(""),
                 .author = info.author.value_or("")};
        // A character-size drawing takes the background of the text around it.
        if (!head.glyph) made_.pages.back().background = color_or(head.colors, head.colors.background, scene::white);
        tracker_.spend_frame();
        for (std::size_t index = 0; index < resolved_.size() && tracker_.ok();) index = take(index);
        EMSKIT_CHECK(tracker_.status());
        return std::move(made_);
    }

private:
    /// Adds an element that stands in no group to the last page, and returns the index of the next such.
    std::size_t take(std::size_t index) {
        const element& any = source_.elements[index];
        scene::group& animated = resolved_[index].animated;
        if (const auto* page = std::get_if<frame>(&any)) {
            start_page(*page, index == 0);
        } else if (std::holds_alternative<simple_animation>(any)) {
            draw_in_place(++index, {}, animated.children);
            add_animated(animated);
        } else if (const auto* timed = std::get_if<standard_animation>(&any)) {
            draw_copy(timed->index, {.depth = 1}, animated.children);
            if (timed->colors && has_text(animated.children)) {
                warnings_.add({errc::approximated, "animation", "animated text takes the fill colour, not the line's"});
            }
            add_animated(animated);
        } else {
            draw_in_place(index, {}, made_.pages.back().nodes);
        }
        return resolved_[index].next;
    }

    void add_animated(scene::group& animated) {
        if (!animated.children.empty()) made_.pages.back().nodes.emplace_back(std::move(animated));
    }

    void start_page(const frame& page, bool opens_the_drawing) {
        if (!opens_the_drawing) {
            const scene::page& last = made_.pages.back();
            if (!tracker_.spend_frame() || (page.keep && !tracker_.spend(last.nodes))) return;
            made_.pages.push_back(page.keep ? scene::page(last) : scene::page{.background = last.background});
        }
        if (page.background) made_.pages.back().background = to_color(source_.header.colors, *page.background);
    }

    void draw_in_place(std::size_t index, const inherited_state& outer, std::vector<scene::node>& out) {
        const auto* start = std::get_if<group_start>(&source_.elements[index]);
        if (start == nullptr || start->shown) return draw_copy(index, outer, out);
        tracker_.spend_elements();
    }

    /// Every visit counts against the limits, since nested arrays can take very long and yet draw nothing.
    void draw_copy(std::size_t index, const inherited_state& outer, std::vector<scene::node>& out) {
        const element& any = source_.elements[index];
        const resolved_element& own = resolved_[index];
        if (own.drawn) return paint(*own.drawn, outer, out);
        if (!tracker_.spend_elements()) return;
        if (const auto* copy = std::get_if<reuse>(&any)) return draw_reuse(*copy, own, outer, out);
        if (const auto* unknown = std::get_if<extended>(&any);
            unknown != nullptr && !is_filler(*unknown) && outer.depth == 0) {
            warnings_.add(
                {errc::unsupported, "extended", sentence("an element of type ", +unknown->type, " is skipped")});
        }
        const inherited_state inside{outer.placement * own.placement, outer.replaced, outer.depth + 1};
        for (std::size_t member = index + 1; member + 1 < own.next && tracker_.allow_depth(inside.depth);
             member = resolved_[member].next) {
            draw_in_place(member, inside, out);
        }
    }

    void draw_reuse(const reuse& copy, const resolved_element& own, const inherited_state& outer,
                    std::vector<scene::node>& out) {
        const array cells = copy.array.value_or(array{});
        inherited_state inside{.replaced = stacked(outer.replaced, copy.overrides.value_or(overrides{})),
                               .depth = outer.depth + 1};
        for (int cell = 0; cell < cells.rows * cells.columns && tracker_.allow_depth(inside.depth); ++cell) {
            const auto [row, column] = std::div(cell, cells.columns);
            const auto step = scene::translation({column * own.pitch.x, row * own.pitch.y});
            inside.placement = outer.placement * step * own.placement;
            draw_copy(copy.index, inside, out);
        }
    }

    void paint(const figure& drawn, const inherited_state& outer, std::vector<scene::node>& out) {
        const std::size_t before = out.size();
        if (is_within_reach(outer.placement)) {
            painter_.paint(drawn, outer.placement, outer.replaced, out);
        } else {
            warnings_.add({errc::unsupported, "reuse", "a copy that is scaled or moved out of all reach is left out"});
        }
        tracker_.spend(std::span(out).subspan(before));
        if (out.size() == before) tracker_.spend_elements(std::max<std::size_t>(drawn.parts.size(), 1));
    }

    /// Scales multiply at each level, and could leave the range in which arithmetic means anything.
    static bool is_within_reach(const scene::matrix& m) noexcept {
        constexpr double reach = 1e12;
        return std::abs(m.a) + std::abs(m.b) + std::abs(m.c) + std::abs(m.d) + std::abs(m.e) + std::abs(m.f) < reach;
    }

    const drawing& source_;
    space coordinates_;
    std::vector<resolved_element> resolved_;
    painter painter_;
    scene::limit_tracker tracker_;
    warning_sink warnings_;
    scene::picture made_;
};

}  // namespace

result<scene::picture> to_scene(const drawing& picture, const scene::limits& limits, warning_sink warnings) {
    // A caller may have built the drawing, and all that follows relies on the rules that writing checks.
    EMSKIT_CHECK(write(picture));
    return scene_builder(picture, limits, warnings).run();
}

}  // namespace emskit::wvg
