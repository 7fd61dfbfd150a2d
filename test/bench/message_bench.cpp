// Whole messages in each direction, against Gammu.
#include <algorithm>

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
    compare({name, name + "/gammu", 100});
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

/// A script, and how many times as fast as Gammu it must be; 0 is no target.
struct script_row {
    const char* name;
    script kind;
    double one_submit;
    double three_pdus;
};

constexpr auto script_rows = std::to_array<script_row>({{"ASCII", script::ascii, 80, 20},
                                                        {"French", script::french, 70, 18},
                                                        {"Russian", script::cyrillic, 45, 9},
                                                        {"Chinese", script::chinese, 0, 0},
                                                        {"emoji", script::emoji, 0, 0}});

void add_whole_messages() {
    for (const auto& [name, kind] : {std::pair{"ASCII", script::ascii}, {"accented", script::accented}}) {
        add_eight_submits(std::string("UTF-8 to 8 SUBMITs, ") + name, kind);
        add_reassembly(std::string("8 PDUs to one text, ") + name,
                       texts(kind, long_septets - long_segments, long_variants), 20);
    }
    for (const auto& [name, kind, submit_target, reassembly_target] : script_rows) {
        const std::size_t three_segments = needs_ucs2(kind) ? 195 : 450;
        add_one_submit(std::string("UTF-8 to one SUBMIT, ") + name, kind, full_length(kind), submit_target);
        add_reassembly(std::string("3 PDUs to one text, ") + name, texts(kind, three_segments, senders),
                       reassembly_target);
    }
    add_one_submit("UTF-8 to one SUBMIT, short ASCII", script::ascii, short_units, 0);
    add_one_submit("UTF-8 to one SUBMIT, short French", script::french, short_units, 0);
    add_one_submit("UTF-8 to one SUBMIT, short Russian", script::cyrillic, short_units, 0);
}

const suite whole_messages(add_whole_messages, timing::best_round);

}  // namespace
}  // namespace emskit::bench
