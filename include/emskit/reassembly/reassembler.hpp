#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include <emskit/reassembly/received_message.hpp>

namespace emskit {

/// Settings of a `reassembler`.
struct reassembler_options {
    reassembly_limits limits;
    join_options join;

    /// Is given each message that expires, is pushed out or is drained; without it they are only counted. It runs on
    /// the calling thread with no lock held.
    std::function<void(received_message)> on_incomplete;

    /// Set this if segments may be repeated with no time stamp to tell, as over SMPP. A message that needs a doubtful
    /// segment then waits for `repeat_wait`, and comes here, as does any whole message that `add` cannot return.
    /// Without it, `add` returns such a message at once, with its warning, if its segments came in order; if they did
    /// not, it waits and goes to `on_incomplete`. It runs as that does.
    std::function<void(received_message)> on_delayed;
};

/// Joins segments that come in any order, in memory, with O(1) look-ups. Many threads may use one at once.
/// To lose nothing when the process dies, or to share the work between processes, see `durable_reassembler`.
///
///     emskit::reassembler inbox;
///     for (const emskit::tpdu& unit : units) {
///         if (auto whole = inbox.add(unit, std::chrono::system_clock::now())) std::cout << whole->content.text;
///     }
class EMSKIT_API reassembler {
public:
    reassembler() : reassembler(reassembler_options{}) {}
    explicit reassembler(reassembler_options options);

    /// The whole message, if this TPDU is one or completes one. It copies what it keeps, and refuses no TPDU.
    /// `max_scope_size` says what a scope is for. If memory runs out it throws `std::bad_alloc`, and loses no segment
    /// that it took earlier, so add the TPDU again. A message that could not be joined then goes to `on_delayed` or
    /// `on_incomplete` at the next `expire` or `drain`.
    std::optional<received_message> add(const tpdu& unit, instant now, std::string_view scope = {});

    /// Gives up on the messages that have waited longer than `max_age`, and ends the waits that are past
    /// `repeat_wait`. Call it every second or so.
    void expire(instant now);

    /// Gives up on every pending message, oldest first.
    void drain();

    /// What is pending now, and the totals so far.
    [[nodiscard]] reassembly_counters counters() const;

private:
    void give_up(const stored_message& message) const;
    void give_up_all(const std::function<result<std::vector<stored_message>>()>& next_batch) const;

    reassembler_options options_;
    std::unique_ptr<store> store_;
};

}  // namespace emskit
