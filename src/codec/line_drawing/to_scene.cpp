#include <emskit/codec/line_drawing.hpp>

#include "codec/common/pens.hpp"
#include "codec/line_drawing/clipping.hpp"
#include "codec/line_drawing/grammar.hpp"
#include "codec/line_drawing/motion.hpp"
#include "codec/line_drawing/space.hpp"
#include "codec/pen/rendering.hpp"
#include "codec/pen/text.hpp"
#include "core/overloaded.hpp"
#include "core/try.hpp"
#include "scene/path.hpp"
#include "scene/transform.hpp"

namespace emskit::line_drawing {

namespace {

/// A shape whose shadow and arrowhead are yet to be added, since a re-use neither turns nor scales those.
struct plain_shape {
    scene::shape shape;
    bool shadow = false;
    bool arrow = false;
};

/// What an element draws, and what a re-use of it copies.
struct expansion {
    scene::point reference;
    std::vector<plain_shape> figures;
    std::size_t depth = 0;
};

std::optional<scene::shape> arrowhead_of(const scene::contour& line, const scene::stroke& pen) {
    constexpr double length = 5, half_width = 2;  // in line widths
    constexpr double almost = 1 - 1e-6;
    for (std::size_t count = line.pieces.size(); count > 0; --count) {
        const scene::point from = count > 1 ? end_of(line.pieces[count - 2]) : line.start;
        const scene::point tip = end_of(line.pieces[count - 1]);
        const scene::point last = tip - point_at(from, line.pieces[count - 1], almost);
        if (from == tip || scene::length(last) == 0) continue;
        const scene::point ahead = last * (pen.width / scene::length(last));
        const scene::point base = tip - ahead * length;
        const std::array corners{tip, base - left_of(ahead) * half_width, base + left_of(ahead) * half_width};
        return scene::shape{.geometry = scene::path{{scene::polyline(corners, true)}}, .fill = scene::fill{pen.color}};
    }
    return std::nullopt;
}

/// Flips, scales, turns and places.
scene::matrix placement_of(const reuse_parameters& changes, scene::point from, scene::point to) {
    const double across = changes.scale ? changes.scale->x * scale_unit : 1;
    const double up = changes.scale && changes.scale->y ? *changes.scale->y * scale_unit : across;
    return scene::translation(to) * scene::rotation(-changes.angle.value_or(0) * pen::angle_unit) *
           scene::scaling(changes.flip ? -across : across, up) * scene::translation(-from);
}

class scene_builder {
public:
    scene_builder(const header& head, const scene::limits& limits)
        : head_(head), palette_(palette_of(head)), tracker_(limits), scope_{space(head), head.colors} {}

    result<scene::picture> paint(const std::vector<element>& elements) {
        const envelope_attributes framing = head_.envelope.value_or(envelope_attributes{});
        const codec::envelope area = pen::drawing_envelope(framing.aspect);
        if (head_.background) page_.background = pen::to_color(*head_.background);
        if (framing.border != line_width::none) add_border(area, width_of(framing.border));
        add_each(elements);
        EMSKIT_CHECK(tracker_.status());
        return pen::single_page(area, std::move(page_));
    }

private:
    struct scope {
        line_drawing::space space;
        default_colors colors;
    };

    void add_border(const codec::envelope& area, double width) {
        page_.nodes.emplace_back(scene::shape{
            .geometry = scene::rectangle{{area.width / 2, area.height / 2}, area.width - width, area.height - width},
            .stroke = scene::stroke{
                .color = color_of({}, head_.colors.stroke), .width = width, .join = scene::line_join::miter}});
    }

    template <class Variant>
    void add_each(const std::vector<Variant>& elements) {
        for (const Variant& next : elements) {
            if (!tracker_.ok()) return;
            std::visit([this](const auto& kind) { this->add(kind); }, next);
        }
    }

    template <class Kind>
    void add(const Kind& drawn) {
        finish(expand(drawn).figures, page_.nodes);
    }

    /// Shown only through a re-use.
    void add(const group& drawn) { expand(drawn); }

    void add(const local_envelope& envelope) {
        ++count_;
        const default_colors& own = envelope.colors;
        scope outer = std::exchange(
            scope_, {scope_.space.within(envelope),
                     {own.stroke ? own.stroke : head_.colors.stroke, own.fill ? own.fill : head_.colors.fill}});
        add_each(envelope.elements);
        scope_ = std::move(outer);
    }

    void add(const animation& change) {
        ++count_;
        expansion moving = expand_any(change.target);
        scene::group node{.animations = motions_of(change, moving.reference, scope_.space.lines())};
        finish(std::move(moving.figures), node.children);
        tracker_.spend_elements();
        page_.nodes.emplace_back(std::move(node));
    }

    /// Adds the figures with their shadows and arrowheads.
    template <class Node>
    void finish(std::vector<plain_shape> figures, std::vector<Node>& out) {
        for (plain_shape& next : figures) {
            std::vector<scene::shape> parts;
            parts.push_back(std::move(next.shape));
            const scene::shape& body = parts.front();
            if (next.arrow && body.stroke) {
                auto head = arrowhead_of(std::get<scene::path>(body.geometry).contours.front(), *body.stroke);
                if (head && tracker_.spend(*head)) parts.push_back(std::move(*head));
            }
            for (const scene::shape& part : parts) {
                if (next.shadow && tracker_.spend(part)) out.emplace_back(pen::shadow_of(part));
            }
            for (scene::shape& part : parts) {
                if (part.fill || part.stroke) out.emplace_back(std::move(part));
            }
        }
    }

