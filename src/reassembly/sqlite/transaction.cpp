#include "reassembly/sqlite/transaction.hpp"

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "reassembly/sqlite/schema.hpp"

namespace emskit::sqlite {
namespace {

using namespace reassembly;

/// Roughly what rows and their index entries take in the file, beside the bundle.
constexpr std::int64_t message_overhead = 160;
constexpr std::int64_t fingerprint_cost = 48;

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

transaction::transaction(const context& store, instant now) : context(store), now_(to_moment(now)) {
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
    // An idle call writes nothing, and so does not wait for the disk.
    if (counters_ != counters_before_) {
        const auto save = [&](const auto... counter) {
            file.run(
                "UPDATE state SET pending = ?, used_bytes = ?, unconfirmed = ?, completed = ?, repeated = ?, "
                "expired = ?, evicted = ?, superseded = ?, serial = ?",
                static_cast<std::int64_t>(counters_.*counter)..., serial_);
        };
        std::apply(save, all_counters);
    }
    EMSKIT_CHECK(file.finish());
    return std::move(out_);
}

template <class... Values>
std::optional<transaction::pending_row> transaction::find_pending(std::string_view sql, const Values&... values) {
    rows found = file.query(sql, values...);
    if (!found.next()) return {};
    return pending_row{found.number(0), moment{found.number(1)}, found.blob(2)};
}

std::optional<transaction::pending_row> transaction::oldest() {
    return find_pending("SELECT serial, began, bundle FROM pending ORDER BY serial LIMIT 1");
}

std::optional<transaction::pending_row> transaction::oldest_of(byte_view sender) {
    return find_pending("SELECT serial, began, bundle FROM pending WHERE sender = ? ORDER BY serial LIMIT 1", sender);
}

void transaction::add(std::span<const byte_view> segments) {
    if (counters_.unconfirmed >= options.durability.max_unconfirmed) {
        file.refuse(errc::unavailable,
                    sentence(counters_.unconfirmed, " messages wait to be confirmed, which is max_unconfirmed"));
    }
    while (forget_earliest(true)) {
    }
    for (const byte_view segment : segments) {
        add_one(segment);
        make_room();
    }
}

void transaction::add_one(byte_view segment) {
    const bundle_view arrived(segment);
    if (arrived.total() == 1) return hand_over(++serial_, closure::complete, bytes(segment.begin(), segment.end()));
    const entry_view entry = arrived.only_entry();
    const auto digest = fingerprint(hash, hash(arrived.key()), entry);
    if (digest && file.number("SELECT 1 FROM remembered WHERE fingerprint = ?", static_cast<std::int64_t>(*digest))) {
        ++counters_.repeated;
        return;
    }
    if (auto message = find_pending("SELECT serial, began, bundle FROM pending WHERE key = ?", arrived.key())) {
        switch (classify(bundle_view(message->bundle), message->began, entry, now_, options.limits)) {
            case verdict::repeats: ++counters_.repeated; return;
            case verdict::joins:
                extend(*message, entry);
                file.run("UPDATE pending SET bundle = ? WHERE serial = ?", message->bundle, message->serial);
                return;
            case verdict::completes:
                extend(*message, entry);
                remember(bundle_view(message->bundle));
                return close(std::move(*message), closure::complete);
            case verdict::finds_it_expired: close(std::move(*message), closure::expired); break;
            case verdict::reuses_its_reference: close(std::move(*message), closure::reference_reused); break;
        }
    }
    begin(segment);
}

void transaction::begin(byte_view segment) {
    const bundle_view arrived(segment);
    file.run("INSERT INTO pending VALUES (?, ?, ?, ?, ?)", ++serial_, arrived.key(), arrived.sender(), now_.count(),
             segment);
    charge(arrived.sender(), 1, cost_of(segment));
    const auto held = file.number("SELECT messages FROM senders WHERE sender = ?", arrived.sender());
    if (std::cmp_less_equal(held.value_or(0), options.limits.max_per_sender)) return;
    if (auto message = oldest_of(arrived.sender())) close(std::move(*message), closure::sender_limit);
}

void transaction::extend(pending_row& message, const entry_view& entry) {
    append(message.bundle, entry.octets());
    charge(bundle_view(message.bundle).sender(), 0, std::ssize(entry.octets()));
}

void transaction::close(pending_row message, closure reason) {
    const byte_view sender = bundle_view(message.bundle).sender();
    file.run("DELETE FROM pending WHERE serial = ?", message.serial);
    charge(sender, -1, -cost_of(message.bundle));
    file.run("DELETE FROM senders WHERE sender = ? AND messages <= 0", sender);
    hand_over(message.serial, reason, std::move(message.bundle));
}

void transaction::hand_over(std::int64_t serial, closure reason, bytes bundle) {
    file.run("INSERT INTO unconfirmed VALUES (?, ?, ?, ?, ?)", serial, takers.self(), now_.count(),
             static_cast<std::int64_t>(reason), bundle);
    ++counters_.unconfirmed;
    count_closure(counters_, reason);
    out_.push_back({static_cast<message_id>(serial), reason, std::move(bundle)});
}

void transaction::charge(byte_view sender, std::int64_t messages, std::int64_t size) {
    file.run(
        "INSERT INTO senders VALUES (?1, ?2, ?3) "
        "ON CONFLICT (sender) DO UPDATE SET messages = messages + ?2, used_bytes = used_bytes + ?3",
        sender, messages, size);
    counters_.pending += static_cast<std::uint64_t>(messages);
    counters_.used_bytes += static_cast<std::uint64_t>(size);
}

void transaction::make_room() {
    while (counters_.used_bytes > options.limits.max_bytes) {
        if (forget_earliest(false)) continue;
        auto message = find_pending(
            "SELECT serial, began, bundle FROM pending WHERE sender = "
            "(SELECT sender FROM senders WHERE messages > 1 AND used_bytes > ? ORDER BY used_bytes DESC LIMIT 1) "
            "ORDER BY serial LIMIT 1",
            static_cast<std::int64_t>(fair_share(options.limits)));
        if (!message) message = oldest();
        if (!message) return;
        close(std::move(*message), closure::memory_limit);
    }
}

void transaction::remember(const bundle_view& whole) {
    const std::uint64_t key_hash = hash(whole.key());
    whole.for_each_entry([&](const entry_view& entry) {
        const auto digest = fingerprint(hash, key_hash, entry);
        if (!digest) return;
        file.run("INSERT OR IGNORE INTO remembered (fingerprint, completed) VALUES (?, ?)",
                 static_cast<std::int64_t>(*digest), now_.count());
        counters_.used_bytes += file.changed_rows() * fingerprint_cost;
    });
}

bool transaction::forget_earliest(bool only_if_expired) {
    const auto completed = file.number("SELECT completed FROM remembered ORDER BY serial LIMIT 1");
    if (!completed || (only_if_expired && !too_old(moment{*completed}, now_, options.limits))) return false;
    file.run("DELETE FROM remembered WHERE serial = (SELECT min(serial) FROM remembered)");
    counters_.used_bytes -= fingerprint_cost;
    return true;
}

void transaction::take_abandoned() {
    boost::unordered_flat_map<std::int64_t, bool> alive;
    {
        rows waiting = file.query("SELECT id, taker, offered, closure, bundle FROM unconfirmed ORDER BY id");
        while (out_.size() < store::batch_size && waiting.next()) {
            const auto [taker, is_new] = alive.try_emplace(waiting.number(1));
            if (is_new) taker->second = takers.alive(taker->first);
            if (taker->second && now_ - moment{waiting.number(2)} <= options.durability.confirm_within) continue;
            out_.push_back(
                {static_cast<message_id>(waiting.number(0)), static_cast<closure>(waiting.number(3)), waiting.blob(4)});
        }
    }
    for (const stored_message& message : out_) {
        file.run("UPDATE unconfirmed SET taker = ?, offered = ? WHERE id = ?", takers.self(), now_.count(),
                 static_cast<std::int64_t>(message.id));
    }
}

void transaction::expire() {
    while (forget_earliest(true)) {
    }
    while (out_.size() < store::batch_size) {
        auto message = oldest();
        if (!message || !too_old(message->began, now_, options.limits)) return;
        close(std::move(*message), closure::expired);
    }
}

void transaction::drain() {
    while (out_.size() < store::batch_size) {
        auto message = oldest();
        if (!message) return;
        close(std::move(*message), closure::drained);
    }
}

void transaction::confirm(message_id id) {
    file.run("DELETE FROM unconfirmed WHERE id = ?", static_cast<std::int64_t>(id));
    counters_.unconfirmed -= file.changed_rows();
}

}  // namespace emskit::sqlite
