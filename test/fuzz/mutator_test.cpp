#include <random>
#include <set>

#include <emskit/udh/header.hpp>

#include "fuzz/kit.hpp"

using namespace emskit;
using test::holds;
using test::referee;

namespace {

/// The buffer has no octet to spare, so that a sanitizer sees any overrun.
bytes mutated(unsigned format, bytes input, std::size_t max_size, unsigned seed) {
    const std::size_t size = input.size();
    input.resize(std::max(size, max_size));
    bytes buffer = input;
    buffer.resize(emskit_fuzz_mutate(format, buffer.data(), size, max_size, seed));
    return buffer;
}

bytes crossed(unsigned format, const bytes& first, const bytes& second, std::size_t max_size, unsigned seed) {
    bytes out(max_size);
    out.resize(emskit_fuzz_crossover(format, first.data(), first.size(), second.data(), second.size(), out.data(),
                                     max_size, seed));
    return out;
}

bytes vector_named(unsigned format, std::string_view name) {
    for (const auto& each : test::vectors_of(format)) {
        if (each.name == name) return each.input;
    }
    BOOST_FAIL("there is no vector " << name);
    return {};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(fuzz_mutators)

// An exception within the kit would show as a size of 0, or as no reading.
BOOST_AUTO_TEST_CASE(any_octets_give_a_result_that_fits_and_that_the_seed_fixes) {
    std::mt19937 random(1);
    for (const unsigned format : test::every_format) {
        bytes input, other;
        for (unsigned seed = 0; seed < 1500; ++seed) {
            if (seed % 30 == 0) {
                other = input;
                input.resize(random() % 200);
                for (std::uint8_t& octet : input) octet = static_cast<std::uint8_t>(random() >> random() % 32);
                referee(format, input);
            }
            const std::size_t max_size = seed % 30 == 29 ? 1 + random() % 20 : 1000;
            const auto next = [&] {
                return seed % 5 == 1 ? crossed(format, input, other, max_size, seed)
                                     : mutated(format, input, max_size, seed);
            };
            const bytes result = next();
            if (result.empty() || result.size() > max_size || result != next()) {
                BOOST_FAIL("format " << format << ", seed " << seed << ", input " << to_hex(input));
            }
            input = result;
            if (!holds(referee(format, input), "verdict ")) BOOST_FAIL("no verdict on " << to_hex(input));
        }
        BOOST_TEST(emskit_fuzz_mutate(format, nullptr, 0, 0, 1) == 0U);
    }
}

BOOST_AUTO_TEST_CASE(most_results_are_new_and_have_their_enclosing_lengths_right) {
    for (const unsigned format : test::every_format) {
        BOOST_TEST_INFO_SCOPE("format " << format);
        const bytes input = vector_named(format, "reused-object");
        std::set<bytes> results;
        unsigned misframed = 0;
        for (unsigned seed = 0; seed < 500; ++seed) {
            const bytes result = mutated(format, input, 4096, seed);
            const std::string reading = referee(format, result, "tpdu header verdict");
            misframed += holds(reading, "refused") || holds(reading, "ignored");
            results.insert(result);
        }
        BOOST_TEST(!results.contains(input));
        BOOST_TEST(results.size() > 400U);
        BOOST_TEST(misframed > 10U);
        BOOST_TEST(misframed < 100U);
    }
}

BOOST_AUTO_TEST_CASE(every_element_arises_from_nothing_in_a_valid_form) {
    std::set<std::size_t> types;
    for (unsigned seed = 0; seed < 3000; ++seed) {
        const bytes header = mutated(EMSKIT_FUZZ_UDH, {}, 140, seed);
        for (const element raw : header_view(header)) {
            if (const auto value = ie::decode(raw)) types.insert(value->index());
        }
    }
    BOOST_TEST(types.size() == std::variant_size_v<ie::any>);
}

BOOST_AUTO_TEST_CASE(faults_arise_deep_within_a_message_whose_framing_is_right) {
    const bytes input = vector_named(EMSKIT_FUZZ_SEGMENTS, "compressed-longest-slices");
    std::string faults;
    std::size_t most_segments = 0;
    for (unsigned seed = 0; seed < 3000; ++seed) {
        const bytes result = mutated(EMSKIT_FUZZ_SEGMENTS, input, 4096, seed);
        const std::string reading = referee(EMSKIT_FUZZ_SEGMENTS, result, "tpdu header fault");
        if (holds(reading, "tpdu refused") || holds(reading, "header ignored")) continue;
        faults += reading;
        if (!holds(reading, "fault")) most_segments = std::max(most_segments, result.size() / 160);
    }
    for (const char* const field :
         {"LZSS slice descriptor", "LZSS literal block", "compressed record", "Extended Object",
          "Reused Extended Object", "Compression Control", "concatenation"}) {
        BOOST_TEST(holds(faults, std::string("fault ") + field), field);
    }
    BOOST_TEST(most_segments >= 4U, "an object that grows is cut across new segments, and arrives whole");
}

BOOST_AUTO_TEST_CASE(a_crossover_has_parts_of_both) {
    const auto mixes = [](unsigned format, std::string_view first, std::string_view second, const char* kinds,
                          std::string_view from_first, std::string_view from_second) {
        const bytes one = vector_named(format, first), another = vector_named(format, second);
        unsigned count = 0;
        for (unsigned seed = 0; seed < 100; ++seed) {
            const std::string reading = referee(format, crossed(format, one, another, 4096, seed), kinds);
            count += holds(reading, from_first) && holds(reading, from_second);
        }
        return count;
    };
    BOOST_TEST(mixes(EMSKIT_FUZZ_UDH, "ports-8-bit", "small-picture", "element", "element 04", "element 11") > 20U);
    BOOST_TEST(mixes(EMSKIT_FUZZ_SEGMENTS, "extended-octets-1041", "compressed-farthest-slice", "object", "object 09",
                     "object 02") > 10U);
}

BOOST_AUTO_TEST_SUITE_END()
