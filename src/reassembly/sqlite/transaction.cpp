#include "reassembly/sqlite/transaction.hpp"

#include <limits>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "reassembly/sqlite/schema.hpp"

namespace emskit::sqlite {
namespace {

using namespace reassembly;

/// Roughly what rows and their index entries take in the file, beside the bundle.
constexpr std::int64_t message_overhead = 160;

std::int64_t cost_of(byte_view bundle) { return std::ssize(bundle) + message_overhead; }

}  // namespace

reassembly_counters read_counters(database& file) {
    reassembly_counters counters;
    rows state = file.query("SELECT * FROM state");
    if (!state.next()) return counters;
    int column = 0;
    for (const auto counter : all_counters) counters.*counter = static_cast<std::uint64_t>(state.number(column++));
    return counters;
}

transaction::transaction(const context& store, instant now)
    : context(store),
      now_(to_moment(now)),
      history_(file, hash, options.limits, now_, counters_.used_bytes),
      rules_(*this, options.limits, hash, now_) {
    file.run("BEGIN IMMEDIATE");
    check_version(file);
    counters_ = counters_before_ = read_counters(file);
    serial_ = std::max(file.number("SELECT serial FROM state").value_or(0), lowest_serial(now_));
}

transaction::~transaction() {
    // Something is left to roll back only if an exception came before `commit`.
    file.abandon();
}

result<std::vector<stored_message>> transaction::commit() {
    history_.finish();
    // An idle call writes nothing, and so does not wait for the disk.
    if (counters_ != counters_before_) {
        const auto save_state = [&](const auto... counter) {
            file.run(
                "UPDATE state SET pending = ?, used_bytes = ?, unconfirmed = ?, completed = ?, repeated = ?, "
                "expired = ?, evicted = ?, superseded = ?, serial = ?",
                static_cast<std::int64_t>(counters_.*counter)..., serial_);
        };
        std::apply(save_state, all_counters);
    }
    EMSKIT_CHECK(file.finish());
    return std::move(out_);
}

void transaction::add(std::span<const byte_view> segments) {
    if (counters_.unconfirmed >= options.durability.max_unconfirmed) {
        file.refuse(errc::unavailable,
                    sentence(counters_.unconfirmed, " messages wait to be confirmed, which is max_unconfirmed"));
    }
    forget_stale(upkeep_steps + segments.size());
    const std::uint64_t ceiling = std::max<std::uint64_t>(options.limits.max_bytes, counters_.used_bytes);
    for (const byte_view segment : segments) {
        const bundle_view arrived(segment);
        if (history_.is_repeat_in_format_1(arrived)) {
            count_repeats(1);
        } else {
            rules_.add(arrived);
        }
        while (counters_.used_bytes > ceiling && free_some()) {
        }
    }
    shrink();
}

void transaction::collect() {
    take_abandoned();
    forget_stale(upkeep_steps);
    while (has_room_to_hand_over()) {
        auto message = oldest();
        if (!message || !too_old(message->began, now_, options.limits)) break;
        rules_.close(*message, closure::expired);
    }
    shrink();
    end_waits();
}

void transaction::end_waits() {
    const moment wait = options.limits.repeat_wait;
    for (std::size_t steps = 0; steps < store::batch_size && has_room_to_hand_over(); ++steps) {
        // A wait that began under a wrong clock, in the future, is over too.
        auto message = find_pending(
            "SELECT * FROM pending WHERE waiting_since < ?1 UNION ALL SELECT * FROM pending WHERE waiting_since > ?2",
            (now_ - wait).count(), (now_ + wait).count());
        if (!message) return;
        rules_.settle(*message, patience::none);
    }
}

void transaction::flush(moment since) {
    std::vector<std::int64_t> serials;
    {
        rows recent = file.query("SELECT serial FROM pending WHERE waiting_since >= ? ORDER BY waiting_since LIMIT ?",
                                 since.count(), std::int64_t{store::batch_size});
        while (recent.next()) serials.push_back(recent.number(0));
    }
    for (const std::int64_t serial : serials) {
        auto message = find_pending("SELECT * FROM pending WHERE serial = ?", serial);
        if (message) rules_.settle(*message, patience_at_end_of_input(message->began, since));
    }
}

void transaction::drain() {
    while (has_room_to_hand_over()) {
        auto message = oldest();
        if (!message) return;
        rules_.close(*message, closure::drained);
    }
}

void transaction::confirm(message_id id) {
    file.run("DELETE FROM unconfirmed WHERE id = ?", static_cast<std::int64_t>(id));
    counters_.unconfirmed -= file.changed_rows();
}

template <class... Values>
std::optional<transaction::pending_row> transaction::find_pending(std::string_view sql, const Values&... values) {
    enum column : std::uint8_t { serial, key, sender, began, bundle, ambiguous, has_history };
    rows found = file.query(sql, values...);
    if (!found.next()) return {};
    return pending_row{found.number(serial), moment{found.number(began)}, found.blob(bundle),
                       found.number(ambiguous) != 0, found.number(has_history) != 0};
}

std::optional<transaction::pending_row> transaction::find(const bundle_view& arrived) {
    return find_pending("SELECT * FROM pending WHERE key = ?", arrived.key());
}

std::optional<transaction::pending_row> transaction::oldest() {
    return find_pending("SELECT * FROM pending ORDER BY began, serial LIMIT 1");
}

std::optional<transaction::pending_row> transaction::insert(const bytes& bundle, bool has_history, bool ambiguous) {
    const bundle_view view(bundle);
    file.run("INSERT INTO pending VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, CASE WHEN ?6 THEN ?4 END)", ++serial_, view.key(),
             view.sender(), now_.count(), bundle, ambiguous, has_history);
    charge(view.sender(), 1, cost_of(bundle));
    const auto held = file.number("SELECT messages FROM senders WHERE sender = ?", view.sender());
    if (std::cmp_less_equal(held.value_or(0), options.limits.max_per_sender)) return {};
    return find_pending("SELECT * FROM pending WHERE sender = ? ORDER BY serial LIMIT 1", view.sender());
}

void transaction::extend(pending_row& message, byte_view entries) {
    append(message.bundle, entries);
    charge(bundle_view(message.bundle).sender(), 0, std::ssize(entries));
}

void transaction::save(const pending_row& message) {
    file.run("UPDATE pending SET bundle = ? WHERE serial = ?", message.bundle, message.serial);
}

void transaction::start_waiting(pending_row& message) {
    message.ambiguous = true;
    file.run("UPDATE pending SET bundle = ?, ambiguous = 1, waiting_since = ? WHERE serial = ?", message.bundle,
             now_.count(), message.serial);
}

void transaction::stop_waiting(const pending_row& message) {
    file.run("UPDATE pending SET waiting_since = NULL WHERE serial = ?", message.serial);
}

stored_message transaction::remove(pending_row& message) {
    const byte_view sender = bundle_view(message.bundle).sender();
    file.run("DELETE FROM pending WHERE serial = ?", message.serial);
    charge(sender, -1, -cost_of(message.bundle));
    file.run("DELETE FROM senders WHERE sender = ? AND messages <= 0", sender);
    return {.id = static_cast<message_id>(message.serial), .bundle = std::move(message.bundle)};
}

void transaction::hand_over(stored_message message) {
    file.run("INSERT INTO unconfirmed VALUES (?, ?, ?, ?, ?)", static_cast<std::int64_t>(message.id), takers.self(),
             now_.count(), static_cast<std::int64_t>(message.reason), message.bundle);
    ++counters_.unconfirmed;
    count_closure(counters_, message.reason);
    out_.push_back(std::move(message));
}

void transaction::charge(byte_view sender, std::int64_t messages, std::int64_t size) {
    file.run(
        "INSERT INTO senders VALUES (?1, ?2, ?3) "
        "ON CONFLICT (sender) DO UPDATE SET messages = messages + ?2, used_bytes = used_bytes + ?3",
        sender, messages, size);
    counters_.pending += static_cast<std::uint64_t>(messages);
    counters_.used_bytes += static_cast<std::uint64_t>(size);
}

bool transaction::free_some() {
    if (history_.forget_earliest(/*only_if_stale=*/false)) return true;
    auto message = find_pending(
        "SELECT * FROM pending WHERE sender = "
        "(SELECT sender FROM senders WHERE messages > 1 AND used_bytes > ? ORDER BY used_bytes DESC LIMIT 1) "
        "ORDER BY serial LIMIT 1",
        static_cast<std::int64_t>(fair_share(options.limits)));
    if (!message) message = oldest();
    if (message) rules_.close(*message, closure::memory_limit);
    return message.has_value();
}

void transaction::shrink() {
    for (std::size_t steps = 0; steps < upkeep_steps && has_room_to_hand_over(); ++steps) {
        if (counters_.used_bytes <= options.limits.max_bytes || !free_some()) return;
    }
}

void transaction::forget_stale(std::size_t most) {
    while (most > 0 && history_.forget_earliest(/*only_if_stale=*/true)) --most;
}

void transaction::take_abandoned() {
    using numbers = std::numeric_limits<std::int64_t>;
    constexpr std::string_view next_taker = "SELECT taker FROM unconfirmed WHERE taker > ? ORDER BY taker LIMIT 1";
    for (auto taker = file.number(next_taker, numbers::min()); taker; taker = file.number(next_taker, *taker)) {
        const std::int64_t before =
            takers.alive(*taker) ? (now_ - options.durability.confirm_within).count() : numbers::max();
        rows waiting =
            file.query("SELECT id, closure, bundle FROM unconfirmed WHERE taker = ? AND offered < ? ORDER BY offered",
                       *taker, before);
        while (has_room_to_hand_over() && waiting.next()) {
            out_.push_back(
                {static_cast<message_id>(waiting.number(0)), static_cast<closure>(waiting.number(1)), waiting.blob(2)});
        }
    }
    std::ranges::sort(out_, {}, &stored_message::id);
    for (const stored_message& message : out_) {
        file.run("UPDATE unconfirmed SET taker = ?, offered = ? WHERE id = ?", takers.self(), now_.count(),
                 static_cast<std::int64_t>(message.id));
    }
}

}  // namespace emskit::sqlite
