#include "message/samples.hpp"

using namespace emskit;
using namespace emskit::test;

namespace {

constexpr text_style bold_style{.bold = true}, italic_style{.italic = true};

/// Each object as "type@position:data", then "!" for a prompt and "#" if it must not be forwarded.
std::string objects_of(const joined_message& joined) {
    std::string list;
    for (const object& item : joined.content.objects) {
        list += (list.empty() ? "" : " ") + std::to_string(static_cast<int>(item.type)) + "@" +
                std::to_string(item.position) + ":" + to_hex(item.data) + (item.prompt ? "!" : "") +
                (item.forward ? "" : "#");
    }
    return list;
}

struct header_case {
    std::string elements;
    std::string objects;
    const char* warning = nullptr;
};

void check_headers(std::initializer_list<header_case> cases) {
    for (const header_case& each : cases) {
        BOOST_TEST_INFO_SCOPE(each.elements);
        const joined_message joined = join_all({segment_with(each.elements, "a€c")});
        BOOST_TEST(joined.content.text == "a€c");
        BOOST_TEST(objects_of(joined) == each.objects);
        BOOST_TEST((each.warning != nullptr ? mentions(joined.warnings, each.warning) : joined.warnings.empty()));
        round_trip(joined.content);
    }
}

segment raw_segment(std::uint8_t dcs, std::string_view header, std::string_view body) {
    const bytes octets = hex(header);
    return must(segment::make({dcs}, header_view(octets), hex(body)));
}

}  // namespace

BOOST_AUTO_TEST_CASE(basic_elements_become_annex_e_objects) {
    const std::string small = repeated("A5", 32), large = repeated("5A", 128), wide = repeated("0F", 31);
    check_headers({
        {"0B 02 02 63  0D 02 00 0E", "5@0:0E 0@2:63"},
        {"0C 03 01 6332", "1@1:6332"},
        {"0E 81 00" + large, "6@0:10100440" + large},
        {"0F 21 00" + small, "6@0:08080440" + small},
        {"10 81 03" + large, "2@3:2020" + large},
        {"11 21 03" + small, "2@3:1010" + small},
        {"12 08 00 02 02 11223344 99", "2@0:100211223344"},
        {"12 23 00 20 01" + wide + "77", "2@0:F801" + wide + " 2@0:080177"},
        {"18 02 01 80  19 02 01 00", "11@1:80 11@1:00"},
        {"18 01 00", "", "it has no data, and was left out"},
        {"0B 02 09 01", "0@3:01", "beyond the 3 characters"},
        {"12 04 00 02 02 11  0B 02 00 01", "0@0:01", "so the element is ignored"},
    });
}

BOOST_AUTO_TEST_CASE(indicators_govern_the_objects_after_them) {
    const std::string left = "12 05 01 01 02 A1A2", right = "12 05 01 01 02 B1B2";
    check_headers({
        {"13 01 02" + left + right + left, "2@1:1002A1B1A2B2! 2@1:0802A1A2"},
        {"13 01 02" + left + "12 04 01 01 01 B1", "2@1:0802A1A2! 2@1:0801B1!"},
        {"13 01 02" + left + "0D 02 01 01", "2@1:0802A1A2! 5@1:01!"},
        {"17 02 03 01  13 01 02" + left + "0A 03 00 01 13" + right + left, "2@1:1002A1B1A2B2!# 2@1:0802A1A2"},
        {"17 02 00 01  0B 02 00 01  0B 02 00 02  17 02 01 00  0B 02 00 03", "0@0:01# 0@0:02# 0@0:03"},
        {"17 02 01 01  14 08 01 0001 00 09 0000 41  0B 02 00 01", "9@0:41# 0@0:01"},
        {"13 01 01", "", "did not follow"},
    });
}

