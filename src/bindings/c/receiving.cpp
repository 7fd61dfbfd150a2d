// Decoding and reassembly.
#include <algorithm>
#include <chrono>

#include <emskit/reassembly/durable_reassembler.hpp>
#include <emskit/reassembly/memory_store.hpp>
#include <emskit/reassembly/redis_store.hpp>
#include <emskit/reassembly/sqlite_store.hpp>

#include "bindings/c/handles.hpp"
#include "bindings/c/settings.hpp"

struct emskit_reassembler {
    emskit::durable_reassembler inbox;
    emskit::scan_options scanning;
};

namespace emskit::bindings {
namespace {

instant now() { return std::chrono::system_clock::now(); }

std::unique_ptr<store> open_named_store(std::string_view name, const reassembly_limits& limits) {
    const store_location location = parse_store_location(name).value();
    if (location.kind == store_kind::memory) return make_memory_store(limits);
#ifdef EMSKIT_WITH_SQLITE
    if (location.kind == store_kind::sqlite) return open_sqlite_store(location.target, {.limits = limits}).value();
#endif
#ifdef EMSKIT_WITH_REDIS
    if (location.kind == store_kind::redis) return open_redis_store(location.target, {.limits = limits}).value();
#endif
    throw bad_result({errc::unsupported, "store", "this build has no store of that kind"});
}

/// What was passed to be read.
struct input {
    enum class kind { text, octets };

    kind form;
    byte_view contents;

    /// A serial port gives hex as octets. No PDU is made only of printable characters, since it holds small lengths.
    [[nodiscard]] bool is_text() const {
        const auto is_printable = [](std::uint8_t octet) {
            return (octet >= ' ' && octet <= '~') || octet == '\r' || octet == '\n';
        };
        return form == kind::text || (!contents.empty() && std::ranges::all_of(contents, is_printable));
    }
};

/// The TPDUs of an input, and what was refused.
class gathered_input {
public:
    gathered_input(const input& given, const scan_options& options, std::string scope) : scope_(std::move(scope)) {
        if (given.is_text()) {
            const std::string_view text = as_text(given.contents);
            has_lines_ = text.find('\n') < text.find_last_not_of("\r\n");
            scanner reader([this](finding& found) { take(found); }, options);
            reader.read(text);
            reader.finish();
        } else {
            finding found = scan_octets(given.contents, options);
            take(found);
        }
    }

    [[nodiscard]] std::span<const arrival> arrivals() const { return arrivals_; }
    [[nodiscard]] bool found_nothing() const { return findings_ == 0; }

    /// The first fault is the error if nothing else was read. All others are warnings.
    void report(emskit_result& out) {
        if (arrivals_.empty() && !faults_.empty()) {
            out.error = std::move(faults_.front());
            faults_.erase(faults_.begin());
        }
        out.warnings = std::move(faults_);
        out.warnings.insert(out.warnings.end(), warnings_.begin(), warnings_.end());
    }

private:
    void take(finding& found) {
        ++findings_;
        const std::size_t line = has_lines_ ? found.line : 0;
        if (found.fault) faults_.emplace_back(std::move(*found.fault), line);
        const std::string& own = found.carried.scope;
        // The command joins them so too, and may share the store.
        const bool has_own = found.format == input_format::smpp || !own.empty();
        const std::string scope = scope_ + (has_own && !scope_.empty() ? "/" : "") + own;
        if (found.carried.units.empty() && !found.fault) {
            for (warning& fault : found.warnings) warnings_.emplace_back(std::move(fault), line);
        }
        for (const tpdu& unit : found.carried.units) arrivals_.push_back({unit, scope, found.warnings});
    }

