// Drives a session over a channel, and makes both anew when the link drops.
#pragma once

#include "cli/link/link_settings.hpp"

namespace emskit::cli {

inline steady_time steady_now() { return std::chrono::steady_clock::now(); }

class connection {
public:
    /// Once it has been open, it tries to reconnect for as long as `patience`, or for ever.
    connection(link_settings settings, std::optional<std::chrono::milliseconds> patience);

    /// Connects if it is time to, writes, and waits for input or the deadline. It reports notices and lost links
    /// itself. Deliveries must be acknowledged before the call that follows a `closed`.
    std::vector<session::event> exchange(steady_time deadline);

    /// Starts to write what the session has to say.
    void flush();

    [[nodiscard]] bool can_submit() const { return session_ && session_->can_submit(); }
    result<void> submit(const session::submission& segment) { return session_->submit(segment, steady_now()); }
    void acknowledge(std::uint64_t delivery_id, acknowledgement answer);

    /// Begins an orderly end. Call `exchange` until `finished`.
    void close();

    [[nodiscard]] bool is_open() const noexcept { return is_open_; }

    /// Whether it has closed, or has given up and said why.
    [[nodiscard]] bool finished() const noexcept { return !session_ && (closing_ || gave_up_); }
    [[nodiscard]] bool gave_up() const noexcept { return gave_up_; }

    [[nodiscard]] const std::string& name() const noexcept { return settings_.name; }

private:
    void connect();
    void on_opened();
    void on_closed(const std::optional<error>& fault);
    void on_failure(const std::string& why, bool is_final);

    link_settings settings_;
    std::optional<std::chrono::milliseconds> patience_;
    std::unique_ptr<channel> channel_;
    std::unique_ptr<session> session_;
    bool is_open_ = false;
    bool has_been_open_ = false;
    bool has_heard_peer_ = false;
    bool closing_ = false;
    bool gave_up_ = false;
    steady_time next_attempt_;
    steady_time opened_at_;
    std::optional<steady_time> down_since_;
    std::chrono::milliseconds pause_;
    std::string last_complaint_;
};

}  // namespace emskit::cli
