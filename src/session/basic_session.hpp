// What the SMPP and modem sessions share: the queues of output and events, and the back-off.
#pragma once

#include <emskit/session/session.hpp>

namespace emskit {

/// Exponential back-off.
class backoff {
public:
    explicit backoff(const backoff_options& options) noexcept : options_(options) {}

    /// Starts a pause, unless one is running. False if there have been too many.
    bool pause(steady_time now) noexcept;

    /// Ends the pause if its time is up.
    void advance(steady_time now) noexcept;

    /// The next pause will be a first one.
    void succeeded() noexcept { pauses_ = 0; }

    [[nodiscard]] bool pausing() const noexcept { return until_ != steady_time::max(); }
    [[nodiscard]] steady_time deadline() const noexcept { return until_; }

private:
    backoff_options options_;
    unsigned pauses_ = 0;
    steady_time until_ = steady_time::max();
};

/// `from + period`, or the end of time if that would overflow.
steady_time later(steady_time from, std::chrono::milliseconds period) noexcept;

/// "30 s" or "250 ms".
std::string in_words(std::chrono::milliseconds period);

class basic_session : public session {
public:
    [[nodiscard]] byte_view output() const final { return output_; }
    void consume_output(std::size_t count) final;
    std::vector<event> take_events() final;

protected:
    void put(byte_view octets);
    void emit(event happened) { events_.push_back(std::move(happened)); }

    /// No more than `warning_sink::capacity` notices wait to be taken.
    void warn(warning fault);

private:
    bytes output_;
    std::vector<event> events_;
    std::size_t notices_ = 0;
};

}  // namespace emskit
