#include "core/sentence.hpp"
#include "scene/flatten.hpp"
#include "scene/still.hpp"
#include "support/svg.hpp"

namespace emskit::document {
BOOST_AUTO_TEST_SUITE(document_to_scene)
using namespace test::svg;

std::vector<scene::shape> shapes_of(std::string_view body, double time = 0) {
    return scene::still(test::must(to_scene(parse(body))).pages.at(0).nodes, time);
}

/// The left, top, right and bottom of the one shape that is drawn.
std::string extent_of(std::string_view body, double time = 0) {
    const auto shapes = shapes_of(body, time);
    BOOST_TEST_REQUIRE(shapes.size() == 1U, body);
    const scene::box box = bounds(shapes[0].geometry);
    return sentence(std::lround(box.low.x), ' ', std::lround(box.low.y), ' ', std::lround(box.high.x), ' ',
                    std::lround(box.high.y));
}

std::string warnings_of(std::string_view body) {
    std::vector<warning> warnings;
    test::must(to_scene(parse(body), {}, warnings));
    return fields_of(warnings);
}

using cases = std::vector<std::pair<std::string, std::string>>;

BOOST_AUTO_TEST_CASE(shapes_stay_shapes_through_transforms) {
    const auto shapes = shapes_of(
        "<g transform='translate(50 50) rotate(30) scale(2)'><rect x='-5' y='-2' width='10' height='4' rx='1'/>"
        "<circle r='3' stroke='red' stroke-width='.5'/></g>");
    const auto& box = std::get<scene::rectangle>(shapes.at(0).geometry);
    BOOST_TEST(std::abs(box.width - 20) + std::abs(box.corner_radius - 2) + std::abs(box.angle - 30) < 1e-9);
    BOOST_TEST(std::abs(std::get<scene::ellipse>(shapes.at(1).geometry).width - 12) < 1e-9);
    BOOST_TEST(std::abs(shapes.at(1).stroke.value().width - 1) < 1e-9);
}

BOOST_AUTO_TEST_CASE(lengths_references_and_viewports_place_a_shape) {
    for (const auto& [body, extent] : cases{
             {"<rect x='10%' y='6pt' width='.5in' height='2em' font-size='10'/>", "10 8 58 28"},
             {"<ellipse cx='50' cy='40' rx='20' ry='10'/>", "30 30 70 50"},
             {"<polygon points='10,10 30 20,20,40'/>", "10 10 30 40"},
             {"<path d='m10 50q20-40 40 0t40 0'/>", "10 30 90 70"},
             {"<path d='M10 50a1 1 0 0 1 80 0z'/>", "10 10 90 50"},
             {"<circle style='cx:50px;cy:50px;r:10px'/>", "40 40 60 60"},
             {"<rect width='20' height='10' style='transform:rotate(90deg);transform-origin:center'/>", "90 0 100 20"},
             {"<use href='#a' x='5' transform='scale(2)'/><defs><rect id='a' width='9' height='9'/></defs>",
              "10 0 28 18"},
             {"<symbol id='s' viewBox='0 0 2 2'><rect width='2' height='2'/></symbol>"
              "<use xlink:href='#s' y='10' width='60' height='20'/>",
              "20 10 40 30"},
             {"<svg x='50' width='20' height='40' viewBox='0 0 1 1' preserveAspectRatio='none'>"
              "<rect width='100%' height='5'/></svg>",
              "50 0 70 40"},
             {"<switch><foreignObject requiredExtensions='urn:editor'/><rect systemLanguage='fr' width='1' height='1'/>"
              "<rect width='2' height='2'/><rect width='3' height='3'/></switch>",
              "0 0 2 2"},
         }) {
        BOOST_TEST(extent_of(body) == extent, body << " gave " << extent_of(body));
        BOOST_TEST(warnings_of(body).empty(), body);
    }
}

BOOST_AUTO_TEST_CASE(the_picture_takes_its_size_from_the_root_or_else_from_what_is_drawn) {
    for (const auto& [root, size] : cases{{"viewBox='-5 -5 24 12' width='100%'", "24 12"},
                                          {"width='1in' height='36pt'", "96 48"},
                                          {"viewBox='0 0 10 10' width='40mm' height='20mm'", "20 10"},
                                          {"", "300 200"}}) {
        const auto picture = test::must(to_scene(parse("<rect x='7' width='300' height='200'/>", root)));
        BOOST_TEST(sentence(picture.width, ' ', picture.height) == size);
    }
    BOOST_TEST(test::refusal(to_scene(parse("", "width='0' height='9'"))).code == errc::malformed);
    BOOST_TEST(test::refusal(to_scene({.name = "g"})).code == errc::malformed);
}

BOOST_AUTO_TEST_CASE(the_cascade_and_inheritance_choose_the_paint) {
    // In each, lime should win.
    for (const std::string before : {
             "<g fill='lime'><g><circle",
             "<g fill='lime'><g><circle fill='inherit'",
             "<g><g><circle fill='red' style='fill:lime'",
             "<g color='red' fill='currentColor'><g><circle color='lime'",
             "<style>.st0{fill:lime}</style><g><g><circle class='a st0' fill='red'",
             "<defs><style><![CDATA[.a,.b{fill:red}.b{fill:lime}]]></style></defs><g><g><circle class='b'",
             "<style>#c{fill:lime} circle.a{fill:red}</style><g><g><circle id='c' class='a'",
             "<style>circle{fill:lime!important}</style><g><g><circle style='fill:red'",
             "<style>svg circle{fill:lime} svg>circle,.a+circle{fill:red}</style><g><g><circle",
             "<style>:root{--ink:lime}</style><g><g><circle fill='var(--ink, red)'",
             "<g><g><circle fill='lime' style='fill:color(display-p3 0 1 0)'",
             "<linearGradient id='a'><stop style='stop-color:lime'/></linearGradient><g><g><circle fill='url(#a)'",
         }) {
        const std::string body = before + " r='9'/></g></g>";
        BOOST_TEST(format_color(shapes_of(body).at(0).fill.value().color) == "#0f0", body);
        BOOST_TEST(warnings_of(body).empty(), body);
    }
}

BOOST_AUTO_TEST_CASE(what_is_hidden_is_not_drawn) {
    for (const char* body :
         {"<g display='none'><circle r='9' display='inline'/></g>", "<circle r='9' visibility='hidden'/>",
          "<circle r='9' style='opacity:0'/>", "<circle r='9' fill='none'/>", "<circle r='0'/>",
          "<defs><circle r='9'/></defs><symbol><circle r='9'/></symbol>", "<circle r='9' transform='scale(0)'/>"}) {
        BOOST_TEST(shapes_of(body).empty(), body);
    }
    BOOST_TEST(shapes_of("<g visibility='hidden'><circle r='9' visibility='visible'/></g>").size() == 1U);
}

BOOST_AUTO_TEST_CASE(holes_follow_the_fill_rule) {
    const std::string outer = "<path d='M10 10H90V90H10z";
    BOOST_TEST(color_at(parse(outer + "M30 30H70V70H30z'/>"), 50, 50) == "#000");
    BOOST_TEST(color_at(parse(outer + "M30 30H70V70H30z' fill-rule='evenodd'/>"), 50, 50) == "#fff");
    BOOST_TEST(color_at(parse(outer + "M30 30V70H70V30z'/>"), 50, 50) == "#fff");
}

BOOST_AUTO_TEST_CASE(dashes_scale_with_the_pen_and_an_offset_is_kept) {
    const std::string line =
        "<path d='M0 25H50' transform='scale(2)' stroke='#000' stroke-width='4' stroke-dasharray='5'";
    BOOST_TEST(shapes_of(line + "/>").at(0).stroke.value().dashes == std::vector<double>({10, 10}));
    BOOST_TEST(color_at(parse(line + "/>"), 5, 50) == "#000");
    BOOST_TEST(color_at(parse(line + " stroke-dashoffset='5'/>"), 5, 50) == "#fff");
    BOOST_TEST(color_at(parse(line + " stroke-dashoffset='5'/>"), 15, 50) == "#000");
}

BOOST_AUTO_TEST_CASE(text_keeps_its_characters_lines_and_anchor) {
    const auto shapes = shapes_of(
        "<text x='50' y='20' style='font:12px sans-serif;text-anchor:middle'>\n  a &lt;b&gt;\n 雪 "
        "<tspan x='50' dy='1.5em' fill='red'>next</tspan></text>");
    BOOST_TEST_REQUIRE(shapes.size() == 2U);
    BOOST_TEST((std::get<scene::text>(shapes[0].geometry) ==
                scene::text{"a <b> 雪", {50, 20}, 12, 0, scene::text_anchor::middle}));
    BOOST_TEST(std::get<scene::text>(shapes[1].geometry).origin.y == 38);
    BOOST_TEST(format_color(shapes[1].fill.value().color) == "#f00");
}

BOOST_AUTO_TEST_CASE(smil_moves_and_recolors_on_time) {
    const std::string square = "<rect width='10' height='10' fill='#000'>";
    const std::string slide =
        square + "<animateTransform attributeName='transform' type='translate' to='40 20' from='0' begin='1s' dur='2s'";
    BOOST_TEST(extent_of(slide + "/></rect>", 0.5) == "0 0 10 10");
    BOOST_TEST(extent_of(slide + "/></rect>", 2) == "20 10 30 20");
    BOOST_TEST(extent_of(slide + "/></rect>", 4) == "0 0 10 10");
    BOOST_TEST(extent_of(slide + " fill='freeze'/></rect>", 4) == "40 20 50 30");
    BOOST_TEST(extent_of(slide + " repeatCount='indefinite'/></rect>", 4) == "20 10 30 20");
    BOOST_TEST(color_at(parse(square + "<animate attributeName='fill' to='#f00' dur='5s'/></rect>"), 5, 5, 2) ==
               "#600");
}

BOOST_AUTO_TEST_CASE(translucent_ink_is_blended_with_what_lies_under_it) {
    const auto root =
        parse("<rect width='50' height='100' fill='blue'/><circle cx='50' cy='50' r='30' fill='red' opacity='.4'/>");
    BOOST_TEST(color_at(root, 40, 50) == "#609");
    BOOST_TEST(color_at(root, 60, 50) == "#f99");
}

BOOST_AUTO_TEST_CASE(a_strong_gradient_becomes_bands_and_a_faint_one_its_mean) {
    const auto filled = [](std::string_view kind, std::string_view last) {
        return sentence('<', kind, " id='a'><stop stop-color='#000'/><stop offset='1' stop-color='", last, "'/></",
                        kind, "><rect width='100' height='100' fill='url(#a)'/>");
    };
    const auto level_at = [](const std::string& body, std::size_t x) {
        return int{parse_color(color_at(parse(body), x, 50))->color.red};
    };
    for (int x = 52; x < 100; x += 9) {
        BOOST_TEST(std::abs(level_at(filled("linearGradient", "#fff"), x) - x * 255 / 100) < 16);
        BOOST_TEST(std::abs(level_at(filled("radialGradient", "#fff"), x) - (x - 50) * 255 / 50) < 16);
    }
    BOOST_TEST(shapes_of(filled("linearGradient", "#222")).size() == 1U);
    BOOST_TEST(level_at(filled("linearGradient", "#222"), 0) == 0x11);
}

BOOST_AUTO_TEST_CASE(a_coarse_pattern_is_drawn_and_a_fine_one_becomes_its_mean) {
    const auto striped = [](int period) {
        return parse(sentence(
            "<pattern id='p' patternUnits='userSpaceOnUse' viewBox='0 0 5 5' width='", period, "' height='", period,
            "'><rect width='2' height='5'/></pattern><rect width='100' height='100' fill='url(#p)'/>"));
    };
    BOOST_TEST(color_at(striped(25), 55, 10) == "#000");
    BOOST_TEST(color_at(striped(25), 65, 10) == "#fff");
    BOOST_TEST(color_at(striped(1), 65, 10) == "#999");
}

BOOST_AUTO_TEST_CASE(whatever_is_approximated_or_left_out_is_named) {
    for (const auto& [body, named] : cases{
             {"<linearGradient id='a'><stop/><stop offset='1' stop-color='red'/></linearGradient><circle r='9' "
              "fill='url(#a)'/>",
              "linearGradient"},
             {"<circle r='9' opacity='.5'/>", "opacity"},
             {"<circle r='9' fill='#0008'/>", "opacity"},
             {"<filter id='a'><feOffset dx='1'/></filter><circle r='9' filter='url(#a)'/>", "filter"},
             {"<circle r='9' style='filter:drop-shadow(1px 1px red)'/>", "filter"},
             {"<clipPath id='a'><circle r='5'/></clipPath><circle r='9' clip-path='url(#a)'/>", "clip-path"},
             {"<mask id='a'><circle r='5' fill='#fff'/></mask><circle r='9' mask='url(#a)'/>", "mask"},
             {"<circle r='9' style='mix-blend-mode:multiply'/>", "mix-blend-mode"},
             {"<image width='9' height='9' href='photo.jpg'/>", "image"},
             {"<flowRoot/><script/>", "flowRoot script"},
             {"<use href='other.svg#a'/>", "use"},
             {"<use href='#absent'/>", "use"},
             {"<g id='a'><use href='#a'/></g>", "g"},
             {"<style>@import 'other.css';</style>", "style"},
             {"<style>@keyframes spin{to{transform:rotate(1turn)}}</style>", "style"},
             {"<text font-weight='bold'>a</text>", "text"},
             {"<path d='M0 0L9 9 9 0 oops'/>", "d"},
             {"<circle r='1,5' fill='blurple' transform='spin(1)'/>", "fill transform r"},
             {"<path d='M0 0L9 9 9 0'><animate attributeName='d' to='M0 0' dur='1s'/></path>", "animate"},
             {"<circle r='9'><set attributeName='fill' to='red' begin='click'/></circle>", "set"},
         }) {
        BOOST_TEST(warnings_of(body) == named, body << " gave " << warnings_of(body));
    }
}

BOOST_AUTO_TEST_CASE(the_clip_around_an_artboard_changes_nothing) {
    const std::string body =
        "<g clip-path='url(#a)'><circle r='9'/></g><clipPath id='a'><rect width='100' height='100'/></clipPath>";
    BOOST_TEST(std::holds_alternative<scene::ellipse>(shapes_of(body).at(0).geometry));
    BOOST_TEST(warnings_of(body).empty());
}

BOOST_AUTO_TEST_CASE(a_clip_uses_shapes_only_directly) {
    const auto clipped_by = [](const std::string& id) {
        return shapes_of(
            "<defs><rect id='r' width='5' height='5'/><use id='u' href='#r'/></defs><clipPath id='a'>"
            "<use href='#" +
            id + "'/></clipPath><circle r='9' clip-path='url(#a)'/>");
    };
    BOOST_TEST(clipped_by("r").size() == 1U);
    BOOST_TEST(clipped_by("u").empty());
}

BOOST_AUTO_TEST_CASE(a_transform_with_a_css_property_of_its_own_is_named) {
    BOOST_TEST(!warnings_of("<circle r='9' style='translate:5px 5px'/>").empty());
    BOOST_TEST(warnings_of("<circle r='9' style='scale:none;transform:rotate(9deg)'/>").empty());
}

BOOST_AUTO_TEST_CASE(what_references_can_multiply_has_a_limit) {
    std::string doubling = "<circle id='n0' r='1'/>", chain = doubling, variables = "<g style='--n0:red;";
    for (int level = 1; level < 100; ++level) {
        const std::string use = sentence("<use href='#n", level - 1, "'/>");
        if (level < 25) doubling += sentence("<g id='n", level, "'>", use, use, "</g>");
        chain += sentence("<g id='n", level, "'>", use, "</g>");
        variables += sentence("--n", level, ":var(--n", level - 1, ") var(--n", level - 1, ");");
    }
    const scene::limits small{.max_input_bytes = 100'000, .max_elements = 5000, .max_points = 5000};
    for (const auto& [body, limit] : cases{{doubling, "max_elements"},
                                           {chain, "max_depth"},
                                           {variables + "'/>", "max_input_bytes"},
                                           {"<path d='M0 0" + repeated("h1", 5000) + "'/>", "max_points"},
                                           {"<text>" + repeated("a", 5001) + "</text>", "max_points"}}) {
        const error fault = test::refusal(to_scene(parse(body), small));
        BOOST_TEST(fault.code == errc::limit_exceeded);
        BOOST_TEST(fault.field == limit);
    }
}

BOOST_AUTO_TEST_CASE(cutting_that_would_take_too_long_gives_a_rougher_picture) {
    std::string star = "M50 50";
    for (int ray = 0; ray < 400; ++ray)
        star += sentence(' ', 50 + 40 * std::cos(ray * 3.1), ' ', 50 + 40 * std::sin(ray * 3.1));
    const auto root = parse("<clipPath id='a'><path d='" + star + "'/></clipPath><circle r='60' clip-path='url(#a)'/>");
    std::vector<warning> warnings;
    BOOST_TEST(test::must(to_scene(root, {.max_points = 2000}, warnings)).pages[0].nodes.size() == 1U);
    BOOST_TEST(warnings.back().message.find("too intricate") != std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::document
