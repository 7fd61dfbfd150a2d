// A session with a modem in PDU mode (GSM 07.05, now TS 27.005).
#pragma once

#include <memory>

#include <emskit/session/session.hpp>

namespace emskit::modem {

/// What the modem is asked to tell of.
enum class indications : std::uint8_t {
    none,            ///< For sending alone: the modem's routing and memories are left as they are.
    status_reports,  ///< Messages stay in the modem, unread.
    all,             ///< Messages too, and all that the modem has already received.
};

/// Settings of `open_session`.
struct session_options {
    static constexpr std::chrono::seconds default_response_timeout{30};
    static constexpr std::chrono::seconds default_send_timeout{120};
    static constexpr std::chrono::seconds default_poll_interval{60};

    modem::indications indications = indications::all;
    /// Asks for messages to be passed on (+CMT) and not stored (+CMTI). If the modem refuses one way, the other is
    /// used.
    bool direct = false;

    /// The longest silence in the answer to a command. Past it, the session ends.
    std::chrono::milliseconds response_timeout = default_response_timeout;
    /// The same once a PDU has been written, when the modem waits for the network. The segment is then `unknown`.
    std::chrono::milliseconds send_timeout = default_send_timeout;
    /// How often the settings are renewed and the memories listed, in case the modem restarted or left something out.
    std::chrono::milliseconds poll_interval = default_poll_interval;
    /// For congestion, a temporary failure, and a busy SIM or service centre.
    backoff_options backoff;

    /// A longer line is dropped.
    std::size_t max_line = 1024;
    /// Bounds the deliveries that wait for `acknowledge`, and each list that the session keeps of stored messages.
    std::size_t max_unacknowledged = 1024;
};

/// A session on a serial line that has just been opened. It sends one segment at a time, and deletes a stored message
/// only when it is acknowledged as `stored` or `rejected`. Fails if a timer is not above 0.
EMSKIT_API result<std::unique_ptr<session>> open_session(const session_options& options, steady_time now);

}  // namespace emskit::modem
