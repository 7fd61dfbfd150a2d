#include <algorithm>
#include <cstdlib>

#include "message/samples.hpp"
#include "message/segment_count_oracles.hpp"

using namespace emskit;
using namespace emskit::test;

namespace {

/// EMSKIT_ROUNDS multiplies the number of random cases, for a longer run.
int rounds(int usual) {
    const char* const factor = std::getenv("EMSKIT_ROUNDS");
    return factor != nullptr ? usual * std::stoi(factor) : usual;
}

}  // namespace

BOOST_AUTO_TEST_CASE(random_messages_come_back_from_shuffled_segments) {
    std::mt19937 random(3);
    for (int round = 0; round < rounds(300); ++round) {
        BOOST_TEST_INFO_SCOPE("round " << round);
        round_trip(random_message(random));
    }
}

BOOST_AUTO_TEST_CASE(formats_in_any_order_keep_their_look) {
    std::mt19937 random(4);
    for (int round = 0; round < rounds(200); ++round) {
        message content{.text = repeated("a", 500)};
        for (int i = 0; i < 7; ++i) {
            const std::size_t start = random() % 500;
            content.formats.push_back(
                {start, random() % (501 - start), {.bold = random() % 2 == 0, .italic = random() % 2 == 0}});
        }
        const message joined = join(must(compose(content)).segments).content;
        BOOST_TEST((resolve_formats(joined) == resolve_formats(content)), "round " << round);
        // Like runs that meet at a cut cannot be told apart, but a cut stays there only to save a segment.
        if (must(count(content)).remaining < 10) continue;
        BOOST_TEST(std::ranges::is_permutation(joined.formats, content.formats), "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(nothing_is_invented_when_a_segment_is_lost) {
    std::mt19937 random(5);
    for (int round = 0; round < rounds(100); ++round) {
        const message content = random_message(random);
        const composition made = must(compose(content));
        if (made.segments.size() == 1 || std::ranges::count(made.carriers, carrier::strips) != 0) continue;
        std::vector<segment> segments = made.segments;
        const std::size_t lost = random() % segments.size();
        const std::string lost_text = segments[lost].text();
        segments.erase(segments.begin() + static_cast<std::ptrdiff_t>(lost));
        const joined_message joined = join(segments);
        BOOST_TEST((joined.missing == std::vector{lost + 1} && mentions(joined.warnings, "is missing")));
        BOOST_TEST(joined.content.text.size() + lost_text.size() == content.text.size());
        for (const object& item : joined.content.objects) {
            BOOST_TEST((std::ranges::find(content.objects, item.data, &object::data) != content.objects.end()),
                       "round " << round);
        }
    }
}

BOOST_AUTO_TEST_CASE(damaged_headers_join_to_messages_that_can_be_sent_again) {
    std::mt19937 random(6);
    for (int round = 0; round < rounds(200); ++round) {
        BOOST_TEST_INFO_SCOPE("round " << round);
        std::vector<segment> segments = must(compose(random_message(random), {.reference = 1})).segments;
        for (segment& each : segments) {
            bytes header(each.header().octets().begin(), each.header().octets().end());
            if (header.size() > 1) header[1 + random() % std::min<std::size_t>(header.size() - 1, 24)] = random() % 40;
            each = must(segment::make(each.dcs(), header_view(header), each.body()));
        }
        const message joined = join(segments).content;
        const auto again = compose(joined);
        // Damage can move a big element of one segment into all of them.
        if (!again && again.error().code == errc::does_not_fit) continue;
        const message rejoined = join(must(again).segments).content;
        BOOST_TEST((rejoined.text == joined.text && rejoined.objects == joined.objects));
        BOOST_TEST((resolve_formats(rejoined) == resolve_formats(joined)));
    }
}

BOOST_AUTO_TEST_CASE(never_more_segments_than_the_plain_method) {
    std::mt19937 random(7);
    std::size_t messages = 0, shorter = 0, ours = 0, uncompressed = 0, theirs = 0;
    for (int round = 0; round < rounds(200); ++round) {
        const message full = random_message(random);
        message content{.text = full.text, .objects = full.objects};
        std::erase_if(content.objects, is_glyph);  // they cannot be Extended Objects
        if (full.data || content.objects.empty()) continue;
        const std::size_t own = must(count(content)).segments;
        const plain_segments simple = plain_method(content);
        const std::size_t plain = std::min(simple.uncompressed, simple.greedy);
        BOOST_TEST(own <= plain, "round " << round << ": " << own << " against " << plain);
        ++messages;
        shorter += own < plain ? 1 : 0;
        ours += own;
        uncompressed += simple.uncompressed;
        theirs += plain;
    }
    BOOST_TEST(shorter > 0U);
    BOOST_TEST_MESSAGE(shorter << " of " << messages << " messages are shorter: " << ours << " segments against "
                               << theirs << " with greedy LZSS where it helps, and " << uncompressed << " without");
}

BOOST_AUTO_TEST_CASE(as_few_segments_as_an_exhaustive_search) {
    std::mt19937 random(8);
    for (int round = 0; round < rounds(30); ++round) {
        message content{.text = repeated("a", 3 + random() % 110)};
        const std::size_t third = content.text.size() / 3;
        for (unsigned i = 0; i < 3; ++i) {
            const std::array choices{noisy_drawing(1 + random() % 170, 0, i),
                                     noisy_drawing(120 + random() % 14, 0, i + 3),
                                     noisy_picture(16, 16),
                                     noisy_picture(32, 32),
                                     blank_picture(8 + random() % 17, 24),
                                     make_sound(predefined_sound::drum)};
            content.attach(choices[random() % choices.size()], i * third + random() % third);
        }
        // The hard cases are those that only just fit, so the text grows until one more character would cost a segment.
        for (std::size_t spare = 1; spare != 0 && content.text.size() < 260;) {
            spare = must(count(content)).remaining;
            content.text += repeated("a", spare);
        }
        BOOST_TEST(round_trip(content).segments.size() == exhaustive_search(content), "round " << round);
        content.text += 'a';
        BOOST_TEST(round_trip(content).segments.size() == exhaustive_search(content),
                   "round " << round << ", one more");
    }
}
