#include "text/unicode.hpp"

#include <random>

#include <emskit/text/charset.hpp>

#include "support/support.hpp"
#include "text/boundary.hpp"

using namespace emskit;

BOOST_AUTO_TEST_CASE(utf16_agrees_with_iconv_on_every_character) {
    std::string text;
    for (char32_t character = 0; character <= 0x10FFFF; ++character) {
        if (!is_high_surrogate(character) && !is_low_surrogate(character)) append_utf8(text, character);
    }
    const bytes units = test::must(to_charset(text, "UTF-16BE"));
    BOOST_TEST(count_code_points(text) == 0x110000U - 0x800U);
    BOOST_TEST((test::must(to_utf16(text)) == units));
    BOOST_TEST((from_utf16(units) == text));
}

BOOST_AUTO_TEST_CASE(utf16_of_mixed_scripts_agrees_with_iconv_at_every_length) {
    constexpr std::u32string_view characters = U"жЯ αa.\u007F\u0080\u07FF\u0800日\uFFFF😀";
    std::mt19937 random(5);
    for (std::size_t round = 0; round < 3000; ++round) {
        std::string text;
        const std::size_t kinds = 1 + random() % characters.size();
        for (std::size_t left = round % 150; left > 0; --left) append_utf8(text, characters[random() % kinds]);
        const bytes units = test::must(to_charset(text, "UTF-16BE"));
        BOOST_TEST_REQUIRE((from_utf16(units) == text && test::must(to_utf16(text)) == units), text);
    }
}

BOOST_AUTO_TEST_CASE(broken_utf16_becomes_replacement_characters) {
    BOOST_TEST(from_utf16(test::hex("D83D 0041 DE00")) == "\uFFFDA\uFFFD");
    BOOST_TEST(from_utf16(test::hex("D83D D83D DE00 D83D")) == "\uFFFD😀\uFFFD");
    BOOST_TEST(from_utf16(test::hex("0041 00")) == "A\uFFFD");
}

BOOST_AUTO_TEST_CASE(a_surrogate_pair_is_never_cut) {
    bytes room(5);
    const transcoded done = encode_utf16("A😀", room);
    BOOST_TEST(done.read == 1U);
    BOOST_TEST(done.written == 2U);
}

BOOST_AUTO_TEST_CASE(ill_formed_utf8_is_refused_at_its_octet) {
    for (const char* digits :
         {"80", "C0AF", "C3", "C341", "E09FBF", "E282", "EDA080", "F08FBFBF", "F4908080", "F8888080", "FF"}) {
        const std::string text = "Good so far é" + std::string(as_text(test::hex(digits)));
        BOOST_TEST(test::refusal(validate_utf8(text)).offset.value() == 14U, digits);
        BOOST_TEST(to_utf16(text).has_error(), digits);
        BOOST_TEST(validate_utf8(repair_utf8(text)).has_value(), digits);
    }
    BOOST_TEST(validate_utf8("\uFFFD").has_value());
    BOOST_TEST(repair_utf8("a\xE9z") == "a\uFFFDz");
}

BOOST_AUTO_TEST_CASE(legacy_encodings_convert_both_ways) {
    const std::vector<std::array<const char*, 3>> cases{{"ISO-8859-1", "636166E9", "café"},
                                                        {"CP1252", "80", "€"},
                                                        {"CP437", "82", "é"},
                                                        {"ISO-8859-5", "D4D0", "да"},
                                                        {"ISO-2022-JP", "1B2442467C1B2842", "日"},
                                                        {"UTF-16LE", "", ""}};
    for (const auto& [charset, digits, text] : cases) {
        BOOST_TEST(test::must(from_charset(test::hex(digits), charset)) == text);
        BOOST_TEST(to_hex(test::must(to_charset(text, charset))) == digits);
    }
    BOOST_TEST(test::must(from_charset(test::hex("FFFE4100"), "UTF-16")) == "A");
}

BOOST_AUTO_TEST_CASE(a_failed_conversion_names_its_cause) {
    for (const char* name : {"no-such", "", "ASCII//IGNORE"})
        BOOST_TEST(test::refusal(from_charset({}, name)).field == "charset");
    BOOST_TEST(test::refusal(from_charset(test::hex("4181"), "CP1252")).offset.value() == 1U);
    BOOST_TEST(test::refusal(from_charset(test::hex("004100"), "UTF-16BE")).offset.value() == 2U);
    BOOST_TEST(test::refusal(to_charset("é😀", "ISO-8859-1")).message == "U+1F600 is not in ISO-8859-1");
}

BOOST_AUTO_TEST_CASE(text_breaks_only_between_what_a_reader_sees_as_characters) {
    const std::vector<std::string> clusters{
        "a",  "e\u0301\u0323",         "\r\n", "👨\u200D👩\u200D👧", "👍🏽", "🇬🇧", "🇫🇷", "1\uFE0F\u20E3", "क्षि", "ж",
        "\n", "🏴\U000E0067\U000E007F"};
    std::string text;
    std::vector<std::size_t> expected{0}, found;
    for (const std::string& cluster : clusters) expected.push_back((text += cluster).size());
    for (std::size_t offset = 0; offset <= text.size(); ++offset) {
        if (may_break(text, offset)) found.push_back(offset);
    }
    BOOST_TEST(found == expected, boost::test_tools::per_element());
}
