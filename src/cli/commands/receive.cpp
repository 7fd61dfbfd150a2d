#include "cli/commands/receive.hpp"

#include <algorithm>
#include <iterator>

#include <emskit/core/hex.hpp>

#include "cli/files/pipeline.hpp"
#include "cli/files/stores.hpp"
#include "cli/link/connection.hpp"
#include "cli/link/statistics.hpp"
#include "cli/signals.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

/// How soon a signal, or a message that has waited long enough, is noticed.
constexpr std::chrono::milliseconds receive_tick{100};

/// A durable store pays for each call, so a batch is gathered for as long as PDUs come this close together.
constexpr std::chrono::milliseconds batch_gap{1};
constexpr std::chrono::milliseconds longest_gathering{20};
constexpr std::size_t largest_batch = 512;

/// Confirming is a call too. So while batches are this large, messages are written in larger groups, or at the next
/// collection.
constexpr std::size_t busy_batch = 32;
constexpr std::size_t most_unwritten = 256;

constexpr std::chrono::milliseconds collection_interval{250};
constexpr std::chrono::seconds unbind_patience{5};
constexpr std::chrono::seconds statistics_interval{1};

/// An unreadable PDU is reported in hex, up to this many octets.
constexpr std::size_t most_octets_shown = 2048;

link_settings link_settings_for(const receive_arguments& arguments) {
    link_arguments link = arguments.link;
    link.ca_file = arguments.decode.ca_file;
    link_settings settings = link_settings_of(link, link_purpose::receive, arguments.decode.reading.packed);
    if (link.ca_file && !settings.has_tls() && !store_has_tls(arguments.decode)) {
        throw usage_error("--ca-file", "it is only for smpps:// and for a rediss:// store");
    }
    return settings;
}

class receiver {
public:
    receiver(const receive_arguments& arguments, const limits& bounds)
        : scope_(arguments.decode.scope),
          statistics_file_(arguments.stats),
          link_(link_settings_for(arguments), {}),
          pipeline_(arguments.decode, bounds, message_pipeline::on_fault::carry_on) {}

    /// Whether it ended because it was asked to.
    bool run() {
        if (statistics_file_) write_whole(*statistics_file_, to_prometheus_text(counts_));
        while (!stop_was_asked() && !link_.gave_up()) turn();
        link_.close();
        for (const steady_time until = steady_now() + unbind_patience; !link_.finished() && steady_now() < until;)
            turn();
        write_messages();
        pipeline_.finish(false);
        counts_.link_up = false;
        write_statistics();
        return !link_.gave_up();
    }

private:
    void turn() {
        gather();
        store_batch();
        if (steady_now() >= next_collection_) collect();
        counts_.link_up = link_.is_open();
        if (steady_now() >= next_statistics_) write_statistics();
    }

    void gather() {
        bool more = take(link_.exchange(steady_now() + receive_tick));
        if (!is_durable()) return;
        const steady_time until = steady_now() + longest_gathering;
        while (more && link_.is_open() && batch_.size() < largest_batch && steady_now() < until) {
            more = take(link_.exchange(steady_now() + batch_gap));
        }
    }

    /// Whether there were any deliveries.
    bool take(std::vector<session::event> events) {
        const std::size_t before = delivery_ids_.size();
        for (session::event& event : events) {
            if (std::holds_alternative<session::opened>(event)) on_opened();
            if (auto* const arrived = std::get_if<session::delivery>(&event)) on_delivery(*arrived);
        }
        return delivery_ids_.size() > before;
    }

    void on_opened() {
        if (++counts_.connections == 1 && !is_durable()) {
            report("", "warning: segments wait in memory, and a crash would lose them; give --store sqlite:FILE");
        }
    }

