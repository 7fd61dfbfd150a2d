// A modem runs one command at a time. This file gives each line that it prints to the part that it concerns, and
// whenever no command is running, `start_next` chooses one from the work that the parts have waiting.
#include <algorithm>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "session/modem_direct_inbox.hpp"
#include "session/modem_lines.hpp"
#include "session/modem_outbox.hpp"
#include "session/modem_setup.hpp"
#include "session/modem_stored_inbox.hpp"

namespace emskit::modem {
namespace {

class at_session final : public command_channel {
public:
    at_session(const session_options& options, steady_time now) : command_channel(options, now) { setup_.probe(); }

    void receive(byte_view octets, steady_time now) override {
        now_ = now;
        for (const char letter : as_text(octets)) {
            if (phase_ == phase::closed) return;
            on_character(letter);
        }
        if (phase_ == phase::closed) return;
        outbox_.advance();
        if (running_ && now >= running_->deadline) on_timeout();
        start_next();
    }

    [[nodiscard]] steady_time deadline() const override {
        if (phase_ == phase::closed) return steady_time::max();
        return std::min(outbox_.deadline(), running_ ? running_->deadline : next_poll_);
    }

    [[nodiscard]] bool can_submit() const override { return phase_ == phase::open && outbox_.empty(); }

    result<void> submit(const submission& segment, steady_time now) override {
        if (!can_submit()) return error{errc::unavailable, "modem", "the session cannot take a segment now"};
        EMSKIT_CHECK(outbox_.take(segment));
        now_ = now;
        start_next();
        return {};
    }

    void acknowledge(std::uint64_t delivery_id, acknowledgement answer, steady_time now) override {
        now_ = now;
        stored_.acknowledge(delivery_id, answer);
        direct_.acknowledge(delivery_id, answer);
        start_next();
    }

    void close(steady_time now) override {
        now_ = now;
        if (phase_ == phase::setting_up) return end({});
        if (phase_ != phase::open) return;
        phase_ = phase::closing;
        next_poll_ = later(now, options_.response_timeout);
        start_next();
    }

    void disconnected(std::string_view why) override { end(error{errc::unavailable, "modem", std::string(why)}); }

    void end(std::optional<error> fault) override {
        if (std::exchange(phase_, phase::closed) == phase::closed) return;
        outbox_.abandon(fault ? fault->message : "the session was closed");
        emit(closed{std::move(fault)});
    }

private:
    enum class phase { setting_up, open, closing, closed };

    // Reading lines

    void on_character(char letter) {
        if (letter == '\r' || letter == '\n') {
            const std::string line = std::exchange(line_, {});
            if (line.size() > options_.max_line) {
                warn({errc::limit_exceeded, "max_line", "the modem printed a line that is too long"});
            } else if (!trimmed(line).empty()) {
                on_line(trimmed(line));
            }
        } else if (letter == '>' && trimmed(line_).empty() && is_running(command_kind::awaiting_prompt)) {
            outbox_.on_prompt();
        } else if (letter != '\0' && line_.size() <= options_.max_line) {
            line_ += letter;
        }
    }

    /// The echo of a command, and any unsolicited line that is not about messages, match nothing here.
    void on_line(std::string_view line) {
        if (is_hex(line)) {
            if (!direct_.on_pdu_line(line)) stored_.on_pdu_line(line);
        } else if (const auto outcome = read_final_result(line)) {
            on_final_result(*outcome);
        } else if (!direct_.on_unsolicited(line) && !stored_.on_unsolicited(line) && running_) {
            on_information(line);
        }
    }

    void on_information(std::string_view line) {
        stored_.on_information(line);
        outbox_.on_information(line);
        if (const auto pin = parameters::after("+CPIN:", line); pin && phase_ == phase::setting_up)
            setup_.on_pin_state(pin->text(0));
    }

    void on_final_result(const final_result& outcome) {
        stored_.on_final_result();
        if (!running_) {
            if (!outcome.ok()) warn({errc::unavailable, "modem", outcome.words});
            return;
        }
        // An OK cannot answer AT+CMGS before its prompt, so it is left over from something else.
        if (is_running(command_kind::settling) || (outcome.ok() && is_running(command_kind::awaiting_prompt))) return;
        const command finished = *std::exchange(running_, {});
        if (finished.kind == command_kind::sending || finished.kind == command_kind::awaiting_prompt) {
            outbox_.on_result(outcome, finished.kind == command_kind::sending);
        } else if (finished.on_result) {
            finished.on_result(outcome);
        }
    }

    void on_timeout() {
        if (is_running(command_kind::settling)) {
            running_.reset();
            return setup_.set_up();
        }
        if (is_running(command_kind::probe)) return setup_.on_probe_timeout();
        const auto waited = is_running(command_kind::sending) ? options_.send_timeout : options_.response_timeout;
        end(error{errc::unavailable, "modem",
                  sentence("it did not answer ", running_->text, " in ", in_words(waited))});
    }

    // Choosing commands

    void start_next() {
        if (running_ || phase_ == phase::closed) return;
        if (start_acknowledgement()) return;
        if (!queue_.empty()) {
            run(std::move(queue_.front()));
            queue_.pop_front();
        } else if (stored_.can_delete()) {
            stored_.start_deletion();
        } else if (phase_ == phase::closing) {
            finish_closing();
        } else if (phase_ == phase::open && now_ >= next_poll_) {
            poll();
        } else if (phase_ == phase::open && stored_.can_read()) {
            stored_.start_reading();
        } else if (outbox_.can_send()) {
            outbox_.start_sending();
        }
    }

    bool start_acknowledgement() {
        return direct_.start_acknowledgement(setup_.must_acknowledge(), [this](const final_result& outcome) {
            // A modem that has waited too long turns its indications off.
            if (!outcome.ok() && phase_ == phase::open) next_poll_ = now_;
        });
    }

    void become_open() {
        phase_ = phase::open;
        list_memories();
        emit(opened{});
    }

    void poll() {
        setup_.renew_indications();
        list_memories();
        run({"AT+CMGF=0"});
    }

    void list_memories() {
        next_poll_ = later(now_, options_.poll_interval);
        stored_.list_memories();
    }

    void finish_closing() {
        const bool answers_are_due = stored_.awaits_acknowledgement() || direct_.awaits_acknowledgement();
        if (answers_are_due && now_ < next_poll_) return;
        // The modem must store what comes while nobody listens.
        if (!setup_.stop_indications()) end({});
    }

    steady_time next_poll_ = steady_time::max();  ///< While closing, it ends the wait for acknowledgements.
    phase phase_ = phase::setting_up;
    std::string line_;

    setup_procedure setup_{*this, [this] { become_open(); }};
    outbox outbox_{*this};
    direct_inbox direct_{*this};
    stored_inbox stored_{*this};
};

}  // namespace

result<std::unique_ptr<session>> open_session(const session_options& options, steady_time now) {
    if (std::min({options.response_timeout, options.send_timeout, options.poll_interval}).count() <= 0) {
        return error{errc::invalid_argument, "session_options", "every timer must be above 0"};
    }
    if (options.max_unacknowledged == 0) {
        return error{errc::invalid_argument, "max_unacknowledged", "it must be at least 1"};
    }
    return std::unique_ptr<session>(std::make_unique<at_session>(options, now));
}

}  // namespace emskit::modem
