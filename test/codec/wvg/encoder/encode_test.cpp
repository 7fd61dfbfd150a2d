#include <algorithm>

#include "codec/wvg/encoder/viewing.hpp"
#include "optimizer/fit/outlines.hpp"
#include "scene/transform.hpp"

namespace emskit::wvg {
BOOST_AUTO_TEST_SUITE(wvg_encoder)

scene::picture drawn(const std::string& body, const std::string& box = "0 0 96 96") {
    return scene_of_svg("<svg xmlns='http://www.w3.org/2000/svg' viewBox='" + box + "'>" + body + "</svg>");
}

scene::picture lines(const std::string& body) {
    return drawn("<g fill='none' stroke='#000' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'>" +
                 body + "</g>");
}

void check_likeness(const codec::picture_change& change) {
    BOOST_TEST(change.overall < 0.12);
    BOOST_TEST(change.worst_patch < 0.3);
}

/// The default result, which must look like the picture.
drawing encoded(const scene::picture& picture, const encoding_options& options = {}) {
    const bytes stream = test::must(encode(picture, options)).data;
    check_likeness(change_in(stream, picture));
    return test::must(read(stream));
}

template <class Element>
std::size_t count_of(const drawing& made) {
    return std::ranges::count_if(made.elements,
                                 [](const element& any) { return std::holds_alternative<Element>(any); });
}

bool names(const std::vector<warning>& warnings, std::string_view field) {
    return std::ranges::any_of(warnings, [&](const warning& each) { return each.field == field; });
}

const std::string landscape =
    "<rect width='96' height='96' fill='#9cf'/><circle cx='74' cy='20' r='11' fill='#fc3'/>"
    "<path d='M0 60C15 30 30 35 44 55S80 40 96 58V96H0Z' fill='#396'/>"
    "<path d='M30 96C50 80 20 75 48 62C40 76 75 80 62 96Z' fill='#eda'/>"
    "<path d='M8 84V72L16 63L24 72V84Z' fill='#c33'/><rect x='14' y='76' width='4' height='8' fill='#321'/>"
    "<path d='M20 20q5-6 10 0q5-6 10 0' fill='none' stroke='#000' stroke-linecap='round'/>";

BOOST_AUTO_TEST_CASE(shapes_are_recognised_in_paths) {
    const drawing ring =
        encoded(lines("<path d='M78 48C78 64.6 64.6 78 48 78S18 64.6 18 48 31.4 18 48 18 78 31.4 78 48'/>"));
    BOOST_TEST((std::get<simple_shape>(ring.elements.at(0)).form == simple_form::ellipse));
    const drawing card = encoded(lines(
        "<path d='M23 23h50a10 10 0 0 1 10 10v30a10 10 0 0 1-10 10H23a10 10 0 0 1-10-10V33a10 10 0 0 1 10-10z'/>"));
    BOOST_TEST((std::get<simple_shape>(card.elements.at(0)).form == simple_form::rounded_rectangle));
    const drawing badge =
        encoded(drawn("<path d='M48 8l9 27.6H86L62.5 52.7 71.5 80.4 48 63.3 24.5 80.4 33.5 52.7 10 35.600H39z'/>"));
    BOOST_TEST(std::get<star>(std::get<special_shape>(badge.elements.at(0)).form).corners == 5);
}

BOOST_AUTO_TEST_CASE(strokes_among_fills_keep_their_width_where_a_pen_would_bare_a_seam) {
    // Each stroke just covers the gap between two fills, and the nearest pen is a third thinner.
    const scene::picture panes = drawn(
        "<path d='M10 10h22v76H10zM37.5 10h21v76h-21zM64 10h22v76H64z' fill='#532'/>"
        "<path d='M34.75 10v76M61.25 10v76' stroke='#000' stroke-width='5.8'/>");
    std::vector<double> done;
    std::vector<warning> warnings;
    const auto made = test::must(encode(panes, {.progress = [&](double share) { done.push_back(share); }}, warnings));
    const codec::raster shown = on_handset(scene_of_stream(made.data), false);
    const auto across = std::span(shown.pixels).subspan(48 * 96 + 12, 72);
    BOOST_TEST(std::ranges::all_of(across, [](scene::color each) { return each.blue < 100; }));
    BOOST_TEST(!names(warnings, "stroke-width"));
    BOOST_TEST((std::ranges::is_sorted(done) && done.back() == 1));
}

BOOST_AUTO_TEST_CASE(a_shape_that_starts_far_away_or_as_a_speck_arrives) {
    const auto moving = [](const std::string& name, const std::string& place, const std::string& what, int to) {
        return "<" + name + " " + place + " fill='red'><animate attributeName='" + what + "' to='" +
               std::to_string(to) + "' dur='2s' fill='freeze'/></" + name + ">";
    };
    for (const std::string& body :
         {moving("circle", "cx='-300' cy='48' r='15'", "cx", 48), moving("circle", "cx='48' cy='48' r='1'", "r", 40),
          moving("rect", "x='8' y='20' width='1' height='60'", "width", 80),
          moving("rect", "x='30' y='300' width='30' height='20'", "y", 30)}) {
        BOOST_TEST_INFO_SCOPE(body);
        const scene::picture picture = drawn(body);
        const bytes stream = test::must(encode(picture)).data;
        for (const double time : {1.9, 3.0})
            BOOST_TEST(change_in(stream, picture, false, {.time = time}).overall < 0.2);
    }
}

BOOST_AUTO_TEST_CASE(a_loop_too_long_for_wvg_keeps_its_pace_and_then_rests) {
    const scene::picture clock = drawn(
        "<path d='M44 48V8h8v40z'><animateTransform attributeName='transform' type='rotate' from='0 48 48' "
        "to='360 48 48' dur='60s' repeatCount='indefinite'/></path>");
    const scene::picture made = scene_of_stream(test::must(encode(clock)).data);
    for (const auto& [time, stands_for] : {std::pair{15.0, 15.0}, {100.0, 40.95}}) {
        const codec::raster wanted = on_handset(clock, false, {.time = stands_for});
        BOOST_TEST(codec::compare(wanted, on_handset(made, false, {.time = time})).overall < 0.2);
    }
}

BOOST_AUTO_TEST_CASE(a_picture_that_comes_out_blank_says_so) {
    std::vector<warning> writing;
    std::vector<warning> reading;
    const bytes stream = test::must(encode(drawn("<circle cx='48' cy='48' r='30' fill='#fff'/>"), {}, writing)).data;
    test::must(to_scene(test::must(read(stream)), {}, reading));
    BOOST_TEST(names(writing, "picture"));
    BOOST_TEST(reading.empty());
}

BOOST_AUTO_TEST_CASE(round_corners_stay_round) {
    const drawing made = encoded(lines("<rect x='8' y='8' width='80' height='80' rx='7'/>"));
    const auto* shape = std::get_if<simple_shape>(&made.elements.at(0));
    BOOST_TEST((shape != nullptr ? shape->form == simple_form::rounded_rectangle
                                 : std::get<line>(made.elements[0]).form != line_form::polyline));
}

BOOST_AUTO_TEST_CASE(a_moved_turned_or_mirrored_copy_is_a_reuse) {
    const auto bolt = [](const std::string& change) {
        return "<path d='M10 10L34 6 24 20 42 22 12 44 19 28 6 27 14 18z' transform='" + change + "'/>";
    };
    for (const std::string change : {"translate(48 48)", "rotate(90 48 48)", "matrix(-1 0 0 1 96 0)"}) {
        BOOST_TEST_INFO_SCOPE(change);
        BOOST_TEST(count_of<reuse>(encoded(drawn(bolt("scale(1)") + bolt(change)))) == 1U);
    }
}

BOOST_AUTO_TEST_CASE(rows_and_columns_are_one_array) {
    std::string dots;
    for (int cell = 0; cell < 20; ++cell) {
        dots += "<circle r='5' cx='" + std::to_string(16 + cell % 5 * 16) + "' cy='" +
                std::to_string(16 + cell / 5 * 20) + "'/>";
    }
    const drawing made = encoded(drawn(dots));
    BOOST_TEST_REQUIRE(made.elements.size() == 2U);
    const array cells = std::get<reuse>(made.elements[1]).array.value();
    BOOST_TEST((cells.columns == 5 && cells.rows == 4));
}

BOOST_AUTO_TEST_CASE(strokes_are_joined_and_hidden_shapes_dropped) {
    BOOST_TEST(encoded(lines("<path d='M10 10L40 70M80 30L40 70M80 30L85 85'/>")).elements.size() == 1U);
    BOOST_TEST(
        encoded(drawn("<path d='M40 40l9 2-3 12z' fill='red'/><circle cx='48' cy='48' r='30'/>")).elements.size() ==
        1U);
}

BOOST_AUTO_TEST_CASE(a_hole_shows_what_lies_beneath) {
    encoded(
        drawn("<path d='M0 0h48v96H0z' fill='red'/><path d='M10 10h76v76H10zM30 30h36L48 70z' fill-rule='evenodd'/>"));
}

BOOST_AUTO_TEST_CASE(colours_take_the_shortest_scheme_that_keeps_them) {
    const auto two_discs = [](const std::string& first, const std::string& second) {
        return encoded(drawn("<circle cx='48' cy='48' r='46' fill='" + first +
                             "'/><circle cx='48' cy='48' r='30' fill='" + second + "'/>"));
    };
    BOOST_TEST((two_discs("#000", "#fff").header.colors.scheme == color_scheme::mono));
    const scene::picture tinted = test::must(to_scene(two_discs("#99aab5", "#e1e8ed")));
    const scene::color outer = std::get<scene::shape>(tinted.pages.at(0).nodes.at(0)).fill.value().color;
    BOOST_TEST(outer.blue - outer.red > 16);
}

BOOST_AUTO_TEST_CASE(any_proportions_and_units_are_kept) {
    for (const auto& [width, height] : {std::pair{0.004, 0.003}, {1e6, 1e6}, {500.0, 70.0}, {33.0, 100.0}}) {
        BOOST_TEST_INFO_SCOPE(width << " by " << height);
        const scene::shape wedge =
            codec::filled({codec::chain_of({{0, 0}, {width, height / 2}, {width / 3, height}}, true)});
        const scene::picture back = test::must(to_scene(encoded({width, height, {{{wedge}}}})));
        BOOST_TEST(back.width / back.height == width / height, boost::test_tools::tolerance(0.05));
    }
    BOOST_TEST((test::refusal(encode({0, 10})).code == errc::invalid_argument));
    BOOST_TEST(read(test::must(encode({10, 10})).data).has_value());
    BOOST_TEST(read(test::must(encode_glyph({10, 10})).data).has_value());
}

BOOST_AUTO_TEST_CASE(a_wide_stroke_keeps_its_weight_unless_pens_are_asked_for) {
    const scene::picture wide = lines("<path d='M15 20L50 80 80 30' stroke-width='12'/>");
    std::vector<warning> warnings;
    const bytes full = test::must(encode(wide, {}, warnings)).data;
    check_likeness(change_in(full, wide));
    BOOST_TEST(warnings.empty());

    const bytes thin = test::must(encode(wide, {.pen_strokes = true}, warnings)).data;
    BOOST_TEST(names(warnings, "stroke-width"));
    check_likeness(change_in(thin, wide, true));
    BOOST_TEST(thin.size() < full.size());
}

BOOST_AUTO_TEST_CASE(strokes_of_twice_the_thickest_pen_are_that_pen_repeated) {
    const scene::picture icon = lines("<path d='M12 12l20 60 16-40 16 40 20-60M12 84h72M48 12v8' stroke-width='8'/>");
    const drawing made = encoded(icon);
    BOOST_TEST(count_of<reuse>(made) >= 2U);
    BOOST_TEST(!made.header.attributes.fill);
    BOOST_TEST(test::must(write(made)).size() < test::must(write(encoded(icon, {.outline_strokes = true}))).size());
}

BOOST_AUTO_TEST_CASE(a_hairline_leaves_as_much_ink_as_it_did) {
    const scene::picture hair = lines("<path d='M15 20L50 80' stroke-width='0.2'/>");
    const scene::picture back = scene_of_stream(test::must(encode(hair)).data);
    const scene::stroke pen = std::get<scene::shape>(back.pages.at(0).nodes.at(0)).stroke.value();
    BOOST_TEST((255 - pen.color.red) * pen.width / back.width == 255 * 0.2 / 96, boost::test_tools::tolerance(0.15));
}

BOOST_AUTO_TEST_CASE(the_title_and_the_author_travel_only_in_spare_room) {
    scene::picture titled = drawn("<path d='M0 0h48v48z'/>");
    titled.title = "5 €";
    titled.author = std::string(254, 'a') + "😀";
    BOOST_TEST(!encoded(titled).header.info);
    BOOST_TEST(!encoded(titled, {.max_bytes = 100}).header.info);
    std::vector<warning> warnings;
    const drawing made = test::must(read(test::must(encode(titled, {.max_bytes = 400}, warnings)).data));
    BOOST_TEST((made.header.info == general_info{.author = std::string(254, 'a'), .title = "5 €"}));
    BOOST_TEST(names(warnings, "author"));
}

BOOST_AUTO_TEST_CASE(text_pages_and_animation_survive) {
    const drawing label =
        test::must(read(test::must(encode(drawn("<text x='8' y='50' font-size='14'>Grüße €5</text>"))).data));
    BOOST_TEST(std::get<text>(label.elements.at(0)).content == "Grüße €5");

    scene::picture book = drawn("<circle cx='30' cy='30' r='20'/>");
    book.pages.push_back(drawn("<path d='M10 80L80 70 60 20z' fill='blue'/>").pages[0]);
    const bytes pages = test::must(encode(book)).data;
    for (const std::size_t page : {0, 1}) check_likeness(change_in(pages, book, false, {.page = page}));

    const scene::picture slide = drawn(
        "<rect x='8' y='30' width='24' height='24'><animateTransform attributeName='transform' "
        "type='translate' from='0 0' to='56 0' dur='3s' repeatCount='indefinite'/></rect>");
    const bytes moving = test::must(encode(slide)).data;
    for (const double time : {0.0, 1.5, 5.0}) check_likeness(change_in(moving, slide, false, {.time = time}));
}

BOOST_AUTO_TEST_CASE(text_keeps_its_place_and_size_though_the_shapes_need_no_fine_grid) {
    for (const int size : {4, 9, 17}) {
        const scene::picture sign =
            drawn("<path d='M0 0h48v48z'/><text x='10' y='83' font-size='" + std::to_string(size) + "'>Exit</text>");
        const scene::picture back = scene_of_stream(test::must(encode(sign)).data);
        const auto words = std::get<scene::text>(std::get<scene::shape>(back.pages.at(0).nodes.at(1)).geometry);
        const double scale = sign.width / back.width;
        BOOST_TEST(std::abs(words.size * scale - size) <= 0.11 * size);
        BOOST_TEST(distance(words.origin * scale, scene::point{10, 83}) < 1.5 + 0.1 * size);
    }
}

BOOST_AUTO_TEST_CASE(text_shows_through_a_hole_in_what_is_painted_over_it) {
    const scene::picture framed = drawn(
        "<text x='6' y='50' font-size='14'>Exit</text><path fill-rule='evenodd' d='M0 0h96v96H0zM12 12h72v72H12z'/>");
    const scene::picture back = scene_of_stream(test::must(encode(framed)).data);
    BOOST_TEST((back.pages.at(0).background.value_or(scene::white) == scene::white));
    const auto& nodes = back.pages.at(0).nodes;
    BOOST_TEST_REQUIRE(nodes.size() > 1);
    const auto is_text = [](const scene::node& each) {
        return std::holds_alternative<scene::text>(std::get<scene::shape>(each).geometry);
    };
    const auto words = std::ranges::find_if(nodes, is_text);
    BOOST_TEST_REQUIRE((words != nodes.end()));
    for (const scene::node& each : std::span(words + 1, nodes.end())) {
        const auto& fill = std::get<scene::shape>(each).fill;
        BOOST_TEST((!fill || fill->color != scene::white));
    }
}

BOOST_AUTO_TEST_CASE(a_glyph_names_what_it_cannot_show) {
    std::vector<warning> warnings;
    const bytes stream = test::must(encode_glyph(drawn(landscape + "<text y='20'>a</text>"), {}, warnings)).data;
    BOOST_TEST(test::must(read(stream)).header.glyph.has_value());
    BOOST_TEST((names(warnings, "fill") && names(warnings, "text")));
}

BOOST_AUTO_TEST_CASE(more_bytes_buy_a_better_picture) {
    const scene::picture picture = drawn(landscape);
    double worse = 2;
    for (const std::size_t budget : {16, 32, 48, 80, 400}) {
        BOOST_TEST_INFO_SCOPE(budget << " bytes");
        const bytes stream = test::must(encode(picture, {.max_bytes = budget})).data;
        BOOST_TEST(stream.size() <= budget);
        const double change = change_in(stream, picture).overall;
        BOOST_TEST(change < worse);
        worse = change;
    }
    BOOST_TEST(worse < 0.01);
    BOOST_TEST((test::refusal(encode(picture, {.max_bytes = 5})).code == errc::does_not_fit));
}

BOOST_AUTO_TEST_CASE(the_deviation_that_is_reported_is_real) {
    std::mt19937 random(2);
    for (const double bound : {0.03, 0.01, 0.003}) {
        const scene::contour wanted = codec::scribble(random, 3);
        const encoding made =
            test::must(encode(codec::picture_of({codec::stroked(wanted, {})}), {.max_deviation = bound}));
        BOOST_TEST(made.deviation <= bound);
        const scene::picture back = scene_of_stream(made.data);
        const scene::path outline = scene::to_path(std::get<scene::shape>(back.pages.at(0).nodes.at(0)).geometry);
        const double scale = codec::canvas.width / back.width;
        const double gap =
            codec::gap_between(scene::transformed(outline.contours.at(0), scene::scaling(scale, scale)), wanted);
        BOOST_TEST(gap / codec::canvas.width < 1.5 * bound);
    }
}

BOOST_AUTO_TEST_CASE(the_same_picture_gives_the_same_bytes_and_progress_only_rises) {
    std::vector<double> shares;
    const scene::picture picture = drawn(landscape);
    const bytes first = test::must(encode(picture, {.progress = [&](double share) { shares.push_back(share); }})).data;
    BOOST_TEST(first == test::must(encode(picture)).data);
    BOOST_TEST_REQUIRE(shares.size() > 3U);
    BOOST_TEST((std::ranges::is_sorted(shares) && shares.front() >= 0 && shares.back() == 1));
}

BOOST_AUTO_TEST_CASE(an_endless_outline_is_refused_before_it_is_fitted) {
    scene::contour zigzag;
    for (int turn = 0; turn < 20'000; ++turn)
        zigzag.pieces.emplace_back(scene::line_to{{turn % 2 * 128.0, turn % 127 * 1.0}});
    BOOST_TEST((test::refusal(encode(codec::picture_of({codec::stroked(zigzag, {})}))).code == errc::unsupported));
}

BOOST_AUTO_TEST_CASE(random_pictures_come_back_alike) {
    std::mt19937 random(3);
    for (int round = 0; round < 8; ++round) {
        BOOST_TEST_INFO_SCOPE("round " << round);
        const auto ink = [&] {
            const auto channel = [&] { return static_cast<std::uint8_t>(random() % 200); };
            return scene::color{channel(), channel(), channel()};
        };
        const auto rule = round % 2 == 0 ? scene::fill_rule::even_odd : scene::fill_rule::nonzero;
        const scene::contour blob = codec::scribble(random, 3, true);
        const scene::contour wire = codec::scribble(random, 2);
        encoded(codec::picture_of(
            {codec::filled({blob}, ink(), rule), codec::stroked(wire, {.color = ink(), .width = 2.5})}));
    }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::wvg