BOOST_AUTO_TEST_CASE(extended_objects_are_walked_by_their_lengths) {
    check_headers({
        {"14 07 01 0003 03 09 0002  14 01 41  14 02 4243  14 07 02 0000 00 63 0000", "99@0: 9@2:414243!#"},
        {"15 03 05 0003  0B 02 03 01  14 08 05 0001 02 00 0003 02", "0@3:02! 0@3:01 0@3:02!"},
        {"14 08 01 0001 00 00 0000 01  14 08 01 0001 00 00 0001 02  15 03 01 0002", "0@0:01 0@1:02 0@2:01"},
        {"14 0B 01 0004 00 02 0000 0101 80 99", "2@0:010180"},
        {"14 09 01 0001 00 09 0000 4142", "9@0:41", "beyond its length"},
        {"14 08 01 0001 00 09 0100 41", "9@3:41", "beyond the 3 characters"},
        {"14 08 01 FFFF 00 09 0000 41", "", "only 1 of its 65535"},
        {"14 03 01 0001", "", "cannot hold the header"},
        {"14 09 07 0002 00 02 0000 0909  0B 02 00 01", "0@0:01", "object 7 is lost"},
        {"15 03 09 0000", "", "no object 9"},
    });
}

BOOST_AUTO_TEST_CASE(compressed_streams_keep_their_whole_records) {
    const std::string card = "89 14 01 0001 00 09 0001 41";
    check_headers({
        {"16 05 00 000A 89 14  16 08 01 0001 00 09 0001 41  16 08 00 0005 84 15 01 0002", "9@1:41 9@2:41"},
        {"16 0D 10 000A" + card, "9@1:41", "no parameters"},
        {"16 0D 01 000A" + card + "0B 02 00 01", "0@0:01", "algorithm 1"},
        {"16 0F 00 000C" + card + "81 0B", "9@1:41", "not 14 or 15"},
        {"16 10 00 000D" + card + "82 15 01", "9@1:41", "records after it are lost"},
        {"16 0F 00 000C" + card + "06 00", "9@1:41", "offset 0"},
        {"16 0F 00 0040" + card + "85 14", "9@1:41", "only 12 of its 64"},
    });
}

BOOST_AUTO_TEST_CASE(a_missing_segment_costs_only_what_cannot_be_trusted) {
    const joined_message joined = join_all({
        segment_with("0A 03 00 01 13  14 08 03 0001 00 09 0000 43  0B 02 01 01  15 03 01 0001", "cd", 3, 4),
        segment_with("0A 03 00 02 13  14 08 01 0001 00 09 0009 41  14 08 02 0005 00 09 0000 42  21 04 0000 01 09", "a ",
                     1, 4),
    });
    BOOST_TEST(joined.content.text == "a cd");
    BOOST_TEST(objects_of(joined) == "9@1:41 9@2:41 0@3:01");
    BOOST_TEST((joined.content.formats == std::vector<text_format>{{0, 2, bold_style}, {2, 1, bold_style}}));
    BOOST_TEST(joined.content.links.empty());
    BOOST_TEST(joined.segments == 4U);
    BOOST_TEST((joined.missing == std::vector<std::size_t>{2, 4} && joined.gaps == std::vector<std::size_t>{2, 4}));
    for (const char* loss :
         {"segments 2, 4 of 4", "only 1 of its 5", "follows a missing", "moved to the gap", "link"}) {
        BOOST_TEST(mentions(joined.warnings, loss), loss);
    }
}

BOOST_AUTO_TEST_CASE(strips_are_stitched_across_segments_but_not_across_a_gap) {
    const segment prompt = segment_with("13 01 02", "a", 1, 3);
    const segment left = segment_with("12 04 00 01 01 A1", "", 2, 3);
    const segment right = segment_with("12 04 00 01 01 B1", "b", 3, 3);
    BOOST_TEST(objects_of(join_all({right, prompt, left})) == "2@1:1001A1B1!");
    BOOST_TEST(objects_of(join_all({prompt, right})) == "2@1:0801B1");
}

BOOST_AUTO_TEST_CASE(segments_of_another_message_or_with_a_taken_number_are_left_out) {
    const segment first = segment_with("", "a", 1, 2);
    const joined_message joined = join_all({first, first, segment_with("", "x", 1, 2), segment_with("", "y", 2, 3)});
    BOOST_TEST(joined.content.text == "a");
    BOOST_TEST((mentions(joined.warnings, "two different") && mentions(joined.warnings, "another message")));
    BOOST_TEST(join_all({segment_with("", "a"), segment_with("", "b")}).content.text == "ab");
    BOOST_TEST(join_all({}).segments == 0U);
}

