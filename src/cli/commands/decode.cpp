#include "cli/commands/decode.hpp"

#include <csignal>

#include "cli/files/pdu_reader.hpp"
#include "cli/files/pdu_stream.hpp"
#include "cli/files/pipeline.hpp"
#include "cli/options/arguments.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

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
        : reader_(arguments.reading), scope_(arguments.scope), pipeline_(arguments, bounds) {}

    void take(const std::string& file, const modem::entry& entry) {
        if (const auto added = add_to_batch(entry); !added) {
            report(place_of(file, entry), to_string(added.error()));
            all_good_ = false;
        }
    }

    /// Leaves nothing that has been read unstored, and nothing that is due unprinted.
    void catch_up() { pipeline_.collect(); }

    /// Whether every line was read, and every message that was printed was whole.
    bool finish() { return pipeline_.finish(stop_asked == 0) && all_good_; }

private:
    result<void> add_to_batch(const modem::entry& entry) {
        if (!entry.octets) return entry.octets.error();
        std::vector<warning> warnings;
        if (reader_.is_smpp(*entry.octets)) {
            const auto carried = reader_.read_smpp(*entry.octets, warnings);
            if (!carried) return carried.error();
            const std::string scope = scope_.empty() ? carried->scope : scope_ + '/' + carried->scope;
            for (const tpdu& unit : carried->units) pipeline_.add({unit, scope, warnings});
            return {};
        }
        const auto unit = parse_any(*entry.octets, reader_.hints_for(entry), warnings);
        if (!unit) return unit.error();
        pipeline_.add({*unit, scope_, std::move(warnings)});
        return {};
    }

    pdu_reader reader_;
    std::string scope_;
    message_pipeline pipeline_;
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
