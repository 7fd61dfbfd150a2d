#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include <emskit/reassembly/received_message.hpp>

namespace emskit {

/// A TPDU to be added.
struct arrival {
    tpdu unit;
    std::string scope;              ///< See `max_scope_size`.
    std::vector<warning> warnings;  ///< From reading it. The first few are stored, and come back with its message.
};

/// Reassembles through any store, and is as durable as that is. Many threads may use one at once.
///
/// Each message that a call returns, whole or not, is the caller's to handle and then `confirm`. Until then a durable
/// store keeps it, and if the caller dies `collect` offers it again with the same id. After `errc::unavailable`, make
/// the same call again later: nothing is lost, and nothing is added twice. After `errc::incompatible` the store is
/// damaged or belongs to a newer release. Calls copy what they keep, and what they return owns its bytes.
///
///     emskit::durable_reassembler inbox(emskit::open_sqlite_store("pending.db").value());
///     const auto finished = inbox.add({unit}, std::chrono::system_clock::now()).value();
///     for (const emskit::received_message& whole : finished) std::cout << whole.content.text << std::endl;
///     inbox.confirm(finished).value();
class EMSKIT_API durable_reassembler {
public:
    using messages = std::vector<received_message>;

    /// `where` is from `make_memory_store`, `open_sqlite_store` or `open_redis_store`, and is not null.
    explicit durable_reassembler(std::unique_ptr<store> where, join_options options = {});
    durable_reassembler(durable_reassembler&& other) noexcept;
    durable_reassembler& operator=(durable_reassembler&& other) noexcept;
    ~durable_reassembler();

    /// Stores the TPDUs, which may then be acknowledged upstream, and gives the messages that they complete or push
    /// out. A batch of some hundreds costs a durable store little more than one. No call gives much more than 16 MiB
    /// of objects: the messages that remain come first from the next.
    result<messages> add(std::span<const arrival> batch, instant now);
    result<messages> add(const arrival& one, instant now) { return add({&one, 1}, now); }

    /// Gives messages that have expired, those that have waited for `repeat_wait`, and those that a dead or silent
    /// taker left unconfirmed. Call it at the start and then every second or so, each time until it gives none.
    result<messages> collect(instant now);

    /// For the end of an input that began at that time: gives the whole messages that still wait to see whether one of
    /// their segments was a repeat. One that was begun before then is given only if its segments came in order, since
    /// a later input may bring the replacement. Call it until it gives none.
    result<messages> flush(instant input_began, instant now);

    /// Gives pending messages whatever their age, those that others added too. Call it until it gives none.
    result<messages> drain(instant now);

    /// Lets the store forget messages that have been handled. Confirming twice does no harm.
    [[nodiscard]] result<void> confirm(std::span<const received_message> handled);
    [[nodiscard]] result<void> confirm(std::span<const message_id> handled) { return store_->confirm(handled); }

    /// Of the whole store, whoever added to it.
    [[nodiscard]] result<reassembly_counters> counters() const { return store_->counters(); }

    /// Whether pending messages outlive this object. If not, `drain` them before the end.
    [[nodiscard]] bool durable() const noexcept { return store_->durable(); }

private:
    class backlog;

    result<messages> join_some(result<std::vector<stored_message>> due);

    std::unique_ptr<store> store_;
    join_options options_;
    std::unique_ptr<backlog> backlog_;
};

}  // namespace emskit
