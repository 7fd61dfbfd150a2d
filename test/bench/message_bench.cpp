// Whole messages in each direction, against Gammu.
#include <algorithm>
#include <barrier>
#include <thread>

#include "bench/gammu.hpp"
#include "bench/received.hpp"

namespace emskit::bench {
namespace {

/// Gammu's default, so that both write the same octets.
const submit_options longest_validity{.validity_period = relative_validity{UINT8_MAX}};

std::vector<message> messages_of(const std::vector<std::string>& all) {
    std::vector<message> messages;
    messages.reserve(all.size());
    for (const std::string& text : all) messages.push_back({.text = text});
    return messages;
}

std::string text_of(const auto& submits, pdu_format format) {
    std::vector<tpdu> units;
    units.reserve(submits.size());
    for (const byte_view octets : submits) units.push_back(parse(octets, direction::mo, {.format = format}).value());
    return join(units).content.text;
}

auto submitter() {
    return [to = phone_number(0)](const message& content) { return submit(content, to, longest_validity); };
}

void add_one_submit(const std::string& name, script kind, std::size_t length, double target) {
    const auto all = messages_of(texts(kind, length));
    const auto peer = std::make_shared<gammu>(phone_number(0), needs_ucs2(kind));
    const auto theirs = [peer](const message& content) { return byte_view(peer->encode(content.text)); };
    for (const message& content : all) {
        require(std::ranges::equal(submitter()(content).value().at(0).tpdu_octets(), theirs(content)), content.text);
    }
    measure(name, all, submitter());
    measure(name + "/gammu", all, theirs);
    compare({name, name + "/gammu", target});
}

void add_eight_submits(const std::string& name, script kind) {
    // A little short of full, so that keeping escape pairs whole never takes a ninth segment.
    const auto all = messages_of(texts(kind, long_septets - long_segments, long_variants));
    const auto peer = std::make_shared<gammu>(phone_number(0));
    const auto theirs = [peer](const message& content) { return peer->split(content.text); };
    for (const message& content : all) {
        const auto ours = submitter()(content).value();
        require(ours.size() == long_segments && text_of(ours, pdu_format::pdu) == content.text &&
                    text_of(theirs(content), pdu_format::tpdu) == content.text,
                content.text);
    }
    measure(name, all, submitter());
    measure(name + "/gammu", all, theirs);
    compare({name, name + "/gammu", kind == script::ascii ? 100.0 : 85.0});
}

std::vector<arrivals> delivered_texts(const std::vector<std::string>& all) {
    std::vector<arrivals> messages;
    messages.reserve(all.size());
    for (const std::string& text : all) messages.push_back(delivered({.text = text}, messages.size()));
    return messages;
}

void add_reassembly(const std::string& name, const std::vector<std::string>& all, double target) {
    const auto messages = delivered_texts(all);
    const auto theirs = [peer = std::make_shared<gammu>("")](const arrivals& tpdus) { return peer->join(tpdus); };
    auto ours = receiver(all.size());
    for (std::size_t at = 0; at < all.size(); ++at) {
        require(ours(messages[at])->content.text == all[at] && theirs(messages[at]) == all[at], all[at]);
    }
    measure(name, messages, receiver(all.size()));
    measure(name + "/gammu", messages, theirs);
    compare({name, name + "/gammu", target});
}

/// One reassembler takes batches of messages, shared between threads. This alone is timed by the wall clock. The
/// threads last many batches, since the system takes some milliseconds to spread new ones over its cores.
void reassemble_on_threads(benchmark::State& state) {
    constexpr int batches = 32;
    static const auto batch = delivered_texts(texts(script::ascii, long_septets));
    const auto share = batch.size() / static_cast<std::size_t>(state.range());
    reassembler inbox;
    instant now;
    std::barrier next_batch(state.range(), [&]() noexcept { now += 2 * reassembly_limits{}.max_age; });
    const auto work = [&](std::span<const arrivals> own) {
        for (int round = 0; round < batches; ++round) {
            for (const arrivals& tpdus : own)
                require(receive(inbox, tpdus, now).has_value(), "a message was not completed");
            next_batch.arrive_and_wait();
        }
    };
    for ([[maybe_unused]] const auto step : state) {
        std::vector<std::jthread> threads;
        for (std::size_t first = 0; first < batch.size(); first += share)
            threads.emplace_back(work, std::span(batch).subspan(first, share));
    }
}

/// A script, and how many times as fast as Gammu it must be; 0 is no target.
struct script_row {
    const char* name;
    script kind;
    double one_submit;
    double three_pdus;
};

constexpr auto script_rows = std::to_array<script_row>({{"ASCII", script::ascii, 80, 16},
                                                        {"French", script::french, 50, 14},
                                                        {"Russian", script::cyrillic, 45, 7},
                                                        {"Chinese", script::chinese, 0, 0},
                                                        {"emoji", script::emoji, 0, 0}});

const suite whole_messages([] {
    for (const auto& [name, kind] : {std::pair{"ASCII", script::ascii}, {"accented", script::accented}}) {
        add_eight_submits(std::string("UTF-8 to 8 SUBMITs, ") + name, kind);
        add_reassembly(std::string("8 PDUs to one text, ") + name,
                       texts(kind, long_septets - long_segments, long_variants), 16);
    }
    for (const auto& [name, kind, submit_target, reassembly_target] : script_rows) {
        constexpr std::size_t senders = 1024;
        const std::size_t three_segments = needs_ucs2(kind) ? 195 : 450;
        add_one_submit(std::string("UTF-8 to one SUBMIT, ") + name, kind, full_length(kind), submit_target);
        add_reassembly(std::string("3 PDUs to one text, ") + name, texts(kind, three_segments, senders),
                       reassembly_target);
    }
    add_one_submit("UTF-8 to one SUBMIT, short ASCII", script::ascii, short_units, 0);
    add_one_submit("UTF-8 to one SUBMIT, short Russian", script::cyrillic, short_units, 0);
    benchmark::RegisterBenchmark("messages on threads", reassemble_on_threads)->Arg(1)->Arg(2)->UseRealTime();
    compare({"messages on threads/2", "messages on threads/1", 1.7});
});

}  // namespace
}  // namespace emskit::bench
