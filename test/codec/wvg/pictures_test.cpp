// Compares outlines and styles with the vectors' SVG, shape by shape.
#include <algorithm>

#include <emskit/document/convert.hpp>
#include <emskit/image/svg.hpp>

#include "codec/common/straying.hpp"
#include "codec/wvg/index.hpp"
#include "scene/flatten.hpp"
#include "scene/still.hpp"

namespace emskit::wvg {
namespace {

std::vector<scene::shape> expected_shapes(const std::string& path) {
    // The stated size is rounded, and would put a margin round the view box.
    std::string file = test::read_file(path);
    if (const auto size = file.find(" width="); size < file.find(" viewBox="))
        file.erase(size, file.find(" viewBox=") - size);
    const auto picture = test::must(document::to_scene(test::must(image::read_svg(file))));
    return scene::still(picture.pages.front().nodes);
}

double apart(const scene::shape& first, const scene::shape& second) {
    return test::distance_between(test::chains_of({&first, 1}, 0.005), test::chains_of({&second, 1}, 0.005));
}

bool same_pen(const std::optional<scene::stroke>& a, const std::optional<scene::stroke>& b) {
    if (!a || !b) return !a && !b;
    const auto near = [](double x, double y) { return std::abs(x - y) < 0.002; };
    return a->color == b->color && near(a->width, b->width) && a->cap == b->cap && a->join == b->join &&
           std::ranges::equal(a->dashes, b->dashes, near);
}

void check_page(const scene::page& page, const std::string& path) {
    const std::vector<scene::shape> drawn = scene::still(page.nodes);
    const std::vector<scene::shape> expected = expected_shapes(path);
    BOOST_TEST((page.background.value_or(scene::white) == expected.front().fill->color));
    BOOST_TEST_REQUIRE(drawn.size() == expected.size() - 1);
    for (std::size_t index = 0; index < drawn.size(); ++index) {
        const scene::shape& ours = drawn[index];
        const scene::shape& theirs = expected[index + 1];
        BOOST_TEST_INFO_SCOPE("shape " << index);
        BOOST_TEST(apart(ours, theirs) < 0.03);
        BOOST_TEST((ours.fill == theirs.fill && same_pen(ours.stroke, theirs.stroke)));
    }
}

}  // namespace

BOOST_AUTO_TEST_CASE(vectors_draw_their_pictures) {
    const std::string folder = test::wvg_vector_folder();
    test::each_wvg_vector(folder, [&](const boost::json::value& entry, const bytes& stream) {
        if (entry.at("svg").is_null()) return;
        const scene::picture picture = test::must(to_scene(test::must(read(stream))));
        check_page(picture.pages.front(), folder + entry.at("svg").as_string().c_str());
        std::size_t page = 0;
        for (const auto& name : entry.at("later_frame_svgs").as_array()) {
            check_page(picture.pages.at(++page), folder + name.as_string().c_str());
        }
    });
}

BOOST_AUTO_TEST_CASE(the_third_party_signature_has_the_outlines_of_its_own_rendering, *test::needs_corpus()) {
    const drawing signature = test::must(read(test::read_octets(test::corpus_path("wvg/real-signature.wvg"))));
    const auto drawn = scene::still(test::must(to_scene(signature)).pages.front().nodes);
    const auto expected = expected_shapes(test::corpus_path("wvg/real-signature.svg"));
    BOOST_TEST_REQUIRE(drawn.size() == expected.size());
    // That rendering draws the dot as a circle, and rounds radii, which moves an arc that is nearly a half circle.
    BOOST_TEST((scene::bounds(drawn[0].geometry).center() == scene::point{83, 9}));
    for (std::size_t index = 1; index < drawn.size(); ++index) {
        BOOST_TEST(apart(drawn[index], expected[index]) < 0.15, "shape " << index);
    }
}

}  // namespace emskit::wvg
