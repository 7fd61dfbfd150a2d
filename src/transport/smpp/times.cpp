#include "transport/smpp/times.hpp"

#include <cstdlib>

#include "core/decimal.hpp"
#include "core/sentence.hpp"
#include "field/decimal.hpp"
#include "transport/payload.hpp"

namespace emskit::smpp {
namespace {

using namespace std::chrono_literals;

/// What each pair of digits counts in a relative time. SMPP does not say how long a month or a year is.
constexpr std::array<std::chrono::seconds, 6> pair_units{365 * 24h, 30 * 24h, 24h, 1h, 1min, 1s};
constexpr std::size_t date_digits = 2 * pair_units.size();
constexpr std::size_t time_size = date_digits + 4;
constexpr std::chrono::minutes zone_unit = 15min;

std::string two_digits(std::int64_t number) {
    return sentence(number / decimal_base % decimal_base, number % decimal_base);
}

std::optional<unsigned> pair_at(std::string_view digits, std::size_t index) {
    return parse_decimal<unsigned>(digits.substr(2 * index, 2));
}

std::optional<validity> read_relative(std::string_view text, warning_sink warnings) {
    std::chrono::seconds period{};
    for (std::size_t index = 0; index < pair_units.size(); ++index) {
        const auto count = pair_at(text, index);
        if (!count) return {};
        period += *count * pair_units[index];
    }
    return transport::nearest_validity(period, "validity_period", warnings);
}

/// "YYMMDDhhmm" with or without seconds, as UTC.
std::optional<timestamp> read_digits(std::string_view digits) {
    if (digits.size() != date_digits && digits.size() != date_digits - 2) return {};
    timestamp time;
    for (std::size_t index = 0; index < digits.size() / 2; ++index) {
        const auto number = pair_at(digits, index);
        if (!number) return {};
        time.octets[index] = to_decimal_pair(*number);
    }
    if (!time.instant()) return {};
    return time;
}

std::optional<timestamp> read_absolute(std::string_view text) {
    const auto local = read_digits(text.substr(0, date_digits));
    const auto quarters = pair_at(text.substr(date_digits + 1), 0);
    if (!local || !quarters || (text.back() != '+' && text.back() != '-')) return {};
    const std::chrono::minutes zone = (text.back() == '+' ? zone_unit : -zone_unit) * *quarters;
    const auto time = timestamp::make(*local->instant() - zone, zone);
    if (!time) return {};
    return *time;
}

}  // namespace

std::string write_digits(const timestamp& time) {
    std::string digits;
    for (const std::uint8_t octet : std::span(time.octets).first(pair_units.size())) {
        digits += two_digits(from_decimal_pair(octet));
    }
    return digits;
}

std::optional<timestamp> read_receipt_time(std::string_view digits) {
    if (digits.size() == time_size) return read_absolute(digits);
    // Twelve digits could hold seconds or a century. Since 2013 only one of the two readings is a date.
    if (const auto time = read_digits(digits)) return time;
    return digits.starts_with("20") ? read_digits(digits.substr(2)) : std::nullopt;
}

std::string write_validity(const validity& period) {
    if (const auto* const time = std::get_if<timestamp>(&period)) {
        const std::chrono::minutes zone = time->zone();
        return sentence(write_digits(*time), '0', two_digits(std::abs(zone / zone_unit)), zone.count() < 0 ? '-' : '+');
    }
    auto left = transport::period_of(period);
    if (!left) return {};
    std::string text;
    for (const std::chrono::seconds unit : pair_units) {
        text += two_digits(*left / unit);
        *left %= unit;
    }
    return text + "000R";
}

validity read_validity(std::string_view text, warning_sink warnings) {
    if (text.empty()) return {};
    if (text.size() == time_size && text.back() == 'R') {
        if (const auto period = read_relative(text, warnings)) return *period;
    } else if (text.size() == time_size) {
        if (const auto time = read_absolute(text)) return *time;
    }
    warnings.add({errc::malformed, "validity_period", "it is not a time of the form YYMMDDhhmmsstnnp, and is ignored"});
    return {};
}

}  // namespace emskit::smpp
