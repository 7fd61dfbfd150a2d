// The elements of a WVG drawing (TS 23.040 G.2, G.6). Numbers are the fields as written, in the header's units; an
// absent optional is a field left out. x runs right and y down, and positive angles turn clockwise.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <emskit/codec/wvg/header.hpp>
#include <emskit/core/bytes.hpp>

namespace emskit::wvg {

/// Coordinates, or a step from the point before.
struct point {
    int x = 0;
    int y = 0;
    friend bool operator==(const point&, const point&) = default;
};

/// Which of an axis's two offset widths an element uses: the header's in flat mode, otherwise 3 or 4 bits.
struct offset_levels {
    bool long_x = false;
    bool long_y = false;
    friend bool operator==(const offset_levels&, const offset_levels&) = default;
};

enum class line_type { solid, dashed, dotted, reserved };

/// No stroke, or 1%, 2% or 4% of the envelope's shorter side.
enum class line_width { none, fine, medium, thick };

/// Each may differ from its default only if the header's attribute mask allows it.
struct attributes {
    line_type type = line_type::solid;
    line_width width = line_width::fine;
    std::optional<color_code> line_color;  ///< The header's if absent. Needs a width.
    bool filled = false;
    std::optional<color_code> fill_color;  ///< The header's if absent. Needs `filled`.
    friend bool operator==(const attributes&, const attributes&) = default;
};

/// What every line, shape and text begins with.
struct basic_head {
    /// Present in a relative element, whose further points are steps and whose sizes are as wide as a step.
    /// In flat mode every element is relative, and absent levels are short.
    std::optional<offset_levels> levels;

    /// Steps and sizes count 1/27, 1/32, 1/38, 1/48, 1/64, 1/85, 1/128 or 1/160 (0 to 7) of the shorter side, not
    /// grid lines. Needs `levels` and the header's `redefine`, outside any local envelope.
    std::optional<unsigned> resolution;

    std::optional<wvg::attributes> attributes;
    friend bool operator==(const basic_head&, const basic_head&) = default;
};

enum class line_form { polyline, circular, bezier };

/// A point of a line after its first.
struct vertex {
    /// A step in a relative line, except for the first vertex of a circular one; otherwise coordinates.
    point to;

    /// Circular lines: how far the arc that ends here bows to the left, in 14ths (4 bits) or 30ths of its chord.
    int bulge = 0;

