// The ESME's side of an SMPP 3.4 session.
#pragma once

#include <memory>

#include <emskit/session/session.hpp>
#include <emskit/transport/smpp.hpp>

namespace emskit::smpp {

/// Settings of `open_session`. The timers are those of SMPP 3.4 section 7.2.
struct session_options {
    static constexpr std::size_t default_window = 10;
    static constexpr std::chrono::seconds default_response_timeout{30};
    static constexpr std::chrono::seconds default_enquire_link_interval{30};
    static constexpr std::chrono::seconds default_inactivity_timeout{120};

    bind_options bind;  ///< The session chooses the sequence number.
    smpp::dialect dialect;
    std::vector<optional_parameter> optional_parameters;  ///< Added to every `submit_sm`.

    /// The most `submit_sm` that wait for their answers at once.
    std::size_t window = default_window;
    /// Past it, a `submit_sm` is `unknown`; an unanswered bind, `enquire_link` or `unbind` ends the session.
    std::chrono::milliseconds response_timeout = default_response_timeout;
    /// An `enquire_link` is sent after so long with no other request.
    std::chrono::milliseconds enquire_link_interval = default_enquire_link_interval;
    /// The session ends after so long with no whole PDU from the SMSC.
    std::chrono::milliseconds inactivity_timeout = default_inactivity_timeout;
    /// For ESME_RTHROTTLED and ESME_RMSGQFUL.
    backoff_options backoff;

    /// A longer PDU gets a `generic_nack`, and ends the session.
    std::size_t max_pdu_length = header::default_max_length;
    /// While so many deliveries wait for `acknowledge`, further ones are deferred.
    std::size_t max_unacknowledged = 4096;
    /// The session ends if the SMSC leaves more octets than this unread.
    std::size_t max_output = std::size_t{1024} * 1024;
};

/// A session on a connection that has just been made. Its output opens with the bind. Fails as `write_bind` does, or
/// if the window or a timer is not above 0.
EMSKIT_API result<std::unique_ptr<session>> open_session(const session_options& options, steady_time now);

}  // namespace emskit::smpp
