#include <cstdlib>
#include <map>
#include <random>
#include <set>
#include <sstream>

#include <emskit/text/alphabet.hpp>
#include <emskit/text/transliterate.hpp>

#include "support/support.hpp"
#include "text/gsm7.hpp"

using namespace emskit;

namespace {

struct table_row {
    shift_tables tables;
    bytes septets;  ///< One, or an escape and one.
    char32_t character;
};

/// The cells of TS 23.038's tables, a row each.
std::vector<table_row> table_rows() {
    const char* const source = std::getenv("EMSKIT_SOURCE");
    std::istringstream in(test::read_file(std::string(source != nullptr ? source : ".") + "/test/text/alphabets.tsv"));
    std::string name, table;
    std::getline(in, name);
    std::vector<table_row> rows;
    for (unsigned septet = 0, character = 0; in >> name >> table >> std::hex >> septet >> character;) {
        const language national = test::must(parse_language(name));
        const auto own = static_cast<std::uint8_t>(septet);
        rows.push_back(table == "locking" ? table_row{{.locking = national}, {own}, character}
                                          : table_row{{.single = national}, {escape_septet, own}, character});
    }
    return rows;
}

std::string as_utf8(char32_t character) {
    std::string text;
    append_utf8(text, character);
    return text;
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_cell_of_every_table_is_read_and_written) {
    const auto rows = table_rows();
    BOOST_TEST_REQUIRE(rows.size() == 2430U);
    for (const auto& [tables, septets, character] : rows) {
        const std::string text = as_utf8(character);
        const bytes written = test::must(to_septets(text, tables));
        // A character that is in both tables, or twice in one, is written the shortest and then the lowest way.
        const bool no_worse = std::pair(written.size(), written) <= std::pair(septets.size(), septets);
        BOOST_TEST_REQUIRE((from_septets(septets, tables) == text && from_septets(written, tables) == text &&
                            no_worse && septet_cost(character, tables) == written.size()),
                           code_point_name(character) << " as " << to_hex(septets));
    }
}

BOOST_AUTO_TEST_CASE(no_table_has_a_character_that_the_standard_does_not_give_it) {
    std::map<language, std::set<char32_t>> locking, single;
    for (const auto& row : table_rows()) {
        (row.septets.size() == 1 ? locking[row.tables.locking] : single[row.tables.single]).insert(row.character);
    }
    locking[language::spanish] = locking[language::none];
    for (const auto& [national, escaped] : single) {
        std::set<char32_t> expected = locking[national], found;
        expected.insert(escaped.begin(), escaped.end());
        for (char32_t character = 0; character < 0x11000; ++character) {
            if (septet_cost(character, {national, national}) != 0) found.insert(character);
        }
        BOOST_TEST((found == expected), to_string(national));
    }
}

BOOST_AUTO_TEST_CASE(odd_escapes_fall_back_and_never_fail) {
    BOOST_TEST(from_septets(test::hex("1B41")) == "A");
    BOOST_TEST(from_septets(test::hex("1B0D")) == "\r");
    BOOST_TEST(from_septets(test::hex("411B1B41")) == "A A");
    BOOST_TEST(from_septets(test::hex("411B")) == "A ");
    BOOST_TEST(from_septets(test::hex("C19BE5")) == "A€");
    BOOST_TEST(from_septets(test::hex("0C"), {.locking = language::bengali}) == " ");
    BOOST_TEST(from_septets(test::hex("04"), {.locking = language{0x55}}) == "è");
    BOOST_TEST(ends_in_escape(test::hex("411B")));
    BOOST_TEST(!ends_in_escape(test::hex("411B1B")));
    BOOST_TEST(!ends_in_escape({}));
}

BOOST_AUTO_TEST_CASE(a_character_outside_the_tables_is_named_with_its_offset) {
    const error lacking = test::refusal(to_septets("é`"));
    BOOST_TEST(lacking.message == "U+0060 is not in the 7-bit alphabet");
    BOOST_TEST(lacking.offset.value() == 2U);
    BOOST_TEST(test::refusal(to_septets("a\xE9")).code == errc::malformed);
    BOOST_TEST(test::refusal(to_septets(std::string_view("\0", 1))).code == errc::unsupported);
}

BOOST_AUTO_TEST_CASE(long_texts_convert_as_their_characters_do_and_stop_on_whole_ones) {
    const std::vector<std::pair<std::string, bytes>> pieces{{"a", {0x61}}, {"@", {0x00}},       {"é", {0x05}},
                                                            {"Ω", {0x15}}, {"[", {0x1B, 0x3C}}, {"€", {0x1B, 0x65}}};
    std::mt19937 random(4);
    for (unsigned round = 0; round < 1500; ++round) {
        const std::size_t room = random() % 600;
        const unsigned rarity = 1 + round % 40;
        std::string text;
        bytes septets;
        transcoded fitting;
        for (std::size_t left = random() % 500; left > 0; --left) {
            const auto& [character, code] = pieces[random() % rarity == 0 ? random() % pieces.size() : 0];
            text += character;
            septets.insert(septets.end(), code.begin(), code.end());
            if (septets.size() <= room) fitting = {text.size(), septets.size()};
        }
        BOOST_TEST_REQUIRE(from_septets(septets) == text);

        bytes out(room);
        const transcoded done = encode_gsm7(text + "ж and more", {}, out);
        out.resize(done.written);
        septets.resize(fitting.written);
        BOOST_TEST_REQUIRE((done.read == fitting.read && out == septets), text << " in " << room);
    }
}

BOOST_AUTO_TEST_CASE(languages_are_named_in_either_case) {
    BOOST_TEST((test::must(parse_language("Turkish")) == language{1}));
    BOOST_TEST((test::must(parse_language("urdu")) == language{13}));
    BOOST_TEST(test::refusal(parse_language("klingon")).message.find("turkish, spanish") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(transliteration_reports_each_change) {
    const transliteration plain = transliterate("“Łódź” – café…");
    BOOST_TEST(plain.text == "\"Lodz\" - café...");
    BOOST_TEST(plain.fits);
    BOOST_TEST_REQUIRE(plain.changes.size() == 7U);
    BOOST_TEST((plain.changes[2] == substitution{2, "ó", "o"}));
    BOOST_TEST((plain.changes[6] == substitution{13, "…", "..."}));
}

BOOST_AUTO_TEST_CASE(transliteration_leaves_what_the_tables_have_or_nothing_resembles) {
    BOOST_TEST(transliterate("ışık", {.single = language::turkish}).changes.empty());
    BOOST_TEST(transliterate("ışık").text == "isik");
    BOOST_TEST(transliterate("e\u0301\u00A0Γειά！").text == "é ΓEIA!");
    const transliteration mixed = transliterate("‘日’");
    BOOST_TEST(mixed.text == "'日'");
    BOOST_TEST(!mixed.fits);
}

BOOST_AUTO_TEST_CASE(the_euro_sign_is_read_but_not_written_in_the_telugu_single_shift_table) {
    constexpr shift_tables telugu{language::telugu, language::telugu};
    BOOST_TEST(from_septets(test::hex("1B65"), telugu) == "€");
    BOOST_TEST(septet_cost(U'€', telugu) == 0U);
}

BOOST_AUTO_TEST_CASE(transliteration_composes_an_accent_where_the_tables_have_the_letter) {
    BOOST_TEST(transliterate("cafe\u0301 A\u030A n\u0303 o\u0302 s\u0327").text == "café Å ñ o s");
    BOOST_TEST(transliterate("s\u0327", {.single = language::turkish}).text == "ş");
    BOOST_TEST((transliterate("e\u0301").changes == std::vector<substitution>{{0, "e", "é"}, {1, "\u0301", ""}}));
}
