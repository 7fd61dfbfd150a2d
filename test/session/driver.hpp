// Plays the peer and the clock for a session.
#pragma once

#include <memory>
#include <utility>

#include <emskit/session/session.hpp>
#include <emskit/tpdu/pdu.hpp>

#include "support/support.hpp"

namespace emskit::test {

using namespace std::chrono_literals;

struct driver {
    steady_time now{};
    std::unique_ptr<session> link;
    std::vector<session::event> events;

    /// All that the session has written since the last call.
    bytes written() {
        bytes octets(link->output().begin(), link->output().end());
        link->consume_output(octets.size());
        return octets;
    }

    /// An octet at a time, since a stream may be cut anywhere.
    void feed(byte_view octets) {
        for (const std::uint8_t& octet : octets) link->receive({&octet, 1}, now);
    }

    /// Lets time pass, waking the session only when it has asked to be.
    void wait(std::chrono::milliseconds period) {
        const steady_time until = now + period;
        while (link->deadline() <= until) {
            now = std::max(now, link->deadline());
            link->receive({}, now);
            BOOST_TEST_REQUIRE((link->deadline() > now));
        }
        now = until;
    }

    /// Takes the events of one kind.
    template <class Event>
    std::vector<Event> take() {
        for (session::event& event : link->take_events()) events.push_back(std::move(event));
        std::vector<Event> found;
        std::erase_if(events, [&](const session::event& event) {
            if (std::holds_alternative<Event>(event)) found.push_back(std::get<Event>(event));
            return std::holds_alternative<Event>(event);
        });
        return found;
    }

    template <class Event>
    Event one() {
        const std::vector<Event> found = take<Event>();
        BOOST_TEST_REQUIRE(found.size() == 1U);
        return found.front();
    }

    /// "Hi" to +123.
    void submit(std::uint64_t ticket) {
        const tpdu unit = must(parse(hex("00 01 00 03 91 21F3 00 00 02 C834"), direction::mo));
        must(link->submit({.ticket = ticket, .unit = std::get<sms_submit>(unit)}, now));
    }
};

inline bool mentions(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

}  // namespace emskit::test