    std::string scope_;
    bool has_lines_ = false;
    std::size_t findings_ = 0;
    std::vector<arrival> arrivals_;
    std::vector<emskit_fault> faults_;
    std::vector<emskit_fault> warnings_;  ///< Of PDUs that hold no message, which would otherwise carry them.
};

/// False if there are none.
bool add_messages(result<durable_reassembler::messages> due, const durable_reassembler& inbox, call& job) {
    for (received_message& whole : due.value()) job.out.messages.emplace_back(std::move(whole), inbox.durable());
    return !due->empty();
}

void decode_all(const input& given, const char* settings, call& job) {
    scan_options scanning;
    join_options joining;
    if (settings != nullptr) {
        settings_object keys(settings);
        read_scan_options(keys.fields(), scanning);
        joining = read_join_options(keys.fields());
        keys.refuse_others();
    }
    gathered_input gathered(given, scanning, "");
    gathered.report(job.out);
    const std::span<const arrival> arrivals = gathered.arrivals();
    const bool is_lone = arrivals.size() == 1 && !concatenation_of(arrivals.front().unit);
    if (is_lone && joining.profile == profile::standard && joining.draft_types.empty()) {
        // A message of one segment leaves nothing behind in a store, and making one takes longer than all the rest.
        thread_local durable_reassembler reused(make_memory_store());
        add_messages(reused.add(arrivals, now()), reused, job);
        return;
    }
    durable_reassembler inbox(make_memory_store(), std::move(joining));
    add_messages(inbox.add(arrivals, now()), inbox, job);
    while (add_messages(inbox.drain(now()), inbox, job)) {
    }
}

void add_input(emskit_reassembler* to, const input& given, const char* settings, call& job) {
    scan_options scanning = required(to, "reassembler")->scanning;
    std::string scope;
    if (settings != nullptr) {
        settings_object keys(settings);
        read_scan_options(keys.fields(), scanning);
        scope = keys.fields().text("scope").value_or("");
        keys.refuse_others();
    }
    gathered_input gathered(given, scanning, std::move(scope));
    if (gathered.found_nothing()) throw bad_result({errc::malformed, "input", "it holds no PDU"});
    gathered.report(job.out);
    if (!job.out.error) add_messages(to->inbox.add(gathered.arrivals(), now()), to->inbox, job);
}

}  // namespace
}  // namespace emskit::bindings

using namespace emskit;
using namespace emskit::bindings;

emskit_result* emskit_decode(const char* text, size_t size, const char* settings) {
    return guarded([&](call& job) { decode_all({input::kind::text, octets_at(text, size)}, settings, job); });
}

emskit_result* emskit_parse(const void* octets, size_t size, const char* settings) {
    return guarded([&](call& job) { decode_all({input::kind::octets, octets_at(octets, size)}, settings, job); });
}

emskit_result* emskit_reassembler_open(const char* store, const char* settings, emskit_reassembler** opened) {
    return guarded([&](call& /*job*/) {
        *required(opened, "opened") = nullptr;
        settings_object keys(settings);
        scan_options scanning;
        read_scan_options(keys.fields(), scanning);
        const join_options joining = read_join_options(keys.fields());
        const reassembly_limits limits = read_reassembly_limits(keys.fields());
        keys.refuse_others();
        durable_reassembler inbox(open_named_store(store != nullptr ? store : "memory", limits), joining);
        *opened = std::make_unique<emskit_reassembler>(emskit_reassembler{std::move(inbox), scanning}).release();
    });
}

void emskit_reassembler_free(emskit_reassembler* inbox) { delete inbox; }

emskit_result* emskit_reassembler_add(emskit_reassembler* inbox, const void* octets, size_t size,
                                      const char* settings) {
    return guarded([&](call& job) { add_input(inbox, {input::kind::octets, octets_at(octets, size)}, settings, job); });
}

emskit_result* emskit_reassembler_add_text(emskit_reassembler* inbox, const char* text, size_t size,
                                           const char* settings) {
    return guarded([&](call& job) { add_input(inbox, {input::kind::text, octets_at(text, size)}, settings, job); });
}

emskit_result* emskit_reassembler_collect(emskit_reassembler* inbox) {
    return guarded([&](call& job) {
        durable_reassembler& from = required(inbox, "reassembler")->inbox;
        add_messages(from.collect(now()), from, job);
    });
}

emskit_result* emskit_reassembler_drain(emskit_reassembler* inbox) {
    return guarded([&](call& job) {
        durable_reassembler& from = required(inbox, "reassembler")->inbox;
        add_messages(from.drain(now()), from, job);
    });
}

emskit_result* emskit_reassembler_confirm(emskit_reassembler* inbox, const emskit_message* handled) {
    return guarded([&](call& /*job*/) {
        required(inbox, "reassembler")->inbox.confirm(std::span(&required(handled, "message")->whole, 1)).value();
    });
}
