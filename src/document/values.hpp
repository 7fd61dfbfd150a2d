// The simple values of attributes and properties (SVG 1.1, 4.2). Each parser takes the whole value, allows white
// space around it, and gives nothing if it is malformed. Numbers are always finite.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <emskit/document/element.hpp>

#include "core/internal.hpp"

namespace emskit::document {

EMSKIT_INTERNAL std::string_view trimmed(std::string_view text) noexcept;

EMSKIT_INTERNAL std::string lower_case(std::string_view text);

/// The trimmed parts between separators, less the empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

std::optional<double> parse_number(std::string_view text);

/// Numbers separated by white space or commas, as in `points` and `viewBox`.
std::optional<std::vector<double>> parse_numbers(std::string_view text);

/// A number, or a percentage as a share of 1.
std::optional<double> parse_share(std::string_view text);

/// In degrees, from `deg`, `grad`, `rad`, `turn` or a bare number.
std::optional<double> parse_angle(std::string_view text);

enum class length_unit { none, px, em, ex, in, cm, mm, pt, pc, percent, rem };

struct length {
    double value = 0;
    length_unit unit = length_unit::none;
    friend bool operator==(const length&, const length&) = default;
};

std::optional<length> parse_length(std::string_view text);

std::optional<std::vector<length>> parse_lengths(std::string_view text);

inline constexpr double default_font_size = 16;

/// In user units, at 96 to the inch. A percentage is a share of `whole`.
double user_units(length size, double whole, double font_size = default_font_size) noexcept;

/// A SMIL clock value or offset, in seconds: `2s`, `-150ms`, `1.5min`, `01:30`.
std::optional<double> parse_clock(std::string_view text);

struct view_box {
    double x = 0;
    double y = 0;
    double width = 0;
    double height = 0;
    friend bool operator==(const view_box&, const view_box&) = default;
};

/// A negative width or height is malformed.
EMSKIT_INTERNAL std::optional<view_box> parse_view_box(std::string_view text);

enum class alignment { min, mid, max };

/// `preserveAspectRatio`.
struct aspect_ratio {
    bool preserved = true;  ///< False for `none`.
    alignment x = alignment::mid;
    alignment y = alignment::mid;
    bool slice = false;
    friend bool operator==(const aspect_ratio&, const aspect_ratio&) = default;
};

std::optional<aspect_ratio> parse_aspect_ratio(std::string_view text);

/// `url(target) fallback`, both without quotes or white space. A target in the same document begins with `#`.
struct url_value {
    std::string_view target;
    std::string_view fallback;
};

std::optional<url_value> parse_url(std::string_view text);

/// The name without the prefix of its namespace.
std::string_view local_name(const element& node) noexcept;

/// `href`, or failing that `xlink:href`, trimmed.
EMSKIT_INTERNAL std::optional<std::string_view> link_of(const element& node) noexcept;

/// At most `decimals` places, with no exponent and no needless zeros: `-.5`, `12`.
std::string format_number(double value, int decimals);

/// The shortest text that reads back as the same number.
EMSKIT_INTERNAL std::string format_number(double value);

std::string format_length(length size);

}  // namespace emskit::document
