#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>

#include <emskit/field/timestamp.hpp>

#include "core/sentence.hpp"
#include "field/decimal.hpp"
#include "field/instant.hpp"

namespace emskit {
namespace {

namespace chrono = std::chrono;

enum time_octet : std::size_t { year_at, month_at, day_at, hour_at, minute_at, second_at, zone_at };

constexpr int first_year = 1990;
constexpr int century = 100;
constexpr bit_field zone_is_west{3};
constexpr chrono::minutes zone_step{15};
constexpr int most_zone_steps = 79;
constexpr int months_in_year = 12;

// A gateway reads the time of every segment, so the digits and the calendar are looked up.

constexpr auto pair_values = [] {
    std::array<std::uint8_t, UINT8_MAX + 1> values{};
    for (unsigned octet = 0; octet < values.size(); ++octet)
        values[octet] = static_cast<std::uint8_t>(from_decimal_pair(octet));
    return values;
}();

constexpr auto pair_digits = [] {
    std::array<std::array<char, 2>, century> digits{};
    for (unsigned pair = 0; pair < digits.size(); ++pair)
        digits[pair] = {static_cast<char>('0' + pair / decimal_base), static_cast<char>('0' + pair % decimal_base)};
    return digits;
}();

/// In days since 1970, for each month from `first_year` on, and for the one after the last.
constexpr auto month_starts = [] {
    std::array<std::uint16_t, century * months_in_year + 1> starts{};
    chrono::year_month month = chrono::year(first_year) / 1;
    for (std::uint16_t& start : starts) {
        start = static_cast<std::uint16_t>(chrono::sys_days(month / 1).time_since_epoch().count());
        month += chrono::months(1);
    }
    return starts;
}();

/// A date and time as written, which may be impossible.
struct local_time {
    int year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0;

    /// The instant at which a clock in Greenwich shows this. The year is one that a time stamp can have.
    [[nodiscard]] std::optional<chrono::sys_seconds> as_utc() const noexcept {
        const chrono::hours hours(hour);
        const chrono::minutes minutes(minute);
        const chrono::seconds seconds(second);
        if (month < 1 || month > months_in_year || day < 1) return std::nullopt;
        const auto month_index = static_cast<std::size_t>((year - first_year) * months_in_year + month - 1);
        const int date = month_starts[month_index] + day - 1;
        if (date >= month_starts[month_index + 1] || hours >= chrono::days(1) || minutes >= chrono::hours(1) ||
            seconds >= chrono::minutes(1)) {
            return std::nullopt;
        }
        return chrono::sys_days(chrono::days(date)) + hours + minutes + seconds;
    }
};

inline local_time local_time_of(const timestamp& time) noexcept {
    const auto at = [&](time_octet index) { return int{pair_values[time.octets[index]]}; };
    const int in_first_century = first_year / century * century + at(year_at);
    const int year = in_first_century < first_year ? in_first_century + century : in_first_century;
    return {year, at(month_at), at(day_at), at(hour_at), at(minute_at), at(second_at)};
}

error year_out_of_range() {
    return {errc::does_not_fit, "time stamp",
            sentence("the year must be from ", first_year, " to ", first_year + century - 1)};
}

/// Reads ISO 8601 from left to right. After a fault it stays where it is.
class time_scanner {
public:
    explicit time_scanner(std::string_view text) noexcept : text_(text) {}

    [[nodiscard]] bool at_end() const noexcept { return at_ == text_.size(); }
    [[nodiscard]] bool finished() const noexcept { return ok_ && at_end(); }
    [[nodiscard]] std::size_t offset() const noexcept { return at_; }

    bool accept(std::string_view choices) noexcept {
        const bool found = ok_ && !at_end() && choices.find(text_[at_]) != std::string_view::npos;
        if (found) ++at_;
        return found;
    }

    /// A number of so many digits, after one of the separators if any are given.
    int number(std::string_view separators, int digits = 2) noexcept {
        if (!separators.empty()) ok_ = accept(separators);
        int value = 0;
        for (; digits > 0; --digits) {
            ok_ = accept(numerals);
            if (ok_) value = value * int{decimal_base} + (text_[at_ - 1] - '0');
        }
        return value;
    }

    void skip_fraction() noexcept {
        if (!accept(".,")) return;
        ok_ = accept(numerals);
        while (accept(numerals)) continue;
    }

