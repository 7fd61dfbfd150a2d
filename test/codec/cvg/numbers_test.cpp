#include "codec/cvg/numbers.hpp"

#include <random>

#include "codec/cvg/path_coding.hpp"
#include "codec/cvg/streams.hpp"

namespace emskit::cvg {
BOOST_AUTO_TEST_SUITE(cvg_numbers)

BOOST_AUTO_TEST_CASE(the_proposals_examples_are_read_and_written) {
    struct example {
        integer value;
        codebook book;
        const char* digits;
    };
    using enum number_form;
    // Where the proposal prints bits that break its own rules (18, 3 and the second relative 9), these follow the
    // rules.
    for (const auto& [value, book, digits] : std::vector<example>{
             {9, {natural, 4}, "1 0100 1001"},
             {18, {natural, 4}, "1 0100 1111 0011"},
             {65, {natural, 7}, "0 1000001"},
             {3, {natural, 2}, "1 0010 11 00"},
             {3, {natural, 7}, "0 0000011"},
             {130, {natural, 8}, "1 1000 10000010"},
             {130, {natural, 7}, "0 1111111 0000011"},
             {65, {absolute, 7}, "0 1000001"},
             {-6, {absolute, 3}, "1 0011 111 0 101"},
             {9, {relative, 4}, "0 1111 1 0001"},
             {9, {relative, 5}, "1 0101 11000"},
             {7, {relative, 4}, "0 1110"},
             {-6, {relative, 4}, "0 0001"},
         }) {
        BOOST_TEST_INFO_SCOPE(digits);
        const bytes wire = test::binary(digits);
        number_reader in(wire);
        BOOST_TEST(in.single(book.form) == value);
        BOOST_TEST(in.offset() == test::cvg_streams::count_bits(digits));

        number_writer out;
        out.announce(book);
        out.number(value, book);
        BOOST_TEST(out.offset() == in.offset());
        BOOST_TEST(to_hex(test::must(out.finish())) == to_hex(wire));
    }
}

BOOST_AUTO_TEST_CASE(no_code_length_is_shorter_than_the_one_chosen) {
    std::mt19937 random(7);
    for (int round = 0; round < 200; ++round) {
        const auto form = static_cast<number_form>(round % 3);
        std::vector<integer> group(1 + random() % 6);
        const auto range = integer{2} << random() % 10;
        for (integer& value : group)
            value = static_cast<integer>(random()) % range - (form == number_form::natural ? 0 : range / 3);
        number_writer chosen;
        chosen.group(group, form);
        for (unsigned length = 1; length <= 14; ++length) {
            number_writer other;
            other.announce({form, length});
            for (const integer value : group) other.number(value, {form, length});
            BOOST_REQUIRE_LE(chosen.offset(), other.offset());
        }
    }
}

BOOST_AUTO_TEST_CASE(a_number_past_32_bits_is_refused_where_it_starts) {
    for (const integer value : {largest_integer, largest_integer + 1, -largest_integer - 1, -largest_integer - 2}) {
        number_writer out;
        out.single(value, number_form::absolute);
        const bytes wire = test::must(out.finish());
        number_reader in(wire);
        const integer found = in.single(number_form::absolute);
        if (value == static_cast<std::int32_t>(value)) {
            BOOST_TEST(found == value);
        } else {
            BOOST_TEST(test::refusal(in.status()).offset.value() == 5U);
        }
    }
}

BOOST_AUTO_TEST_CASE(the_proposals_path_takes_124_bits_with_default_code_lengths) {
    number_writer out;
    write_path(out, {{'M', {64, 42}},
                     {'l', {1, 5}},
                     {'M', {88, 42}},
                     {'l', {1, 5}},
                     {'M', {76, 48}},
                     {'L', {76, 45}},
                     {'M', {73, 55}},
                     {'h', {7}}});
    BOOST_TEST(out.offset() == 124U);
    BOOST_TEST(
        to_hex(test::must(out.finish())) ==
        to_hex(test::binary("0101111 0 0 01  00 1000000 0101010  100 1000 1100  00 1011000 0101010  100 1000 1100"
                            "00 1001100 0110000  011 1001100 0101101  00 1001001 0110111  110 1110  111")));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::cvg
