// Sends one segment at a time with AT+CMGS, and tries again while the modem is busy.
#pragma once

#include <emskit/transport/modem.hpp>

#include "session/modem_channel.hpp"

namespace emskit::modem {

class outbox {
public:
    explicit outbox(command_channel& channel) noexcept : channel_(channel), backoff_(channel.options().backoff) {}

    [[nodiscard]] bool empty() const noexcept { return !outgoing_; }

    /// It must be empty.
    result<void> take(const session::submission& segment);

    /// When the pause before the next try ends.
    [[nodiscard]] steady_time deadline() const noexcept { return backoff_.deadline(); }
    void advance() noexcept { backoff_.advance(channel_.now()); }

    [[nodiscard]] bool can_send() const noexcept { return outgoing_ && !backoff_.pausing(); }
    void start_sending();
    void on_prompt();

    /// A line of the running command's answer, which may be none of this class's.
    void on_information(std::string_view line);
    void on_result(const final_result& outcome, bool pdu_was_written);

    /// Says what is known of the segment, now that the session ends.
    void abandon(const std::string& why);

private:
    struct outgoing_segment {
        std::uint64_t ticket = 0;
        lines text;
        std::optional<std::uint8_t> reference;
        std::string last_refusal;
    };

    void settle(submit_status status, std::string reason);

    command_channel& channel_;
    backoff backoff_;
    std::optional<outgoing_segment> outgoing_;
};

}  // namespace emskit::modem
