#include <emskit/field/address.hpp>

#include "field/address_io.hpp"
#include "support/support.hpp"

using namespace emskit;

BOOST_AUTO_TEST_CASE(addresses_are_written_and_read_as_the_standard_lays_them_out) {
    const std::vector<std::pair<const char*, const char*>> cases{{"+15551234567", "0B915155214365F7"},
                                                                 {"07700900105", "0B817007900001F5"},
                                                                 {"*100#", "05811A00FB"},
                                                                 {"12345678901234567890", "148121436587092143658709"},
                                                                 {"emskit1", "0DD0E5F67C9DA6C700"},
                                                                 {"Parcels", "0DD0D0B07C5C66CF01"},
                                                                 {"a€", "06D0E14D19"}};
    for (const auto& [text, digits] : cases) {
        BOOST_TEST(to_hex(test::must(address::parse(text)).octets()) == digits);
        BOOST_TEST(to_string(test::must(address::from_octets(test::hex(digits)))) == text);
    }
}

BOOST_AUTO_TEST_CASE(a_name_has_the_length_of_its_useful_semi_octets) {
    const std::array lengths{2, 4, 6, 7, 9, 11, 13, 14, 16, 18, 20};
    for (std::size_t count = 1; count <= lengths.size(); ++count) {
        const address name = test::must(address::parse(std::string(count, 'x')));
        BOOST_TEST(name.octets()[0] == lengths[count - 1]);
        BOOST_TEST(name.value() == std::string(count, 'x'));
    }
}

BOOST_AUTO_TEST_CASE(numbers_are_read_as_people_type_them) {
    for (const char* typed : {"+44 7700 900123", " +44-7700-900-123 ", "(+44) 7700.900.123", "+44 (0)7700/900123",
                              "+44\u00A07700\u2011900123", "\xE2\x80\xAA+447700900123\xE2\x80\xAC"}) {
        BOOST_TEST(to_string(test::must(address::parse(typed))) == "+447700900123");
    }
    BOOST_TEST(to_string(test::must(address::parse("(0) 20 7946"))) == "0207946");
}

BOOST_AUTO_TEST_CASE(a_number_of_any_length_swaps_its_digits_in_pairs) {
    const std::string digits = "98765432101357924680";
    for (std::size_t length = 1; length <= digits.size(); ++length) {
        const std::string number = digits.substr(0, length);
        std::string swapped = number + (length % 2 != 0 ? "F" : "");
        for (std::size_t at = 0; at < swapped.size(); at += 2) std::swap(swapped[at], swapped[at + 1]);
        const std::string head = to_hex(bytes{static_cast<std::uint8_t>(length)});
        for (const std::string& typed : {number, number + " "}) {
            const address local = address::parse_number(typed).value();
            const address international = address::parse_number("+" + typed).value();
            BOOST_TEST(to_hex(local.octets()) == head + "81" + swapped);
            BOOST_TEST(to_hex(international.octets()) == head + "91" + swapped);
            BOOST_TEST(address::from_octets(local.octets()).value() == local);
        }
    }
}

BOOST_AUTO_TEST_CASE(no_other_octet_passes_for_a_digit_anywhere_in_a_number) {
    for (std::size_t at = 0; at < 12; ++at) {
        for (const char stray : {':', '?', '\0', '\x10', 'A', '\x7F', '\xB5', '\xBA', '\xFF'}) {
            std::string number = "447700900123";
            number[at] = stray;
            BOOST_TEST(!address::parse_number(number).has_value(), to_hex(as_bytes(number)));
        }
    }
}

BOOST_AUTO_TEST_CASE(what_cannot_be_an_address_is_refused_with_its_cause) {
    for (const char* text : {"", "+", " - ", "+44 77OO", "+44+1", "Пекарня"}) {
        BOOST_TEST(test::refusal(address::parse(text)).code == errc::invalid_argument, text);
    }
    for (const char* text : {
             "123456789012345678901",
             "Twelve chars",
             "ten chars [",
         }) {
        BOOST_TEST(test::refusal(address::parse(text)).code == errc::does_not_fit, text);
    }
    BOOST_TEST(test::refusal(address::parse_number("12x")).offset.value() == 2U);
    BOOST_TEST(address::make(number_type::national, numbering_plan{16}, "1").has_error());
    BOOST_TEST(address::make(number_type::national, numbering_plan::isdn, "1d").has_error());
    for (const char* digits : {"", "00", "0391 21", "0291 21 43", "1591 2143658709214365870921"}) {
        BOOST_TEST(address::from_octets(test::hex(digits)).has_error(), digits);
    }
}

BOOST_AUTO_TEST_CASE(every_type_and_plan_is_kept) {
    const address odd = test::must(address::from_octets(test::hex("06FF C1 FD 2E")));
    BOOST_TEST(odd.value() == "1abc2");  // the filler before the end is skipped
    BOOST_TEST(describe(odd) == "1abc2 (reserved type, reserved plan)");
    const address national = test::must(address::make(number_type::national, numbering_plan::ermes, "1a"));
    BOOST_TEST(to_hex(national.octets()) == "02AAC1");
    BOOST_TEST(describe(national) == "1a (national, ERMES plan)");
    BOOST_TEST(to_string(test::must(address::from_octets(test::hex("0091")))).empty());
}

BOOST_AUTO_TEST_CASE(the_smsc_field_counts_octets) {
    for (const auto& [digits, text] :
         {std::pair{"07915155000000F0", "+15550000000"}, {"03812143", "1234"}, {"00", ""}}) {
        const bytes field = test::hex(digits);
        byte_reader in(field);
        address center;
        read_smsc(in, "SMSC", center);
        BOOST_TEST(to_string(center) == text);

        bytes again(field.size());
        byte_writer out(again);
        write_smsc(out, center);
        BOOST_TEST((again == field && out.size() == field.size()));
    }
}
