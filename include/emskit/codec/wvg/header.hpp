// The header of a WVG drawing (TS 23.040 G.6): how the numbers of its elements are written and what they mean.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <emskit/core/export.hpp>
#include <emskit/scene/style.hpp>

namespace emskit::wvg {

/// The kinds of element, in the order of the element mask.
enum class kind {
    local,
    polyline,
    circular,
    bezier,
    simple_shape,
    reuse,
    group,
    animation,
    polygon,
    special_shape,
    frame,
    text,
    extended,
};

/// The kinds that a drawing may use. The fewer there are, the shorter each element's type field.
class kind_mask {
public:
    constexpr kind_mask() = default;
    constexpr kind_mask(std::initializer_list<kind> kinds) noexcept {
        for (const kind each : kinds) insert(each);
    }

    constexpr void insert(kind member) noexcept { flags_ |= flag(member); }
    [[nodiscard]] constexpr bool contains(kind member) const noexcept { return (flags_ & flag(member)) != 0; }

    /// Bit n stands for the kind whose value is n.
    [[nodiscard]] constexpr unsigned flags() const noexcept { return flags_; }

    friend bool operator==(const kind_mask&, const kind_mask&) = default;

private:
    static constexpr unsigned flag(kind member) noexcept { return 1U << static_cast<unsigned>(member); }

    unsigned flags_ = 0;
};

/// The attributes that elements may state.
struct attribute_mask {
    bool line_type = false;
    bool line_width = false;
    bool line_color = false;
    bool fill = false;
    friend bool operator==(const attribute_mask&, const attribute_mask&) = default;
};

enum class color_scheme { mono, grayscale, four, rgb6, web, rgb6_palette, web_palette, rgb12, rgb24 };

/// A colour as the drawing's scheme writes it: packed channels, or an index into a table or the palette.
using color_code = std::uint32_t;

struct color_setting {
    color_scheme scheme = color_scheme::mono;
    std::vector<std::uint8_t> palette;     ///< 1 to 32 `rgb6` codes, or 1 to 128 `web` codes; otherwise empty.
    std::optional<color_code> line;        ///< Black if absent.
    std::optional<color_code> fill;        ///< Black if absent.
    std::optional<color_code> background;  ///< White if absent.
    friend bool operator==(const color_setting&, const color_setting&) = default;
};

/// The colour that a code stands for; black if the scheme has no such code.
EMSKIT_API scene::color to_color(const color_setting& colors, color_code code) noexcept;

/// The code of the scheme's nearest colour.
EMSKIT_API color_code nearest_code(const color_setting& colors, scene::color wanted) noexcept;

/// Any values that fit their fields are kept, whether or not they make a date.
struct time_stamp {
    int year = 0;
    int month = 0;
    int day = 0;
    int hour = 0;
    int minute = 0;
    int second = 0;
    friend bool operator==(const time_stamp&, const time_stamp&) = default;
};

/// Strings are UTF-8 here, and take up to 255 characters on the wire.
struct general_info {
    bool ucs2 = false;  ///< Otherwise the strings are written in the GSM default alphabet.
    std::optional<std::string> author;
    std::optional<std::string> title;
    std::optional<time_stamp> time;
    friend bool operator==(const general_info&, const general_info&) = default;
};

struct angle_format {
    unsigned unit = 3;  ///< 0 to 3: 1.40625, 5.625, 11.25 or 22.5 degrees.
    unsigned bits = 3;  ///< 1 to 8, with the sign.
    friend bool operator==(const angle_format&, const angle_format&) = default;
};

struct scale_format {
    unsigned unit = 0;  ///< 0 to 3: 1/4, 1/16, 1/64 or 1/256.
    unsigned bits = 3;  ///< 1 to 16, with the sign.
    friend bool operator==(const scale_format&, const scale_format&) = default;
};

/// The field widths of one axis in flat mode, each 0 to 15 bits.
struct flat_axis {
    unsigned bits = 8;        ///< Of a coordinate.
    unsigned short_bits = 4;  ///< Of a step or size, in an element whose offsets are short on this axis.
    unsigned long_bits = 8;   ///< Likewise, where they are long.
    friend bool operator==(const flat_axis&, const flat_axis&) = default;
};

/// Coordinates are positions in an envelope of the stated size.
struct flat_coordinates {
    unsigned width = 128;            ///< 1 to 65535.
    std::optional<unsigned> height;  ///< The width if absent.
    flat_axis x;
    flat_axis y;
    bool all_positive = true;  ///< Coordinates have no sign bit.
    unsigned shift_bits = 8;   ///< 0 to 15, with the sign.
    unsigned count_bits = 4;   ///< 0 to 15: of the number of steps in a line.
    friend bool operator==(const flat_coordinates&, const flat_coordinates&) = default;
};

/// A band in which grid lines lie closer together. Density times width may not exceed 1. In a character-size drawing
/// `value` and `width` are 1, and `position` is 4, 6 or 8.
struct peak {
    unsigned value = 1;     ///< 1 to 3: a density of 1.5, 2 or 2.5.
    unsigned position = 0;  ///< Of its middle, 0 to 12 twelfths of the axis.
    unsigned width = 1;     ///< 0 to 3: 0.3, 0.4, 0.5 or 0.6 of the axis.
    friend bool operator==(const peak&, const peak&) = default;
};

/// An axis of 2^bits - 1 grid lines.
struct compact_axis {
    unsigned bits = 4;              ///< 4 to 7, or 3 to 6 in a character-size drawing.
    std::optional<wvg::peak> peak;  ///< Absent for an even grid.
    friend bool operator==(const compact_axis&, const compact_axis&) = default;
};

/// Coordinates are the numbers of grid lines, in an envelope of which only the proportions are stated.
struct compact_coordinates {
    static constexpr unsigned fewest_shift_bits = 5;

    unsigned aspect = 0;    ///< 0 to 6: the long side is (4/3)^aspect times the short one.
    bool portrait = false;  ///< Never in a square or character-size drawing.
    compact_axis x;
    compact_axis y;
    unsigned shift_bits = fewest_shift_bits;  ///< 5 to 8, with the sign.
    bool redefine = false;                    ///< Elements may state a resolution of their own.
    friend bool operator==(const compact_coordinates&, const compact_coordinates&) = default;
};

/// What only a character-size drawing states.
struct glyph_form {
    bool short_header = false;  ///< Needs a square envelope, and the same even grid on both axes.
    bool relative_use = false;  ///< Lines may be relative.
    friend bool operator==(const glyph_form&, const glyph_form&) = default;
};

enum class animation_mode { simple, standard };

struct header {
    /// Present in a character-size drawing. That has compact coordinates and up to 127 open lines with no
    /// attributes; of the other fields here it states only `kinds`.
    std::optional<glyph_form> glyph;

    unsigned version = 0;
    std::optional<general_info> info;
    color_setting colors;
    kind_mask kinds;
    attribute_mask attributes;
    std::optional<angle_format> angles;  ///< As `angle_format{}` if absent.
    std::optional<scale_format> scales;  ///< As `scale_format{}` if absent.
    std::optional<unsigned> index_bits;  ///< 1 to 16; 3 if absent.
    unsigned bulge_bits = 4;             ///< 4 or 5.
    std::variant<flat_coordinates, compact_coordinates> coordinates;
    animation_mode animation = animation_mode::simple;
    bool long_count = false;  ///< The number of elements takes 15 bits even though 7 would do.
    friend bool operator==(const header&, const header&) = default;
};

}  // namespace emskit::wvg
