#include "cli/options/values.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <span>

#include "cli/failure.hpp"

namespace emskit::cli {
namespace {

struct unit {
    std::string_view name;
    double factor;
};

constexpr double kibi = 1024;
constexpr std::array size_units{unit{"", 1},
                                unit{"b", 1},
                                unit{"k", kibi},
                                unit{"kb", kibi},
                                unit{"kib", kibi},
                                unit{"m", kibi* kibi},
                                unit{"mb", kibi* kibi},
                                unit{"mib", kibi* kibi},
                                unit{"g", kibi* kibi* kibi},
                                unit{"gb", kibi* kibi* kibi},
                                unit{"gib", kibi* kibi* kibi}};

constexpr double in_milliseconds(std::chrono::milliseconds span) { return static_cast<double>(span.count()); }
constexpr std::array time_units{unit{"ms", 1},
                                unit{"", in_milliseconds(std::chrono::seconds(1))},
                                unit{"s", in_milliseconds(std::chrono::seconds(1))},
                                unit{"m", in_milliseconds(std::chrono::minutes(1))},
                                unit{"min", in_milliseconds(std::chrono::minutes(1))},
                                unit{"h", in_milliseconds(std::chrono::hours(1))},
                                unit{"d", in_milliseconds(std::chrono::days(1))},
                                unit{"w", in_milliseconds(std::chrono::weeks(1))}};

/// The sum of numbers that are each followed by a unit.
std::optional<std::size_t> sum_of_quantities(std::string_view typed, std::span<const unit> units) {
    constexpr double too_large = 0x1p42;  // 4 TiB, or 139 years
    std::string text = lower_case(typed);
    std::erase(text, ' ');
    if (text.empty()) return std::nullopt;
    double sum = 0;
    for (std::string_view rest = text; !rest.empty();) {
        // libc++ 19 has no `from_chars` for doubles. The command keeps the C locale, so the decimal mark is a point.
        const std::string digits(rest.substr(0, rest.find_first_not_of("0123456789.")));
        char* end = nullptr;
        const double number = std::strtod(digits.c_str(), &end);
        if (end == digits.c_str()) return std::nullopt;
        rest.remove_prefix(static_cast<std::size_t>(end - digits.c_str()));
        const std::string_view name = rest.substr(0, rest.find_first_of("0123456789"));
        const auto found = std::ranges::find(units, name, &unit::name);
        if (found == units.end()) return std::nullopt;
        sum += number * found->factor;
        rest.remove_prefix(name.size());
    }
    if (sum >= too_large) return std::nullopt;
    return static_cast<std::size_t>(std::ceil(sum));
}

[[noreturn]] void refuse_value(std::string_view text, std::string_view option, const std::string& wanted) {
    throw usage_error(option, "'" + std::string(text) + "' is not " + wanted);
}

}  // namespace

std::pair<std::string, std::string> split_at(std::string_view text, char separator) {
    const std::size_t at = text.find(separator);
    return {std::string(text.substr(0, at)), std::string(at == std::string_view::npos ? "" : text.substr(at + 1))};
}

std::string lower_case(std::string_view text) {
    std::string lowered(text);
    for (char& letter : lowered) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return lowered;
}

std::size_t parse_number(std::string_view text, std::size_t most, std::string_view option) {
    constexpr int decimal = 10;
    constexpr int hexadecimal = 16;
    const bool is_hex = text.starts_with("0x") || text.starts_with("0X");
    std::size_t value = 0;
    const auto [end, fault] =
        std::from_chars(text.begin() + (is_hex ? 2 : 0), text.end(), value, is_hex ? hexadecimal : decimal);
    if (fault != std::errc{} || end != text.end() || value > most) {
        refuse_value(text, option, "a number from 0 to " + std::to_string(most));
    }
    return value;
}

std::size_t parse_size(std::string_view text, std::string_view option) {
    const auto size = sum_of_quantities(text, size_units);
    if (!size) refuse_value(text, option, "a size such as 4096, 64k or 16M");
    return *size;
}

std::chrono::milliseconds parse_duration(std::string_view text, std::string_view option) {
    const auto span = sum_of_quantities(text, time_units);
    if (!span) refuse_value(text, option, "a time such as 90s, 30m, 1h30m or 2d");
    return std::chrono::milliseconds(*span);
}

std::string counted(std::size_t count, std::string_view noun) {
    return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

}  // namespace emskit::cli
