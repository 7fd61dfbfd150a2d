#include "codec/pen/text.hpp"

#include "support/support.hpp"

using namespace emskit;

BOOST_AUTO_TEST_CASE(a_title_takes_the_shortest_octets_that_are_guessed_rightly) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", ""},       {"D", "44"},        {"Hi", "4869"},     {"a€", "611B65"},  {"Я", "042F"},
        {"語", "8A9E"}, {"中", "FEFF4E2D"}, {"@a", "00400061"}, {"😀", "D83DDE00"}};
    for (const auto& [title, octets] : cases) {
        const pen::embedded_text text = pen::to_embedded_text(title, pen::alphabet::automatic, {});
        BOOST_TEST(to_hex(text.octets) == octets);
        BOOST_TEST(pen::to_title(text, pen::alphabet::automatic) == title);
    }
}

BOOST_AUTO_TEST_CASE(the_alphabet_of_the_message_settles_what_the_octets_mean) {
    const pen::embedded_text text = pen::to_embedded_text("中", pen::alphabet::ucs2, {});
    BOOST_TEST(to_hex(text.octets) == "4E2D");
    BOOST_TEST(pen::to_title(text, pen::alphabet::ucs2) == "中");
    BOOST_TEST(pen::to_title(text, pen::alphabet::gsm7) == "N-");
}

BOOST_AUTO_TEST_CASE(a_title_that_does_not_fit_is_cut_with_a_warning) {
    std::vector<warning> warnings;
    BOOST_TEST(pen::to_embedded_text(std::string(300, 'a'), pen::alphabet::automatic, warnings).octets.size() == 255U);
    BOOST_TEST(warnings.size() == 1U);
    warnings.clear();
    BOOST_TEST(to_hex(pen::to_embedded_text("a中", pen::alphabet::gsm7, warnings).octets) == "61");
    BOOST_TEST(warnings.size() == 1U);
}
