#include <random>

#include <emskit/text/charset.hpp>

#include "codec/cvg/streams.hpp"
#include "codec/cvg/vectors.hpp"

namespace emskit::cvg {
BOOST_AUTO_TEST_SUITE(cvg_refusals)
using namespace test::cvg_streams;

BOOST_AUTO_TEST_CASE(a_malformed_stream_is_refused_at_the_marked_bit) {
    const std::string start = "1011011101111 00000 0000 ";
    const std::string rest = " 00 0 0001000" + bare;
    const std::string marked = record("01000", "0 10000" + count(0));
    const auto body = [](const std::string& code, const std::string& content) {
        return file(bare + record(code, content));
    };
    const std::vector<std::pair<std::string, std::string>> cases{
        {"type ID", "^1011011101110 00000 0000 0001010 001 0001010 00001" + rest},
        {"version", "1011011101111 ^00001 0000 0001010 001 0001010 00001" + rest},
        {"time resolution", start + "^0000000 001 0001010 00001" + rest},
        {"color resolution", start + "0001010 ^000 0001010 00001" + rest},
        {"color resolution", start + "0001010 ^100 0001010 00001" + rest},
        {"scale resolution", start + "0001010 001 ^0000000 00001" + rest},
        {"angle resolution", start + "0001010 001 0001010 ^00000" + rest},
        {"file size", plain_header + "^0 0001001" + bare},
        {"file size", plain_header + "^0 0000110" + bare},
        {"file size", plain_header + "^1 0000" + bare},
        {"file size", plain_header + "^1 1111" + bare},
        {"padding", file(bare + record("01000", "0 00000") + "^00001")},
        {"global attributes", file("^1001 " + bare)},
        {"global attributes", file("^1110 " + bare)},
        {"definitions", file("1111 ^000001 1111 111111")},
        {"style", file("0101 ^1110 1111" + bare)},
        {"style", body("01000", "0 01000 ^1001 1111")},
        {"style", body("01000", "0 01000 ^1100 1111")},
        {"style", body("01000", "0 01000 ^1110 1111")},
        {"style", body("01000", "0 01000 ^1101 110001 1111")},
        {"visibility", body("01000", "0 01000 0011 ^11 1111")},
        {"font-weight", body("01000", "0 01000 1000 ^1101 1111")},
        {"r", body("00011", "0 ^1111 0 0000001 000000")},
        {"d", body("00000", "0 1111111 0 ^1 0000 00 00000")},
        {"CData", body("00110", "0" + count(3) + "01000001 ^11000000 10000000")},
        {"CData", body("00110", "0 ^" + count(100))},
        {"xlink:href", body("01001", "0 0 0 0000001 0000001 1000" + count(1) + "^11111111 00000000")},
        {"element size", file(bare + "01000" + count(4) + "0 000^00 0000")},
        {"element size", file(bare + "01000 ^" + count(100) + "0 00000")},
        {"number of children", body("01000", "1 ^0 0111 00000")},
        {"number of children", body("01000", "1 ^0 0001 00000")},
        {"id", file(bare + marked + record("01000", "0 10000 ^" + count(0)))},
        {"attributeName", body("01010", "0 ^101 000000000000000")},
        {"attributeName", body("01010", "0 ^110 000000000000000")},
        {"attributeName", body("01010", "0 010 ^111 000 000000000000000")},
        {"attributeName", body("01010", "0 010 ^100 11 000000000000000")},
        {"target id", body("01010", "0 001 000000000010000 ^")},
        {"target id", file(bare + marked + record("01000", "0 10000" + count(1)) +
                           record("01010", "0 001 100000000010000" + count(2) + "^11"))},
    };
    for (const auto& [field, digits] : cases) {
        BOOST_TEST_INFO_SCOPE(digits);
        const error fault = test::refusal(read(octets(digits)));
        BOOST_TEST(fault.field == field);
        BOOST_TEST(fault.offset.value() == count_bits(digits.substr(0, digits.find('^'))));
        BOOST_TEST((fault.unit == offset_unit::bit));
    }
}

BOOST_AUTO_TEST_CASE(every_shortened_vector_is_refused_as_truncated) {
    for (const std::string_view digits : test::cvg_vectors::all) {
        const bytes whole = test::hex(digits);
        for (std::size_t size = 0; size < whole.size(); ++size) {
            BOOST_REQUIRE_EQUAL(test::refusal(read(std::span(whole).first(size))).code, errc::truncated);
        }
    }
}

BOOST_AUTO_TEST_CASE(each_limit_is_named_when_it_is_passed) {
    const bytes spinning = test::hex(test::cvg_vectors::spinning);
    BOOST_TEST(read(spinning, {.max_input_bytes = 47, .max_depth = 3, .max_elements = 2, .max_points = 8}).has_value());
    BOOST_TEST(test::refusal(read(spinning, {.max_input_bytes = 46})).field == "max_input_bytes");
    BOOST_TEST(test::refusal(read(spinning, {.max_depth = 2})).field == "max_depth");
    BOOST_TEST(test::refusal(read(spinning, {.max_elements = 1})).field == "max_elements");
    BOOST_TEST(test::refusal(read(spinning, {.max_points = 7})).field == "max_points");

    std::string nested;
    for (int i = 0; i < 200; ++i) nested += record("00110", "1 0 1000" + text(""));
    BOOST_TEST(test::refusal(read(octets(file(bare + nested)))).field == "max_depth");
}

BOOST_AUTO_TEST_CASE(whatever_is_read_from_damaged_vectors_can_be_written_and_read_again) {
    std::mt19937 random(1);
    int accepted = 0;
    for (int round = 0; round < 3000; ++round) {
        bytes stream = test::hex(test::cvg_vectors::all[round % 6]);
        for (int flips = 0; flips <= round % 4; ++flips)
            stream[7 + random() % (stream.size() - 7)] ^= 1U << random() % 8;
        const auto root = read(stream);
        BOOST_REQUIRE_EQUAL(annotate(stream).fault.has_value(), root.has_error());
        if (!root) continue;
        ++accepted;
        BOOST_REQUIRE(validate_utf8(document::to_markup(*root)));
        test::must(read(test::must(write(*root, {.space_bits = 1}))));
    }
    BOOST_TEST(accepted > 300);
}

BOOST_AUTO_TEST_CASE(the_writer_names_what_it_cannot_use) {
    const document::element empty = node("svg");
    BOOST_TEST(test::refusal(write(empty, {.space_bits = 16})).field == "space_bits");
    BOOST_TEST(test::refusal(write(empty, {.time_step = 0})).field == "time_step");
    BOOST_TEST(test::refusal(write(empty, {.color_bits = 2})).field == "color_bits");
    BOOST_TEST(test::refusal(write(empty, {.scale_step = 128})).field == "scale_step");
    BOOST_TEST(test::refusal(write(empty, {.angle_step = 32})).field == "angle_step");
    BOOST_TEST(test::refusal(write(node("html"), {})).field == "svg");
    BOOST_TEST(test::refusal(write(node("svg", {}, {document::text_node("\xFF")}), {})).field == "text");
    BOOST_TEST(test::refusal(write(node("svg", {{"width", "70000"}}), {.space_bits = 15})).code == errc::does_not_fit);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::cvg
