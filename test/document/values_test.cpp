#include "document/values.hpp"

#include "document/color.hpp"
#include "document/css.hpp"
#include "document/markup.hpp"
#include "document/path_data.hpp"
#include "document/transform_list.hpp"
#include "support/support.hpp"

namespace emskit::document {
BOOST_AUTO_TEST_SUITE(document_values)

using text_pairs = std::vector<std::pair<std::string, std::string>>;

BOOST_AUTO_TEST_CASE(numbers_follow_the_grammar_of_svg) {
    BOOST_TEST(parse_numbers("+1-.5.5 1e2,2E-1").value() == std::vector<double>({1, -0.5, 0.5, 100, 0.2}));
    for (const char* bad : {"", "nan", "inf", "1e999", "--1", "0x10", "1,5", "."}) BOOST_TEST(!parse_number(bad), bad);
}

BOOST_AUTO_TEST_CASE(numbers_are_rounded_as_the_compiler_rounds_them) {
    BOOST_TEST(parse_number("0.000123").value() == 0.000123);
    BOOST_TEST(parse_number("12.").value() == 12.0);
    BOOST_TEST(parse_number("-303.10000000000002274").value() == -303.10000000000002274);
    BOOST_TEST(parse_number("1.7976931348623157e308").value() == 1.7976931348623157e308);
    BOOST_TEST(parse_number("1" + std::string(60, '0') + ".5e-58").value() == 100.0);
    BOOST_TEST(parse_number("0e99999999999999999999").value() == 0.0);
}

BOOST_AUTO_TEST_CASE(every_unit_is_reckoned_at_96_to_the_inch) {
    for (const char* inch : {"96", "96px", "1in", "2.54cm", "25.4MM", "72pt", "6pc", "8em", "16ex", "6rem", "48%"}) {
        BOOST_TEST(std::abs(user_units(parse_length(inch).value(), 200, 12) - 96) < 1e-9, inch);
    }
    BOOST_TEST(!parse_length("3 px"));
    BOOST_TEST(!parse_length("3furlongs"));
}

BOOST_AUTO_TEST_CASE(clock_values_and_angles_take_their_units) {
    for (const char* time : {"90", "90s", "90000ms", "1.5min", "01:30", "0:01:30"})
        BOOST_TEST(*parse_clock(time) == 90);
    for (const char* angle : {"90", "90deg", "100grad", ".25turn"}) BOOST_TEST(*parse_angle(angle) == 90);
}

BOOST_AUTO_TEST_CASE(colors_are_read_in_every_spelling) {
    for (const char* orange :
         {"#F80", "#ff8800", " rgb(255, 136,0) ", "RGB(100% 53.3% 0%)", "rgb(300,136,-4)", "hsl(32,100%,50%)",
          "oklch(74.42% 0.1812 56.46)", "hwb(32deg 0% 0%)", "#f80 icc-color(press, 0, .5, 1, 0)"}) {
        BOOST_TEST(format_color(parse_color(orange).value().color) == "#f80", orange);
    }
    BOOST_TEST(format_color(parse_color("RebeccaPurple").value().color) == "#639");
    for (const char* faint : {"#0003", "#00000033", "rgba(0,0,0,.2)", "rgb(0 0 0 / 20%)"}) {
        BOOST_TEST(std::abs(parse_color(faint).value().alpha - 0.2) < 1e-9, faint);
    }
    for (const char* bad : {"", "#12", "#12345g", "none", "reddish", "rgb(1,2)", "rgb(1,2,3"})
        BOOST_TEST(!parse_color(bad), bad);
}

BOOST_AUTO_TEST_CASE(path_data_may_be_packed_and_is_kept_up_to_an_error) {
    for (const auto& [written, meant] : text_pairs{{"M1,2 3 4", "M1 2 3 4"},
                                                   {"m1-2.5.5.5z", "m1-2.5 .5 .5z"},
                                                   {"M0 0a9 9 0 0118 0", "M0 0a9 9 0 0 1 18 0"},
                                                   {"\nM 1e1 0\r\nH+2\tv3", "M10 0H2v3"}}) {
        BOOST_TEST(parse_path_data(written).complete, written);
        BOOST_TEST(format_path_data(parse_path_data(written).commands) == meant);
    }
    for (const auto& [written, kept] :
         text_pairs{{"M1 2L3", "M1 2"}, {"L1 2", ""}, {"M1 2z3 4", "M1 2z"}, {"M1 2X", "M1 2"}}) {
        BOOST_TEST(!parse_path_data(written).complete, written);
        BOOST_TEST(format_path_data(parse_path_data(written).commands) == kept);
    }
}

BOOST_AUTO_TEST_CASE(transforms_are_read_as_svg_and_as_css_write_them) {
    BOOST_TEST(format_transform_list(parse_transform_list("scale (2),rotate(.25turn)translateY(1in)").value()) ==
               "scale(2) rotate(90) translate(0 96)");
    for (const char* bad : {"rotate(1 2)", "matrix(1)", "spin(1)", "scale(2"})
        BOOST_TEST(!parse_transform_list(bad), bad);
}

BOOST_AUTO_TEST_CASE(css_is_not_split_inside_strings_brackets_or_comments) {
    BOOST_TEST(format_declarations(parse_declarations("A : 'x;y' ;;/* b:c; */ d:url(e;f) ! Important; junk")) ==
               "a:'x;y';d:url(e;f)!important");
    const style_sheet sheet = parse_style_sheet(
        "<!-- @charset 'x'; @import 'y'; a,b[c=','] {d:e} @media screen{f{g:h}} @media print{i{j:k}} l{m:n -->");
    BOOST_TEST_REQUIRE(sheet.rules.size() == 3U);
    BOOST_TEST(sheet.rules[0].selectors == std::vector<std::string>({"a", "b[c=',']"}));
    BOOST_TEST(sheet.rules[1].selectors[0] == "f");
    BOOST_TEST(sheet.rules[2].declarations.at(0).value == "n");
    BOOST_TEST(sheet.skipped == std::vector<std::string>({"@import", "@media"}));
}

BOOST_AUTO_TEST_CASE(markup_is_well_formed_whatever_the_tree_holds) {
    const element node{
        .name = "g",
        .attributes = {{"a", "\"<&\n"}, {"a", "again"}, {"b c", ""}},
        .children = {text_node("]]>\x01\xFF"), {.name = "1st"}, {.kind = node_kind::markup, .text = "<x"}}};
    BOOST_TEST(to_markup(node) == "<g a=\"&quot;&lt;&amp;&#10;\">]]&gt;\uFFFD\uFFFD</g>");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::document
