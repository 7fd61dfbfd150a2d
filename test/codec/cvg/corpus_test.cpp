#include <map>

#include "codec/cvg/svg_support.hpp"
#include "document/keywords.hpp"

namespace emskit::cvg {
BOOST_AUTO_TEST_SUITE(cvg_corpus)

/// The names and nesting of what is drawn or animated, with the content of text.
std::string outline_of(const document::element& node) {
    if (node.name.find(':') != std::string::npos || document::is_one_of(node.name, "style metadata")) return "";
    if (node.kind == document::node_kind::text)
        return node.text.find_first_not_of(" \t\r\n") == std::string::npos ? "" : node.text;
    std::string outline = node.name + '(';
    for (const document::element& child : node.children) outline += outline_of(child);
    return outline + ')';
}

BOOST_AUTO_TEST_CASE(every_file_comes_back_with_the_same_tree_and_the_medians_are_small, *test::needs_corpus()) {
    // Half of, and five sixths of, the medians after svgo and brotli.
    const std::map<std::string, double> most_bytes{{"icons", 152 / 2.0}, {"emoji", 426.5 / 1.2}};
    for (const std::string folder : {"icons", "emoji", "strokes", "editors", "w3c"}) {
        std::vector<std::size_t> sizes;
        for (const std::string& path : test::corpus_files("svg/" + folder, ".svg")) {
            BOOST_TEST_INFO_SCOPE(path);
            const document::element source = test::must(image::read_svg(test::read_file(path)));
            const bytes stream = test::must(encode(source)).data;
            BOOST_TEST(outline_of(test::cvg_svg::decode(stream)) == outline_of(source));
            BOOST_TEST(outline_of(test::cvg_svg::decode(test::must(write(source, {.space_bits = 2})))) ==
                       outline_of(source));
            sizes.push_back(stream.size());
        }
        BOOST_TEST_REQUIRE(!sizes.empty());
        std::ranges::sort(sizes);
        if (most_bytes.contains(folder)) BOOST_TEST(sizes[sizes.size() / 2] <= most_bytes.at(folder));
    }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::cvg