// Segments in order take the short path, unless they are too many.
BOOST_AUTO_TEST_CASE(a_plain_text_joins_the_same_in_either_order) {
    for (const std::string_view word : {"text ", "déjà 5€ ", "ΔΩ[", "слово ", "中文", "ok 😀"}) {
        for (std::size_t count = 0; count < 330; count += 11) {
            const message sent{.text = repeated(word, count)};
            std::vector<segment> segments = must(compose(sent, {.wide_reference = count % 2 != 0})).segments;
            for (int order = 0; order < 2; ++order) {
                const joined_message joined = join(segments);
                BOOST_TEST_REQUIRE((joined.content == sent && joined.segments == segments.size()), sent.text);
                BOOST_TEST_REQUIRE((joined.complete() && joined.warnings.empty()), sent.text);
                std::ranges::reverse(segments);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(pairs_cut_by_a_sender_are_mended) {
    const joined_message escape =
        join_all({raw_segment(0, "05 0003 010201", "61 1B"), raw_segment(0, "09 0003 010202 0B02 01 01", "65 62")});
    BOOST_TEST(escape.content.text == "a€b");
    BOOST_TEST(objects_of(escape) == "0@2:01");
    const joined_message pair = join_all({raw_segment(8, "05 0003 010201", "0061 D83D"),
                                          raw_segment(8, "0D 0003 010202 0B02 00 01 0B02 02 02", "DE00 0062")});
    BOOST_TEST(pair.content.text == "a😀b");
    BOOST_TEST(objects_of(pair) == "0@2:01 0@3:02");
    BOOST_TEST(
        join_all({raw_segment(0, "05 0003 010201", "61 1B"), raw_segment(8, "05 0003 010202", "0436")}).content.text ==
        "a ж");
}

BOOST_AUTO_TEST_CASE(restated_runs_join_and_the_later_still_wins) {
    const message content = join_all({segment_with("0A 03 01 03 13  0A 03 00 00 03", "abcd", 1, 2),
                                      segment_with("0A 03 01 02 23  0A 03 00 02 13  0A 03 09 02 13", "efgh", 2, 2)})
                                .content;
    BOOST_TEST((content.formats == std::vector<text_format>{{0, 0, {}}, {5, 2, italic_style}, {1, 5, bold_style}}));
    BOOST_TEST((resolve_formats(content) ==
                std::vector<text_format>{{0, 1, {}}, {1, 5, bold_style}, {6, 1, italic_style}, {7, 1, {}}}));
    round_trip(content);
}

BOOST_AUTO_TEST_CASE(defaults_and_colours_resolve) {
    const text_style red{.colors = {{text_color::bright_red, text_color::white}}};
    const text_style bold_red{.bold = true, .colors = red.colors};
    const message content{.text = "abcdef",
                          .formats = {{4, 0, italic_style}, {0, 2, red}, {1, 2, bold_style}, {5, 9, {}}}};
    BOOST_TEST((resolve_formats(content) ==
                std::vector<text_format>{
                    {0, 1, red}, {1, 1, bold_red}, {2, 1, bold_style}, {3, 1, {}}, {4, 1, italic_style}, {5, 1, {}}}));
}

BOOST_AUTO_TEST_CASE(links_count_from_one_or_as_release_0_1_wrote_them) {
    const std::vector<std::tuple<const char*, const char*, hyperlink>> cases{
        {"21 04 0003 03 04", "a map a.io!", {2, 3, 4}}, {"21 04 0002 03 04", "a map a.io!", {2, 3, 4}},
        {"21 04 0001 03 04", "map a.io", {0, 3, 4}},    {"21 04 0000 03 04", "map a.io", {0, 3, 4}},
        {"21 04 0003 04 04", "a map  a.io", {2, 4, 4}}, {"21 04 0002 04 04", "a map  a.io", {2, 4, 4}},
        {"21 04 0003 02 04", "a 😀 a.io", {2, 1, 4}},   {"21 04 0002 02 04", "a 😀 a.io", {2, 1, 4}},
        {"21 04 0003 00 04", "a  a.io", {2, 0, 4}},     {"21 04 0002 00 04", "a  a.io", {2, 0, 4}},
    };
    for (const auto& [element, text, link] : cases) {
        BOOST_TEST((join_all({segment_with(element, text)}).content.links == std::vector{link}),
                   element << ' ' << text);
    }
}

BOOST_AUTO_TEST_CASE(a_segment_with_no_body_has_no_say_in_the_coding) {
    const joined_message text =
        join_all({raw_segment(4, "09 0003 010201 0B02 00 01", ""), raw_segment(0, "05 0003 010202", "61")});
    BOOST_TEST((text.content.text == "a" && text.warnings.empty()));
    const joined_message data =
        join_all({raw_segment(4, "05 0003 010201", "00FF80"), raw_segment(0, "05 0003 010202", "")});
    BOOST_TEST((data.content.data == hex("00FF80") && data.warnings.empty()));
}

BOOST_AUTO_TEST_CASE(a_later_segment_cannot_change_the_reply_address) {
    const segment first = segment_with("22 03 02 81 21", "a", 1, 2);
    const joined_message diverted = join_all({first, segment_with("22 03 02 81 43", "b", 2, 2)});
    BOOST_TEST(to_string(diverted.content.reply_address.value()) == "12");
    BOOST_TEST(mentions(diverted.warnings, "segment 2 gives another, 34"));
    BOOST_TEST(join_all({first, segment_with("22 03 02 81 21", "b", 2, 2)}).warnings.empty());
}

BOOST_AUTO_TEST_CASE(filler_is_ignored) {
    const joined_message joined = join_all({segment_with("26 02 0000  26 00", "a")});
    BOOST_TEST((joined.content == message{.text = "a"} && joined.warnings.empty()));
    BOOST_TEST(to_string(iei{0x26}) == "filler");
}

BOOST_AUTO_TEST_CASE(the_email_header_counts_septets) {
    BOOST_TEST(join_all({segment_with("20 01 02", "ab", 1, 2), segment_with("20 01 03", "€\nc", 2, 2)})
                   .content.email_header_length.value() == 4U);
}

BOOST_AUTO_TEST_CASE(numbers_mean_what_the_options_say) {
    const segment drawings =
        segment_with("18 02 00 80  19 02 00 00  14 08 01 0001 00 0B 0000 00  14 08 02 0001 00 20 0000 01", "");
    const join_options draft{.profile = profile::draft_2001, .draft_types = {{object_type{0x20}, draft_format::cvg}}};
    const message content = join_all({drawings}, draft).content;
    std::string kinds;
    for (const object& item : content.objects) (kinds += kind_name(item)) += ' ';
    BOOST_TEST(kinds == "line-glyph line-drawing cvg ");
    BOOST_TEST(identifiers(round_trip(content, {.profile = profile::draft_2001}, draft)) == "19 18 14 14");
}

BOOST_AUTO_TEST_CASE(limits_stop_expansion_and_name_themselves) {
    message content{.text = "a"};
    for (int i = 0; i < 10; ++i) content.attach(blank_picture(80, 100));
    const std::vector<segment> segments = must(compose(content)).segments;
    const auto check = [&](join_limits limits, std::size_t objects, const char* name) {
        const joined_message joined = join(segments, {.limits = limits});
        BOOST_TEST(joined.content.text == "a");
        BOOST_TEST(joined.content.objects.size() == objects);
        BOOST_TEST((objects == 10 ? joined.warnings.empty() : mentions(joined.warnings, name)), name);
    };
    check({.max_decompressed = 1010 + 9 * 4, .max_object_bytes = 10020, .max_objects = 10}, 10, "none");
    check({.max_decompressed = 1000}, 0, "max_decompressed");
    check({.max_object_bytes = 10019}, 9, "max_object_bytes");
    check({.max_objects = 3}, 3, "max_objects");
}
