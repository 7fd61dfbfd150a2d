// Messages as a gateway receives them.
#pragma once

#include <span>
#include <vector>

#include <emskit/message/send.hpp>
#include <emskit/reassembly/reassembler.hpp>

#include "bench/bench.hpp"
#include "bench/traffic.hpp"

namespace emskit::bench {

/// The text of eight full segments.
inline constexpr std::size_t long_segments = 8;
inline constexpr std::size_t long_septets = long_segments * 153;
inline constexpr std::size_t long_variants = variants / long_segments;

/// The TPDUs of one message.
using arrivals = std::vector<bytes>;

/// A message as SMS-DELIVERs from the sender with that index.
inline arrivals delivered(const message& content, std::size_t sender, const compose_options& options = {}) {
    const timestamp time = timestamp::parse("2026-03-15T14:30:45+01:00").value();
    const auto pdus = deliver(content, phone_number(sender), time, {.compose = options}).value();
    arrivals tpdus;
    for (const pdu& each : pdus) tpdus.emplace_back(each.tpdu_octets().begin(), each.tpdu_octets().end());
    return tpdus;
}

/// Each text from a sender of its own.
inline std::vector<arrivals> delivered_texts(const std::vector<std::string>& all) {
    std::vector<arrivals> messages;
    messages.reserve(all.size());
    for (const std::string& text : all) messages.push_back(delivered({.text = text}, messages.size()));
    return messages;
}

inline std::optional<received_message> receive(reassembler& inbox, const arrivals& tpdus, instant now) {
    const auto add = [&](const bytes& octets) {
        const auto unit = parse(octets, direction::mt, {.format = pdu_format::tpdu});
        return inbox.add(unit.value(), now);
    };
    for (const bytes& octets : std::span(tpdus).first(tpdus.size() - 1)) add(octets);
    return add(tpdus.back());
}

/// Receives each message that it is given. Its clock runs so fast that the reassembler has just forgotten a message
/// when it comes round again, and does not drop it as a repeat.
inline auto receiver(std::size_t cycle) {
    const auto step = reassembly_limits{}.max_age / (cycle - 1);
    return [inbox = std::make_shared<reassembler>(), now = instant{}, step](const arrivals& tpdus) mutable {
        auto whole = receive(*inbox, tpdus, now += step);
        require(whole.has_value(), "a message was not completed");
        return whole;
    };
}

}  // namespace emskit::bench
