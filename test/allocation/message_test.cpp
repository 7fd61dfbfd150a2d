// When an allocation fails, `compose` and `join` throw `std::bad_alloc` or give their usual result, and leak nothing.
#include "allocation/each_failure.hpp"
#include "message/samples.hpp"

using namespace emskit;
using namespace emskit::test;

namespace {

struct sending {
    message content;
    compose_options options{.reference = 7};
};

std::vector<sending> sendings() {
    const std::string latin = repeated("A text that takes two segments. ", 6);
    message compressed{.text = latin};
    compressed.attach(blank_picture(70, 70), 3);
    compressed.attach(blank_picture(70, 70), 9);
    message in_strips{.text = "Привет"};
    in_strips.attach(noisy_picture(64, 40), 2);
    in_strips.attach(tune(70), 4);
    std::vector<sending> all{
        {{.text = latin}},
        {{.text = repeated("Привет 😀", 12)}},
        {{.text = repeated("Türkçe ğışİ", 20)}, {.languages = {language::turkish}, .reference = 7}},
        {{.text = "“Quoted” – text…" + latin}, {.transliterate = true, .reference = 7}},
        {{.data = noise(300), .ports = ie::ports{2948, 9200}}},
        {{.text = latin}, {.max_segments = 1}},
        {compressed},
        {in_strips, {.basic_only = true, .reference = 7}}};
    std::mt19937 random(1);
    for (int count = 0; count < 4; ++count) all.push_back({random_message(random)});
    return all;
}

std::size_t join_with_each_failure(const std::vector<segment>& segments) {
    const joined_message usual = join(segments);
    return for_each_failure([&](failure_plan plan) {
        joined_message joined;
        if (!succeeds(plan, [&] { joined = join(segments); })) return true;
        return joined.content == usual.content && joined.warnings == usual.warnings;
    });
}

}  // namespace

BOOST_AUTO_TEST_CASE(composing_survives_each_failed_allocation) {
    for (const sending& each : sendings()) {
        const auto usual = compose(each.content, each.options);
        const std::size_t failures = for_each_failure([&](failure_plan plan) {
            std::optional<result<composition>> made;
            std::vector<warning> warnings;
            if (!succeeds(plan, [&] { made = compose(each.content, each.options, warnings); })) return true;
            return usual ? *made && (*made)->segments == usual->segments : !*made && made->error() == usual.error();
        });
        BOOST_TEST(failures > 0U);
    }
}

BOOST_AUTO_TEST_CASE(joining_survives_each_failed_allocation) {
    for (const sending& each : sendings()) {
        const auto sent = compose(each.content, each.options);
        if (!sent) continue;
        std::vector<segment> segments = sent->segments;
        BOOST_TEST(join_with_each_failure(segments) > 0U);
        // One is lost and another comes twice.
        segments.front() = segments.back();
        BOOST_TEST(join_with_each_failure(segments) > 0U);
    }
    // A cut-off Extended Object, a reuse of none, a broken compressed stream, and formatting of the wrong length.
    BOOST_TEST(join_with_each_failure(
                   {segment_with("1408 00 0009 00 02 0000 08  1503 07 0000  1604 00 0001 7F  0A01 00", "text")}) > 0U);
}