    template <class Kind>
    expansion expand(const Kind& drawn) {
        const std::size_t index = count_++;
        expansion made = draw(drawn);
        tracker_.allow_depth(made.depth);
        if (index < originals_.size() && !std::is_same_v<Kind, clip>) originals_[index] = made;
        return made;
    }

    template <class Variant>
    expansion expand_any(const Variant& drawn) {
        return std::visit([this](const auto& kind) { return this->expand(kind); }, drawn);
    }

    /// One level deeper than the deepest of them, with the first one's reference point.
    template <class Variant>
    expansion expand_all(const std::vector<Variant>& members) {
        expansion all;
        for (const Variant& next : members) {
            if (!tracker_.ok()) break;
            expansion made = expand_any(next);
            if (&next == &members.front()) all.reference = made.reference;
            all.depth = std::max(all.depth, made.depth + 1);
            std::ranges::move(made.figures, std::back_inserter(all.figures));
        }
        return all;
    }

    [[nodiscard]] scene::color color_of(const std::optional<draw_color>& own,
                                        const std::optional<draw_color>& fallback) const {
        if (head_.scheme == color_scheme::mono) return palette_.front();
        if (!own && !fallback) return scene::black;
        return std::visit(
            overloaded{[&](int index) { return palette_[index]; }, [](pen::rgb code) { return pen::to_color(code); }},
            own ? *own : *fallback);
    }

    expansion styled(scene::point reference, scene::geometry outline, const attributes& style) {
        plain_shape made{.shape = {std::move(outline)}, .shadow = style.shadow};
        if (style.filled) made.shape.fill = {color_of(style.fill_color, scope_.colors.fill)};
        if (style.width != line_width::none) {
            scene::stroke& pen = made.shape.stroke.emplace();
            pen.color = color_of(style.stroke_color, scope_.colors.stroke);
            pen.width = width_of(style.width);
            if (style.type == line_type::dashed) pen.dashes = codec::dashed_pattern(pen.width);
            if (style.type == line_type::dotted) pen.dashes = codec::dotted_pattern(pen.width);
        }
        tracker_.spend(made.shape);
        expansion whole{reference};
        whole.figures.push_back(std::move(made));
        return whole;
    }

    expansion draw(const line& drawn) {
        const attributes style = drawn.attributes.value_or(attributes{});
        expansion made = styled(scope_.space.lines().place(drawn.stroke.run.start),
                                pen::line_path(scope_.space.trace(drawn), style.filled), style);
        made.figures.front().arrow = style.type == line_type::arrow;
        return made;
    }

    expansion draw(const shape& drawn) {
        attributes style = drawn.attributes.value_or(attributes{});
        const bool is_dot = std::holds_alternative<dot>(drawn.body);
        if (is_dot) style = {.width = style.width, .shadow = style.shadow, .stroke_color = style.stroke_color};
        expansion made = styled(scope_.space.lines().place(drawn.at), scope_.space.outline(drawn), style);
        if (auto& pen = made.figures.front().shape.stroke; is_dot && pen) pen->width *= 2;
        return made;
    }

    expansion draw(const reuse& copy) {
        const expansion& original = originals_[copy.index];
        const reuse_parameters changes = copy.parameters.value_or(reuse_parameters{});
        expansion made{.reference = scope_.space.lines().place(copy.at), .depth = original.depth + 1};
        const scene::matrix first = placement_of(changes, original.reference, made.reference);
        if (determinant(first) == 0) return made;
        const array copies = changes.array.value_or(array{});
        const scene::point units = scope_.space.units(std::nullopt);
        for (int place = 0; place < copies.rows * copies.columns; ++place) {
            const int row = place / copies.columns;
            const scene::matrix moved = scene::translation({place % copies.columns * copies.pitch.width * units.x,
                                                            -row * copies.pitch.height * units.y}) *
                                        first;
            for (const plain_shape& next : original.figures) {
                made.figures.push_back(next);
                made.figures.back().shape.geometry = transformed(next.shape.geometry, moved);
                if (!tracker_.spend(made.figures.back().shape)) return made;
            }
        }
        return made;
    }

    expansion draw(const group& drawn) { return expand_all(drawn.members); }

    expansion draw(const clip& drawn) {
        const expansion outline = expand_any(drawn.mask);
        expansion targets = expand_all(drawn.targets);
        std::vector<scene::shape> whole;
        finish(std::move(targets.figures), whole);
        expansion made{.reference = outline.reference, .depth = targets.depth};
        for (scene::shape& part : clip_to_mask(whole, outline.figures.front().shape.geometry, tracker_)) {
            made.figures.push_back({std::move(part)});
        }
        return made;
    }

    const header& head_;
    std::vector<scene::color> palette_;
    scene::limit_tracker tracker_;
    scope scope_;
    scene::page page_;
    std::size_t count_ = 0;
    std::vector<expansion> originals_ = std::vector<expansion>(std::size_t{1} << pen::index_bits);
};

}  // namespace

result<scene::picture> to_scene(const drawing& model, const scene::limits& limits, warning_sink) {
    EMSKIT_CHECK(write(model));
    return scene_builder(model.header, limits).paint(model.elements);
}

result<scene::picture> to_scene(const glyph& model, const scene::limits& limits, warning_sink, pen::alphabet text) {
    EMSKIT_CHECK(write(model));
    const pen::grid lines = grid_of(model);
    std::vector<scene::contour> strokes;
    strokes.reserve(model.strokes.size());
    for (const stroke& next : model.strokes) strokes.push_back(trace(next, lines, model.bulge_bits.value_or(0)));
    return pen::glyph_picture(model.half_heights, std::move(strokes), pen::to_title(model.text, text), limits);
}

}  // namespace emskit::line_drawing
