// The vector conversions against plain loops. Every buffer is exactly as long as it must be, for the sanitizers.
#include "text/transcoders.hpp"

#include <random>
#include <tuple>

#include "core/byte_writer.hpp"
#include "support/support.hpp"
#include "text/gsm7.hpp"

using namespace emskit;

namespace {

/// One character in both forms.
struct spelling {
    bytes utf8;
    bytes other;
};

bytes utf8_bytes(char32_t character) {
    std::string text;
    append_utf8(text, character);
    return {text.begin(), text.end()};
}

/// From TS 23.038 6.2.1: the first is the commonest.
std::vector<spelling> septet_spellings() {
    constexpr std::u32string_view alphabet =
        U"@£$¥èéùìòÇ\nØø\rÅå._..........ÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
        U"¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà";
    constexpr std::u32string_view extension = U"\f^{}\\[~]|€";
    const bytes extension_septets = test::hex("0A 14 28 29 2F 3C 3D 3E 40 65");
    std::vector<spelling> all{{{'e'}, {0x65}}};
    for (const char32_t character : alphabet) {
        all.push_back({utf8_bytes(character), {static_cast<std::uint8_t>(alphabet.rfind(character))}});
    }
    for (std::size_t at = 0; at < 8 * extension.size(); ++at) {
        all.push_back({utf8_bytes(extension[at / 8]), {0x1B, extension_septets[at / 8]}});
    }
    return all;
}

std::vector<spelling> unit_spellings() {
    std::vector<spelling> all{{{0xD0, 0xB6}, {0x04, 0x36}}};
    for (const char32_t unit : {0x0, 0x20, 0x7F, 0x80, 0xFF, 0x100, 0x7FF, 0x800, 0x65E5, 0xD7FF, 0xE000, 0xFFFF}) {
        all.push_back({utf8_bytes(unit), {static_cast<std::uint8_t>(unit >> 8), static_cast<std::uint8_t>(unit)}});
    }
    all.push_back({test::hex("F0908080"), test::hex("D800DC00")});
    all.push_back({test::hex("F09F9880"), test::hex("D83DDE00")});
    all.push_back({test::hex("F2AAAAAA"), test::hex("DA6ADEAA")});
    all.push_back({test::hex("F1959595"), test::hex("D915DD55")});
    all.push_back({test::hex("F48FBFBF"), test::hex("DBFFDFFF")});
    return all;
}

/// Random texts must convert as their characters do one by one, up to the first that is one of `stoppers` or does not
/// fit.
void check_transcoder(const transcoder_pair& convert, const std::vector<spelling>& spellings, bool from_utf8,
                      std::initializer_list<std::string_view> stoppers) {
    std::mt19937 random(6);
    for (unsigned round = 0; round < 6000; ++round) {
        const std::size_t length = round % 131;
        const std::size_t stop_at = random() % 2 == 0 ? random() % (length + 1) : SIZE_MAX;
        const unsigned rarity = 1 + round % 4 * (round % 13);
        bytes in, expected;
        std::vector<transcoded> boundaries{{}};
        for (std::size_t index = 0; index <= length; ++index) {
            const spelling& next = spellings[random() % rarity == 0 ? random() % spellings.size() : 0];
            const auto [source, target] = from_utf8 ? std::tie(next.utf8, next.other) : std::tie(next.other, next.utf8);
            append(in, index == stop_at ? test::hex(stoppers.begin()[random() % stoppers.size()]) : source);
            if (index >= stop_at) continue;
            append(expected, target);
            boundaries.push_back({in.size(), expected.size()});
        }
        const std::size_t room = from_utf8 ? random() % 300 : utf8_room(in.size());
        std::erase_if(boundaries, [&](transcoded each) { return each.written > room; });
        expected.resize(boundaries.back().written);

        bytes out(from_utf8 ? room + vector_slack : room);
        const transcoded done = from_utf8 ? convert.from_utf8(bytes(in), out, room) : convert.to_utf8(bytes(in), out);
        out.resize(done.written);
        BOOST_TEST_REQUIRE((done.read == boundaries.back().read && out == expected), to_hex(in) << " in " << room);
    }
}

boost::test_tools::assertion_result has_vector_instructions(boost::unit_test::test_unit_id /*test*/) {
    return vector_gsm7_transcoders() != nullptr;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(vector_transcoders, *boost::unit_test::precondition(has_vector_instructions))

BOOST_AUTO_TEST_CASE(utf8_becomes_septets) {
    check_transcoder(*vector_gsm7_transcoders(), septet_spellings(), true,
                     {"0041",   "1B41", "6041",   "7F",   "C2B741", "C3A741", "C3BF", "C1A9", "C3",   "C341",
                      "C3C3A9", "A941", "CEA941", "E282", "E282AB", "E2C2AC", "82AC", "C282", "C382", "F09F9880"});
}

BOOST_AUTO_TEST_CASE(no_character_outside_the_alphabet_becomes_a_septet) {
    const std::vector<spelling> known = septet_spellings();
    for (char32_t character = 0; character < 0x2100; ++character) {
        const bytes in = utf8_bytes(character);
        bytes out(2 + vector_slack);
        const bool is_known = std::ranges::find(known, in, &spelling::utf8) != known.end();
        BOOST_TEST_REQUIRE(vector_gsm7_transcoders()->from_utf8(in, out, 2).read == (is_known ? in.size() : 0),
                           to_hex(in));
    }
}

BOOST_AUTO_TEST_CASE(septets_become_utf8) {
    check_transcoder(*vector_gsm7_transcoders(), septet_spellings(), false,
                     {"1041", "1A", "1B41", "1B00", "1B1B65", "1B05", "1B1541", "1B1B41"});
}

BOOST_AUTO_TEST_CASE(utf8_becomes_utf16) {
    check_transcoder(*vector_utf16_transcoders(), unit_spellings(), true,
                     {"8041",     "C0AF",     "C1BF",     "D0",       "D041",     "D0D0B6",   "E09FBF",
                      "E697",     "E69741",   "EDA080",   "EDBFBF",   "F0",       "F09F",     "F09F98",
                      "F0419880", "F09F4180", "F08FBFBF", "F4908080", "F5808080", "F8908080", "FF"});
}

BOOST_AUTO_TEST_CASE(utf16_becomes_utf8) {
    check_transcoder(*vector_utf16_transcoders(), unit_spellings(), false,
                     {"DE00D83D", "D800", "D800D800DC00", "DFFF"});
}

BOOST_AUTO_TEST_SUITE_END()
