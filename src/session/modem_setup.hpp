// Finds the modem, puts it in PDU mode, and asks it to tell of what comes.
#pragma once

#include "session/modem_channel.hpp"

namespace emskit::modem {

/// The parameters of AT+CNMI (section 3.4.1).
struct routing {
    static constexpr unsigned messages_stored = 1, messages_direct = 2;
    static constexpr unsigned reports_direct = 1, reports_stored = 2;

    unsigned mode = 0;
    unsigned messages = 0;
    unsigned reports = 0;

    [[nodiscard]] std::string command() const;
};

class setup_procedure {
public:
    setup_procedure(command_channel& channel, std::function<void()> on_done)
        : channel_(channel), on_done_(std::move(on_done)) {}

    /// The first step.
    void probe();
    void on_probe_timeout();

    /// The steps after a probe has been answered.
    void set_up();

    void on_pin_state(std::string_view state);

    /// Queues the commands that a modem forgets when it restarts.
    void renew_indications();

    /// Runs the command that turns indications off. False if they are not on.
    bool stop_indications();

    /// Whether the modem waits for AT+CNMA after each message that it passes on.
    [[nodiscard]] bool must_acknowledge() const noexcept { return must_acknowledge_; }

private:
    void on_probe_answered();
    void set_up_indications();
    void try_routing();
    void on_routing_result(const final_result& outcome);
    void fail(std::string_view what, const final_result& outcome);

    command_channel& channel_;
    std::function<void()> on_done_;
    unsigned probes_ = 0;
    std::deque<routing> untried_routings_;
    std::optional<routing> routing_;
    bool must_acknowledge_ = false;
};

}  // namespace emskit::modem
