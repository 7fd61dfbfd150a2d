#include <algorithm>

#include "message/samples.hpp"

using namespace emskit;
using namespace emskit::test;

namespace {

std::string elements_for(const message& content, const compose_options& options = {}) {
    return identifiers(round_trip(content, options));
}

std::string first_header(const message& content, const compose_options& options = {}) {
    return to_hex(round_trip(content, options).segments.front().header().octets());
}

std::string refusal_of(const message& content, const compose_options& options = {}) {
    return to_string(refusal(compose(content, options)));
}

object with_control(object item, bool prompt, bool forward) {
    item.prompt = prompt;
    item.forward = forward;
    return item;
}

}  // namespace

BOOST_AUTO_TEST_CASE(segments_hold_what_the_standard_allows) {
    struct capacity {
        std::size_t segments;
        message most;
    };
    const auto card = [](std::size_t size) { return message{.objects = {{object_type::vcard, noise(size), 0}}}; };
    for (const capacity& each :
         std::vector<capacity>{{1, {.text = repeated("a", 160)}},
                               {2, {.text = repeated("a", 306)}},
                               {255, {.text = repeated("a", 39015)}},
                               {1, {.text = repeated("ж", 70)}},
                               {3, {.text = repeated("ж", 201)}},
                               {1, {.data = bytes(140)}},
                               {2, {.data = bytes(268)}},
                               {2, {.text = repeated("a", 292), .ports = {{9204, 0}}}},
                               {1, {.text = repeated("a", 9), .objects = {noisy_picture(32, 32)}}},
                               {1, {.objects = {noisy_drawing(136)}}},
                               {1, card(130)},
                               {8, card(1041)},
                               {255, card(33398)}}) {
        BOOST_TEST(round_trip(each.most).segments.size() == each.segments);
        message more = each.most;
        if (more.data) {
            more.data->push_back(0);
        } else if (more.text.empty()) {
            more.objects[0].data.push_back(0x77);
        } else {
            more.text += 'a';
        }
        const std::string needed = " " + std::to_string(each.segments + 1) + " segments";
        BOOST_TEST(refusal_of(more, {.max_segments = each.segments}).find(needed) != std::string::npos, needed);
    }
}

BOOST_AUTO_TEST_CASE(carriers_are_the_plainest_that_cost_nothing) {
    const std::string text = repeated("a", 100);
    BOOST_TEST(elements_for({}) == "");
    BOOST_TEST(elements_for({.text = "a", .objects = {noisy_drawing(100), blank_picture(16, 8, 1)}}) == "18 12");
    BOOST_TEST(elements_for({.text = text, .objects = {noisy_drawing(131)}}) == "00 18|00");
    BOOST_TEST(elements_for({.text = text, .objects = {noisy_drawing(132)}}) == "08 14|08 14");
    BOOST_TEST(elements_for({.text = text, .objects = {blank_picture(32, 32)}}) == "16");
    BOOST_TEST(elements_for({.text = text, .objects = {blank_picture(32, 32)}}, {.compress = false}) == "00 10|00");
    BOOST_TEST(elements_for({.text = "a", .objects = {noisy_drawing(90), noisy_drawing(90, 1)}}) == "14 15");
    BOOST_TEST(elements_for({.objects = {noisy_drawing(75), noisy_drawing(75, 0, 2), noisy_drawing(75, 0, 3)}}) ==
               "08 18 14|08 14 18");
    BOOST_TEST(elements_for({.objects = {noisy_drawing(60), blank_picture(32, 32)}}) == "18 16");
    BOOST_TEST(elements_for({.objects = {blank_picture(8, 8)}}, {.carrier = carrier::compressed}) == "16");
}

BOOST_AUTO_TEST_CASE(equal_objects_are_sent_once_unless_that_takes_more_octets) {
    const message pictures{.text = "a", .objects = {noisy_picture(16, 16), noisy_picture(16, 16, 1)}};
    BOOST_TEST(elements_for(pictures) == "14 15");
    BOOST_TEST(elements_for(pictures, {.basic_only = true}) == "11 11");
    const object sound = placed(make_sound(predefined_sound::ding), 0);
    BOOST_TEST(elements_for({.objects = {sound, sound}}) == "0B 0B");
}

