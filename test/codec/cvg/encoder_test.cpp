#include <random>

#include <emskit/document/sanitize.hpp>

#include "codec/cvg/path_coding.hpp"
#include "codec/cvg/svg_support.hpp"
#include "core/sentence.hpp"
#include "document/values.hpp"

namespace emskit::cvg {
BOOST_AUTO_TEST_SUITE(cvg_encoder)
using namespace test::cvg_streams;
using namespace test::cvg_svg;

struct change {
    std::string before;
    std::string after;
    std::string root = "viewBox='0 0 100 100'";
};

void check_changes(const std::vector<change>& changes) {
    for (const auto& [before, after, root] : changes) BOOST_TEST(body_of(there_and_back(parse(before, root))) == after);
}

double header_value(const document::element& root, std::size_t index) {
    const auto value = annotate(test::must(encode(root)).data).fields.at(0).properties.at(index).value;
    return value.index() == 1 ? static_cast<double>(std::get<std::int64_t>(value)) : std::get<double>(value);
}

/// A closed scribble of many short lines in a box of 500.
std::string scribble(int points) {
    std::mt19937 random(3);
    const auto step = [&] { return static_cast<double>(random() % 8000) / 100 - 40; };
    std::string data = "M250 250";
    for (int i = 0; i < points; ++i) {
        const double across = step();
        data += sentence('l', across, ' ', step());
    }
    return "<title>A scribble</title><path fill='#c0392b' d='" + data + "'/>";
}

BOOST_AUTO_TEST_CASE(the_resolutions_are_the_coarsest_that_keep_the_picture) {
    BOOST_TEST(header_value(parse("<circle cx='50' r='20'/>"), 0) == 1);
    BOOST_TEST(header_value(parse("<circle r='20.5'/>"), 0) == 0.5);
    BOOST_TEST(header_value(parse("<circle r='200.5'/>", "viewBox='0 0 1000 1000'"), 0) == 1);
    BOOST_TEST(header_value(parse("<circle r='2.125' transform='scale(20)'/>"), 0) == 0.125);
    BOOST_TEST(header_value(parse("<circle id='a' r='2.125'/><use href='#a' transform='scale(20)'/>"), 0) == 0.125);
    BOOST_TEST(header_value(parse("<set attributeName='x' to='1' begin='1.5s' dur='250ms'/>"), 1) == 0.25);
    BOOST_TEST(header_value(parse("<g fill='red'/>"), 2) == 1);
    BOOST_TEST(header_value(parse("<g fill='#c84'/>"), 2) == 4);
    BOOST_TEST(header_value(parse("<g fill='#c488aa'/>"), 2) == 8);
    BOOST_TEST(header_value(parse("<g opacity='.5' transform='scale(1.25)'/>"), 3) == 0.25);
    BOOST_TEST(header_value(parse("<g transform='rotate(45) skewX(30)'/>"), 4) == 15);
}

BOOST_AUTO_TEST_CASE(what_has_no_coding_or_would_lose_too_much_travels_as_text) {
    check_changes({
        {"<g transform='rotate(22.5)'/>", "<g transform='rotate(22.5)'/>"},
        {"<g fill='currentColor' stroke='rgba(0,0,0,.5)' xyz='1'/>",
         "<g fill='currentColor' stroke='rgba(0,0,0,.5)' xyz='1'/>"},
        {"<rect width='50%' height='2em'/>", "<rect width='50%' height='2em'/>"},
        {"<rect width='1in' height='20' rx='2'/>", "<rect width='96' height='20' rx='2'/>"},
        {"<polygon points='1 2 3'/>", "<polygon points='1 2 3'/>"},
        {"<path d='M0 0L9e9 1'/>", "<path d='M0 0L9e9 1'/>"},
        {"<text x='1 2' y='3'>a <tspan dy='1'>b</tspan> c</text>",
         "<text x='1 2' y='3'>a <tspan dy='1'>b</tspan> c</text>"},
        {"<animate attributeName='fill' values='red;blue' begin='click'/>",
         "<animate attributeName='fill' values='red;blue' begin='click'/>"},
        {"<animate attributeName='offset' values='0;.25'/>", "<animate attributeName='offset' values='0;.25'/>"},
    });
}

BOOST_AUTO_TEST_CASE(references_follow_their_renumbered_ids) {
    check_changes({
        {"<use href='#b'/><g id='a'/><g id='b'/><g id='b'/>", "<use xlink:href='#i0'/><g/><g id='i0'/><g/>"},
        {"<clipPath id='c'><use href='#d'/></clipPath><g id='d' clip-path='url( &quot;#c&quot;)' fill='url(#c) red'/>",
         "<clipPath id='i0'><use xlink:href='#i1'/></clipPath><g id='i1' clip-path='url( &quot;#i0&quot;)' "
         "fill='url(#i0) red'/>"},
        {"<animate id='a-b' attributeName='x' begin='0.5s; a\\-b.end+1.5s'/>",
         "<animate attributeName='x' id='i0' begin='0.5s; i0.end+1.5s'/>"},
        {"<use href='#i0'/><g id='x'/><use href='#x'/>", "<use xlink:href='#i0'/><g id='i1'/><use xlink:href='#i1'/>"},
        {"<g id='lamp' onclick='flip(lamp)'/><g id='other'/>", "<g id='lamp' onclick='flip(lamp)'/><g id='i0'/>"},
    });
}

BOOST_AUTO_TEST_CASE(only_what_has_no_effect_is_dropped) {
    check_changes({
        {"<g fill='red' opacity='1'><circle cx='0' r='9' fill='#f00' stroke-width='3' font-family='x'/></g>",
         "<g fill='#f00'><circle r='9'/></g>"},
        {"<g id='a' fill='black'/><use href='#a' fill='red'/>",
         "<g id='i0' fill='#000'/><use xlink:href='#i0' fill='#f00'/>"},
        {"<g><g fill='black'/><set attributeName='fill' to='red'/></g>",
         "<g><g fill='#000'/><set attributeName='fill' to='#f00'/></g>"},
        {"<g font-size='2em'><g font-size='2em'/></g>", "<g font-size='2em'><g font-size='2em'/></g>"},
        {"<rect width='9' height='9' rx='2' ry='2' transform='matrix(0 1 -1 0 5 0)'/>",
         "<rect width='9' height='9' transform='translate(5) rotate(90)' rx='2'/>"},
        {"<style>g > .a{fill:red}</style><g><g class='a' fill='blue'/></g>", "<g><g fill='#f00'/></g>"},
        {"<style>.a:hover{fill:red}</style><g class='a' style='fill:blue'/>",
         "<style>.a:hover{fill:red}</style><g class='a' style='fill:blue'/>"},
        {"<metadata><e:x/></metadata><e:view/><g e:label='x'/><desc>d</desc>", "<g/><desc>d</desc>",
         "viewBox='0 0 9 9' xmlns:e='urn:editor'"},
    });
}

BOOST_AUTO_TEST_CASE(write_keeps_other_namespaces) {
    const auto root = decode(test::must(write(parse("<e:view/><g e:a='1'/>", "xmlns:e='urn:editor'"), {})));
    BOOST_TEST(body_of(root) == "<e:view/><g e:a='1'/>");
    BOOST_TEST(root.find("xmlns:e").value() == "urn:editor");
}

BOOST_AUTO_TEST_CASE(what_the_root_cannot_carry_is_resolved_moved_down_or_named) {
    check_changes({
        {"<g color='red'/><g stroke='blue'/>", "<g color='#f00' stroke='currentColor'/><g stroke='#00f'/>",
         "viewBox='0 0 9 9' stroke='currentColor'"},
        {"<pattern id='p'/><g/>", "<pattern id='i0' fill='url(#i0)'/><g fill='url(#i0)'/>",
         "viewBox='0 0 9 9' fill='url(#p)'"},
        {"<g/><text> a</text>", "<g/><text xml:space='preserve'> a</text>", "viewBox='0 0 9 9' xml:space='preserve'"},
    });
    std::vector<warning> warnings;
    const auto root =
        there_and_back(parse("",
                             "width='200' height='100' viewBox='0 0 50 50' preserveAspectRatio='xMaxYMid' "
                             "color='red' fill='currentColor' onload='go()'"),
                       {}, warnings);
    BOOST_TEST(root.find("viewBox").value() == "-50 0 100 50");
    BOOST_TEST(root.find("fill").value() == "#f00");
    BOOST_TEST_REQUIRE(warnings.size() == 1U);
    BOOST_TEST(warnings[0].field == "onload");
}

BOOST_AUTO_TEST_CASE(a_root_with_no_size_is_given_the_box_of_what_it_draws) {
    BOOST_TEST(there_and_back(parse("<rect x='100' width='300' height='200'/>", "")).find("viewBox").value() ==
               "100 0 300 200");
}

BOOST_AUTO_TEST_CASE(a_long_style_in_common_use_becomes_a_definition) {
    const std::string label = "<text font-family='Some Long Family Name'/>";
    check_changes(
        {{label + label, "<style>.s0{font-family:Some Long Family Name}</style><text class='s0'/><text class='s0'/>"}});
}

BOOST_AUTO_TEST_CASE(paths_are_respelt_unless_their_commands_matter) {
    check_changes({
        {"<path d='M900 900L903 900 903 903 906 903 906 906 900 906 900 900Z'/>", "<path d='M900 900h3v3h3v3h-6Z'/>",
         "viewBox='0 0 999 999'"},
        {"<path d='M10 10C20 90 80 90 90 50C100 10 20 20 30 90'/>", "<path d='M10 10C20 90 80 90 90 50S20 20 30 90'/>"},
        {"<marker id='m'/><path d='M1 1L5 1 1 1Z' marker-mid='url(#m)'/>",
         "<marker id='i0'/><path d='M1 1 5 1 1 1Z' marker-mid='url(#i0)'/>"},
        // The ends of a whole circle must not be rounded together.
        {"<path d='M50 10a40 40 0 1 0 .125 0'/>", "<path d='M50 10A40 40 0 1 0 50.25 10'/>"},
    });
}

BOOST_AUTO_TEST_CASE(no_vertex_moves_further_than_the_deviation_allowed_and_reported) {
    const auto source = parse(scribble(40), "viewBox='0 0 500 500'");
    const auto commands = [](const document::element& root) {
        return document::parse_path_data(*root.children.back().find("d")).commands;
    };
    for (const double allowed : {0.01, 0.001, 0.0001}) {
        const encoding made = test::must(encode(source, {.max_deviation = allowed}));
        BOOST_TEST(made.deviation <= allowed);
        const auto before = commands(source), after = commands(decode(made.data));
        BOOST_TEST_REQUIRE(before.size() == after.size());
        path_cursor<double> exact, rounded;
        for (std::size_t i = 0; i < before.size(); ++i) {
            exact.pass(before[i]);
            rounded.pass(after[i]);
            BOOST_REQUIRE_LE(std::hypot(exact.at()[0] - rounded.at()[0], exact.at()[1] - rounded.at()[1]) / 500,
                             made.deviation + 1e-12);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_budget_gives_the_best_that_fits_or_says_what_it_would_take) {
    const auto source = parse(scribble(100), "viewBox='0 0 500 500'");
    double deviation = 0;
    for (const std::size_t budget : {1000, 300, 200, 160, 130}) {
        const encoding made = test::must(encode(source, {.max_bytes = budget}));
        BOOST_TEST(made.data.size() <= budget);
        BOOST_TEST(made.deviation > deviation);
        deviation = made.deviation;
    }
    const error fault = test::refusal(encode(source, {.max_bytes = 20}));
    BOOST_TEST(fault.code == errc::does_not_fit);
    const std::size_t least = std::stoul(fault.message.substr(fault.message.find_first_of("123456789")));
    BOOST_TEST(test::must(encode(source, {.max_bytes = least})).data.size() <= least);
}

BOOST_AUTO_TEST_CASE(a_budget_costs_descriptions_and_unused_definitions_before_precision) {
    const std::string drawn = "<circle r='20.0625'/>";
    const auto source =
        parse("<desc>" + std::string(200, 'x') + "</desc><defs><circle id='spare' r='1'/></defs>" + drawn);
    std::vector<warning> warnings;
    BOOST_TEST(there_and_back(source, {.max_bytes = 300}, warnings).children.size() == 3U);
    BOOST_TEST(warnings.empty());
    BOOST_TEST(test::must(encode(source, {.max_bytes = 100})).deviation < 1e-4);
    BOOST_TEST(there_and_back(source, {.max_bytes = 100}, warnings).children.size() == 1U);
    BOOST_TEST(warnings.size() == 1U);
}

BOOST_AUTO_TEST_CASE(nothing_that_runs_or_fetches_survives_the_sanitiser) {
    const auto hazards = parse(
        "<script>bad()</script><g onclick='bad()' fill='url(http://bad.invalid/p)' style='cursor:url(bad.png)'/>"
        "<a href='javascript:bad()'><set attributeName='href' to='javascript:bad()'/><set attributeName='onclick' "
        "to='bad()'/>"
        "<animate attributeName='filter' values='url(bad.svg#f)'/></a><image width='9' height='9' href='bad.png'/>"
        "<image width='9' height='9' href='data:image/svg+xml;base64,bad0'/><use href='bad.svg#a'/><g "
        "xml:base='//bad.invalid/'/>"
        "<style>@import 'bad.css';.a{mask:url(bad.svg)}</style><foreignObject><iframe "
        "xmlns='http://www.w3.org/1999/xhtml' src='bad'/></foreignObject>"
        "<font-face><font-face-src><font-face-uri href='bad.svg'/></font-face-src></font-face><h:script "
        "xmlns:h='http://www.w3.org/1999/xhtml'>bad()</h:script>");
    const auto borrowed_names = parse(
        "<title><IMG SRC='bad'/><img src='bad' ONERROR='bad'/><SCRIPT>bad</SCRIPT></title><a href='#a' ping='bad'/>"
        "<handler>bad</handler><set attributename='bad'/><meta content='0;bad'/><object data='bad'/><g "
        "xyz='//bad.invalid' HREF='bad'/>");
    const std::string aliased_link =
        text("xmlns:x") + text("http://www.w3.org/1999/xlink") + "1" + text("x:href") + text("javascript:bad()") + "0";
    const std::vector<bytes> streams{
        test::must(write(hazards, {})),
        test::must(write(borrowed_names, {})),
        octets(file(bare + record("10000", "0" + text("") + "00001" + aliased_link))),
        octets(file(bare +
                    record("1111000", "0" + text("<s:script xmlns:s='http://www.w3.org/2000/svg'>bad()</s:script>")))),
        octets(file(bare + record("1111000", "0" + text("<g><![CDATA[]]><a href=' java&#x73;cript:bad()'/></g>")))),
        octets(file("1111 000000 1101 001000" + text("url(bad.cur),auto") + "1111 111111")),
    };
    for (const bytes& stream : streams) {
        document::element root = decode(stream);
        BOOST_TEST(document::to_markup(root).find("bad") != std::string::npos);
        document::sanitize(root);
        const std::string shown = image::write_svg(root);
        BOOST_TEST(shown.find("bad") == std::string::npos, shown);
    }
}

BOOST_AUTO_TEST_CASE(harmless_extensions_survive_the_sanitiser) {
    const std::string body = "<g xyz='foo'><blink rate='2'/></g><a/><image width='9' height='9'/>";
    document::element root = there_and_back(parse(body));
    std::vector<warning> warnings;
    document::sanitize(root, warnings);
    BOOST_TEST(body_of(root) == body);
    BOOST_TEST(warnings.empty());
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::cvg
