// Line Drawing (Annex F of the 2001 draft) as plain values. They keep every choice that a stream makes, so that what
// was read is written back bit for bit. A coordinate of n bits names one of 2^n - 1 grid lines.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include <emskit/codec/pen/model.hpp>

namespace emskit::line_drawing {

enum class color_scheme { mono, grayscale, indexed, rgb };

/// A grey level or a palette index (0 to 3), or an RGB colour, as the scheme demands. Mono has none.
using draw_color = std::variant<int, pen::rgb>;

enum class line_width { none, fine, medium, thick };
enum class line_type { solid, dashed, dotted, arrow };

/// The part of the header that may be left out, with the values that it then has.
struct envelope_attributes {
    pen::aspect_ratio aspect;
    int bulge_bits = 4;  ///< 4 or 5.
    line_width border = line_width::none;
    friend bool operator==(const envelope_attributes&, const envelope_attributes&) = default;
};

/// How the lines of the global grid are spread along one axis.
struct axis {
    int bits = 4;             ///< 4 to 7.
    int peak_value = 0;       ///< 0 to 3: they lie 1 + value/2 times as densely at the peak. 0 is an even grid.
    int peak_position = 0;    ///< In twelfths of the axis.
    int peak_width = 0;       ///< 0 to 3, for 0.3 + value/10 of the axis.
    bool transition = false;  ///< The density falls away over 0.2 of the axis on each side.
    friend bool operator==(const axis&, const axis&) = default;
};

/// Promises that save bits on each element of the drawing, or of a local envelope.
struct scope_hints {
    bool pure_line = false;  ///< Every element is a line.
    bool polyline = false;   ///< No line is a curve.
    friend bool operator==(const scope_hints&, const scope_hints&) = default;
};

/// The attributes that elements may set.
struct attribute_masks {
    bool width = false;
    bool type = false;
    bool fill = false;
    bool shadow = false;
    friend bool operator==(const attribute_masks&, const attribute_masks&) = default;
};

/// Black where absent; in a local envelope, the drawing's.
struct default_colors {
    std::optional<draw_color> stroke;
    std::optional<draw_color> fill;
    friend bool operator==(const default_colors&, const default_colors&) = default;
};

struct header {
    color_scheme scheme = color_scheme::mono;
    std::vector<pen::rgb> palette;  ///< Empty for the scheme's own; else one colour for mono, or four for indexed.
    std::optional<envelope_attributes> envelope;
    default_colors colors;
    std::optional<pen::rgb> background;  ///< Not in mono.
    axis x;
    axis y;
    bool redefines_resolution = false;  ///< Elements in the global scope may.
    bool has_local_envelope = false;    ///< For information only.
    scope_hints hints;
    attribute_masks masks;
    friend bool operator==(const header&, const header&) = default;
};

struct attributes {
    line_width width = line_width::fine;
    line_type type = line_type::solid;
    bool filled = false;
    std::optional<draw_color> fill_color;  ///< Only if filled.
    bool shadow = false;
    std::optional<draw_color> stroke_color;  ///< Only if there is a line.
    friend bool operator==(const attributes&, const attributes&) = default;
};

/// A fixed step, as a share of the drawing's shorter side: `by_27` is 1/27 of it.
enum class resolution { by_27, by_32, by_38, by_48, by_64, by_85, by_128, by_160 };

/// Gives one line's steps, or one shape's sizes, a unit of their own.
struct redefinition {
    resolution step = resolution::by_27;
    int bits = 3;  ///< 3 or 4.
    friend bool operator==(const redefinition&, const redefinition&) = default;
};

/// What a drawing's line and a glyph's stroke both are.
struct stroke {
    std::optional<int> step_bits;  ///< 3 or 4 if the points after the first are steps, in grid lines.
    pen::run run;                  ///< At least one segment.
    friend bool operator==(const stroke&, const stroke&) = default;
};

struct line {
    std::optional<redefinition> redefined;  ///< If so the points are steps of that size, with no `step_bits`.
    std::optional<line_drawing::attributes> attributes;
    line_drawing::stroke stroke;
    friend bool operator==(const line&, const line&) = default;
};

// A width counts the mean spacing of the x lines, a height that of the y lines, and a single measure that of the
// lines along the shorter side. A shape's angle is 0 to 31, in units of 5.625 degrees.

struct circle {
    int diameter = 0;
    friend bool operator==(const circle&, const circle&) = default;
};

struct ellipse {
    pen::size size;
    int angle = 0;
    friend bool operator==(const ellipse&, const ellipse&) = default;
};

struct square {
    bool rounded = false;
    int side = 0;
    int angle = 0;
    friend bool operator==(const square&, const square&) = default;
};

struct rectangle {
    bool rounded = false;
    pen::size size;
    int angle = 0;
    friend bool operator==(const rectangle&, const rectangle&) = default;
};

/// Regular, with its bottom edge level.
struct polygon {
    int corners = 3;  ///< 2 to 9.
    int diameter = 0;
    friend bool operator==(const polygon&, const polygon&) = default;
};

/// The angle inside each tip of a star.
enum class tip_angle { degrees_0, degrees_36, degrees_60, degrees_90 };

struct star {
    polygon tips;
    tip_angle angle = tip_angle::degrees_36;
    friend bool operator==(const star&, const star&) = default;
};

struct dot {
    friend bool operator==(const dot&, const dot&) = default;
};

struct grid {
    pen::size size;
    int rows = 1;     ///< 1 to 16.
    int columns = 1;  ///< 1 to 16.
    friend bool operator==(const grid&, const grid&) = default;
};

using shape_body = std::variant<circle, ellipse, square, rectangle, polygon, star, dot, grid>;

struct shape {
    std::optional<redefinition> redefined;
    std::optional<line_drawing::attributes> attributes;
    pen::point at;  ///< The centre, or a grid's top left corner.
    shape_body body;
    friend bool operator==(const shape&, const shape&) = default;
};

/// In sixteenths, 0 to 15.
struct scale {
    int x = 0;
    std::optional<int> y;  ///< The same as x if absent.
    friend bool operator==(const scale&, const scale&) = default;
};

/// Copies that go right and up.
struct array {
    int columns = 1;  ///< 1 to 16.
    int rows = 1;     ///< 1 to 16.
    pen::size pitch;  ///< 0 along an axis with one copy.
    friend bool operator==(const array&, const array&) = default;
};

/// The original is flipped, scaled, turned, placed and repeated, in that order.
struct reuse_parameters {
    std::optional<int> angle;  ///< 0 to 31, in units of 11.25 degrees.
    std::optional<line_drawing::scale> scale;
    bool flip = false;  ///< Left for right.
    std::optional<line_drawing::array> array;
    friend bool operator==(const reuse_parameters&, const reuse_parameters&) = default;
};

struct reuse {
    /// Of a finished line, shape, group or re-use. Every element counts, at any depth, in order of its first bit.
    int index = 0;
    pen::point at;  ///< Where the original's reference point lands.
    std::optional<reuse_parameters> parameters;
    friend bool operator==(const reuse&, const reuse&) = default;
};

struct group;
struct clip;
struct animation;
struct local_envelope;

using basic_element = std::variant<line, shape>;
using member = std::variant<line, shape, clip>;
using target = std::variant<line, shape, reuse, group>;
using local_element = std::variant<line, shape, reuse, group, clip, animation>;
using element = std::variant<line, shape, reuse, group, local_envelope, clip, animation>;

/// Drawn only through a re-use, or as a target. It holds no other group, at any depth.
struct group {
    std::vector<member> members;  ///< 1 to 255.
    friend bool operator==(const group&, const group&);
};

/// Shows what lies inside the mask, which is not drawn.
struct clip {
    basic_element mask;
    std::vector<target> targets;  ///< 1 to 255.
    friend bool operator==(const clip&, const clip&) = default;
};

// Each of the two holds the other, so this had to wait until both were complete.
inline bool operator==(const group& first, const group& second) { return first.members == second.members; }

/// In quarters of the cycle.
struct blink {
    int start = 0;  ///< 0 to 3.
    int steps = 1;  ///< 1 to 4.
    friend bool operator==(const blink&, const blink&) = default;
};

/// One full turn in each cycle.
struct rotation {
    bool anticlockwise = false;
    std::optional<pen::point> center;  ///< The target's reference point if absent.
    friend bool operator==(const rotation&, const rotation&) = default;
};

struct scaling {
    bool shrinks = false;  ///< From full size to the small one; else the other way.
    int sixteenths = 0;    ///< The small size, 0 to 15.
    friend bool operator==(const scaling&, const scaling&) = default;
};

enum class move_direction { to_point, from_point, bounce };

struct movement {
    move_direction direction = move_direction::to_point;
    pen::point point;
    friend bool operator==(const movement&, const movement&) = default;
};

/// A cycle that repeats for ever.
struct animation {
    std::optional<line_drawing::blink> blink;
    std::optional<rotation> rotate;
    std::optional<scaling> scale;
    std::optional<movement> move;
    line_drawing::target target;
    friend bool operator==(const animation&, const animation&) = default;
};

/// An even grid of its own, for every point and size inside it. It does not clip.
struct local_envelope {
    resolution step = resolution::by_27;
    int bits = 3;  ///< 3 to 6.
    scope_hints hints;
    default_colors colors;
    pen::point corner;                    ///< Bottom left, on the global grid.
    std::vector<local_element> elements;  ///< 1 to 255.
    friend bool operator==(const local_envelope&, const local_envelope&) = default;
};

struct drawing {
    line_drawing::header header;
    std::vector<element> elements;  ///< At least one.
    friend bool operator==(const drawing&, const drawing&) = default;
};

/// Where a glyph's grid lines lie 1.5 times as densely.
enum class glyph_peak { none, middle, one_third, two_thirds };

struct glyph_axis {
    int bits = 3;  ///< 3 to 6; for x, 4 to 7 if the glyph is more than 8 half heights wide.
    glyph_peak peak = glyph_peak::none;
    friend bool operator==(const glyph_axis&, const glyph_axis&) = default;
};

/// Character Size Line Drawing: black strokes, as high as the text around them.
struct glyph {
    int half_heights = 2;           ///< Its width, 1 to 16.
    std::optional<int> bulge_bits;  ///< 3 or 4. If absent, every stroke is a polyline with no steps.
    glyph_axis x;
    glyph_axis y;
    pen::embedded_text text;
    std::vector<stroke> strokes;  ///< At least one.
    friend bool operator==(const glyph&, const glyph&) = default;
};

}  // namespace emskit::line_drawing
