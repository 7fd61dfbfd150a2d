#include "codec/cvg/vectors.hpp"

#include "codec/cvg/streams.hpp"

namespace emskit::cvg {
BOOST_AUTO_TEST_SUITE(cvg_vectors)
using namespace test::cvg_streams;
namespace vectors = test::cvg_vectors;

BOOST_AUTO_TEST_CASE(each_is_read_as_the_document_it_describes) {
    for (const auto& [digits, expected] : std::vector<std::pair<std::string_view, std::string>>{
             {vectors::rectangle,
              "<svg viewBox='0 0 100 100'><rect width='60' height='40' x='10' y='20' fill='#f00'/></svg>"},
             {vectors::face,
              "<svg viewBox='0 0 128 128'><path d='M64 42l1 5M88 42l1 5M76 48 76 45M73 55h7' stroke='#000'/></svg>"},
             {vectors::reuse,
              "<svg viewBox='0 0 60 60'><g fill='#00f' transform='translate(30 30) rotate(45)'>"
              "<ellipse rx='10.5' ry='4' cx='-12' cy='0' id='i0'/><use xlink:href='#i0' x='24' y='0'/></g></svg>"},
             {vectors::titled,
              "<svg width='200' height='200'><title>Hi</title>"
              "<rect width='160' height='160' x='0' y='0' stroke='none' fill='#c488aa' xyz='foo'/></svg>"},
             {vectors::spinning,
              "<svg viewBox='0 0 32 32'><path d='m8 20 4-8 4 8q6-6 9 0a9 9 0 0 1-17 0Z' fill='#0f0' stroke='#000' "
              "stroke-linejoin='round'><animateTransform type='rotate' attributeName='transform' dur='2s' "
              "repeatCount='indefinite' from='0 16 16' to='360 16 16'/></path></svg>"},
             {vectors::defined,
              "<svg viewBox='0 0 40 40' stroke='#f00'><style>.s0{fill:none}.s1{fill:#ff0;stroke-width:2}</style>"
              "<polygon points='5 35 20 5 35 35' class='s1'/></svg>"},
         }) {
        BOOST_TEST(body_of(node("", {}, {test::must(read(test::hex(digits)))})) == expected);
    }
}

BOOST_AUTO_TEST_CASE(those_that_follow_the_writers_rules_are_written_bit_for_bit) {
    const auto check = [](std::string_view digits, const resolutions& steps, const document::element& root) {
        BOOST_TEST(to_hex(test::must(write(root, steps))) == digits);
        BOOST_TEST(to_hex(test::must(write(test::must(read(test::hex(digits))), steps))) == digits);
    };
    using document::text_node;
    check(vectors::rectangle, {0, 10, 4, 10, 1},
          node("svg", {{"viewBox", "0,0,100,100"}},
               {node("rect", {{"x", "10"}, {"y", "20.4"}, {"fill", "red"}, {"width", "59.5"}, {"height", "40"}})}));
    check(vectors::reuse, {1, 10, 1, 25, 15},
          node("svg", {{"viewBox", "0 0 60 60"}},
               {node("g", {{"transform", "translate(30,30)rotate(45)"}, {"style", "fill: blue"}},
                     {node("ellipse", {{"id", "leaf"}, {"cx", "-11.75"}, {"rx", "10.5"}, {"ry", "4"}}),
                      node("use", {{"href", "#leaf"}, {"x", "24"}})})}));
    check(vectors::titled, {0, 10, 8, 10, 1},
          node("svg", {{"height", "200"}, {"width", "200"}},
               {text_node("\n"), node("title", {}, {text_node("Hi")}),
                node("rect", {{"xyz", "foo"},
                              {"style", "stroke:none;fill:#C488AA"},
                              {"x", "0"},
                              {"width", "160"},
                              {"height", "160"}})}));
    check(vectors::spinning, {0, 10, 1, 10, 30},
          node("svg", {{"viewBox", "0 0 32 32"}},
               {node("path",
                     {{"d", "m8.4 20l3.2-8 4.4 8q6-6 9 0a9 9 0 01-17 0z"},
                      {"fill", "lime"},
                      {"stroke", "black"},
                      {"stroke-linejoin", "round"}},
                     {node("animateTransform", {{"attributeName", "transform"},
                                                {"type", "rotate"},
                                                {"from", "0 16 16"},
                                                {"to", "360,16,16"},
                                                {"dur", "2000ms"},
                                                {"repeatCount", "indefinite"}})})}));
    check(vectors::defined, {0, 10, 1, 10, 1},
          node("svg", {{"stroke", "red"}, {"viewBox", "0 0 40 40"}},
               {node("style", {}, {text_node(".hollow { fill: none } .sign { fill: yellow; stroke-width: 2 }")}),
                node("polygon", {{"class", "sign"}, {"fill", "blue"}, {"points", "5,35 20,5 35,35"}})}));
}

BOOST_AUTO_TEST_CASE(a_listing_has_the_header_and_each_element_with_its_bits) {
    const listing listed = annotate(test::hex(vectors::reuse));
    BOOST_TEST(!listed.fault);
    BOOST_TEST_REQUIRE(listed.fields.size() == 3U);
    BOOST_TEST(listed.fields[0].bit_length == 54U);
    BOOST_TEST(std::get<double>(listed.fields[0].properties[0].value) == 0.5);
    BOOST_TEST(listed.fields[1].properties.at(0).name == "view_box");

    const annotation& group = listed.fields[2];
    BOOST_TEST(group.bit_offset == 97U);
    BOOST_TEST(group.bit_length == 272U - 97U);
    BOOST_TEST_REQUIRE(group.children.size() == 2U);
    BOOST_TEST(group.children[0].name == "ellipse");
    BOOST_TEST(group.children[0].bit_offset == 97U + 13U + 56U);
    BOOST_TEST(std::get<double>(group.children[0].properties.at(0).value) == 10.5);
}

BOOST_AUTO_TEST_CASE(a_listing_keeps_what_came_before_a_fault) {
    const listing listed = annotate(octets(file(bare + record("01000", "0 00000") + record("00011", "0 1111"))));
    BOOST_TEST(listed.fields.back().name == "g");
    BOOST_TEST(listed.fault.value().field == "r");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::cvg