BOOST_AUTO_TEST_CASE(the_reference_is_as_narrow_as_it_may_be) {
    const message content{.text = repeated("a", 161)};
    BOOST_TEST(first_header(content, {.reference = 255}) == "050003FF0201");
    BOOST_TEST(first_header(content, {.reference = 256}) == "06080401000201");
    BOOST_TEST(first_header(content, {.reference = 1, .wide_reference = true}) == "06080400010201");
    std::vector<std::string> headers(12);
    std::ranges::generate(headers, [&] { return first_header(content); });
    BOOST_TEST(std::ranges::count(headers, headers[0]) < 12);
}

BOOST_AUTO_TEST_CASE(positions_on_the_wire_count_characters_and_units) {
    const object sound = make_sound(predefined_sound::ding);
    BOOST_TEST(first_header({.text = "€€a", .objects = {placed(sound, 2)}}) == "040B020202");
    BOOST_TEST(first_header({.text = "😀😀a",
                             .formats = {{1, 1, {.align = text_alignment::right}}},
                             .objects = {placed(sound, 2)}}) == "090A030202020B020402");
    message linked{.text = "😀"};
    linked.append_link("😀", "a.io");
    BOOST_TEST(first_header(linked) == "06210400030204");
    BOOST_TEST(first_header({.text = "€\nb", .email_header_length = 2}) == "03200103");
}

BOOST_AUTO_TEST_CASE(runs_are_restated_and_defaults_are_not) {
    const message content{.text = repeated("a", 400),
                          .formats = {{0, 0, {.italic = true}}, {100, 100, {.bold = true}}}};
    const composition made = round_trip(content, {.reference = 1});
    BOOST_TEST(identifiers(made) == "00 0A 0A|00 0A|00");
    BOOST_TEST(to_hex(made.segments[1].header().octets()) == "0A00030103020A03003B13");  // 141 went before
}

BOOST_AUTO_TEST_CASE(controls_go_in_the_segments_that_need_them) {
    const ie::enhanced_voice_mail mail{.mailbox = must(address::parse("901")), .unread = 3};
    const message content{.text = repeated("a", 120),
                          .dcs = must(data_coding::make(alphabet::gsm7, waiting_indication{})),
                          .ports = {{245, 246, false}},
                          .waiting = {{.count = 3}},
                          .reply_address = must(address::parse("+447700900456")),
                          .email_header_length = 110,
                          .smsc_control = {{.on_completion = true}},
                          .data_request = true,
                          .elements = {{iei::wcmp, {1}}, must(raw_element::make(mail)), {iei{0xC1}, {1, 2}}}};
    BOOST_TEST(elements_for(content) == "00 04 06 01 09 22 1A 23 C1 20|00 04 06 01 09 20");
    BOOST_TEST(content.find<ie::enhanced_voice_mail>().value().unread == 3);
}

BOOST_AUTO_TEST_CASE(indicators_stay_with_their_object_where_they_fit) {
    const auto sent = [](bool prompt, bool forward) {
        return elements_for(
            {.text = repeated("a", 20), .objects = {with_control(noisy_picture(32, 32, 10), prompt, forward)}},
            {.carrier = carrier::basic});
    };
    BOOST_TEST(sent(true, true) == "00|00 13 10|00");
    BOOST_TEST(sent(true, false) == "00 17 13|00 10|00");
    BOOST_TEST(first_header({.objects = {with_control(blank_picture(8, 1), true, false)}}) ==
               "0D17020201130101120400010100");
    BOOST_TEST(
        first_header({.objects = {with_control(noisy_drawing(1), true, false)}}).starts_with("0A1408010001030B0000"));
}

