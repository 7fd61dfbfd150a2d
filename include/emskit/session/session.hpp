// A link that carries segments to and from the network, with no I/O of its own.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <emskit/transport/carried.hpp>

namespace emskit {

/// A moment on a clock that never goes back.
using steady_time = std::chrono::steady_clock::time_point;

/// What is known of a segment that was given to a session.
enum class submit_status : std::uint8_t {
    accepted,  ///< The service centre has it.
    refused,   ///< It was offered and turned down.
    not_sent,  ///< It never left.
    unknown,   ///< It may have been accepted, so sending it again may deliver it twice.
};

/// What the receiver made of a delivery.
enum class acknowledgement : std::uint8_t {
    stored,    ///< It is safe: the peer may forget it.
    deferred,  ///< Not now: the peer should keep it, and offer it again.
    rejected,  ///< It will never be readable: the peer should drop it.
};

/// How a session waits when the network says that it is busy. Only segments that were refused are sent again.
struct backoff_options {
    static constexpr std::chrono::milliseconds default_first_pause{500};
    static constexpr std::chrono::seconds default_longest_pause{30};

    std::chrono::milliseconds first_pause = default_first_pause;  ///< Each further pause is twice as long.
    std::chrono::milliseconds longest_pause = default_longest_pause;
    /// After so many pauses with no segment accepted, a busy answer counts as a refusal.
    unsigned max_pauses = 8;
};

/// One connection to an SMSC or a modem, from `smpp::open_session` or `modem::open_session`. Octets and the time go
/// in, and octets and events come out, so that any event loop can drive it:
///
///     while (true) {
///         // Write some of link.output(), and wait for input until link.deadline().
///         link.consume_output(count_written);
///         link.receive(octets_read, std::chrono::steady_clock::now());
///         for (emskit::session::event& event : link.take_events()) { ... }
///     }
///
/// Any call may add output and events. Use one session from one thread at a time, and open a new one to reconnect.
class EMSKIT_API session {
public:
    /// A segment to send.
    struct submission {
        std::uint64_t ticket = 0;  ///< Any number of the caller's, which comes back in the `submit_result`.
        sms_submit unit;
        address sender;  ///< For SMPP. Empty leaves it to the SMSC.
        address smsc;    ///< For a modem. Empty means the stored one.
    };

    /// The bind or the modem's set-up has succeeded.
    struct opened {};

    /// Something has come in. Each must be answered with `acknowledge`.
    struct delivery {
        std::uint64_t id = 0;
        bytes octets;                   ///< The PDU as it came.
        result<carried_tpdus> content;  ///< What it carries, or why it cannot be read.
        std::vector<warning> warnings;
    };

    /// There is exactly one for each submission that `submit` took, and it comes before `closed`.
    struct submit_result {
        std::uint64_t ticket = 0;
        submit_status status = submit_status::unknown;
        std::string smsc_id;                            ///< From an SMSC that accepted it.
        std::optional<std::uint8_t> message_reference;  ///< TP-MR, from a modem that sent it.
        std::string reason;                             ///< In words, unless it was accepted.
    };

    /// Something is amiss, but the session goes on.
    struct notice {
        warning fault;
    };

    /// The last event. Write what remains of the output, and then close the connection.
    struct closed {
        /// None after `close`. With `errc::invalid_argument` the account or the SIM was refused, and a new session
        /// would fare no better.
        std::optional<error> fault;
    };

    using event = std::variant<opened, delivery, submit_result, notice, closed>;

    session() = default;
    session(const session&) = delete;
    session& operator=(const session&) = delete;
    virtual ~session() = default;

    /// Takes octets from the peer, cut anywhere, and then runs the timers. With no octets it only runs the timers.
    virtual void receive(byte_view octets, steady_time now) = 0;

    /// When `receive` must next be called, even if nothing has come.
    [[nodiscard]] virtual steady_time deadline() const = 0;

    /// What waits to be written to the peer. The view lasts until the next call that is not const.
    [[nodiscard]] virtual byte_view output() const = 0;

    /// Says that so many octets of `output` have been written.
    virtual void consume_output(std::size_t count) = 0;

    /// The events since the last call, in order.
    virtual std::vector<event> take_events() = 0;

    /// Whether the session is open, has room in its window, and is not backing off.
    [[nodiscard]] virtual bool can_submit() const = 0;

    /// Fails with `errc::unavailable` unless `can_submit`, and otherwise if the segment cannot be written.
    [[nodiscard]] virtual result<void> submit(const submission& segment, steady_time now) = 0;

    /// Answers a delivery. An id that is unknown, or already answered, is ignored.
    virtual void acknowledge(std::uint64_t delivery_id, acknowledgement answer, steady_time now) = 0;

    /// Begins an orderly end, which waits for the answers that are due in both directions.
    virtual void close(steady_time now) = 0;

    /// Says that the connection has gone, and why. The session closes at once.
    virtual void disconnected(std::string_view why) = 0;
};

/// The enumerator's name, such as "not_sent".
EMSKIT_API const char* to_string(submit_status status) noexcept;

}  // namespace emskit