    chrono::minutes zone() noexcept {
        if (at_end() || accept("Zz")) return {};
        const bool west = accept("-");
        chrono::minutes size = chrono::hours(number(west ? "" : "+"));
        if (accept(":") || !at_end()) {
            const chrono::minutes minutes(number(""));
            ok_ = ok_ && minutes < chrono::hours(1);
            size += minutes;
        }
        return west ? -size : size;
    }

private:
    static constexpr std::string_view numerals = "0123456789";

    std::string_view text_;
    std::size_t at_ = 0;
    bool ok_ = true;
};

}  // namespace

result<timestamp> timestamp::make(chrono::sys_seconds instant, chrono::minutes zone) {
    constexpr chrono::minutes farthest = most_zone_steps * zone_step;
    if (zone < -farthest || zone > farthest || (zone % zone_step).count() != 0) {
        return error{errc::invalid_argument, "time stamp", "a zone is whole quarters of an hour, less than 20 hours"};
    }
    constexpr chrono::sys_days first{chrono::year(first_year) / 1 / 1};
    constexpr chrono::sys_days beyond{chrono::year(first_year + century) / 1 / 1};
    if (instant < first - zone || instant >= beyond - zone) return year_out_of_range();
    const auto midnight = chrono::floor<chrono::days>(instant + zone);
    const chrono::year_month_day date(midnight);
    const chrono::hh_mm_ss clock(instant + zone - midnight);
    const std::uint8_t zone_octet = to_decimal_pair(abs(zone) / zone_step) | zone_is_west.holding(zone.count() < 0);
    return timestamp{{to_decimal_pair(int{date.year()}), to_decimal_pair(unsigned{date.month()}),
                      to_decimal_pair(unsigned{date.day()}), to_decimal_pair(clock.hours().count()),
                      to_decimal_pair(clock.minutes().count()), to_decimal_pair(clock.seconds().count()), zone_octet}};
}

result<timestamp> timestamp::parse(std::string_view text) {
    time_scanner in(text);
    local_time local{in.number("", 4), in.number("-"), in.number("-"), in.number("Tt "), in.number(":")};
    if (in.accept(":")) {
        local.second = in.number("");
        in.skip_fraction();
    }
    const chrono::minutes zone = in.zone();
    if (!in.finished()) {
        return error{errc::invalid_argument, "time stamp",
                     sentence("'", text, "' is not a time such as 2026-03-15T14:30:45+01:00"), in.offset()};
    }
    if (local.year < first_year || local.year >= first_year + century) return year_out_of_range();
    const auto shown = local.as_utc();
    if (!shown) return error{errc::invalid_argument, "time stamp", sentence("there is no such time as ", text)};
    return make(*shown - zone, zone);
}

[[gnu::flatten]] bool find_instant(const timestamp& time, chrono::sys_seconds& instant) noexcept {
    const auto shown = local_time_of(time).as_utc();
    if (shown) instant = *shown - time.zone();
    return shown.has_value();
}

std::optional<chrono::sys_seconds> timestamp::instant() const noexcept {
    if (chrono::sys_seconds found; find_instant(*this, found)) return found;
    return std::nullopt;
}

chrono::minutes timestamp::zone() const noexcept {
    const chrono::minutes size = pair_values[octets[zone_at] & ~zone_is_west.mask()] * zone_step;
    return zone_is_west.set_in(octets[zone_at]) ? -size : size;
}

std::string to_string(const timestamp& time) {
    const local_time local = local_time_of(time);
    const chrono::minutes zone = time.zone();
    const auto zone_minutes = static_cast<int>(abs(zone).count());
    constexpr int minutes_in_hour = 60;
    constexpr std::string_view pattern = "CCYY-MM-DDThh:mm:ss+hh:mm";
    std::string text(pattern);
    char* next = text.data();
    const auto put = [&](int pair, int separators) {
        std::memcpy(next, pair_digits[static_cast<std::size_t>(pair)].data(), 2);
        next += 2 + separators;
    };
    put(local.year / century, 0);
    for (const int pair : {local.year % century, local.month, local.day, local.hour, local.minute, local.second})
        put(pair, 1);
    if (zone.count() < 0) next[-1] = '-';
    put(zone_minutes / minutes_in_hour, 1);
    put(zone_minutes % minutes_in_hour, 0);
    return text;
}

}  // namespace emskit