BOOST_AUTO_TEST_CASE(basic_only_sends_strips_and_parts) {
    const compose_options basic{.basic_only = true};
    BOOST_TEST(elements_for({.text = "a", .objects = {with_control(noisy_picture(96, 32), true, false)}}, basic) ==
               "00 17 13 12|00 12|00 12|00 12");
    BOOST_TEST(elements_for({.objects = {with_control(placed(tune(70), 0), true, true)}}, basic) ==
               "00 13 0C|00 0C|00 0C");

    std::vector<warning> warnings;
    const object blink{object_type::black_white_animation, hex("08 08 04 12" + repeated("0F", 32))};
    const message joined =
        join(must(compose({.objects = {blank_picture(250, 9), blank_picture(3, 3), blink}}, basic, warnings)).segments)
            .content;
    for (const char* change : {"multiple of 8", "under a user prompt", "frame time"})
        BOOST_TEST(mentions(warnings, change), change);
    BOOST_TEST((joined.objects.end()[-2] == blank_picture(8, 3)));
}

BOOST_AUTO_TEST_CASE(refusals_name_the_cause) {
    struct refused {
        message content;
        compose_options options;
        std::string_view words;
    };
    const compose_options basic{.basic_only = true};
    const object glyph{.type = object_type::drawing, .data = noise(135), .draft = draft_format::line_glyph};
    const object line_drawing{.type = object_type::drawing, .data = {1}, .draft = draft_format::line_drawing};
    message crowd;
    for (unsigned i = 0; i < 257; ++i) crowd.attach(make_vcard(std::to_string(i)));
    for (const refused& each :
         std::vector<refused>{{{.text = "a\xFF"}, {}, "octet 1"},
                              {{.text = "a", .data = bytes{}}, {}, "both text and 8-bit data"},
                              {{.text = "ж", .dcs = data_coding{0xC8}}, {}, "U+0436"},
                              {{.text = "a", .dcs = data_coding{4}}, {}, "says 8-bit data"},
                              {{.text = "a", .formats = {{1, SIZE_MAX, {}}}}, {}, "format 1"},
                              {{.text = "a b", .links = {{0, 1, 2}}}, {}, "link 1"},
                              {{.text = "a", .objects = {blank_picture(8, 8, 2)}}, {}, "position 2 is beyond"},
                              {{.text = "a", .formats = std::vector<text_format>(28, {0, 1, {}})}, {}, "too many runs"},
                              {{.objects = {{object_type::color_picture, {9, 9}}}}, {}, "object 1 (picture)"},
                              {{.objects = {{object_type::midi, bytes(65536)}}}, {}, "holds 65535"},
                              {{.elements = {{iei{0x80}, bytes(138)}}}, {}, "140 octets in one piece"},
                              {{.elements = {{iei::concatenation_8, {1, 2, 1}}}}, {}, "give the reference"},
                              {crowd, {}, "only 256"},
                              {{.objects = {make_vcard("a")}}, basic, "needs an Extended Object"},
                              {{.objects = {blank_picture(16, 130)}}, basic, "too tall"},
                              {{.objects = {noisy_drawing(137)}}, basic, "room for 136"},
                              {{.objects = {line_drawing}}, basic, "needs an Extended Object"},
                              {{.text = "hello", .objects = {glyph}}, {}, "room for 134"},
                              {{.objects = {glyph}}, {.carrier = carrier::extended}, "only in a basic element"},
                              {{.objects = {noisy_drawing(9)}}, {.profile = profile::draft_2001}, "WVG cannot go"},
                              {{.objects = {noisy_drawing(9), line_drawing}}, {}, "WVG cannot go"}}) {
        const std::string said = refusal_of(each.content, each.options);
        BOOST_TEST(said.find(each.words) != std::string::npos, said << " lacks " << each.words);
    }
}

BOOST_AUTO_TEST_CASE(more_than_eight_segments_of_extended_objects_is_a_warning) {
    for (const auto& [item, warned] :
         {std::pair{noisy_drawing(1041), false}, {noisy_drawing(1042), true}, {blank_picture(200, 200), true}}) {
        std::vector<warning> warnings;
        must(compose({.objects = {item}}, {}, warnings));
        BOOST_TEST(mentions(warnings, "8 segments") == warned);
    }
}

