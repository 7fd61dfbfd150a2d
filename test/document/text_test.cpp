// Text and HTML labels. Expected places follow from the CSS box model and the measures of DejaVu Sans.
#include "core/sentence.hpp"
#include "image/text_shaping.hpp"
#include "scene/flatten.hpp"
#include "scene/font_metrics.hpp"
#include "scene/still.hpp"
#include "support/svg.hpp"

namespace emskit::document {
BOOST_AUTO_TEST_SUITE(document_text)
using namespace test::svg;

std::vector<scene::shape> shapes_in(std::string_view body, warning_sink warnings = {}) {
    return scene::still(test::must(to_scene(parse(body, "viewBox='0 0 200 200'"), {}, warnings)).pages.at(0).nodes);
}

/// Each line of text with its size, the middle of its box across, and its baseline.
std::string lines_in(std::string_view body) {
    std::string lines;
    for (const scene::shape& drawn : shapes_in(body)) {
        if (const auto* words = std::get_if<scene::text>(&drawn.geometry)) {
            lines += sentence('[', words->content, ' ', std::lround(words->size), " at ",
                              std::lround(bounds(drawn.geometry).center().x), ',', std::lround(words->origin.y), ']');
        }
    }
    return lines;
}

std::string html(std::string_view attributes, std::string_view style, std::string_view content) {
    return sentence("<foreignObject ", attributes, "><div xmlns='http://www.w3.org/1999/xhtml' style='", style, "'>",
                    content, "</div></foreignObject>");
}

constexpr std::string_view label_box = "x='20' y='10' width='160' height='40'";
constexpr std::string_view centered_line = "text-align:center;font:16px/40px sans-serif";

BOOST_AUTO_TEST_CASE(an_html_label_becomes_text) {
    BOOST_TEST(lines_in(html(label_box, centered_line, "Order")) == "[Order 16 at 100,36]");
    BOOST_TEST(lines_in(html("width='0' height='0'", centered_line, "Order")).empty());
}

BOOST_AUTO_TEST_CASE(a_switch_prefers_the_html_to_its_shortened_fallback) {
    const std::string feature = " requiredFeatures='http://www.w3.org/TR/SVG11/feature#Extensibility'";
    const std::string fallback = "<text x='100' y='35' text-anchor='middle'>Lamp...</text></switch>";
    const auto in_switch = [&](std::string_view content) {
        return lines_in("<switch>" + html(std::string(label_box) + feature, centered_line, content) + fallback);
    };
    BOOST_TEST(in_switch("Lamp plugged in?") == "[Lamp plugged in? 16 at 100,36]");
    BOOST_TEST(in_switch("<img src='lamp.png'/>") == "[Lamp... 16 at 100,35]");
    BOOST_TEST(lines_in("<switch><g" + feature + "/>" + fallback).empty());
}

BOOST_AUTO_TEST_CASE(a_flex_box_centres_wrapped_lines_on_a_point) {
    const auto label = [](std::string_view width, std::string_view style, std::string_view content) {
        return html("width='100%' height='100%' style='overflow:visible'",
                    sentence("display:flex;align-items:unsafe center;justify-content:unsafe center;height:1px;"
                             "padding-top:80px;margin-left:50px;width:",
                             width),
                    sentence("<div style='font-size:0;text-align:center'><div style='display:inline-block;"
                             "font-size:12px;line-height:1.2;",
                             style, "'>", content, "</div></div>"));
    };
    BOOST_TEST(lines_in(label("100px", "", "Lamp <b>plugged</b> <i>in?</i>")) ==
               "[Lamp plugged 12 at 100,77][in? 12 at 100,92]");
    const auto shapes = shapes_in(label("2px", "white-space:nowrap;color:red;background-color:#eee", "No<br/>way"));
    BOOST_TEST_REQUIRE(shapes.size() == 3U);
    BOOST_TEST(std::lround(bounds(shapes[0].geometry).width()) == 24);
    BOOST_TEST(std::lround(bounds(shapes[0].geometry).center().x) == 51);
    BOOST_TEST(format_color(shapes[2].fill.value().color) == "#f00");
}

BOOST_AUTO_TEST_CASE(style_sheets_reach_into_html) {
    const std::string sheet =
        "<style>.node{text-align:center}.node p{margin:0;color:light-dark(rgb(0,0,255),#fff)}"
        "span{font-size:20px}</style>";
    const std::string node =
        sheet + "<g class='node'>" + html(label_box, "line-height:1.5", "<span><p>Ship</p></span>") + "</g>";
    BOOST_TEST(lines_in(node) == "[Ship 20 at 100,32]");
    BOOST_TEST(format_color(shapes_in(node).at(0).fill.value().color) == "#00f");
}

BOOST_AUTO_TEST_CASE(what_html_has_besides_text_is_warned_of) {
    for (const char* content :
         {"<img src='a.png'/>", "<p style='position:absolute'>a</p>", "<p style='border:solid'/>"}) {
        std::vector<warning> warnings;
        shapes_in(html(label_box, "", content), warnings);
        BOOST_TEST(fields_of(warnings) == "foreignObject", content);
    }
}

BOOST_AUTO_TEST_CASE(spans_that_look_alike_make_one_run) {
    BOOST_TEST(lines_in("<text x='100' y='20' text-anchor='middle'>to <tspan font-family='Arial'>be</tspan></text>") ==
               "[to be 16 at 100,20]");
    BOOST_TEST(lines_in("<text x='0 6.4 12.7' y='20' font-size='10'>123</text>") == "[123 10 at 10,20]");
    BOOST_TEST(lines_in("<text x='0 20' y='20' font-size='10'>12</text>") == "[1 10 at 3,20][2 10 at 23,20]");
}

BOOST_AUTO_TEST_CASE(baselines_and_directions_move_text) {
    const auto placed = [](std::string_view attributes) {
        return lines_in(sentence("<text x='100' y='100' font-size='20' ", attributes, ">00</text>"));
    };
    BOOST_TEST(placed("alignment-baseline='central'") == "[00 20 at 113,107]");
    BOOST_TEST(placed("baseline-shift='50%'") == "[00 20 at 113,90]");
    BOOST_TEST(placed("direction='rtl'") == "[00 20 at 87,100]");
    BOOST_TEST(placed("writing-mode='tb'") == "[00 20 at 99,100]");
}

BOOST_AUTO_TEST_CASE(letters_that_are_cut_out_or_outlined_stay_readable) {
    const auto badge = shapes_in(
        "<mask id='m'><rect width='99' height='99' fill='#fff'/><text x='30' y='50'>OK</text></mask>"
        "<circle cx='40' cy='40' r='30' mask='url(#m)'/>");
    BOOST_TEST_REQUIRE(badge.size() == 2U);
    BOOST_TEST(std::get<scene::text>(badge[1].geometry).content == "OK");
    BOOST_TEST(format_color(badge[1].fill.value().color) == "#fff");

    const auto outlined = shapes_in("<text y='50' fill='#fff' stroke='red'>Hi</text>");
    BOOST_TEST_REQUIRE(outlined.size() == 2U);
    BOOST_TEST(format_color(outlined[0].fill.value().color) == "#f00");
}

BOOST_AUTO_TEST_CASE(arabic_is_joined_and_runs_from_the_right) {
    // The presentation forms, from the left.
    BOOST_TEST(image::shaped_for_drawing("مرحبا بكم") == "\uFEE2\uFEDC\uFE91 \uFE8E\uFE92\uFEA3\uFEAE\uFEE3");
    BOOST_TEST(image::shaped_for_drawing("سلام") == "\uFEE1\uFEFC\uFEB3");
    BOOST_TEST(image::shaped_for_drawing("a \u05D0(\u05D1) 1.5 \u05D2 b 7") == "a \u05D2 1.5 (\u05D1)\u05D0 b 7");
}

BOOST_AUTO_TEST_CASE(the_widths_of_the_reference_font_are_those_that_are_drawn) {
    for (const char* content : {"Lamp plugged in", "Grüße €5", "Привет", "مرحبا بكم", "שלום"}) {
        // Drawn from the start, and then from the end at the estimated width: the ink must be in the same place.
        const auto first_ink = [&](double x, scene::text_anchor anchor) {
            const scene::shape words{scene::text{content, {x, 30}, 20, 0, anchor}, scene::fill{}};
            const image::raster drawn = test::must(image::render({300, 40, {{{words}}}}, {.width = 300}));
            for (std::size_t at = 0; at < drawn.pixels.size(); ++at) {
                if (drawn.at(at / drawn.height, at % drawn.height).red < 200)
                    return static_cast<int>(at / drawn.height);
            }
            return -100 * static_cast<int>(anchor);
        };
        const double end = 50 + 20 * scene::text_width(content);
        BOOST_TEST(std::abs(first_ink(50, scene::text_anchor::start) - first_ink(end, scene::text_anchor::end)) <= 3,
                   content);
    }
}

BOOST_AUTO_TEST_CASE(drawing_warns_of_text_that_it_cannot_show) {
    const auto warnings_for = [](const char* content) {
        std::vector<warning> warnings;
        const scene::shape words{scene::text{content, {0, 30}, 20}, scene::fill{}};
        test::must(image::render({100, 40, {{{words}}}}, {}, warnings));
        return fields_of(warnings);
    };
    BOOST_TEST(warnings_for("नमस्ते") == "text");
    BOOST_TEST(warnings_for("\U000E0100\U00020000") == "text");
    BOOST_TEST(warnings_for("Hello مرحبا").empty());
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::document
