// The element productions of TS 23.040 G.6, for any port. `at` is the element's `fields`.
#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "codec/wvg/fields.hpp"
#include "codec/wvg/structure.hpp"

namespace emskit::wvg::grammar {

inline constexpr auto ending_codes = std::to_array<pattern>({{0b0, 1}, {0b10, 2}, {0b110, 3}, {0b111, 3}});

void attribute_set(auto& at, auto& style) {
    const attribute_mask& mask = at.head.attributes;
    if (mask.line_type) at.io.number(style.type, 2);
    if (mask.line_width) at.io.number(style.width, 2);
    if (mask.line_color && style.width != line_width::none) at.color(style.line_color);
    if (mask.fill) at.io.flag(style.filled);
    if (style.filled) at.color(style.fill_color);
}

constexpr bool allows(const attribute_mask& mask, const attributes& style) noexcept {
    return (mask.line_type || style.type == line_type::solid) && (mask.line_width || style.width == line_width::fine) &&
           (mask.line_color || !style.line_color) && (mask.fill || !style.filled);
}

void basic_header(auto& at, auto& basic) {
    at.mode(basic);
    if (at.head.attributes != attribute_mask{} && at.io.present(basic.attributes)) attribute_set(at, *basic.attributes);
    if (!basic.attributes) return;
    const attributes& style = *basic.attributes;
    at.io.require(allows(at.head.attributes, style), "the header's attribute mask does not allow these attributes");
    at.io.require((style.filled || !style.fill_color) && (style.width != line_width::none || !style.line_color),
                  "a fill colour needs a fill, and a line colour a line width");
}

/// Takes each vertex from `first` on: `count` of them in flat mode, otherwise up to `stop`.
void each_vertex(auto& at, auto& vertices, std::size_t first, std::size_t count, pattern stop, auto take) {
    const auto exists = [&](std::size_t index) {
        return at.flat != nullptr ? at.io.has_item(vertices, index, first + count)
                                  : at.io.has_item(vertices, index, stop);
    };
    for (std::size_t index = first; exists(index); ++index) take(vertices[index]);
}

/// Only flat mode counts vertices, and it leaves out the `fixed` ones that every such line has.
std::size_t vertex_count(auto& at, const line& drawn, std::size_t fixed) {
    std::size_t count = drawn.vertices.size() - std::min(fixed, drawn.vertices.size());
    if (at.flat != nullptr) at.io.number(count, at.flat->count_bits);
    return count;
}

constexpr pattern after_a_one(pattern rest) noexcept { return {1U << rest.width | rest.bits, rest.width + 1}; }

void polyline(auto& at, auto& drawn) {
    const std::size_t count = vertex_count(at, drawn, 0);
    at.position(drawn.start);
    each_vertex(at, drawn.vertices, 0, count, at.stop(), [&](auto& each) { at.next_before_stop(each.to); });
}

void circular_line(auto& at, auto& drawn) {
    const unsigned width = at.head.bulge_bits;
    const auto bulge = [&](auto& each) {
        if (!drawn.sparse || at.io.choice(each.bulge != 0)) at.io.signed_number(each.bulge, width);
        at.io.require(each.bulge != most_negative(width), "a curve offset cannot be the most negative value");
    };
    at.io.flag(drawn.sparse);
    const std::size_t count = vertex_count(at, drawn, 1);
    at.position(drawn.start);
    if (!at.io.has_item(drawn.vertices, 0, std::size_t{1})) {
        return at.io.require(false, "a circular line needs two points");
    }
    bulge(drawn.vertices.front());
    at.position(drawn.vertices.front().to);
    const pattern stop{sign_bit(width), width};
    each_vertex(at, drawn.vertices, 1, count, drawn.sparse ? after_a_one(stop) : stop, [&](auto& each) {
        bulge(each);
        at.next(each.to);
    });
}

void bezier_line(auto& at, auto& drawn) {
    const std::size_t count = vertex_count(at, drawn, 0);
    at.position(drawn.start);
    unsigned controls = 0;
    each_vertex(at, drawn.vertices, 0, count, after_a_one(at.stop()), [&](auto& each) {
        at.io.flag(each.on_curve);
        controls = each.on_curve ? 0 : controls + 1;
        at.io.require(controls <= 2, "a Bezier line cannot have three control points in a row");
        at.next_before_stop(each.to);
    });
    at.io.require(drawn.polygon || controls == 0, "an open Bezier line cannot end on a control point");
}

void line_element(auto& at, auto& drawn, kind type) {
    basic_header(at, drawn.head);
    at.io.set(drawn.polygon, type == kind::polygon);
    if (drawn.polygon) {
        at.io.number(drawn.form, 2);
    } else {
        at.io.set(drawn.form, static_cast<line_form>(static_cast<int>(type) - static_cast<int>(kind::polyline)));
    }
    switch (drawn.form) {
        case line_form::polyline: return polyline(at, drawn);
        case line_form::circular: return circular_line(at, drawn);
        case line_form::bezier: return bezier_line(at, drawn);
    }
    at.io.require(false, "polygon type 3 is reserved");
}

void simple_shape_element(auto& at, auto& drawn) {
    basic_header(at, drawn.head);
    const bool is_ellipse = at.io.choice(drawn.form == simple_form::ellipse);
    at.position(drawn.center);
    at.extent(drawn.size);
    if (is_ellipse) {
        at.io.set(drawn.form, simple_form::ellipse);
    } else {
        at.io.number(drawn.form, 1);
    }
    at.angle(drawn.angle);
}

void special_shape_element(auto& at, auto& drawn) {
    basic_header(at, drawn.head);
    at.position(drawn.center);
    at.angle(drawn.angle);
    const unsigned form = at.io.code(static_cast<unsigned>(drawn.form.index()), 2);
    if (form == 0) {
        auto& polygon = at.io.template as<regular_polygon>(drawn.form);
        at.io.number(polygon.corners, 3, 3);
        at.size(polygon.diameter, direction::x);
    } else if (form == 1) {
        auto& pointed = at.io.template as<star>(drawn.form);
        at.io.number(pointed.corners, 3, 3);
        at.io.number(pointed.tip, 2);
        at.size(pointed.diameter, direction::x);
    } else {
        at.io.require(form == 2, "special shape type 3 is reserved");
        auto& cells = at.io.template as<grid>(drawn.form);
        at.extent(cells.size);
        at.io.number(cells.rows, 4, 1);
        at.io.number(cells.columns, 4, 1);
    }
}

void text_element(auto& at, auto& drawn) {
    basic_header(at, drawn.head);
    at.position(drawn.top_left);
    at.size(drawn.size, direction::y);
    at.angle(drawn.angle);
    at.io.flag(drawn.ucs2);
    at.io.string(drawn.content, drawn.ucs2);
}

void array_parameters(auto& at, auto& cells) {
    at.io.number(cells.columns, 4, 1);
    if (cells.columns > 1) at.coordinate(cells.width, direction::x);
    at.io.number(cells.rows, 4, 1);
    if (cells.rows <= 1) return;
    if (at.io.present(cells.height)) at.coordinate(*cells.height, direction::y);
    at.io.require(cells.columns > 1 || cells.height, "an array of one column and several rows needs a height");
}

void override_attributes(auto& at, auto& style) {
    if (at.io.present(style.type)) at.io.number(*style.type, 2);
    if (at.io.present(style.width)) at.io.number(*style.width, 2);
    at.color(style.line_color);
    if (at.io.present(style.filled)) at.io.flag(*style.filled);
    at.color(style.fill_color);
}

void reuse_element(auto& at, auto& copy) {
    at.index(copy.index);
    at.transform(copy.transform);
    if (at.io.present(copy.array)) array_parameters(at, *copy.array);
    if (at.io.present(copy.overrides)) override_attributes(at, *copy.overrides);
}

void group_element(auto& at, auto& any) {
    if (at.io.choice(std::holds_alternative<group_end>(any))) return at.io.set(any, group_end{});
    auto& start = at.io.template as<group_start>(any);
    at.optional_transform(start.transform);
    at.io.flag(start.shown);
}

void local_element(auto& at, auto& any) {
    at.io.require(at.flat == nullptr, "a local envelope needs compact coordinates");
    if (at.io.choice(std::holds_alternative<local_end>(any))) return at.io.set(any, local_end{});
    auto& start = at.io.template as<local_start>(any);
    at.io.number(start.resolution, 3);
    at.io.number(start.bits, 2, 3);
    at.position(start.origin);
}

void frame_element(auto& at, auto& page) {
    at.io.flag(page.keep);
    at.color(page.background);
}

void simple_animation_element(auto& at, auto& moving) {
    at.io.flag(moving.long_cycle);
    if (at.io.present(moving.visibility)) at.io.number(*moving.visibility, moving.long_cycle ? 8 : 4);
    at.optional_transform(moving.motion.begin);
    at.optional_transform(moving.motion.end);
    at.io.flag(moving.bounce);
    at.io.flag(moving.motion.clockwise);
    at.io.flag(moving.motion.spin);
}

void standard_animation_element(auto& at, auto& moving) {
    constexpr unsigned time_bits = 12;
    at.index(moving.index);
    at.optional_transform(moving.motion.begin);
    at.optional_transform(moving.motion.end);
    at.io.flag(moving.motion.clockwise);
    at.io.flag(moving.motion.spin);
    if (at.io.present(moving.colors)) {
        at.color(moving.colors->begin_line);
        at.color(moving.colors->begin_fill);
        at.color(moving.colors->end_line);
        at.color(moving.colors->end_fill);
    }
    at.io.number(moving.start, time_bits);
    at.io.number(moving.duration, time_bits);
    at.io.prefixed(moving.then, ending_codes);
}

void animation_element(auto& at, auto& any) {
    const bool is_standard = at.head.animation == animation_mode::standard;
    at.io.set(any, is_standard ? element{standard_animation{}} : element{simple_animation{}});
    at.io.require(is_standard == std::holds_alternative<standard_animation>(any),
                  "the header has the other animation mode");
    if (auto* timed = std::get_if<standard_animation>(&any)) return standard_animation_element(at, *timed);
    simple_animation_element(at, std::get<simple_animation>(any));
}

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

/// The type field: the place of the element's kind among those in the mask. Nothing after a fault.
template <class Port>
std::optional<kind> element_type(Port& io, kind_mask kinds, const element& any) {
    io.enter("element type");
    const auto width = static_cast<unsigned>(std::bit_width(std::max(std::popcount(kinds.flags()), 1) - 1U));
    if constexpr (std::is_same_v<Port, reading_port>) {
        unsigned later = kinds.flags();
        for (unsigned place = io.code(0, width); place > 0; --place) later &= later - 1;
        io.require(later != 0, "the element mask has no such type");
        return io.ok() ? std::optional{static_cast<kind>(std::countr_zero(later))} : std::nullopt;
    } else {
        const kind type = kind_of(any);
        io.require(kinds.contains(type), "the header's element mask lacks this kind");
        io.number(std::popcount(kinds.flags() & all_ones(static_cast<unsigned>(type))), width);
        return io.ok() ? std::optional{type} : std::nullopt;
    }
}

template <class Port>
void whole_element(Port& io, const header& head, const local_start* local, auto& any) {
    const std::optional<kind> type = element_type(io, head.kinds, any);
    if (!type) return;
    io.enter(name_of(*type));
    fields<Port> at(io, head, local);
    switch (*type) {
        case kind::polyline:
        case kind::circular:
        case kind::bezier:
        case kind::polygon: return line_element(at, io.template as<line>(any), *type);
        case kind::simple_shape: return simple_shape_element(at, io.template as<simple_shape>(any));
        case kind::special_shape: return special_shape_element(at, io.template as<special_shape>(any));
        case kind::text: return text_element(at, io.template as<text>(any));
        case kind::reuse: return reuse_element(at, io.template as<reuse>(any));
        case kind::group: return group_element(at, any);
        case kind::local: return local_element(at, any);
        case kind::frame: return frame_element(at, io.template as<frame>(any));
        case kind::animation: return animation_element(at, any);
        case kind::extended: return extended_element(io, io.template as<extended>(any));
    }
}

}  // namespace emskit::wvg::grammar