BOOST_AUTO_TEST_CASE(national_tables_are_chosen_for_each_segment) {
    const compose_options all{.languages = {national_languages.begin(), national_languages.end()}};
    BOOST_TEST(elements_for({.text = repeated("ş", 77)}, all) == "24");
    BOOST_TEST(elements_for({.text = repeated("ş", 155)}, all) == "25");
    BOOST_TEST(elements_for({.text = repeated("a", 160) + "ş"}, all) == "00|00 24");
    BOOST_TEST(elements_for({.text = repeated("क", 149) + repeated("க", 149)}, all) == "00 25|00 25");
    BOOST_TEST(elements_for({.text = repeated("€", 155)}, all) == "25");
    BOOST_TEST(elements_for({.text = repeated("कக", 35)}, all) == "");
    BOOST_TEST((must(count({.text = "ş"})).alphabet == alphabet::ucs2));
    BOOST_TEST((must(count({.text = "ş"}, all)).languages == std::vector{language::turkish}));
}

BOOST_AUTO_TEST_CASE(transliteration_moves_positions_and_reports_itself) {
    const object sound = make_sound(predefined_sound::ding);
    const compose_options options{.transliterate = true};
    std::vector<warning> warnings;
    const composition made = must(compose(
        {.text = "“so…” b", .formats = {{3, 2, {.bold = true}}}, .objects = {placed(sound, 6)}}, options, warnings));
    BOOST_TEST((join(made.segments).content ==
                message{.text = "\"so...\" b", .formats = {{3, 4, {.bold = true}}}, .objects = {placed(sound, 8)}}));
    BOOST_TEST(made.changes.size() == 3U);
    BOOST_TEST(mentions(warnings, "'…' by '...'"));
    BOOST_TEST(round_trip({.text = "“ж”"}, options).changes.empty());
    BOOST_TEST(round_trip({.text = repeated("…", 70)}, options).changes.empty());
}

BOOST_AUTO_TEST_CASE(sequences_are_cut_only_to_save_a_segment) {
    const auto first_text = [](const std::string& text) { return round_trip({.text = text}).segments.front().text(); };
    const std::string start = repeated("ж", 64);
    BOOST_TEST(first_text(start + "👩‍👩‍👧" + repeated("ж", 59)) == start);
    BOOST_TEST(first_text(start + "👩‍👩‍👧" + repeated("ж", 62)) == start + "👩‍");
    BOOST_TEST(first_text(start + "жжe\u0301жжжж") == start + "жж");
    BOOST_TEST(first_text(repeated("a", 152) + "€" + repeated("a", 9)) == repeated("a", 152));
}

BOOST_AUTO_TEST_CASE(count_says_what_a_text_costs_and_why) {
    const message_cost plain = must(count({.text = "a€"}));
    BOOST_TEST((plain.segments == 1 && plain.units == 3 && plain.remaining == 157 && plain.ucs2_characters.empty()));
    const message_cost wide = must(count({.text = "’😀’" + repeated("a", 67)}));
    BOOST_TEST((wide.segments == 2 && wide.units == 71 && wide.remaining == 63));
    BOOST_TEST((wide.ucs2_characters == std::vector<std::string>{"’", "😀"}));
}

BOOST_AUTO_TEST_CASE(room_for_gives_a_drawing_its_budget) {
    const object drawing{.type = object_type::drawing};
    BOOST_TEST(must(room_for({}, drawing, {.max_segments = 1})) == 136U);
    BOOST_TEST(must(room_for({.text = "Meet here"}, drawing, {.max_segments = 1})) == 128U);
    BOOST_TEST(must(room_for({}, drawing, {.max_segments = 8})) == 1041U);
    BOOST_TEST(must(room_for({.text = repeated("a", 153)}, make_wvg(bytes{0}), {.max_segments = 3})) == 131U);
    BOOST_TEST(refusal(room_for({.text = repeated("a", 160)}, drawing, {.max_segments = 1})).code ==
               errc::does_not_fit);
}

