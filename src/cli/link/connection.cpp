#include "cli/link/connection.hpp"

#include <algorithm>
#include <random>
#include <thread>

#include "cli/signals.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

constexpr std::chrono::milliseconds first_reconnect_pause{250};
constexpr std::chrono::milliseconds longest_reconnect_pause{30'000};

/// A link that fails at the start is more likely misnamed than restarting.
constexpr std::chrono::milliseconds first_link_patience{1000};

/// A link that drops sooner than this does not shorten the next pause.
constexpr std::chrono::seconds steady_link{1};

constexpr std::chrono::seconds last_write_patience{1};

/// From half the pause to all of it, so that clients that lost one server do not all return together.
std::chrono::milliseconds with_jitter(std::chrono::milliseconds pause) {
    std::random_device randomness;
    return std::chrono::milliseconds{std::uniform_int_distribution(pause.count() / 2, pause.count())(randomness)};
}

}  // namespace

connection::connection(link_settings settings, std::optional<std::chrono::milliseconds> patience)
    : settings_(std::move(settings)), patience_(patience), pause_(first_reconnect_pause) {}

std::vector<session::event> connection::exchange(steady_time deadline) {
    if (!session_ && !finished()) {
        if (!down_since_) down_since_ = steady_now();
        std::this_thread::sleep_until(std::min(deadline, next_attempt_));
        if (steady_now() >= next_attempt_) connect();
    }
    if (!session_) return {};

    flush();
    std::vector<session::event> events = session_->take_events();
    if (events.empty()) {
        // Input is read before the timers run, so that our own delay is not taken for the peer's silence.
        const byte_view octets = channel_->read(std::min(deadline, session_->deadline()));
        has_heard_peer_ = has_heard_peer_ || !octets.empty();
        session_->receive(octets, steady_now());
        if (const auto fault = channel_->fault()) session_->disconnected(*fault);
        flush();
        events = session_->take_events();
    }
    for (const session::event& event : events) {
        if (std::holds_alternative<session::opened>(event)) on_opened();
        if (const auto* const note = std::get_if<session::notice>(&event)) {
            report(name(), "warning: " + note->fault.message);
        }
        if (const auto* const end = std::get_if<session::closed>(&event)) on_closed(end->fault);
    }
    return events;
}

void connection::flush() {
    if (session_ && !session_->output().empty() && channel_->write(session_->output())) {
        session_->consume_output(session_->output().size());
    }
}

void connection::acknowledge(std::uint64_t delivery_id, acknowledgement answer) {
    if (session_) session_->acknowledge(delivery_id, answer, steady_now());
}

void connection::close() {
    closing_ = true;
    if (session_) session_->close(steady_now());
}

void connection::connect() {
    try {
        if (const auto* const smsc = std::get_if<smpp_settings>(&settings_.way)) {
            const steady_time deadline = steady_now() + smsc->session.response_timeout;
            channel_ = connect_to(smsc->server, [&] { return !stop_was_asked() && steady_now() < deadline; });
            session_ = need(smpp::open_session(smsc->session, steady_now()), name());
        } else {
            const auto& line = std::get<modem_settings>(settings_.way);
            channel_ = open_serial_line(line.device, line.baud_rate);
            session_ = need(modem::open_session(line.session, steady_now()), name());
        }
    } catch (const channel_error& fault) {
        if (!stop_was_asked()) on_failure(fault.what(), false);
    }
}

void connection::on_opened() {
    if (has_been_open_) report(name(), "connected again");
    if (!has_been_open_) pause_ = first_reconnect_pause;
    is_open_ = has_been_open_ = true;
    opened_at_ = steady_now();
    down_since_.reset();
    last_complaint_.clear();
}

void connection::on_closed(const std::optional<error>& fault) {
    channel_->close(steady_now() + last_write_patience);
    channel_.reset();
    session_.reset();
    if (std::exchange(is_open_, false) && steady_now() >= opened_at_ + steady_link) pause_ = first_reconnect_pause;
    if (!fault) return;
    if (closing_) return report(name(), "warning: " + fault->message);

    std::string why = fault->field == "command_length" ? "command_length: " + fault->message : fault->message;
    const auto* const smsc = std::get_if<smpp_settings>(&settings_.way);
    if (smsc != nullptr && !has_been_open_ && smsc->session.bind.password.empty()) {
        why += "; EMSKIT_SMPP_PASSWORD is not set";
    }
    if (smsc != nullptr && !smsc->server.tls && !has_heard_peer_) {
        why += "; if this is a TLS port, write smpps://";
    }
    on_failure(why, fault->code == errc::invalid_argument);
}

void connection::on_failure(const std::string& why, bool is_final) {
    const steady_time now = steady_now();
    if (!down_since_) down_since_ = now;
    const auto patience = has_been_open_ ? patience_ : first_link_patience;
    if (is_final || (patience && now >= *down_since_ + *patience)) {
        gave_up_ = true;
        return report(name(), why);
    }
    if (has_been_open_ && std::exchange(last_complaint_, why) != why)
        report(name(), "warning: " + why + "; trying again");
    next_attempt_ = now + with_jitter(pause_);
    pause_ = std::min(2 * pause_, longest_reconnect_pause);
}

}  // namespace emskit::cli
