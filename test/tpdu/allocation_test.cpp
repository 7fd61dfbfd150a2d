#include <cstdlib>
#include <new>

#include "tpdu/samples.hpp"

using namespace emskit;

namespace {
std::size_t allocations = 0;
}

// NOLINTBEGIN(cppcoreguidelines-no-malloc): this is the allocator
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    ++allocations;
    return std::malloc(size + 1);
}
void* operator new(std::size_t size) {
    if (void* const block = operator new(size, std::nothrow)) return block;
    throw std::bad_alloc();
}
void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
// NOLINTEND(cppcoreguidelines-no-malloc)

BOOST_AUTO_TEST_CASE(parsing_a_pdu_to_text_and_writing_it_allocate_nothing) {
    const std::size_t at_the_start = allocations;
    const auto all = test::samples();
    BOOST_TEST_REQUIRE(allocations > at_the_start, "allocations are not being counted");
    for (const auto& sample : all) {
        segment::text_buffer text;
        std::array<std::uint8_t, max_pdu_size> buffer{};
        const std::size_t before = allocations;
        const auto unit = parse(sample.octets, sample.way(), {.format = pdu_format::tpdu});
        const bool has_text = segment_of(*unit) == nullptr || !segment_of(*unit)->text(text).empty();
        const bool written = write(*unit, buffer).has_value();
        const std::size_t made = allocations - before;
        BOOST_TEST((made == 0 && has_text && written), to_hex(sample.octets));
    }
}

BOOST_AUTO_TEST_CASE(building_a_pdu_from_text_allocates_nothing) {
    for (const char* text : {"A text that is too long for a small string: é, [, €", "Текст в другом алфавите 😀"}) {
        const std::size_t before = allocations;
        header_builder header;
        header.add(ie::concatenation{.reference = 42, .total = 2}).value();
        const auto written = pdu::make(sms_submit{.destination = address::parse("+44 7700 900123").value(),
                                                  .user_data = segment::from_text(text, header.view()).value()});
        const std::size_t made = allocations - before;
        BOOST_TEST((made == 0 && written.has_value()));
    }
}