BOOST_AUTO_TEST_CASE(a_link_position_counts_from_one) {
    // The element that Symbian's tests write for this text.
    message content{.text = "HyperLink message, "};
    content.append_link("Symbian.", "http://www.symbian.com");
    BOOST_TEST(first_header(content) == "06210400140816");
    BOOST_TEST(first_header({.text = "a b", .links = {{0, 1, 1}}}) == "06210400010101");
}

BOOST_AUTO_TEST_CASE(what_a_receiver_would_misread_is_warned_of) {
    const std::vector<std::pair<message, std::string_view>> cases{
        {{.text = "ab cdefg", .links = {{1, 2, 3}}}, "exactly one space"},
        {{.text = "ab  cd", .links = {{0, 2, 3}}}, "exactly one space"},
        {{.text = "Hello é", .elements = {{iei::locking_shift, {6}}}}, "other letters"},
        {{.text = "Hello €", .elements = {{iei::single_shift, {1}}}}, "other letters"},
        {{.text = "Привет", .elements = {{iei::locking_shift, {6}}}}, {}},
    };
    for (const auto& [content, words] : cases) {
        std::vector<warning> warnings;
        must(compose(content, {}, warnings));
        BOOST_TEST((words.empty() ? warnings.empty() : mentions(warnings, words)), content.text);
    }
}

BOOST_AUTO_TEST_CASE(transliteration_never_changes_a_url) {
    const compose_options options{.transliterate = true};
    message linked;
    linked.append_link("Map", "example.org/żółć");
    BOOST_TEST(round_trip(linked, options).changes.empty());
    BOOST_TEST(round_trip({.text = "See https://example.org/żółć"}, options).changes.empty());
    BOOST_TEST(join(must(compose({.text = "Żuk: “https://example.org”"}, options)).segments).content.text ==
               "Zuk: \"https://example.org\"");
}

BOOST_AUTO_TEST_CASE(basic_only_keeps_each_picture_within_128_octets) {
    for (const auto& [width, height] : {std::pair{24U, 43U}, {40U, 26U}, {16U, 67U}, {96U, 43U}, {16U, 128U}}) {
        const message content{.objects = {with_control(noisy_picture(width, height), true, true)}};
        const composition made = round_trip(content, {.basic_only = true});
        for (const segment& each : made.segments) {
            BOOST_TEST(each.header().find<ie::variable_picture>().value_or(ie::variable_picture{}).pixels.size() <=
                       128U);
        }
    }
    BOOST_TEST(elements_for({.objects = {noisy_picture(64, 16)}}, {.basic_only = true}) == "12");
    BOOST_TEST(refusal_of({.objects = {blank_picture(8, 129)}}, {.basic_only = true}).find("too tall") !=
               std::string::npos);
}

BOOST_AUTO_TEST_CASE(basic_only_leaves_out_the_header_lines_that_stop_a_melody) {
    const std::string opening = "BEGIN:IMELODY\r\nVERSION:1.2\r\nFORMAT:CLASS1.0\r\n";
    const std::string names = "NAME:A rather long name\r\n for a tune\r\nCOMPOSER:Somebody Else\r\n";
    for (const std::string& notes : {repeated("c2", 5), repeated("*4#c2.", 60), repeated("vibeonvibeoff", 12)}) {
        const std::string rest = "BEAT:120\r\nSTYLE:S1\r\nVOLUME:V7\r\nMELODY:" + notes + "\r\nEND:IMELODY\r\n";
        std::vector<warning> warnings;
        const auto made =
            must(compose({.objects = {make_melody(opening + names + rest)}}, {.basic_only = true}, warnings));
        const object received = join(made.segments).content.objects.at(0);
        BOOST_TEST(as_text(received.data) == opening + rest);
        BOOST_TEST(received.prompt == (made.segments.size() > 1));
        BOOST_TEST(mentions(warnings, "NAME and COMPOSER"));
    }
}
