#include "reassembly/sample.hpp"

#include <algorithm>
#include <cstdlib>
#include <ranges>

#include "reassembly/every_tpdu.hpp"

namespace emskit::test {

std::string sample_path(const std::string& name) {
    const char* const source = std::getenv("EMSKIT_SOURCE");
    return std::string(source != nullptr ? source : ".") + "/test/reassembly/samples/" + name;
}

void check_sample(worker inbox) {
    const std::vector<tpdu> units = every_type_of_tpdu();
    reassembly_counters expected{.pending = 2, .unconfirmed = units.size(), .completed = units.size() + 1};
    expected.used_bytes = inbox.counted().used_bytes;
    BOOST_TEST((inbox.counted() == expected));

    // A taker that has died left these unconfirmed.
    const auto abandoned = must(inbox.collect(noon));
    BOOST_TEST(std::ranges::is_permutation(abandoned | std::views::transform(&received_message::first), units));
    must(inbox.confirm(abandoned));

    // Sender 1 has sent two segments of three, the first with a warning.
    const part last{
        .sender = 1, .reference = 300, .number = 2, .total = 3, .text = "at ", .wide = true, .scope = "desk"};
    BOOST_TEST(inbox.put(last) == "Meet at мост");
    const std::vector<warning> faults{{errc::approximated, "source_addr", "it is shortened", 17}};
    BOOST_TEST(inbox.last.at(0).warnings == faults);
    BOOST_TEST(inbox.last.at(0).scope == "desk");
    inbox.confirm_last();

    // Sender 2's message is whole and confirmed, and sender 3's has no time stamp and lacks a segment.
    inbox.put({.sender = 2, .text = "done"});
    BOOST_TEST(inbox.counted().repeated == 1U);
    BOOST_TEST(inbox.collected(noon + std::chrono::days{2}) == "half (expired)");
    inbox.confirm_last();
    BOOST_TEST(inbox.counted().used_bytes == 0U);
    BOOST_TEST(inbox.counted().unconfirmed == 0U);
}

}  // namespace emskit::test
