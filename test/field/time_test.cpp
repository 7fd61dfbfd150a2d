#include <emskit/field/validity.hpp>

#include "support/support.hpp"

using namespace emskit;
using namespace std::chrono_literals;
using std::chrono::days;
using std::chrono::weeks;

namespace {

template <class Field>
Field field_from(const char* digits) {
    Field field;
    std::ranges::copy(test::hex(digits), field.octets.begin());
    return field;
}

}  // namespace

BOOST_AUTO_TEST_CASE(time_stamps_are_swapped_decimal_with_a_sign_bit_in_the_zone) {
    const std::vector<std::pair<const char*, const char*>> cases{
        {"42305141035400", "2024-03-15T14:30:45+00:00"}, {"42305141035440", "2024-03-15T14:30:45+01:00"},
        {"42305141035432", "2024-03-15T14:30:45+05:45"}, {"42305141035449", "2024-03-15T14:30:45-03:30"},
        {"4230514103540A", "2024-03-15T14:30:45-05:00"}, {"09101000000097", "1990-01-01T00:00:00+19:45"},
        {"98211332959518", "2089-12-31T23:59:59-00:15"}};
    for (const auto& [digits, text] : cases) {
        BOOST_TEST(to_string(field_from<timestamp>(digits)) == text);
        BOOST_TEST(to_hex(test::must(timestamp::parse(text)).octets) == digits);
    }
}

BOOST_AUTO_TEST_CASE(an_instant_is_local_time_less_the_zone) {
    const std::chrono::sys_seconds instant{1710531045s};  // 2024-03-15T19:30:45Z
    BOOST_TEST((field_from<timestamp>("4230514103540A").instant() == instant));
    BOOST_TEST(to_string(test::must(timestamp::make(instant, 345min))) == "2024-03-16T01:15:45+05:45");
    BOOST_TEST(timestamp::make(instant, 10min).has_error());
    BOOST_TEST(timestamp::make(instant, 20h).has_error());
    BOOST_TEST(timestamp::make(std::chrono::sys_seconds::max()).has_error());
}

BOOST_AUTO_TEST_CASE(every_date_agrees_with_the_calendar) {
    namespace chrono = std::chrono;
    const auto swapped = [](unsigned number) { return static_cast<std::uint8_t>(number % 10 << 4 | number / 10 % 10); };
    for (int year = 1990; year < 2090; ++year) {
        for (unsigned month = 0; month <= 13; ++month) {
            for (const unsigned day : {0U, 1U, 28U, 29U, 30U, 31U, 32U}) {
                const chrono::year_month_day date{chrono::year(year), chrono::month(month), chrono::day(day)};
                const auto instant = timestamp{{swapped(year), swapped(month), swapped(day)}}.instant();
                BOOST_TEST_REQUIRE((date.ok() ? instant == chrono::sys_days(date) : !instant),
                                   year << '-' << month << '-' << day);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_faulty_time_stamp_is_still_read) {
    BOOST_TEST(to_string(field_from<timestamp>("523090412033D2")) == "2025-03-09T14:02:33+05:00");
    BOOST_TEST(to_string(field_from<timestamp>("42305141035408")) == "2024-03-15T14:30:45+00:00");
    BOOST_TEST(to_string(field_from<timestamp>("32209200000000")) == "2023-02-29T00:00:00+00:00");
    BOOST_TEST(!field_from<timestamp>("32209200000000").instant());
    BOOST_TEST(!field_from<timestamp>("42305142000000").instant());
}

BOOST_AUTO_TEST_CASE(iso_8601_is_read_in_its_common_forms) {
    for (const char* text : {"2026-03-15T14:30:00Z", "2026-03-15 14:30", "2026-03-15t14:30:00.250z",
                             "2026-03-15T15:30+01", "2026-03-15T11:00:00-0330"}) {
        BOOST_TEST((test::must(timestamp::parse(text)).instant() == std::chrono::sys_seconds{1773585000s}), text);
    }
    for (const char* text :
         {"", "2026-03-15", "26-03-15T14:30", "2026-02-30T14:30", "2026-03-15T24:00", "1989-12-31T23:59",
          "2090-01-01T00:00", "2026-03-15T14:30+01:", "2026-03-15T14:30+00:75", "2026-03-15T14:30Zx"}) {
        BOOST_TEST(timestamp::parse(text).has_error(), text);
    }
}

BOOST_AUTO_TEST_CASE(relative_validity_has_four_bands_and_rounds_up) {
    const std::vector<std::pair<std::uint8_t, std::chrono::seconds>> edges{
        {0, 5min},      {143, 12h},      {144, 750min},   {167, 24h},
        {168, days(2)}, {196, days(30)}, {197, weeks(5)}, {255, weeks(63)}};
    for (const auto& [octet, period] : edges) {
        BOOST_TEST(relative_validity{octet}.period().count() == period.count());
        BOOST_TEST(test::must(relative_validity::make(period)).octet == octet);
        BOOST_TEST(test::must(relative_validity::make(period - 1s)).octet == octet);
    }
    BOOST_TEST(test::refusal(relative_validity::make(weeks(63) + 1s)).field == "TP-VP");
    BOOST_TEST(relative_validity::make(-1s).has_error());
}

BOOST_AUTO_TEST_CASE(enhanced_validity_takes_the_form_that_is_exact) {
    BOOST_TEST(to_hex(test::must(enhanced_validity::make(1h + 30min + 45s, true)).octets) == "43100354000000");
    BOOST_TEST(to_hex(test::must(enhanced_validity::make(255s)).octets) == "02FF0000000000");
    BOOST_TEST(to_hex(test::must(enhanced_validity::make(days(5))).octets) == "01AB0000000000");
    BOOST_TEST(to_hex(test::must(enhanced_validity::make({}, true)).octets) == "40000000000000");
    const std::vector<std::pair<const char*, const char*>> meanings{{"43100354", "1 h 30 min 45 s, single attempt"},
                                                                    {"8200 1E", "30 s"},
                                                                    {"01A8", "2 d"},
                                                                    {"0200", "no period"},
                                                                    {"0701", "no period"},
                                                                    {"83808080808080", "no period"}};
    for (const auto& [digits, words] : meanings) BOOST_TEST(describe(field_from<enhanced_validity>(digits)) == words);
}
