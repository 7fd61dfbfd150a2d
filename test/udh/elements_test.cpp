#include <set>

#include <emskit/udh/header.hpp>

#include "support/support.hpp"

using namespace emskit;

namespace {

/// An element's identifier, length and data, as a header has them.
std::string written(const ie::any& value) {
    header_builder header;
    test::must(header.add(value));
    return to_hex(header.view().octets().subspan(1));
}

result<ie::any> decoded(const bytes& wire) { return ie::decode({iei{wire[0]}, byte_view(wire).subspan(2)}); }

byte_view pattern(std::size_t size) {
    static const bytes octets(200, 0x55);
    return byte_view(octets).first(size);
}

std::string pattern_digits(std::size_t size) { return to_hex(pattern(size)); }

struct element_vector {
    ie::any value;
    std::string digits;
};

std::vector<element_vector> element_vectors() {
    const address number = test::must(address::parse("+1234"));
    const text_style loud{
        .align = text_alignment::center, .bold = true, .colors = {{text_color::bright_red, text_color::white}}};
    return {
        {ie::concatenation{0x2A, 2, 1}, "00 03 2A 02 01"},
        {ie::concatenation{0x51C4, 255, 255, true}, "08 04 51C4 FF FF"},
        {ie::special_message{.kind = waiting_kind::fax, .count = 4, .store = true}, "01 02 81 04"},
        {ie::special_message{.kind = waiting_kind::other, .profile = 2, .extended_kind = 1}, "01 02 47 00"},
        {ie::ports{245, 240, false}, "04 02 F5 F0"},
        {ie::ports{2948, 9200}, "05 04 0B84 23F0"},
        {ie::smsc_control{.on_completion = true, .on_giving_up = true, .include_header = true}, "06 01 85"},
        {ie::smsc_control{.on_permanent_error = true, .on_still_trying = true, .cancel_after_failure = true},
         "06 01 4A"},
        {ie::source_indicator{ie::header_source::service_center}, "07 01 03"},
        {ie::wcmp{pattern(2)}, "09 02 5555"},
        {ie::text_format{3, 5, loud}, "0A 04 03 05 11 9A"},
        {ie::text_format{}, "0A 03 00 00 03"},
        {ie::text_format{
             1, 2, {.align = text_alignment::right, .size = text_size::small, .italic = true, .strikethrough = true}},
         "0A 03 01 02 AA"},
        {ie::text_format{1, 2, {.align = text_alignment::left, .size = text_size::large, .underline = true}},
         "0A 03 01 02 44"},
        {ie::predefined_sound{8, 3}, "0B 02 08 03"},
        {ie::user_sound{1, pattern(128)}, "0C 81 01" + pattern_digits(128)},
        {ie::predefined_animation{2, 200}, "0D 02 02 C8"},
        {ie::large_animation{3, pattern(128)}, "0E 81 03" + pattern_digits(128)},
        {ie::small_animation{4, pattern(32)}, "0F 21 04" + pattern_digits(32)},
        {ie::large_picture{5, pattern(128)}, "10 81 05" + pattern_digits(128)},
        {ie::small_picture{6, pattern(32)}, "11 21 06" + pattern_digits(32)},
        {ie::variable_picture{7, 2, 3, pattern(6)}, "12 09 07 02 03" + pattern_digits(6)},
        {ie::user_prompt{3}, "13 01 03"},
        {ie::extended_object{pattern(1)}, "14 01 55"},
        {ie::reused_object{7, 300}, "15 03 07 012C"},
        {ie::compression_control{pattern(3)}, "16 03 555555"},
        {ie::distribution_indicator{4, true}, "17 02 04 01"},
        {ie::standard_wvg{9, pattern(2)}, "18 03 09 5555"},
        {ie::character_wvg{9, pattern(1)}, "19 02 09 55"},
        {ie::data_request{}, "1A 00"},
        {ie::email_header{40}, "20 01 28"},
        {ie::hyperlink{300, 4, 20}, "21 04 012C 04 14"},
        {ie::reply_address{number}, "22 04 04912143"},
        {ie::enhanced_voice_mail{
             .profile = 1,
             .store = true,
             .full = true,
             .mailbox = number,
             .unread = 9,
             .messages = {{.id = 0x0102, .seconds = 30, .retention_days = 17, .urgent = true, .caller = number},
                          {.id = 3, .extension = pattern(1)}}},
         "23 17 54 04912143 09 02  0102 1E 51 04912143  0003 00 80 0000 01 55"},
        {ie::enhanced_voice_mail{.delete_confirmation = true,
                                 .almost_full = true,
                                 .extension = pattern(2),
                                 .messages = {{.id = 7, .extension = pattern(0)}}},
         "23 0C A1 0000 00 01 02 5555  0007 80 00"},
        {ie::single_shift{language::spanish}, "24 01 02"},
        {ie::locking_shift{language::urdu}, "25 01 0D"},
        {ie::sim_security{iei{0x71}}, "71 00"},
        {element{iei{0xC3}, pattern(2)}, "C3 02 5555"},
    };
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_type_of_element_is_written_and_read_as_the_standard_lays_it_out) {
    std::set<std::size_t> types;
    for (const auto& [value, digits] : element_vectors()) {
        const bytes wire = test::hex(digits);
        BOOST_TEST(written(value) == to_hex(wire));
        BOOST_TEST(ie::wire_size(value) == wire.size());
        BOOST_TEST((ie::id_of(value) == iei{wire[0]}));

        const ie::any again = test::must(decoded(wire));
        BOOST_TEST(again.index() == value.index());
        BOOST_TEST(written(again) == to_hex(wire));
        types.insert(value.index());
    }
    BOOST_TEST(types.size() == std::variant_size_v<ie::any>);
}

BOOST_AUTO_TEST_CASE(an_element_cut_short_is_a_shorter_one_or_an_error_within_it) {
    for (const auto& vector : element_vectors()) {
        const bytes whole = test::hex(vector.digits);
        for (auto end = whole.begin() + 2; end != whole.end(); ++end) {
            bytes wire(whole.begin(), end);
            wire[1] = static_cast<std::uint8_t>(wire.size() - 2);
            const auto value = decoded(wire);
            BOOST_TEST_REQUIRE((value ? written(*value) == to_hex(wire) : value.error().offset.value() <= wire[1]),
                               to_hex(wire));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_wrong_length_or_an_impossible_value_is_refused_by_name) {
    for (const char* digits :
         {"0003 2A0001", "0003 2A0200", "0003 2A0203", "0004 2A020100", "0A05 0001030000", "1203 000001",
          "1204 00010255", "1A01 00", "2203 159121", "2401 00", "2501 0E", "7001 00"}) {
        const bytes wire = test::hex(digits);
        BOOST_TEST(test::refusal(decoded(wire)).field == rules_of(iei{wire[0]}).name, digits);
    }
}

BOOST_AUTO_TEST_CASE(reserved_parts_of_an_element_are_passed_over) {
    for (const auto& [received, meant] : {std::pair{"0A0300011F", "0A03000113"},
                                          {"170200FE", "17020000"},
                                          {"060131", "060101"},
                                          {"120500010155AA", "120400010155"}}) {
        BOOST_TEST(written(test::must(decoded(test::hex(received)))) == meant);
    }
}

BOOST_AUTO_TEST_CASE(a_value_that_its_fields_cannot_hold_is_not_written) {
    const std::vector<ie::any> values{ie::concatenation{256, 2, 1},
                                      ie::concatenation{1, 2, 3},
                                      ie::ports{256, 0, false},
                                      ie::special_message{.profile = 4},
                                      ie::user_sound{0, pattern(129)},
                                      ie::small_picture{0, pattern(31)},
                                      ie::variable_picture{0, 2, 2, pattern(5)},
                                      ie::enhanced_voice_mail{.messages = std::vector<ie::voice_message>(32)},
                                      ie::single_shift{},
                                      ie::sim_security{iei::hyperlink}};
    header_builder header;
    for (const ie::any& value : values) BOOST_TEST(test::refusal(header.add(value)).code == errc::invalid_argument);
    BOOST_TEST(header.size() == 0U);
}

BOOST_AUTO_TEST_CASE(the_standard_says_which_elements_may_not_repeat) {
    bytes once;
    for (unsigned id = 0; id < 256; ++id) {
        if (!rules_of(static_cast<iei>(id)).repeatable) once.push_back(static_cast<std::uint8_t>(id));
    }
    BOOST_TEST(to_hex(once) == "0004050608161A2022232425");
    BOOST_TEST((rules_of(iei::reply_address).placement == element_placement::first_segment));
    BOOST_TEST((rules_of(iei::small_picture).category == element_class::ems_content));
    BOOST_TEST(rules_of(iei{0xA0}).name == std::string("reserved"));
}