    /// Bezier lines: false for a control point, of which two may follow each other.
    bool on_curve = true;
    friend bool operator==(const vertex&, const vertex&) = default;
};

/// A polyline, circular line or Bezier line, or a polygon made of one. A polyline with no vertices is a dot.
struct line {
    basic_head head;
    line_form form = line_form::polyline;
    bool polygon = false;
    bool sparse = false;  ///< Circular lines (the curve hint): a straight segment takes one bit, an arc one more.
    point start;
    std::vector<vertex> vertices;  ///< At least one in a circular line.
    friend bool operator==(const line&, const line&) = default;
};

struct extent {
    int width = 0;
    std::optional<int> height;  ///< If absent, as long as the width.
    friend bool operator==(const extent&, const extent&) = default;
};

enum class simple_form { rectangle, rounded_rectangle, ellipse };

struct simple_shape {
    basic_head head;
    simple_form form = simple_form::rectangle;
    point center;
    extent size;
    std::optional<int> angle;
    friend bool operator==(const simple_shape&, const simple_shape&) = default;
};

struct regular_polygon {
    int corners = 3;  ///< 3 to 10.
    int diameter = 0;
    friend bool operator==(const regular_polygon&, const regular_polygon&) = default;
};

struct star {
    int corners = 3;   ///< 3 to 10.
    unsigned tip = 0;  ///< 0 to 3: an angle of 0, 36, 60 or 90 degrees inside each tip.
    int diameter = 0;
    friend bool operator==(const star&, const star&) = default;
};

struct grid {
    extent size;
    int rows = 1;     ///< 1 to 16 cells.
    int columns = 1;  ///< 1 to 16 cells.
    friend bool operator==(const grid&, const grid&) = default;
};

struct special_shape {
    basic_head head;
    point center;
    std::optional<int> angle;
    std::variant<regular_polygon, star, grid> form;
    friend bool operator==(const special_shape&, const special_shape&) = default;
};

/// Inked in the line colour; a fill is its background.
struct text {
    basic_head head;
    point top_left;
    int size = 0;  ///< The height of a line.
    std::optional<int> angle;
    bool ucs2 = false;    ///< Otherwise written in the GSM default alphabet.
    std::string content;  ///< UTF-8, up to 255 characters. A carriage return starts a new line.
    friend bool operator==(const text&, const text&) = default;
};

/// Scales, then turns, both about the centre, then shifts.
struct transform {
    std::optional<int> shift_x;
    std::optional<int> shift_y;
    std::optional<int> angle;
    std::optional<int> scale_x;   ///< 1 if absent. A negative scale mirrors.
    std::optional<int> scale_y;   ///< If absent, the size of `scale_x`, without its sign.
    std::optional<int> center_x;  ///< A coordinate; the drawing's left edge if absent.
    std::optional<int> center_y;  ///< A coordinate; the drawing's top edge if absent.
    friend bool operator==(const transform&, const transform&) = default;
};

/// Copies in rows and columns, `width / columns` and `height / rows` apart.
struct array {
    int columns = 1;            ///< 1 to 16.
    int width = 0;              ///< 0 for one column.
    int rows = 1;               ///< 1 to 16.
    std::optional<int> height;  ///< If absent, as long as the width. Absent for one row.
    friend bool operator==(const array&, const array&) = default;
};

/// Attributes that replace those of everything in a copy, whatever the header's attribute mask says.
struct overrides {
    std::optional<line_type> type;
    std::optional<line_width> width;
    std::optional<color_code> line_color;
    std::optional<bool> filled;
    std::optional<color_code> fill_color;
    friend bool operator==(const overrides&, const overrides&) = default;
};

/// A copy of an earlier line, shape, text, reuse or finished group.
struct reuse {
    unsigned index = 0;  ///< In `drawing::elements`.
    wvg::transform transform;
    std::optional<wvg::array> array;
    std::optional<wvg::overrides> overrides;
    friend bool operator==(const reuse&, const reuse&) = default;
};

/// Its members are all up to the matching `group_end`: no frames or animations. Viewers need only take two levels.
struct group_start {
    std::optional<wvg::transform> transform;
    bool shown = true;  ///< A hidden group is drawn only where it is reused.
    friend bool operator==(const group_start&, const group_start&) = default;
};

struct group_end {
    friend bool operator==(const group_end&, const group_end&) = default;
};

/// Until the next `local_end`, coordinates count an even, square grid from `origin`. Compact mode only.
struct local_start {
    unsigned resolution = 0;  ///< The grid's spacing, as in `basic_head`.
    unsigned bits = 3;        ///< 3 to 6: of a coordinate.
    point origin;             ///< On the global grid.
    friend bool operator==(const local_start&, const local_start&) = default;
};

struct local_end {
    friend bool operator==(const local_end&, const local_end&) = default;
};

/// Ends one page and begins the next.
struct frame {
    bool keep = false;  ///< What was drawn stays beneath.
    std::optional<color_code> background;
    friend bool operator==(const frame&, const frame&) = default;
};

/// A run from one transform to another; an absent one changes nothing.
struct motion {
    std::optional<transform> begin;
    std::optional<transform> end;
    bool clockwise = true;
    bool spin = false;  ///< One full turn, in place of the transforms' angles.
    friend bool operator==(const motion&, const motion&) = default;
};

/// Animates the element or group that follows it, for ever.
struct simple_animation {
    bool long_cycle = false;  ///< Two seconds, not one.

    /// 4 bits, or 8 in a long cycle: the parts of the cycle in which it is drawn, the first in the highest bit.
    std::optional<unsigned> visibility;

    wvg::motion motion;
    bool bounce = false;  ///< Out and back in each cycle.
    friend bool operator==(const simple_animation&, const simple_animation&) = default;
};

/// An absent colour is the header's.
struct color_run {
    std::optional<color_code> begin_line;
    std::optional<color_code> begin_fill;
    std::optional<color_code> end_line;
    std::optional<color_code> end_fill;
    friend bool operator==(const color_run&, const color_run&) = default;
};

enum class animation_end { vanish, hold, repeat, bounce };

/// Draws a moving copy of what a `reuse` could copy, from `start` on.
struct standard_animation {
    unsigned index = 0;  ///< In `drawing::elements`.
    wvg::motion motion;
    std::optional<color_run> colors;
    unsigned start = 0;     ///< 0 to 4095 hundredths of a second.
    unsigned duration = 0;  ///< Likewise.
    animation_end then = animation_end::vanish;
    friend bool operator==(const standard_animation&, const standard_animation&) = default;
};

/// No type is defined, so it draws nothing.
struct extended {
    std::uint8_t type = 0;
    bytes payload;
    unsigned length_bits = 0;  ///< 0 to 31: the least width of the length field, which grows to hold the length.
    friend bool operator==(const extended&, const extended&) = default;
};

using element = std::variant<line, simple_shape, special_shape, text, reuse, group_start, group_end, local_start,
                             local_end, frame, simple_animation, standard_animation, extended>;

/// The flag that the header's mask needs for this element.
EMSKIT_API kind kind_of(const element& any) noexcept;

}  // namespace emskit::wvg
