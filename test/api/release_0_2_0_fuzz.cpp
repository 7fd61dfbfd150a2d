// A program written against release 0.2.0, for its fuzzing kit. It is never edited once that is out.
#include <array>
#include <cstdlib>
#include <memory>
#include <string>

#include <boost/test/unit_test.hpp>

#include <emskit/fuzz.h>

namespace {

std::string referee_lines(unsigned format, const std::uint8_t* data, std::size_t size, const char* kinds) {
    return std::unique_ptr<char, void (*)(void*)>(emskit_fuzz_referee(format, data, size, kinds), std::free).get();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(release_0_2_fuzz)

static_assert(EMSKIT_FUZZ_UDH == 1 && EMSKIT_FUZZ_TPDU == 2 && EMSKIT_FUZZ_PDU == 3 && EMSKIT_FUZZ_SEGMENTS == 4 &&
              EMSKIT_FUZZ_MO == 0x100);

BOOST_AUTO_TEST_CASE(a_header_is_read_mutated_and_crossed) {
    const std::array<std::uint8_t, 32> ports{6, 5, 4, 0x0B, 0x84, 0x23, 0xF0};
    BOOST_TEST(referee_lines(EMSKIT_FUZZ_UDH, ports.data(), 7, "header element ports verdict") ==
               "header read\nelement 05 0B8423F0\nports 2948 9200\nverdict clean\n");

    auto changed = ports;
    const std::size_t size = emskit_fuzz_mutate(EMSKIT_FUZZ_UDH, changed.data(), 7, changed.size(), 1);
    BOOST_TEST((size != 7 || changed != ports));
    std::array<std::uint8_t, 32> mixed{};
    BOOST_TEST(emskit_fuzz_crossover(EMSKIT_FUZZ_UDH, ports.data(), 7, changed.data(), size, mixed.data(), 32, 1) !=
               0U);
}

BOOST_AUTO_TEST_CASE(a_vector_comes_with_its_outcome) {
    const auto visit = [](const emskit_fuzz_vector* each, void* found) {
        if (std::string(each->name) != "sequence-0") return;
        *static_cast<bool*>(found) = true;
        BOOST_TEST(!std::string(each->description).empty());
        BOOST_TEST(each->clause == "TS 23.040 9.2.3.24.1");
        BOOST_TEST(each->basis == "standard");
        BOOST_TEST(each->action == "skip-element");
        BOOST_TEST((each->part == 1 && each->parts == 1));
        BOOST_TEST(referee_lines(EMSKIT_FUZZ_PDU | EMSKIT_FUZZ_MO, each->data, each->size, "text object") ==
                   each->expect);
    };
    bool found = false;
    BOOST_TEST(emskit_fuzz_vectors(EMSKIT_FUZZ_PDU | EMSKIT_FUZZ_MO, 1, visit, &found) > 250U);
    BOOST_TEST(found);
}

BOOST_AUTO_TEST_SUITE_END()