    void on_delivery(const session::delivery& arrived) {
        if (!arrived.content) {
            const byte_view shown = byte_view(arrived.octets).first(std::min(arrived.octets.size(), most_octets_shown));
            report(link_.name(), "a PDU cannot be read: " + to_string(arrived.content.error()) + ": " + to_hex(shown));
            ++counts_.rejected;
            return link_.acknowledge(arrived.id, acknowledgement::rejected);
        }
        const std::string& own = arrived.content->scope;
        const std::string scope = scope_.empty() || own.empty() ? scope_ + own : scope_ + '/' + own;
        for (const tpdu& unit : arrived.content->units) batch_.push_back({unit, scope, arrived.warnings});
        delivery_ids_.push_back(arrived.id);
    }

    void store_batch() {
        if (delivery_ids_.empty()) return;
        auto due = ask_store([&](instant now) { return pipeline_.reassembler().add(batch_, now); });
        const bool is_busy = is_durable() && batch_.size() >= busy_batch;
        batch_.clear();
        if (!due) return answer_batch(acknowledgement::deferred);
        // Once a durable store has the segments, the peer can send more while their messages are written.
        if (is_durable()) answer_batch(acknowledgement::stored);
        std::ranges::move(*due, std::back_inserter(unwritten_));
        if (!is_busy || unwritten_.size() >= most_unwritten) write_messages();
        answer_batch(acknowledgement::stored);
    }

    void write_messages() {
        durable_reassembler::messages due = std::exchange(unwritten_, {});
        pipeline_.hand_over(due);
    }

    /// One call at a time, so that a backlog in the store does not starve the link.
    void collect() {
        auto due = ask_store([&](instant now) { return pipeline_.reassembler().collect(now); });
        next_collection_ = due && !due->empty() ? steady_now() : steady_now() + collection_interval;
        if (due) std::ranges::move(*due, std::back_inserter(unwritten_));
        write_messages();
    }

    /// Nothing while the store is unavailable. Any other fault ends the command.
    template <class Call>
    std::optional<durable_reassembler::messages> ask_store(const Call& call) {
        auto due = call(std::chrono::system_clock::now());
        const auto is_unavailable = [&] { return !due && due.error().code == errc::unavailable; };
        // Only the answer may have been lost, and the store knows a call that is made again.
        if (is_unavailable() && counts_.store_up) due = call(std::chrono::system_clock::now());
        const bool was_up = std::exchange(counts_.store_up, !is_unavailable());
        if (counts_.store_up) {
            if (!was_up) report("store", "it answers again");
            return need(std::move(due), "store");
        }
        if (was_up) report("store", "warning: " + to_string(due.error()) + "; segments are deferred until it answers");
        return {};
    }

    void answer_batch(acknowledgement answer) {
        (answer == acknowledgement::stored ? counts_.stored : counts_.deferred) += delivery_ids_.size();
        for (const std::uint64_t id : delivery_ids_) link_.acknowledge(id, answer);
        delivery_ids_.clear();
        link_.flush();
    }

    void write_statistics() {
        if (!statistics_file_) return;
        next_statistics_ = steady_now() + statistics_interval;
        counts_.written = pipeline_.totals();
        if (const auto stored = counts_.store_up ? pipeline_.reassembler().counters() : error{})
            counts_.store = *stored;
        const std::string text = to_prometheus_text(counts_);
        if (text == last_statistics_) return;
        try {
            write_whole(*statistics_file_, text);
            last_statistics_ = text;
            statistics_fail_ = false;
        } catch (const failure& fault) {
            if (!std::exchange(statistics_fail_, true)) report("", std::string("warning: ") + fault.what());
        }
    }

    bool is_durable() { return pipeline_.reassembler().durable(); }

    std::string scope_;
    typed statistics_file_;
    connection link_;
    message_pipeline pipeline_;
    std::vector<arrival> batch_;
    std::vector<std::uint64_t> delivery_ids_;  ///< Of the batch.
    durable_reassembler::messages unwritten_;
    receive_statistics counts_;
    steady_time next_collection_;
    steady_time next_statistics_;
    std::string last_statistics_;
    bool statistics_fail_ = false;
};

}  // namespace

exit_status run_receive(const receive_arguments& arguments, const limits& bounds) {
    stop_on_signals();
    return receiver(arguments, bounds).run() ? exit_status::done : exit_status::refused;
}

}  // namespace emskit::cli
