// The element productions of TS 23.040 G.6, for any archive (see archive.hpp).
//
// `field` is a `fields` object (see fields.hpp). It codes the numbers whose widths depend on the header, and has the
// archive as `field.io`. The other `auto&` parameter is the part of the model that the production stands for.
#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "codec/wvg/fields.hpp"
#include "codec/wvg/structure.hpp"

namespace emskit::wvg::grammar {

inline constexpr auto ending_codes = std::to_array<bit_pattern>({{0b0, 1}, {0b10, 2}, {0b110, 3}, {0b111, 3}});

/// <attribute set>
void attribute_set(auto& field, auto& style) {
    const attribute_mask& mask = field.head.attributes;
    if (mask.line_type) field.io.number(style.type, 2);
    if (mask.line_width) field.io.number(style.width, 2);
    if (mask.line_color && style.width != line_width::none) field.color(style.line_color);
    if (mask.fill) field.io.flag(style.filled);
    if (style.filled) field.color(style.fill_color);
}

constexpr bool allows(const attribute_mask& mask, const attributes& style) noexcept {
    return (mask.line_type || style.type == line_type::solid) && (mask.line_width || style.width == line_width::fine) &&
           (mask.line_color || !style.line_color) && (mask.fill || !style.filled);
}

/// <basic element header>
void basic_header(auto& field, auto& basic) {
    field.mode(basic);
    if (field.head.attributes != attribute_mask{} && field.io.present(basic.attributes))
        attribute_set(field, *basic.attributes);
    if (!basic.attributes) return;
    const attributes& style = *basic.attributes;
    field.io.require(allows(field.head.attributes, style),
                     "the header's attribute mask does not allow these attributes");
    field.io.require((style.filled || !style.fill_color) && (style.width != line_width::none || !style.line_color),
                     "a fill colour needs a fill, and a line colour a line width");
}

/// Takes each vertex from `first` on: `count` of them in flat mode, otherwise up to `stop`.
void each_vertex(auto& field, auto& vertices, std::size_t first, std::size_t count, bit_pattern stop, auto take) {
    const auto exists = [&](std::size_t index) {
        return field.flat != nullptr ? field.io.has_item(vertices, index, first + count)
                                     : field.io.has_item(vertices, index, stop);
    };
    for (std::size_t index = first; exists(index); ++index) take(vertices[index]);
}

/// <NumberOfPoints>. Only flat mode counts vertices, and it leaves out the `fixed` ones that every such line has.
std::size_t vertex_count(auto& field, const line& drawn, std::size_t fixed) {
    std::size_t count = drawn.vertices.size() - std::min(fixed, drawn.vertices.size());
    if (field.flat != nullptr) field.io.number(count, field.flat->count_bits);
    return count;
}

constexpr bit_pattern after_a_one(bit_pattern rest) noexcept { return {1U << rest.width | rest.bits, rest.width + 1}; }

/// <polyline element>
void polyline(auto& field, auto& drawn) {
    const std::size_t count = vertex_count(field, drawn, 0);
    field.position(drawn.start);
    each_vertex(field, drawn.vertices, 0, count, field.stop(), [&](auto& each) { field.next_before_stop(each.to); });
}

/// <circular polyline element>
void circular_line(auto& field, auto& drawn) {
    const unsigned width = field.head.bulge_bits;
    const auto bulge = [&](auto& each) {
        if (!drawn.sparse || field.io.choice(each.bulge != 0)) field.io.signed_number(each.bulge, width);
        field.io.require(each.bulge != most_negative(width), "a curve offset cannot be the most negative value");
    };
    field.io.flag(drawn.sparse);
    const std::size_t count = vertex_count(field, drawn, 1);
    field.position(drawn.start);
    if (!field.io.has_item(drawn.vertices, 0, std::size_t{1})) {
        return field.io.require(false, "a circular line needs two points");
    }
    bulge(drawn.vertices.front());
    field.position(drawn.vertices.front().to);
    const bit_pattern stop{sign_bit(width), width};
    each_vertex(field, drawn.vertices, 1, count, drawn.sparse ? after_a_one(stop) : stop, [&](auto& each) {
        bulge(each);
        field.next(each.to);
    });
}

/// <Bezier polyline element>
void bezier_line(auto& field, auto& drawn) {
    const std::size_t count = vertex_count(field, drawn, 0);
    field.position(drawn.start);
    unsigned controls = 0;
    each_vertex(field, drawn.vertices, 0, count, after_a_one(field.stop()), [&](auto& each) {
        field.io.flag(each.on_curve);
        controls = each.on_curve ? 0 : controls + 1;
        field.io.require(controls <= 2, "a Bezier line cannot have three control points in a row");
        field.next_before_stop(each.to);
    });
    field.io.require(drawn.polygon || controls == 0, "an open Bezier line cannot end on a control point");
}

/// Any of those three with its header, or a <polygon element>, which holds one of them.
void line_element(auto& field, auto& drawn, kind type) {
    basic_header(field, drawn.head);
    field.io.set(drawn.polygon, type == kind::polygon);
    if (drawn.polygon) {
        field.io.number(drawn.form, 2);
    } else {
        field.io.set(drawn.form, static_cast<line_form>(static_cast<int>(type) - static_cast<int>(kind::polyline)));
    }
    switch (drawn.form) {
        case line_form::polyline: return polyline(field, drawn);
        case line_form::circular: return circular_line(field, drawn);
        case line_form::bezier: return bezier_line(field, drawn);
    }
    field.io.require(false, "polygon type 3 is reserved");
}

/// <simple shape element>
void simple_shape_element(auto& field, auto& drawn) {
    basic_header(field, drawn.head);
    const bool is_ellipse = field.io.choice(drawn.form == simple_form::ellipse);
    field.position(drawn.center);
    field.extent(drawn.size);
    if (is_ellipse) {
        field.io.set(drawn.form, simple_form::ellipse);
    } else {
        field.io.number(drawn.form, 1);
    }
    field.angle(drawn.angle);
}

/// <special shape element>
void special_shape_element(auto& field, auto& drawn) {
    basic_header(field, drawn.head);
    field.position(drawn.center);
    field.angle(drawn.angle);
    const unsigned form = field.io.code(static_cast<unsigned>(drawn.form.index()), 2);
    if (form == 0) {
        auto& polygon = field.io.template as<regular_polygon>(drawn.form);
        field.io.number(polygon.corners, 3, 3);
        field.size(polygon.diameter, direction::x);
    } else if (form == 1) {
        auto& pointed = field.io.template as<star>(drawn.form);
        field.io.number(pointed.corners, 3, 3);
        field.io.number(pointed.tip, 2);
        field.size(pointed.diameter, direction::x);
    } else {
        field.io.require(form == 2, "special shape type 3 is reserved");
        auto& cells = field.io.template as<grid>(drawn.form);
        field.extent(cells.size);
        field.io.number(cells.rows, 4, 1);
        field.io.number(cells.columns, 4, 1);
    }
}

/// <text element>
void text_element(auto& field, auto& drawn) {
    basic_header(field, drawn.head);
    field.position(drawn.top_left);
    field.size(drawn.size, direction::y);
    field.angle(drawn.angle);
    field.io.flag(drawn.ucs2);
    field.io.string(drawn.content, drawn.ucs2);
}

/// <array parameter>
void array_parameters(auto& field, auto& cells) {
    field.io.number(cells.columns, 4, 1);
    if (cells.columns > 1) field.coordinate(cells.width, direction::x);
    field.io.number(cells.rows, 4, 1);
    if (cells.rows <= 1) return;
    if (field.io.present(cells.height)) field.coordinate(*cells.height, direction::y);
    field.io.require(cells.columns > 1 || cells.height, "an array of one column and several rows needs a height");
}

/// <OverrideAttributeSet>
void override_attributes(auto& field, auto& style) {
    if (field.io.present(style.type)) field.io.number(*style.type, 2);
    if (field.io.present(style.width)) field.io.number(*style.width, 2);
    field.color(style.line_color);
    if (field.io.present(style.filled)) field.io.flag(*style.filled);
    field.color(style.fill_color);
}

/// <re-use element>
void reuse_element(auto& field, auto& copy) {
    field.index(copy.index);
    field.transform(copy.transform);
    if (field.io.present(copy.array)) array_parameters(field, *copy.array);
    if (field.io.present(copy.overrides)) override_attributes(field, *copy.overrides);
}

/// <group element>
void group_element(auto& field, auto& any) {
    if (field.io.choice(std::holds_alternative<group_end>(any))) return field.io.set(any, group_end{});
    auto& start = field.io.template as<group_start>(any);
    field.optional_transform(start.transform);
    field.io.flag(start.shown);
}

/// <local envelop element>
void local_element(auto& field, auto& any) {
    field.io.require(field.flat == nullptr, "a local envelope needs compact coordinates");
    if (field.io.choice(std::holds_alternative<local_end>(any))) return field.io.set(any, local_end{});
    auto& start = field.io.template as<local_start>(any);
    field.io.number(start.resolution, 3);
    field.io.number(start.bits, 2, 3);
    field.position(start.origin);
}

/// <Frame>
void frame_element(auto& field, auto& page) {
    field.io.flag(page.keep);
    field.color(page.background);
}

/// <simple animation element>
void simple_animation_element(auto& field, auto& moving) {
    field.io.flag(moving.long_cycle);
    if (field.io.present(moving.visibility)) field.io.number(*moving.visibility, moving.long_cycle ? 8 : 4);
    field.optional_transform(moving.motion.begin);
    field.optional_transform(moving.motion.end);
    field.io.flag(moving.bounce);
    field.io.flag(moving.motion.clockwise);
    field.io.flag(moving.motion.spin);
}

/// <standard animation element>
void standard_animation_element(auto& field, auto& moving) {
    constexpr unsigned time_bits = 12;
    field.index(moving.index);
    field.optional_transform(moving.motion.begin);
    field.optional_transform(moving.motion.end);
    field.io.flag(moving.motion.clockwise);
    field.io.flag(moving.motion.spin);
    if (field.io.present(moving.colors)) {
        field.color(moving.colors->begin_line);
        field.color(moving.colors->begin_fill);
        field.color(moving.colors->end_line);
        field.color(moving.colors->end_fill);
    }
    field.io.number(moving.start, time_bits);
    field.io.number(moving.duration, time_bits);
    field.io.prefixed(moving.then, ending_codes);
}

/// <animation element>
void animation_element(auto& field, auto& any) {
    const bool is_standard = field.head.animation == animation_mode::standard;
    field.io.set(any, is_standard ? element{standard_animation{}} : element{simple_animation{}});
    field.io.require(is_standard == std::holds_alternative<standard_animation>(any),
                     "the header has the other animation mode");
    if (auto* timed = std::get_if<standard_animation>(&any)) return standard_animation_element(field, *timed);
    simple_animation_element(field, std::get<simple_animation>(any));
}

/// <Extended>
void extended_element(auto& io, auto& unknown) {
    constexpr unsigned width_bits = 5;
    std::size_t size = unknown.payload.size();
    const unsigned width =
        io.code(std::max(unknown.length_bits, static_cast<unsigned>(std::bit_width(size))), width_bits);
    if (!io.ok()) return;
    io.set(unknown.length_bits, width);
    io.number(size, width);
    io.number(unknown.type, CHAR_BIT);
    for (std::size_t index = 0; io.has_item(unknown.payload, index, size); ++index) {
        io.number(unknown.payload[index], CHAR_BIT);
    }
}

/// <element type>: the index of the element's kind among those in the mask. Nothing after a fault.
template <class Archive>
std::optional<kind> element_type(Archive& io, kind_mask kinds, const element& any) {
    io.enter("element type");
    const auto width = static_cast<unsigned>(std::bit_width(std::max(std::popcount(kinds.flags()), 1) - 1U));
    if constexpr (std::is_same_v<Archive, reading_archive>) {
        unsigned later = kinds.flags();
        for (unsigned position = io.code(0, width); position > 0; --position) later &= later - 1;
        io.require(later != 0, "the element mask has no such type");
        return io.ok() ? std::optional{static_cast<kind>(std::countr_zero(later))} : std::nullopt;
    } else {
        const kind type = kind_of(any);
        io.require(kinds.contains(type), "the header's element mask lacks this kind");
        io.number(std::popcount(kinds.flags() & all_ones(static_cast<unsigned>(type))), width);
        return io.ok() ? std::optional{type} : std::nullopt;
    }
}

/// <element>
template <class Archive>
void typed_element(Archive& io, const header& head, const local_start* local, auto& any) {
    const std::optional<kind> type = element_type(io, head.kinds, any);
    if (!type) return;
    io.enter(name_of(*type));
    fields<Archive> field(io, head, local);
    switch (*type) {
        case kind::polyline:
        case kind::circular:
        case kind::bezier:
        case kind::polygon: return line_element(field, io.template as<line>(any), *type);
        case kind::simple_shape: return simple_shape_element(field, io.template as<simple_shape>(any));
        case kind::special_shape: return special_shape_element(field, io.template as<special_shape>(any));
        case kind::text: return text_element(field, io.template as<text>(any));
        case kind::reuse: return reuse_element(field, io.template as<reuse>(any));
        case kind::group: return group_element(field, any);
        case kind::local: return local_element(field, any);
        case kind::frame: return frame_element(field, io.template as<frame>(any));
        case kind::animation: return animation_element(field, any);
        case kind::extended: return extended_element(io, io.template as<extended>(any));
    }
}

}  // namespace emskit::wvg::grammar
