#include "document/color.hpp"

#include <cmath>
#include <numeric>

#include <emskit/core/hex.hpp>

#include "document/color_names.hpp"
#include "document/scanner.hpp"
#include "document/values.hpp"
#include "scene/vector.hpp"

namespace emskit::document {
namespace {

constexpr double full_channel = 255;

/// Red, green and blue, each from 0 to 1.
using color_shares = std::array<double, 3>;

std::uint8_t channel_of(double share) {
    return static_cast<std::uint8_t>(std::lround(std::clamp(share, 0.0, 1.0) * full_channel));
}

scene::color unpack_color(std::uint32_t rgb) {
    return {static_cast<std::uint8_t>(rgb >> 16), static_cast<std::uint8_t>(rgb >> 8), static_cast<std::uint8_t>(rgb)};
}

std::optional<translucent_color> parse_hex_color(std::string_view digits) {
    constexpr std::size_t without_alpha = 6, with_alpha = 8;
    std::string full;
    for (const char digit : digits) full.append(digits.size() <= 4 ? 2 : 1, digit);
    if (full.size() == without_alpha) full += "ff";
    std::uint32_t rgba = 0;
    const char* const end = full.data() + full.size();
    if (full.size() != with_alpha || std::from_chars(full.data(), end, rgba, 16).ptr != end) return {};
    return translucent_color{unpack_color(rgba >> 8), static_cast<std::uint8_t>(rgba) / full_channel};
}

std::optional<translucent_color> parse_color_name(std::string_view name) {
    if (name == "transparent") return translucent_color{.alpha = 0};
    const auto found = std::ranges::lower_bound(color_names, name, {}, &keyword<std::uint32_t>::name);
    if (found == color_names.end() || found->name != name) return {};
    return translucent_color{unpack_color(found->value)};
}

/// A percentage, or a bare number out of `whole`.
std::optional<double> parse_component(std::string_view text, double whole) {
    const auto value = parse_share(text);
    if (!value) return {};
    return std::clamp(text.ends_with('%') ? *value : *value / whole, 0.0, 1.0);
}

/// The pure colour of a hue: each channel falls from 1 at 60 degrees off its own hue to 0 at 120.
color_shares hue_shares(double degrees) {
    constexpr double sector = 60, turn = 360;
    color_shares shares{};
    for (std::size_t i = 0; i < shares.size(); ++i) {
        const double off = std::abs(std::remainder(degrees - 2 * sector * static_cast<double>(i), turn));
        shares[i] = std::clamp(2 - off / sector, 0.0, 1.0);
    }
    return shares;
}

std::optional<color_shares> parse_rgb(const std::vector<std::string_view>& arguments) {
    color_shares shares{};
    for (std::size_t i = 0; i < shares.size(); ++i) {
        const auto share = parse_component(arguments[i], full_channel);
        if (!share) return {};
        shares[i] = *share;
    }
    return shares;
}

std::optional<color_shares> parse_hued(std::string_view function, const std::vector<std::string_view>& arguments) {
    constexpr double percent = 100;
    const auto hue = parse_angle(arguments[0]);
    const auto second = parse_component(arguments[1], percent), third = parse_component(arguments[2], percent);
    if (!hue || !second || !third) return {};
    double chroma = (1 - std::abs(2 * *third - 1)) * *second;
    double whiteness = *third - chroma / 2;
    if (function == "hwb") {
        chroma = std::max(0.0, 1 - *second - *third);
        whiteness = *second / std::max(1.0, *second + *third);
    }
    color_shares shares = hue_shares(*hue);
    for (double& share : shares) share = share * chroma + whiteness;
    return shares;
}

color_shares times(const std::array<color_shares, 3>& rows, const color_shares& column) {
    color_shares product{};
    for (std::size_t i = 0; i < rows.size(); ++i) {
        product[i] = std::inner_product(column.begin(), column.end(), rows[i].begin(), 0.0);
    }
    return product;
}

/// CSS Color 4, 9.4. What lies outside sRGB is clipped to it.
std::optional<color_shares> parse_oklch(const std::vector<std::string_view>& arguments) {
    constexpr std::array<color_shares, 3> to_cones{
        {{1, 0.396338, 0.215804}, {1, -0.105561, -0.063854}, {1, -0.089484, -1.291486}}};
    constexpr std::array<color_shares, 3> to_light{
        {{4.076742, -3.307712, 0.230970}, {-1.268438, 2.609757, -0.341319}, {-0.004196, -0.703419, 1.707615}}};
    constexpr double full_chroma = 0.4, knee = 0.0031308, slope = 12.92, lift = 0.055, gamma = 2.4;
    const auto lightness = parse_component(arguments[0], 1), chroma = parse_component(arguments[1], full_chroma);
    const auto hue = parse_angle(arguments[2]);
    if (!lightness || !chroma || !hue) return {};
    const scene::point tint = scene::heading(std::remainder(*hue, scene::full_turn)) * (*chroma * full_chroma);
    color_shares shares = times(to_cones, {*lightness, tint.x, tint.y});
    for (double& share : shares) share = share * share * share;
    shares = times(to_light, shares);
    for (double& share : shares) share = share <= knee ? share * slope : (1 + lift) * std::pow(share, 1 / gamma) - lift;
    return shares;
}

std::optional<translucent_color> parse_color_function(std::string_view function, std::string_view inside) {
    const auto arguments = split(inside, ", /\t\r\n");
    if (arguments.size() != 3 && arguments.size() != 4) return {};
    std::optional<color_shares> shares;
    if (is_one_of(function, "rgb rgba")) shares = parse_rgb(arguments);
    if (is_one_of(function, "hsl hsla hwb")) shares = parse_hued(function, arguments);
    if (function == "oklch") shares = parse_oklch(arguments);
    const auto alpha = parse_component(arguments.size() == 4 ? arguments[3] : "1", 1);
    if (!shares || !alpha) return {};
    return translucent_color{{channel_of((*shares)[0]), channel_of((*shares)[1]), channel_of((*shares)[2])}, *alpha};
}

/// The first argument of `light-dark()` (CSS Color 5), since a drawing is taken to be on white.
std::optional<translucent_color> parse_light_color(scanner arguments) {
    int depth = 0;
    const std::string_view first = arguments.take_while([&](char c) {
        if (c == '(') ++depth;
        if (c == ')') --depth;
        return c != ',' || depth > 0;
    });
    if (arguments.done() || first.find("light-dark") != std::string_view::npos) return {};
    return parse_color(first);
}

}  // namespace

std::optional<translucent_color> parse_color(std::string_view text) {
    const std::string lower = lower_case(text);
    scanner in(trimmed(std::string_view(lower).substr(0, lower.find("icc-color("))));
    if (in.accept("#")) return parse_hex_color(in.rest());
    const bool is_light_dark = in.accept("light-dark");
    const std::string_view name = in.take_while(is_letter);
    if (in.done()) return parse_color_name(name);
    if (!in.accept("(")) return {};
    if (is_light_dark) return parse_light_color(in);
    const std::string_view inside = in.take_until(")");
    if (in.rest() != ")") return {};
    return parse_color_function(name, inside);
}

int color_difference(scene::color a, scene::color b) noexcept {
    return std::max({std::abs(a.red - b.red), std::abs(a.green - b.green), std::abs(a.blue - b.blue)});
}

std::string format_color(scene::color color) {
    const std::string digits = lower_case(to_hex(std::array{color.red, color.green, color.blue}));
    std::string halved = "#";
    for (std::size_t i = 0; i < digits.size(); i += 2) {
        if (digits[i] != digits[i + 1]) return '#' + digits;
        halved += digits[i];
    }
    return halved;
}

}  // namespace emskit::document
