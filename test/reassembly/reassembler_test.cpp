#include <emskit/message/send.hpp>
#include <emskit/reassembly/memory_store.hpp>
#include <emskit/reassembly/reassembler.hpp>

#include "core/sentence.hpp"
#include "reassembly/every_tpdu.hpp"
#include "reassembly/packing.hpp"
#include "reassembly/parts.hpp"
#include "support/support.hpp"

namespace emskit::test {
namespace {

using namespace std::chrono_literals;

BOOST_AUTO_TEST_CASE(a_whole_message_comes_with_its_envelope) {
    reassembler inbox;
    BOOST_TEST(!inbox.add(part{.sender = 7, .number = 2, .text = "here", .sent = noon + 3s}.unit(), noon, "desk"));
    const part head{.sender = 7, .text = "Meet "};
    const auto whole = inbox.add(head.unit(), noon, "desk");
    BOOST_TEST_REQUIRE(whole.has_value());
    BOOST_TEST(whole->content.text == "Meet here");
    BOOST_TEST(whole->segments == 2U);
    BOOST_TEST(whole->reason == closure::complete);
    BOOST_TEST(to_string(whole->type) == "deliver");
    BOOST_TEST(to_string(whole->address) == "+447700900007");
    BOOST_TEST(to_string(whole->timestamp.value()) == "2026-03-15T12:00:00+00:00");
    BOOST_TEST(whole->scope == "desk");
    BOOST_TEST((whole->first == head.unit()));
}

BOOST_AUTO_TEST_CASE(every_type_of_tpdu_passes_through_with_all_its_fields) {
    reassembler inbox;
    for (const tpdu& unit : every_type_of_tpdu()) {
        BOOST_TEST_INFO_SCOPE(to_string(type_of(unit)));
        const received_message whole = inbox.add(unit, noon).value();
        BOOST_TEST((whole.first == unit));
        BOOST_TEST(whole.complete());
        BOOST_TEST(whole.segments == 1U);
        BOOST_TEST(whole.warnings.empty());
        BOOST_TEST(whole.timestamp.has_value() == (direction_of(whole.type) == direction::mt));
    }
}

BOOST_AUTO_TEST_CASE(an_impossible_concatenation_element_makes_a_single_message) {
    reassembler inbox;
    for (const char* total_and_number : {"0000", "0200", "0203"}) {
        const auto unit = tpdu_from(sentence("41000181F10004070500032A", total_and_number, "FF"), direction::mo);
        BOOST_TEST((inbox.add(unit, noon).value().content.data == bytes{0xFF}));
    }
}

BOOST_AUTO_TEST_CASE(a_late_repeat_is_known_whatever_its_flags_or_an_impossible_date) {
    const auto unit = [](std::string_view first_octet, std::string_view number) {
        return tpdu_from(sentence(first_octet, "0181F1 0004 00000000000000 070500032A02", number, "FF"), direction::mt);
    };
    reassembler inbox;
    inbox.add(unit("40", "01"), noon);
    BOOST_TEST(inbox.add(unit("40", "02"), noon).has_value());
    inbox.add(unit("44", "02"), noon);
    BOOST_TEST(inbox.counters().repeated == 1U);
}

BOOST_AUTO_TEST_CASE(unfinished_messages_go_to_the_handler_oldest_first) {
    std::string log;
    const auto note = [&](const received_message& rest) {
        log += sentence(rest.content.text, to_string(rest.reason), ' ');
    };
    reassembler inbox({.limits = {.max_age = 1min}, .on_incomplete = note});
    for (unsigned sender = 0; sender < 5; ++sender) {
        inbox.add(part{.sender = sender, .text = sentence(sender)}.unit(), sender < 3 ? noon : noon + 1min);
    }
    inbox.add(part{.sender = 1, .text = "5"}.unit(), noon + 1min);
    inbox.expire(noon + 2min);
    inbox.drain();
    BOOST_TEST(log == "1reference_reused 0expired 2expired 3drained 4drained 5drained ");
}

BOOST_AUTO_TEST_CASE(warnings_given_with_a_segment_come_back_with_its_message) {
    durable_reassembler inbox(make_memory_store());
    const std::vector<warning> faults{{errc::malformed, "TP-UD", "2 octets are left over", 0},
                                      {errc::approximated, "source_addr", "it is shortened"}};
    arrival head{part{}.unit(), "", faults};
    head.warnings.emplace_back(errc::malformed, "too long to keep", std::string(70'000, 'w'));
    must(inbox.add(head, noon));
    BOOST_TEST(must(inbox.add(part{.number = 2}.arrived(), noon)).at(0).warnings == faults);
}

BOOST_AUTO_TEST_CASE(the_largest_arrival_is_stored) {
    durable_reassembler inbox(make_memory_store());
    const segment full = must(segment::make({}, {}, bytes(segment::capacity, 'a')));
    arrival largest{sms_deliver{.originator = must(address::parse("12345678901234567890")), .user_data = full},
                    std::string(max_scope_size, 's'), std::vector(200, warning{errc::malformed, "", ""})};
    BOOST_TEST((must(inbox.add(largest, noon)).at(0).first == largest.unit));
}

BOOST_AUTO_TEST_CASE(scopes_too_long_to_keep_whole_still_keep_messages_apart) {
    const std::string stem(70'000, 's');
    reassembler inbox;
    inbox.add(part{.text = "a"}.unit(), noon, stem + '1');
    BOOST_TEST(!inbox.add(part{.number = 2, .text = "x"}.unit(), noon, stem + '2'));
    const received_message whole = inbox.add(part{.number = 2, .text = "b"}.unit(), noon, stem + '1').value();
    BOOST_TEST(whole.content.text == "ab");
    BOOST_TEST(whole.scope.size() == max_scope_size);
}

BOOST_AUTO_TEST_CASE(messages_that_swell_are_given_a_few_at_a_time_and_in_order) {
    // A picture of 240 by 240, shown 300 times.
    bytes picture(2 + 7200);
    picture[0] = picture[1] = 240;
    const message swollen{.objects = std::vector(300, object{.type = object_type{2}, .data = picture})};
    constexpr std::size_t senders = 20;
    const auto pdus = must(deliver(swollen, "1", timestamp{}));
    std::vector<arrival> batch;
    for (std::size_t sender = 0; sender < senders; ++sender) {
        for (const pdu& each : pdus) batch.push_back({must(parse(each, direction::mt)), sentence(sender)});
    }
    durable_reassembler inbox(make_memory_store());
    std::size_t given = 0;
    for (auto some = must(inbox.add(batch, noon)); !some.empty(); some = must(inbox.collect(noon))) {
        BOOST_TEST(some.size() < senders / 2);
        for (const received_message& whole : some) BOOST_TEST(whole.scope == sentence(given++));
    }
    BOOST_TEST(given == senders);
}

/// A user's own store. It must go on compiling as it stands, whatever the interface gains.
class store_that_is_down_at_first final : public store {
public:
    using messages = result<std::vector<stored_message>>;

    messages add(std::span<const byte_view> segments, instant now) override {
        if (std::exchange(down_, false)) return error{errc::unavailable, "my store", "it is starting"};
        return inner_->add(segments, now);
    }
    messages collect(instant now) override { return inner_->collect(now); }
    messages drain(instant now) override { return inner_->drain(now); }
    result<void> confirm(std::span<const message_id> ids) override { return inner_->confirm(ids); }
    result<reassembly_counters> counters() override { return inner_->counters(); }
    [[nodiscard]] bool durable() const noexcept override { return false; }

private:
    std::unique_ptr<store> inner_ = make_memory_store();
    bool down_ = true;
};

BOOST_AUTO_TEST_CASE(a_user_can_write_a_store) {
    durable_reassembler inbox(std::make_unique<store_that_is_down_at_first>());
    const std::array batch{part{.text = "a"}.arrived(), part{.number = 2, .text = "b"}.arrived()};
    BOOST_TEST(refusal(inbox.add(batch, noon)).field == "my store");
    BOOST_TEST(must(inbox.add(batch, noon)).at(0).content.text == "ab");
}

BOOST_AUTO_TEST_CASE(a_bundle_is_laid_out_as_documented) {
    reassembly::bundle_buffer buffer;
    const part second{.reference = 0x2A, .number = 2, .total = 3, .text = "Hi"};
    const bytes expected =
        hex("000F 03 08 0C91447700090000 00 00 002A 73"
            "000D 000A 02 69B69F40  00 01 0500032A0302 4869  0C 62305121000000 00 00000000");
    BOOST_TEST(to_hex(reassembly::pack(second.unit(), "s", {}, buffer)) == to_hex(expected));
}

BOOST_AUTO_TEST_CASE(a_damaged_bundle_is_read_within_bounds) {
    reassembly::bundle_buffer buffer;
    const byte_view sound = reassembly::pack(part{.text = "Hi"}.unit(), "s", {}, buffer);
    for (std::size_t at = 0; at < sound.size(); ++at) {
        stored_message cut{.bundle = {sound.begin(), sound.begin() + static_cast<std::ptrdiff_t>(at)}};
        const received_message rest = reassembly::unpack(cut, {});
        BOOST_TEST(rest.content.text.empty());
        BOOST_TEST(!rest.warnings.empty());
        stored_message changed{.bundle = {sound.begin(), sound.end()}};
        changed.bundle[at] = 0xFF;
        BOOST_TEST(reassembly::unpack(changed, {}).content.text.size() < 100U);
    }
}

}  // namespace
}  // namespace emskit::test
