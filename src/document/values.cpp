#include "document/values.hpp"

#include <array>
#include <cmath>
#include <limits>
#include <numbers>

#include "document/keywords.hpp"
#include "document/scanner.hpp"

namespace emskit::document {
namespace {

constexpr double hundred_percent = 100;
constexpr double seconds_per_minute = 60;

constexpr auto length_units = std::to_array<keyword<length_unit>>({
    {"", length_unit::none},
    {"px", length_unit::px},
    {"em", length_unit::em},
    {"ex", length_unit::ex},
    {"in", length_unit::in},
    {"cm", length_unit::cm},
    {"mm", length_unit::mm},
    {"pt", length_unit::pt},
    {"pc", length_unit::pc},
    {"%", length_unit::percent},
    {"rem", length_unit::rem},
});
constexpr auto share_units = std::to_array<keyword<double>>({{"", 1}, {"%", 1 / hundred_percent}});
constexpr auto angle_units = std::to_array<keyword<double>>(
    {{"", 1}, {"deg", 1}, {"grad", 0.9}, {"rad", 180 / std::numbers::pi}, {"turn", 360}});
constexpr auto clock_units =
    std::to_array<keyword<double>>({{"", 1}, {"s", 1}, {"ms", 0.001}, {"min", 60}, {"h", 3600}});
constexpr auto alignments =
    std::to_array<keyword<alignment>>({{"Min", alignment::min}, {"Mid", alignment::mid}, {"Max", alignment::max}});

/// A number, multiplied by the factor of its unit.
template <class Table>
std::optional<double> parse_scaled(std::string_view text, const Table& units) {
    scanner in(trimmed(text));
    const auto number = in.number();
    const auto factor = look_up(units, lower_case(in.rest()));
    if (!number || !factor || !std::isfinite(*number * *factor)) return {};
    return *number * *factor;
}

std::optional<length> scan_length(scanner& in) {
    const auto number = in.number();
    const auto unit = look_up(length_units, lower_case(in.unit()));
    if (!number || !unit) return {};
    return length{*number, *unit};
}

template <class Value, class Scan>
std::optional<std::vector<Value>> parse_list(std::string_view text, Scan scan) {
    std::vector<Value> values;
    for (scanner in(trimmed(text)); !in.done(); in.skip_separator()) {
        const auto value = scan(in);
        if (!value) return {};
        values.push_back(*value);
    }
    return values;
}

std::string_view unquoted(std::string_view text) noexcept {
    const bool quoted =
        text.size() >= 2 && (text.front() == '"' || text.front() == '\'') && text.back() == text.front();
    return quoted ? trimmed(text.substr(1, text.size() - 2)) : text;
}

template <class... Precision>
std::string fixed_notation(double value, Precision... decimals) {
    if (!std::isfinite(value)) return "0";
    std::array<char, 2 * std::numeric_limits<double>::max_exponent10> buffer;
    char* const first = buffer.data();
    const auto [end, fault] = std::to_chars(first, first + buffer.size(), value, std::chars_format::fixed, decimals...);
    if (fault != std::errc{}) return "0";
    std::string text(first, end);
    if (text.find('.') != std::string::npos) text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    if (text.starts_with("0.") || text.starts_with("-0.")) text.erase(text.find('0'), 1);
    return text == "-0" ? "0" : text;
}

}  // namespace

std::string_view trimmed(std::string_view text) noexcept {
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    return text;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return lower;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> parts;
    for (scanner in(text); !in.done(); in.take(1)) {
        if (const auto part = trimmed(in.take_until(separators)); !part.empty()) parts.push_back(part);
    }
    return parts;
}

std::optional<double> parse_number(std::string_view text) {
    scanner in(trimmed(text));
    const auto number = in.number();
    return in.done() ? number : std::nullopt;
}

std::optional<std::vector<double>> parse_numbers(std::string_view text) {
    return parse_list<double>(text, [](scanner& in) { return in.number(); });
}

std::optional<double> parse_share(std::string_view text) { return parse_scaled(text, share_units); }

std::optional<double> parse_angle(std::string_view text) { return parse_scaled(text, angle_units); }

std::optional<length> parse_length(std::string_view text) {
    scanner in(trimmed(text));
    const auto size = scan_length(in);
    return in.done() ? size : std::nullopt;
}

std::optional<std::vector<length>> parse_lengths(std::string_view text) {
    return parse_list<length>(text, scan_length);
}

double user_units(length size, double whole, double font_size) noexcept {
    constexpr double inch = 96, centimeter = inch / 2.54, millimeter = inch / 25.4, point = inch / 72, pica = inch / 6;
    switch (size.unit) {
        case length_unit::none:
        case length_unit::px: break;
        case length_unit::em: return size.value * font_size;
        case length_unit::ex: return size.value * font_size / 2;
        case length_unit::rem: return size.value * default_font_size;
        case length_unit::in: return size.value * inch;
        case length_unit::cm: return size.value * centimeter;
        case length_unit::mm: return size.value * millimeter;
        case length_unit::pt: return size.value * point;
        case length_unit::pc: return size.value * pica;
        case length_unit::percent: return size.value * whole / hundred_percent;
    }
    return size.value;
}

std::optional<double> parse_clock(std::string_view text) {
    text = trimmed(text);
    if (text.find(':') == std::string_view::npos) return parse_scaled(text, clock_units);
    const bool negative = text.starts_with('-');
    const auto fields = split(text.substr(negative ? 1 : 0), ":");
    if (fields.size() < 2 || fields.size() > 3) return {};
    double seconds = 0;
    for (const std::string_view field : fields) {
        const auto number = parse_number(field);
        if (!number || *number < 0) return {};
        seconds = seconds * seconds_per_minute + *number;
    }
    if (!std::isfinite(seconds)) return {};
    return negative ? -seconds : seconds;
}

std::optional<view_box> parse_view_box(std::string_view text) {
    const auto numbers = parse_numbers(text).value_or(std::vector<double>{});
    if (numbers.size() != 4 || numbers[2] < 0 || numbers[3] < 0) return {};
    return view_box{numbers[0], numbers[1], numbers[2], numbers[3]};
}

std::optional<aspect_ratio> parse_aspect_ratio(std::string_view text) {
    scanner in(trimmed(text));
    if (in.accept("defer")) in.skip_space();
    aspect_ratio ratio{.preserved = !in.accept("none")};
    if (ratio.preserved) {
        const auto x = in.accept("x") ? look_up(alignments, in.take(3)) : std::nullopt;
        const auto y = in.accept("Y") ? look_up(alignments, in.take(3)) : std::nullopt;
        if (!x || !y) return {};
        ratio.x = *x;
        ratio.y = *y;
    }
    in.skip_space();
    ratio.slice = in.rest() == "slice";
    if (!in.done() && !ratio.slice && in.rest() != "meet") return {};
    return ratio;
}

std::optional<url_value> parse_url(std::string_view text) {
    scanner in(trimmed(text));
    if (lower_case(in.take(4)) != "url(") return {};
    const std::string_view target = unquoted(trimmed(in.take_until(")")));
    if (!in.accept(")")) return {};
    return url_value{target, trimmed(in.rest())};
}

std::string_view local_name(const element& node) noexcept {
    return std::string_view(node.name).substr(node.name.find(':') + 1);
}

std::optional<std::string_view> link_of(const element& node) noexcept {
    auto link = node.find("href");
    if (!link) link = node.find("xlink:href");
    if (!link) return {};
    return trimmed(*link);
}

std::string format_number(double value, int decimals) { return fixed_notation(value, decimals); }

std::string format_number(double value) { return fixed_notation(value); }

std::string format_length(length size) { return format_number(size.value).append(name_in(length_units, size.unit)); }

}  // namespace emskit::document
