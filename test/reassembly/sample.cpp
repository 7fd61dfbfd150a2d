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

namespace {

const tpdu& sample_receipt() {
    static const tpdu receipt =
        sms_status_report{.receipt = smsc_receipt{smsc_receipt::id_string("7f3a"), smsc_receipt::word("ENROUTE"),
                                                  smsc_receipt::word("000"), delivery_outcome::still_trying}};
    return receipt;
}

}  // namespace

void fill_format_2_sample(worker inbox) {
    const auto put_whole = [&](part segment, const std::string& tail) {
        inbox.put(segment);
        segment.number = 2;
        segment.text = tail;
        inbox.put(segment);
        inbox.confirm_last();
    };
    put_whole({.sender = 1, .text = "first "}, "one");
    put_whole({.sender = 1, .text = "second "}, "two");
    put_whole({.sender = 2, .text = "Code ", .sent = {}}, "11");
    put_whole({.sender = 2, .text = "Code ", .sent = {}}, "22");
    put_whole({.sender = 3, .text = "Pay Ann ", .sent = {}}, "10");
    inbox.put({.sender = 4, .total = 3, .text = "Meet "});
    inbox.put({.sender = 4, .number = 3, .total = 3, .text = "noon"});
    inbox.put({.sender = 4, .reference = 2, .text = "half"});
    must(inbox.add({sample_receipt()}, noon));
}

void check_format_2_sample(worker inbox) {
    using namespace std::chrono_literals;
    reassembly_counters expected{.pending = 3, .unconfirmed = 1, .completed = 5};
    expected.used_bytes = inbox.counted().used_bytes;
    BOOST_TEST((inbox.counted() == expected));
    eventually([&] { return !(inbox.last = must(inbox.collect(noon))).empty(); });
    BOOST_TEST((inbox.last.at(0).first == sample_receipt()));
    inbox.confirm_last();

    for (const char* text : {"first ", "second "}) inbox.put({.sender = 1, .text = text});
    BOOST_TEST(inbox.counted().repeated == 2U);
    inbox.put({.sender = 3, .number = 2, .text = "10", .sent = {}});
    BOOST_TEST(inbox.put({.sender = 3, .text = "Pay Bob ", .sent = {}}) == "");
    BOOST_TEST(inbox.put({.sender = 3, .number = 2, .text = "999", .sent = {}}) == "Pay Bob 999");
    inbox.confirm_last();
    BOOST_TEST(inbox.put({.sender = 4, .number = 2, .total = 3, .text = "at "}) == "Meet at noon");
    inbox.confirm_last();
    BOOST_TEST(inbox.collected(noon + 6s) == "Code 22");
    BOOST_TEST(inbox.last.at(0).warnings.size() == 1U);
    inbox.confirm_last();
    BOOST_TEST(inbox.collected(noon + 48h) == "half (expired)");
    BOOST_TEST(inbox.counted().used_bytes == 0U);
}

}  // namespace emskit::test
