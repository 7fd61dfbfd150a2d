#include <algorithm>

#include "codec/wvg/encoder/viewing.hpp"

namespace emskit::wvg {
BOOST_AUTO_TEST_SUITE(wvg_encoder_corpus)

struct corpus_set {
    std::string folder;
    double most_median = 0;  ///< The median after svgo and brotli, over the factor that it is beaten by.
    std::size_t most_bytes = SIZE_MAX;
    bool center_lines = false;
    bool glyph = false;
    bool pen_strokes = false;
};

void check(const corpus_set& set) {
    std::vector<double> sizes;
    for (const std::string& path : test::corpus_files("svg/" + set.folder, ".svg")) {
        BOOST_TEST_INFO_SCOPE(path);
        scene::picture picture = scene_of_svg(test::read_file(path));
        std::erase_if(picture.pages.front().nodes, [](const scene::node& each) {
            return std::holds_alternative<scene::text>(std::get<scene::shape>(each).geometry);
        });
        const bytes stream =
            test::must(set.glyph ? encode_glyph(picture) : encode(picture, {.pen_strokes = set.pen_strokes})).data;
        const codec::picture_change change = change_in(stream, picture, set.center_lines);
        BOOST_TEST(change.overall < 0.25);
        BOOST_TEST(change.worst_patch < 0.5);
        BOOST_TEST(stream.size() <= set.most_bytes);
        sizes.push_back(static_cast<double>(stream.size()));
    }
    BOOST_TEST_REQUIRE(!sizes.empty());
    std::ranges::sort(sizes);
    BOOST_TEST((sizes[(sizes.size() - 1) / 2] + sizes[sizes.size() / 2]) / 2 <= set.most_median);
}

BOOST_AUTO_TEST_CASE(icons_are_small_at_their_true_weight_and_each_fits_one_sms, *test::needs_corpus()) {
    check({.folder = "icons", .most_median = 152 / 3.0, .most_bytes = 131});
}

BOOST_AUTO_TEST_CASE(icons_are_smallest_in_pens, *test::needs_corpus()) {
    check({.folder = "icons", .most_median = 152 / 7.0, .center_lines = true, .pen_strokes = true});
}

BOOST_AUTO_TEST_CASE(emoji_are_small, *test::needs_corpus()) { check({.folder = "emoji", .most_median = 426.5 / 3}); }

BOOST_AUTO_TEST_CASE(handwriting_is_small_as_glyphs, *test::needs_corpus()) {
    check({.folder = "strokes", .most_median = 530.5 / 8, .center_lines = true, .glyph = true});
}

BOOST_AUTO_TEST_CASE(files_from_editors_are_small, *test::needs_corpus()) {
    check({.folder = "editors", .most_median = 483 / 3.0});
}

BOOST_AUTO_TEST_CASE(every_conformance_file_converts, *test::needs_corpus()) {
    const std::vector<std::string> paths = test::corpus_files("svg/w3c", ".svg");
    BOOST_TEST(!paths.empty());
    for (const std::string& path : paths) {
        BOOST_TEST_INFO_SCOPE(path);
        const bytes stream = test::must(encode(scene_of_svg(test::read_file(path)))).data;
        BOOST_TEST(!scene_of_stream(stream).pages.at(0).nodes.empty());
    }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::wvg
