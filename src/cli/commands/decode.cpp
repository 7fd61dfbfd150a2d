#include "cli/commands/decode.hpp"

#include <csignal>

#include <emskit/reassembly/durable_reassembler.hpp>

#include "cli/files/pdu_reader.hpp"
#include "cli/files/pdu_stream.hpp"
#include "cli/files/stores.hpp"
#include "cli/options/arguments.hpp"
#include "cli/terminal/presenter.hpp"

namespace emskit::cli {
namespace {

/// Long enough for a server to restart.
constexpr std::chrono::seconds store_patience{30};
constexpr std::chrono::milliseconds collect_interval{250};

/// A durable store pays for each call, whereas memory is quickest while a batch stays in the cache.
constexpr std::size_t durable_batch = 512;
constexpr std::size_t memory_batch = 32;

volatile std::sig_atomic_t stop_asked = 0;

/// The first signal asks for a clean stop; a second has its usual effect.
void stop_on_signals() {
    struct sigaction action{};
    action.sa_handler = [](int /*signal*/) { stop_asked = 1; };
    action.sa_flags = static_cast<int>(SA_RESETHAND);
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
}

class decoder {
public:
    decoder(const decode_arguments& arguments, const limits& bounds)
        : reader_(arguments.reading),
          scope_(arguments.scope),
          inbox_(open_store(arguments), join_options_of(arguments.reading.drafts, bounds)),
          output_(arguments, bounds.drawing) {}

    void take(const std::string& file, const modem::entry& entry) {
        if (const auto added = add_to_batch(entry); !added) {
            report(place_of(file, entry), to_string(added.error()));
            all_good_ = false;
        }
        if (batch_.size() >= (inbox_.durable() ? durable_batch : memory_batch)) store_batch();
    }

    /// Leaves nothing that has been read unstored, and nothing that is due unprinted.
    void catch_up() {
        store_batch();
        if (std::chrono::steady_clock::now() >= next_collection_) {
            hand_over_all(&durable_reassembler::collect);
            next_collection_ = std::chrono::steady_clock::now() + collect_interval;
        }
        output_.flush();
    }

    /// Whether every line was read, and every message that was printed was whole.
    bool finish() {
        store_batch();
        hand_over_all(&durable_reassembler::collect);
        if (!inbox_.durable()) hand_over_all(&durable_reassembler::drain);
        output_.finish();
        return all_good_;
    }

private:
    result<void> add_to_batch(const modem::entry& entry) {
        if (!entry.octets) return entry.octets.error();
        std::vector<warning> warnings;
        if (reader_.is_smpp(*entry.octets)) {
            const auto carried = reader_.read_smpp(*entry.octets, warnings);
            if (!carried) return carried.error();
            const std::string scope = scope_.empty() ? carried->scope : scope_ + '/' + carried->scope;
            for (const tpdu& unit : carried->units) batch_.push_back({unit, scope, warnings});
            return {};
        }
        const auto unit = parse_any(*entry.octets, reader_.hints_for(entry), warnings);
        if (!unit) return unit.error();
        batch_.push_back({*unit, scope_, std::move(warnings)});
        return {};
    }

    void store_batch() {
        if (batch_.empty()) return;
        hand_over(patiently(store_patience, [&] { return inbox_.add(batch_, std::chrono::system_clock::now()); }));
        batch_.clear();
    }

    void hand_over_all(result<durable_reassembler::messages> (durable_reassembler::*next)(instant)) {
        const auto call = [&] { return (inbox_.*next)(std::chrono::system_clock::now()); };
        while (hand_over(patiently(store_patience, call))) {
        }
    }

    /// A message is confirmed only once it is out, so that dying at any point loses none. False if there are none.
    bool hand_over(durable_reassembler::messages due) {
        for (received_message& whole : due) {
            output_.show(whole, inbox_.durable());
            all_good_ = all_good_ && whole.complete();
        }
        if (inbox_.durable() && !due.empty()) {
            output_.flush();
            patiently(store_patience, [&] { return inbox_.confirm(due); });
        }
        return !due.empty();
    }

    pdu_reader reader_;
    std::string scope_;
    durable_reassembler inbox_;
    presenter output_;
    std::vector<arrival> batch_;
    std::chrono::steady_clock::time_point next_collection_;
    bool all_good_ = true;
};

}  // namespace

exit_status run_decode(const decode_arguments& arguments, const limits& bounds) {
    stop_on_signals();
    decoder job(arguments, bounds);
    job.catch_up();
    const bool all_read =
        read_pdus(arguments.reading.inputs, bounds.max_line,
                  {.on_entry = [&](const std::string& file, const modem::entry& entry) { job.take(file, entry); },
                   .on_pause =
                       [&] {
                           job.catch_up();
                           return stop_asked == 0;
                       }});
    return job.finish() && all_read ? exit_status::done : exit_status::refused;
}

}  // namespace emskit::cli
