#include <algorithm>

#include <emskit/core/bytes.hpp>
#include <emskit/field/validity.hpp>

#include "core/overloaded.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "field/decimal.hpp"

namespace emskit {
namespace {

using namespace std::chrono_literals;
using std::chrono::seconds;

/// From its first octet on, a band of relative periods rises by one step for each (9.2.3.12.1).
struct period_band {
    int first_octet;
    seconds first;
    seconds step;
};
constexpr auto period_bands = std::to_array<period_band>({
    {0, 5min, 5min},
    {144, 12h + 30min, 30min},
    {168, std::chrono::days(2), std::chrono::days(1)},
    {197, std::chrono::weeks(5), std::chrono::weeks(1)},
});

// The functionality indicator of the enhanced format (9.2.3.12.3).
constexpr bit_field another_indicator{7}, single_shot{6}, period_form{0, 3};
enum class enhanced_form : unsigned { none, relative, whole_seconds, clock };
constexpr seconds beyond_the_clock = 100h;

std::string in_words(seconds period) {
    struct unit {
        seconds size;
        const char* name;
    };
    static constexpr auto units = std::to_array<unit>({{24h, " d"}, {1h, " h"}, {1min, " min"}, {1s, " s"}});
    std::string words;
    for (const auto& [size, name] : units) {
        if (period >= size) words += sentence(words.empty() ? "" : " ", period / size, name);
        period %= size;
    }
    return words.empty() ? "0 s" : words;
}

}  // namespace

result<relative_validity> relative_validity::make(seconds period) {
    if (period < seconds::zero() || period > relative_validity{UINT8_MAX}.period()) {
        return error{errc::does_not_fit, "TP-VP", "a validity period is from 0 to 63 weeks"};
    }
    relative_validity shortest;
    while (shortest.period() < period) ++shortest.octet;
    return shortest;
}

seconds relative_validity::period() const noexcept {
    const auto band = std::find_if(period_bands.rbegin(), period_bands.rend(),
                                   [&](const period_band& each) { return each.first_octet <= octet; });
    return band->first + (octet - band->first_octet) * band->step;
}

result<enhanced_validity> enhanced_validity::make(std::optional<seconds> period, bool single_attempt) {
    const auto indicator = [&](enhanced_form form) -> std::uint8_t {
        return single_shot.holding(single_attempt) | period_form.holding(form);
    };
    if (!period) return enhanced_validity{{indicator(enhanced_form::none)}};
    EMSKIT_TRY(const relative_validity relative, relative_validity::make(*period));
    if (*period >= beyond_the_clock) return enhanced_validity{{indicator(enhanced_form::relative), relative.octet}};
    if (period->count() > 0 && period->count() <= UINT8_MAX) {
        return enhanced_validity{{indicator(enhanced_form::whole_seconds), static_cast<std::uint8_t>(period->count())}};
    }
    const std::chrono::hh_mm_ss clock(*period);
    return enhanced_validity{{indicator(enhanced_form::clock), to_decimal_pair(clock.hours().count()),
                              to_decimal_pair(clock.minutes().count()), to_decimal_pair(clock.seconds().count())}};
}

std::optional<seconds> enhanced_validity::period() const noexcept {
    byte_view value = octets;
    while (value.size() > 1 && another_indicator.set_in(value[0])) value = value.subspan(1);
    value = value.subspan(1);

    const auto form = static_cast<enhanced_form>(period_form.of(octets[0]));
    if (form == enhanced_form::relative && !value.empty()) return relative_validity{value[0]}.period();
    if (form == enhanced_form::whole_seconds && !value.empty() && value[0] != 0) return seconds(value[0]);
    if (form == enhanced_form::clock && value.size() >= 3) {
        return from_decimal_pair(value[0]) * 1h + from_decimal_pair(value[1]) * 1min + from_decimal_pair(value[2]) * 1s;
    }
    return std::nullopt;
}

bool enhanced_validity::single_attempt() const noexcept { return single_shot.set_in(octets[0]); }

std::string describe(const validity& period) {
    return std::visit(overloaded{
                          [](std::monostate) { return std::string("none"); },
                          [](relative_validity relative) { return in_words(relative.period()); },
                          [](const enhanced_validity& enhanced) {
                              return sentence(enhanced.period() ? in_words(*enhanced.period()) : "no period",
                                              enhanced.single_attempt() ? ", single attempt" : "");
                          },
                          [](const timestamp& end) { return "until " + to_string(end); },
                      },
                      period);
}

}  // namespace emskit
