// The path of every message that the command receives: into the store, out to the user, and only then confirmed.
#pragma once

#include <chrono>
#include <unordered_set>
#include <vector>

#include <emskit/reassembly/durable_reassembler.hpp>

#include "cli/commands/decode.hpp"
#include "cli/terminal/presenter.hpp"

namespace emskit::cli {

/// The messages that have been handed over.
struct message_totals {
    std::uint64_t complete = 0;
    std::uint64_t incomplete = 0;
    std::uint64_t failed = 0;  ///< They could not be written.
};

class message_pipeline {
public:
    /// What `hand_over` does when a message's files cannot be written, or the store cannot confirm it.
    enum class on_fault { stop, carry_on };

    message_pipeline(const decode_arguments& arguments, const limits& bounds, on_fault policy = on_fault::stop);

    /// Queues a TPDU, and stores the queue when it is long enough. One that needs no store is printed at once.
    void add(tpdu&& unit, std::string_view scope, std::span<const warning> warnings);

    /// Stores all that is queued, and prints all that is due. Call it a few times a second.
    void collect();

    /// The last call. If the input has ended, and was not just interrupted, no message waits any longer to see
    /// whether one of its segments was a repeat. Returns whether every message that was printed was whole.
    bool finish(bool input_ended);

    /// For a caller that must know when its segments are stored. What it is given goes to `hand_over`.
    durable_reassembler& reassembler() noexcept { return inbox_; }

    /// Prints messages, and confirms them once they are written, so that dying at any point loses none.
    void hand_over(std::span<received_message> due);

    [[nodiscard]] const message_totals& totals() const noexcept { return totals_; }

private:
    void store_batch();
    void hand_over_plain_text(tpdu&& unit, std::string_view scope);

    /// Whether the message is out.
    bool show(received_message& whole);
    void confirm_written();

    template <class Call>
    void hand_over_all(const Call& next);

    instant began_ = std::chrono::system_clock::now();
    durable_reassembler inbox_;
    bool durable_ = inbox_.durable();
    presenter output_;
    on_fault policy_;
    /// Prints what a store in memory could not offer again, if its files cannot be written.
    std::optional<presenter> plain_output_;
    /// A page in a file appears only at the end, and its messages are confirmed then.
    bool confirm_at_end_;
    std::unordered_set<message_id> on_page_;
    std::vector<message_id> unconfirmed_;  ///< Of messages that have been written.
    std::vector<arrival> batch_;
    received_message plain_text_;  ///< Keeps its memory from one message to the next.
    std::chrono::steady_clock::time_point next_collection_;
    message_totals totals_;
};

}  // namespace emskit::cli
