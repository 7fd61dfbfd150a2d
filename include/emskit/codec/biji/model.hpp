// Biji Drawing and Biji Character as plain values. They keep every choice that a stream makes, so that what was read
// is written back bit for bit. A coordinate of n bits names one of 2^n - 1 grid lines.
#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include <emskit/codec/pen/model.hpp>

namespace emskit::biji {

/// A local envelope is an even, square grid, centred on the first point of the line that opens it.
enum class coordinate_system {
    global,
    large_envelope,     ///< Half the picture's shorter side across.
    small_envelope,     ///< A quarter of it.
    previous_envelope,  ///< The last one opened, of which there must be one.
};

/// A line of one point is a dot. The first point is always on the global grid.
struct line {
    coordinate_system system = coordinate_system::global;
    bool relative = false;  ///< The later points are steps of the envelope's grid. Never in the global system.
    pen::run run;           ///< A polyline or a curve.
    friend bool operator==(const line&, const line&) = default;
};

/// Where a character's grid lines lie twice as densely: at 0.2, 0.5 or 0.8 of the axis.
enum class glyph_peak { none, low, middle, high };

struct glyph_axis {
    int bits = 3;  ///< 3 to 6, for global and local coordinates alike.
    glyph_peak peak = glyph_peak::none;
    friend bool operator==(const glyph_axis&, const glyph_axis&) = default;
};

/// Black strokes, as high as the text around them. Curve offsets have 4 bits.
struct glyph {
    bool enhanced = false;  ///< If not, every line is a global polyline.
    int half_heights = 2;   ///< Its width, 1 to 12.
    glyph_axis x;
    glyph_axis y;
    pen::embedded_text text;
    std::vector<line> lines;
    friend bool operator==(const glyph&, const glyph&) = default;
};

/// How the lines of a drawing's global grid are spread along one axis, which is never evenly.
struct axis {
    int bits = 4;              ///< 4 to 7.
    int peak_density = 2;      ///< 2 or 3 times that of an even grid.
    int peak_position = 3;     ///< In sixths of the axis.
    int peak_width = 0;        ///< 0 to 3, for 0.2 + value/20 of the axis.
    int transition_width = 0;  ///< 0 to 3, in tenths of the axis.
    friend bool operator==(const axis&, const axis&) = default;
};

enum class line_width { thinnest, thin, thick, thickest };
enum class line_type { solid, dash_dot, double_line, wave };

/// The defaults are how a basic drawing looks.
struct attributes {
    pen::rgb color;
    line_width width = line_width::thin;
    line_type type = line_type::solid;
    bool filled = false;  ///< The draft's block flag. The outline is drawn as well.
    bool shadow = false;
    bool blink = false;
    friend bool operator==(const attributes&, const attributes&) = default;
};

enum class shape_kind { dot, oval, rectangle, rounded_rectangle, triangle, polygon, grid };

/// Where an element lies, how it is turned about that point, and how large it is.
struct placement {
    pen::point at;  ///< On the global grid.
    int angle = 0;  ///< 0 to 31, in units of 11.25 degrees.
    pen::size size;
    friend bool operator==(const placement&, const placement&) = default;
};

/// Its point is its centre, but the middle of a triangle's base and the top left corner of a grid. What its kind has
/// no use for keeps its default: a dot has only a point, a polygon has no size, and a grid has no angle.
struct shape {
    shape_kind kind = shape_kind::dot;
    biji::placement placement;
    int corners = 1;  ///< Of a polygon, 1 to 8.
    int radius = 0;   ///< Of a polygon.
    int rows = 1;     ///< Of a grid, 1 to 8.
    int columns = 1;  ///< Of a grid, 1 to 8.
    friend bool operator==(const shape&, const shape&) = default;
};

/// Values up to 255 are reserved, and draw nothing.
enum class artwork : std::uint8_t { arrow, star, heart, flower, smiley_face, crying_face, sun, moon };

/// Artwork that every reader holds, placed by its top left corner.
struct predefined {
    artwork picture = artwork::arrow;
    biji::placement placement;
    friend bool operator==(const predefined&, const predefined&) = default;
};

/// A copy of an earlier element, with that one's attributes, stretched to the size and placed by its top left corner.
struct reuse {
    int index = 0;  ///< Elements count from 0.
    biji::placement placement;
    friend bool operator==(const reuse&, const reuse&) = default;
};

struct element {
    /// Sizes are shares of half the shorter side, not of the whole width or height. A line ignores it.
    bool local = false;
    biji::attributes attributes;
    std::variant<line, shape, predefined, reuse> body;
    friend bool operator==(const element&, const element&) = default;
};

struct drawing {
    bool enhanced = false;  ///< If not, there are only lines, and no attribute or background is other than the default.
    pen::aspect_ratio aspect;
    int bulge_bits = 4;  ///< 4 to 6.
    int local_bits = 4;  ///< 4 to 7, for local coordinates and for sizes, of which 2^n - 2 is the whole.
    axis x;
    axis y;
    pen::rgb background{3, 3, 3};
    std::vector<element> elements;
    friend bool operator==(const drawing&, const drawing&) = default;
};

}  // namespace emskit::biji
