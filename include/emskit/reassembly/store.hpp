#pragma once

#include <chrono>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <emskit/core/bytes.hpp>
#include <emskit/core/result.hpp>

namespace emskit {

/// A moment on the caller's clock. Stores count whole milliseconds.
using instant = std::chrono::system_clock::time_point;

/// What strangers can make a store hold. All who share a store should give the same limits.
struct reassembly_limits {
    /// How long a message waits after its first segment, how far apart its time stamps may lie, and how long its
    /// segments are known as repeats once it is whole.
    std::chrono::milliseconds max_age = std::chrono::days{1};
    /// For pending messages and the memory of whole ones, with the store's overhead.
    std::size_t max_bytes = std::size_t{256} * 1024 * 1024;
    /// Pending messages with one address, in all scopes together: the sender of a DELIVER, the recipient of a SUBMIT.
    std::size_t max_per_sender = 65'536;

    static constexpr std::chrono::minutes default_repeat_window{10};
    static constexpr std::chrono::seconds default_repeat_wait{5};

    /// For so long after a message is whole, a segment with the same key and content is doubtful, unless a time stamp
    /// tells: it may be a repeat. Other content under its number replaces it. Zero trusts every segment.
    std::chrono::milliseconds repeat_window = default_repeat_window;
    /// How long a message that needs a doubtful segment waits for a replacement. Then it is given with a warning.
    std::chrono::milliseconds repeat_wait = default_repeat_wait;
};

/// Settings of the stores that outlive their caller.
struct durability_options {
    static constexpr std::chrono::minutes default_confirm_within{10};
    static constexpr std::chrono::seconds default_timeout{5};

    /// A message's taker is the open store that it was handed to. The message is offered again at once if its taker
    /// dies, and after this long if its taker lives but does not confirm it.
    std::chrono::milliseconds confirm_within = default_confirm_within;
    /// While so many messages wait to be confirmed, adding fails with `errc::unavailable`.
    std::size_t max_unconfirmed = 1'048'576;
    /// The longest wait for a lock or for a server's answer.
    std::chrono::milliseconds timeout = default_timeout;
};

/// Why a message was handed over. The numbers are part of the stored format; later releases may add reasons.
enum class closure : std::uint8_t {
    complete = 0,          ///< Every segment came.
    expired = 1,           ///< It waited longer than `max_age`.
    reference_reused = 2,  ///< Its sender began another message under the same reference.
    sender_limit = 3,      ///< Its sender went past `max_per_sender`.
    memory_limit = 4,      ///< The store went past `max_bytes`.
    drained = 5,           ///< The caller asked for all that was pending.
};

/// Names one message of one store. It stays the same each time that the message is offered.
enum class message_id : std::uint64_t {};

/// The state of a store, and its totals since it was created.
struct reassembly_counters {
    std::uint64_t pending = 0;      ///< Messages that wait for segments now.
    std::uint64_t used_bytes = 0;   ///< What counts against `max_bytes` now.
    std::uint64_t unconfirmed = 0;  ///< Messages handed over by a durable store and not yet confirmed.
    std::uint64_t completed = 0;    ///< Whole messages, those of one segment included.
    std::uint64_t repeated = 0;     ///< Segments dropped as repeats.
    std::uint64_t expired = 0;
    std::uint64_t evicted = 0;     ///< Pushed out by `max_bytes` or `max_per_sender`.
    std::uint64_t superseded = 0;  ///< Closed because the reference was reused.

    friend bool operator==(const reassembly_counters&, const reassembly_counters&) = default;
};

/// A message as a store hands it over.
struct stored_message {
    message_id id{};
    closure reason = closure::complete;
    bytes bundle;  ///< Its key and segments, laid out as docs/reference/storage.md says.
};

/// Where segments wait for each other. Give one to a `durable_reassembler`, whose functions these serve; call or
/// implement them only to make a store of your own, or to wrap one. Every store may be used by many threads at once,
/// and fails as `durable_reassembler` says. A function that a later release adds will have a default, so that a store
/// written today still compiles and works.
class EMSKIT_API store {
public:
    /// About the most messages that one call of `collect` or `drain` hands over.
    static constexpr std::size_t batch_size = 1024;

    store() = default;
    store(const store&) = delete;
    store& operator=(const store&) = delete;
    virtual ~store() = default;

    /// Stores copies of bundles of one segment each, and hands over the messages that they complete or push out.
    /// Any other bundle is `errc::invalid_argument`.
    virtual result<std::vector<stored_message>> add(std::span<const byte_view> segments, instant now) = 0;

    /// Hands over messages that have expired, that have waited for `repeat_wait`, or that a taker did not confirm.
    virtual result<std::vector<stored_message>> collect(instant now) = 0;

    /// Hands over the oldest pending messages, whatever their age.
    virtual result<std::vector<stored_message>> drain(instant now) = 0;

    /// Forgets messages that were handed over. Unknown ids are ignored.
    [[nodiscard]] virtual result<void> confirm(std::span<const message_id> ids) = 0;

    /// The state of the whole store, whoever added to it.
    virtual result<reassembly_counters> counters() = 0;

    /// Whether what is stored outlives this object.
    [[nodiscard]] virtual bool durable() const noexcept = 0;

    /// Hands over messages that are waiting for `repeat_wait`; see `durable_reassembler::flush`. By default they are
    /// left for `collect` or `drain`.
    virtual result<std::vector<stored_message>> flush(instant /*input_began*/, instant /*now*/) {
        return std::vector<stored_message>{};
    }
};

/// The stores that come with the library.
enum class store_kind : std::uint8_t { memory, sqlite, redis };

/// A store as a user names it.
struct store_location {
    store_kind kind = store_kind::memory;
    std::string target;  ///< What to give to `open_sqlite_store` or `open_redis_store`.
};

/// Reads "memory", "sqlite:FILE" or a Redis URL. "sqlite://FILE" would name a file in the root folder, which is seldom
/// meant, so it is refused unless that file exists. No error quotes a URL.
EMSKIT_API result<store_location> parse_store_location(std::string_view text);

/// The enumerator's name, such as "reference_reused".
EMSKIT_API const char* to_string(closure reason) noexcept;

/// Sixteen hex digits.
EMSKIT_API std::string to_string(message_id id);

EMSKIT_API std::ostream& operator<<(std::ostream& out, closure reason);
EMSKIT_API std::ostream& operator<<(std::ostream& out, message_id id);

}  // namespace emskit
