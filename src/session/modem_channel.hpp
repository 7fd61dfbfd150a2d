// What the parts of a modem session share: the one command that is running, those that wait, and the time.
#pragma once

#include <deque>
#include <functional>
#include <utility>

#include <emskit/session/modem_session.hpp>

#include "session/basic_session.hpp"
#include "session/modem_errors.hpp"

namespace emskit::modem {

/// Cancels a PDU that is being written.
inline constexpr std::string_view escape = "\x1B";

using result_handler = std::function<void(const final_result&)>;

enum class command_kind { plain, probe, settling, awaiting_prompt, sending, listing, reading };

struct command {
    std::string text;
    result_handler on_result;
    command_kind kind = command_kind::plain;
    steady_time deadline;
};

class command_channel : public basic_session {
public:
    using basic_session::emit;
    using basic_session::put;
    using basic_session::warn;

    [[nodiscard]] const session_options& options() const noexcept { return options_; }
    [[nodiscard]] steady_time now() const noexcept { return now_; }

    [[nodiscard]] bool is_running(command_kind kind) const noexcept { return running_ && running_->kind == kind; }
    [[nodiscard]] bool is_running(std::string_view text) const noexcept { return running_ && running_->text == text; }

    /// No other command may be running.
    void run(command next) {
        put(as_bytes(next.text + '\r'));
        running_ = std::move(next);
        set_timeout(options_.response_timeout);
    }

    /// Runs nothing for a while, and ignores any result that comes meanwhile.
    void settle_for(std::chrono::milliseconds period) {
        running_ = command{.kind = command_kind::settling, .deadline = later(now_, period)};
    }

    /// These two change the command that is running.
    void set_timeout(std::chrono::milliseconds from_now) noexcept { running_->deadline = later(now_, from_now); }
    void set_kind(command_kind kind) noexcept { running_->kind = kind; }

    /// A command in the queue comes before any other work.
    void enqueue(command next) { queue_.push_back(std::move(next)); }
    void enqueue_first(command next) { queue_.push_front(std::move(next)); }

    std::uint64_t next_delivery_id() noexcept { return ++deliveries_; }

    /// Closes the session.
    virtual void end(std::optional<error> fault) = 0;

protected:
    command_channel(const session_options& options, steady_time now) : options_(options), now_(now) {}

    session_options options_;
    steady_time now_;
    std::optional<command> running_;
    std::deque<command> queue_;

private:
    std::uint64_t deliveries_ = 0;
};

}  // namespace emskit::modem
