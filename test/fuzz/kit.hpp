// The kit's C interface, in the tests' types.
#pragma once

#include <array>
#include <memory>

#include <emskit/fuzz.h>

#include "support/support.hpp"

namespace emskit::test {

inline constexpr std::array<unsigned, 7> every_format{EMSKIT_FUZZ_UDH,
                                                      EMSKIT_FUZZ_TPDU,
                                                      EMSKIT_FUZZ_PDU,
                                                      EMSKIT_FUZZ_SEGMENTS,
                                                      EMSKIT_FUZZ_TPDU | EMSKIT_FUZZ_MO,
                                                      EMSKIT_FUZZ_PDU | EMSKIT_FUZZ_MO,
                                                      EMSKIT_FUZZ_SEGMENTS | EMSKIT_FUZZ_MO};

inline std::string referee(unsigned format, byte_view input, const char* kinds = nullptr) {
    const std::unique_ptr<char, void (*)(void*)> lines(emskit_fuzz_referee(format, input.data(), input.size(), kinds),
                                                       std::free);
    if (!lines) BOOST_FAIL("the referee gave no reading");
    return lines.get();
}

struct kit_vector {
    std::string name, action, expect;
    bytes input;
    std::size_t part, parts;
};

inline std::vector<kit_vector> vectors_of(unsigned format, unsigned seed = 1) {
    std::vector<kit_vector> all;
    const auto keep = [](const emskit_fuzz_vector* each, void* list) {
        static_cast<std::vector<kit_vector>*>(list)->push_back(
            {each->name, each->action, each->expect, {each->data, each->data + each->size}, each->part, each->parts});
    };
    const std::size_t count = emskit_fuzz_vectors(format, seed, keep, &all);
    BOOST_TEST_REQUIRE(count != 0U);
    BOOST_TEST(count == all.size());
    return all;
}

inline bool holds(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

}  // namespace emskit::test
