// A modem runs one command at a time. Whenever none is running, `start_next` chooses one from the work that waits.
//
// A stored message is known only by its memory and index, and both are reused. So nothing is read, and no other memory
// is chosen, until all that was last read has been acknowledged and deleted.
#include <algorithm>
#include <deque>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include <emskit/session/modem_session.hpp>
#include <emskit/transport/modem.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "session/basic_session.hpp"
#include "session/modem_errors.hpp"
#include "session/modem_lines.hpp"

namespace emskit::modem {
namespace {

constexpr std::string_view ctrl_z = "\x1A";
constexpr std::string_view escape = "\x1B";

/// The first AT may be spent on finding the baud rate, or may land in a PDU that an earlier program left unfinished.
constexpr unsigned most_probes = 3;
constexpr std::chrono::milliseconds probe_timeout{1500};
/// After several probes, more than one answer may be on its way.
constexpr std::chrono::milliseconds settling_time{300};

/// Values of <stat> above this are messages that the user wrote, and are left alone.
constexpr unsigned received_read = 1;

/// Where <mem3>, which takes new messages, stands in the answer to AT+CPMS?.
constexpr std::size_t receiving_memory_parameter = 6;
constexpr std::size_t most_memories = 8;

/// The parameters of AT+CNMI (section 3.4.1).
struct routing {
    static constexpr unsigned messages_stored = 1, messages_direct = 2;
    static constexpr unsigned reports_direct = 1, reports_stored = 2;

    unsigned mode = 0;
    unsigned messages = 0;
    unsigned reports = 0;

    [[nodiscard]] std::string command() const {
        return sentence("AT+CNMI=", mode, ',', messages, ",0,", reports, ",0");
    }
};

/// Modems differ in what they accept, so these are tried in turn.
std::deque<routing> routings_for(const session_options& options) {
    std::vector<unsigned> messages{routing::messages_stored, routing::messages_direct};
    std::vector<unsigned> reports{routing::reports_stored, routing::reports_direct};
    if (options.direct) std::ranges::reverse(reports);
    if (options.indications == indications::status_reports) {
        messages = {routing::messages_stored, 0};
    } else {
        if (options.direct) std::ranges::reverse(messages);
        messages.push_back(0);
        reports.push_back(0);
    }
    std::deque<routing> choices;
    for (const unsigned message_route : messages) {
        for (const unsigned report_route : reports) {
            for (const unsigned mode : {2U, 1U, 3U}) choices.push_back({mode, message_route, report_route});
        }
    }
    return choices;
}

class at_session final : public basic_session {
public:
    at_session(const session_options& options, steady_time now)
        : options_(options), backoff_(options.backoff), now_(now) {
        probe();
    }

    void receive(byte_view octets, steady_time now) override {
        now_ = now;
        for (const char letter : as_text(octets)) {
            if (phase_ == phase::closed) return;
            on_character(letter);
        }
        if (phase_ == phase::closed) return;
        backoff_.advance(now);
        if (running_ && now >= running_->deadline) on_timeout();
        start_next();
    }

    [[nodiscard]] steady_time deadline() const override {
        if (phase_ == phase::closed) return steady_time::max();
        return std::min(backoff_.deadline(), running_ ? running_->deadline : next_poll_);
    }

    [[nodiscard]] bool can_submit() const override { return phase_ == phase::open && !outgoing_; }

    result<void> submit(const submission& segment, steady_time now) override {
        if (!can_submit()) return error{errc::unavailable, "modem", "the session cannot take a segment now"};
        EMSKIT_TRY(const pdu written, pdu::make(segment.unit, segment.smsc));
        outgoing_ = outgoing_segment{.ticket = segment.ticket, .text = to_lines(written)};
        now_ = now;
        start_next();
        return {};
    }

    void acknowledge(std::uint64_t delivery_id, acknowledgement answer, steady_time now) override {
        now_ = now;
        if (auto stored = unacknowledged_stored_.extract(delivery_id)) {
            if (answer != acknowledgement::deferred) to_delete_.push_back(std::move(stored.mapped()));
        }
        for (direct_delivery& direct : unacknowledged_direct_) {
            if (direct.id == delivery_id && !direct.answer) direct.answer = answer;
        }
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

private:
    enum class phase { setting_up, open, closing, closed };

    using result_handler = std::function<void(const final_result&)>;

    enum class command_kind { plain, probe, settling, awaiting_prompt, sending, listing, reading };

    struct command {
        std::string text;
        result_handler on_result;
        command_kind kind = command_kind::plain;
        steady_time deadline;
    };

    struct outgoing_segment {
        std::uint64_t ticket = 0;
        lines text;
        std::optional<std::uint8_t> reference;
        std::string last_refusal;
    };

    /// With no index, it is the whole memory. With no name, it is whichever memory the modem has chosen.
    struct location {
        std::string memory;
        std::optional<unsigned> index;

        friend auto operator<=>(const location&, const location&) = default;
    };

    struct stored_pdu {
        location place;
        bytes octets;

        friend bool operator==(const stored_pdu&, const stored_pdu&) = default;
    };

    /// AT+CNMA names no message, so these are answered in the order that they came.
    struct direct_delivery {
        std::uint64_t id = 0;
        std::optional<acknowledgement> answer;
    };

    /// A line that says that a PDU follows.
    struct announcement {
        std::size_t tpdu_length = 0;
        unsigned index = 0;
    };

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
            put(as_bytes(sentence(outgoing_->text.hex, ctrl_z)));
            running_->kind = command_kind::sending;
            running_->deadline = later(now_, options_.send_timeout);
        } else if (letter != '\0' && line_.size() <= options_.max_line) {
            line_ += letter;
        }
    }

    /// The echo of a command, and any unsolicited line that is not about messages, match nothing here.
    void on_line(std::string_view line) {
        if (is_hex(line)) return on_pdu_line(line);
        if (const auto outcome = read_final_result(line)) return on_final_result(*outcome);
        if (!on_unsolicited(line) && running_) on_information(line);
    }

    bool on_unsolicited(std::string_view line) {
        for (const std::string_view prefix : {"+CMT:", "+CDS:"}) {
            if (const auto direct = parameters::after(prefix, line)) {
                announced_direct_ = announcement{direct->length().value_or(0)};
                return true;
            }
        }
        const auto message = parameters::after("+CMTI:", line);
        const auto stored = message ? message : parameters::after("+CDSI:", line);
        if (!stored) return false;
        const indications needed = message ? indications::all : indications::status_reports;
        if (options_.indications < needed || !stored->number(1)) return true;
        const std::string memory(is_memory_name(stored->text(0)) ? stored->text(0) : "");
        note_memory(memory);
        // What is left out here is found by the next listing.
        if (to_read_.size() < options_.max_unacknowledged) to_read_.insert({memory, stored->number(1)});
        return true;
    }

    void on_information(std::string_view line) {
        if (const auto listed = parameters::after("+CMGL:", line); listed && is_running(command_kind::listing)) {
            announce_stored(listed->number(0), listed->number(1), listed->length());
        } else if (const auto read = parameters::after("+CMGR:", line); read && is_running(command_kind::reading)) {
            announce_stored(index_being_read_, read->number(0), read->length());
        } else if (const auto sent = parameters::after("+CMGS:", line); sent && is_running(command_kind::sending)) {
            if (const auto reference = sent->number(0)) outgoing_->reference = static_cast<std::uint8_t>(*reference);
        } else if (const auto pin = parameters::after("+CPIN:", line); pin && phase_ == phase::setting_up) {
            on_pin_state(pin->text(0));
        } else if (const auto memories = parameters::after("+CPMS:", line); memories && running_->text == "AT+CPMS?") {
            if (is_memory_name(memories->text(0))) memory_ = memories->text(0);
            note_memory(memory_);
            note_memory(memories->text(receiving_memory_parameter));
        } else if (line.starts_with("+CPMS:") && running_->text == "AT+CPMS=?") {
            // Class 2 messages go to the SIM, and status reports may have a memory of their own.
            for (const std::string_view name : {"SM", "SR"}) {
                if (line.substr(0, line.find(')')).find(sentence('"', name, '"')) != line.npos) note_memory(name);
            }
        }
    }

    void on_pin_state(std::string_view state) {
        if (state != "SIM PIN" && state != "SIM PUK") return;
        end(error{errc::invalid_argument, "modem", sentence("the SIM is locked: it asks for the ", state)});
    }

    void announce_stored(std::optional<unsigned> index, std::optional<unsigned> status,
                         std::optional<unsigned> length) {
        announced_stored_.reset();
        if (!index || !status || *status > received_read || length.value_or(0) == 0) return;
        announced_stored_ = announcement{*length, *index};
    }

    void on_pdu_line(std::string_view digits) {
        if (announced_direct_) {
            on_direct_pdu(digits, *std::exchange(announced_direct_, {}));
        } else if (announced_stored_) {
            on_stored_pdu(digits, *std::exchange(announced_stored_, {}));
        }
    }

    void on_direct_pdu(std::string_view digits, announcement announced) {
        if (unacknowledged_direct_.size() >= options_.max_unacknowledged) {
            return end(error{errc::limit_exceeded, "max_unacknowledged",
                             "the modem passes messages on faster than they are acknowledged"});
        }
        unacknowledged_direct_.push_back({++deliveries_});
        if (auto arrived = read_pdu_line(digits, announced.tpdu_length)) {
            arrived->id = deliveries_;
            return emit(std::move(*arrived));
        }
        unacknowledged_direct_.back().answer = acknowledgement::deferred;
        warn({errc::malformed, "modem", sentence("a PDU does not have the length that was announced: ", digits)});
    }

    void on_stored_pdu(std::string_view digits, announcement announced) {
        auto arrived = read_pdu_line(digits, announced.tpdu_length);
        if (!arrived) {
            return warn({errc::malformed, "modem",
                         sentence("stored message ", announced.index, " does not have the length that was announced, ",
                                  "and is left there: ", digits)});
        }
        if (unacknowledged_stored_.size() + to_delete_.size() >= options_.max_unacknowledged) return;
        // A long listing is no silence.
        running_->deadline = later(now_, options_.response_timeout);
        stored_pdu stored{{memory_, announced.index}, arrived->octets};
        if (std::erase(undeleted_, stored) > 0) return to_delete_.push_back(std::move(stored));
        arrived->id = ++deliveries_;
        unacknowledged_stored_.emplace(arrived->id, std::move(stored));
        emit(std::move(*arrived));
    }

    void on_final_result(const final_result& outcome) {
        announced_stored_.reset();
        if (!running_) {
            if (!outcome.ok()) warn({errc::unavailable, "modem", outcome.words});
            return;
        }
        // An OK cannot answer AT+CMGS before its prompt, so it is left over from something else.
        if (is_running(command_kind::settling) || (outcome.ok() && is_running(command_kind::awaiting_prompt))) return;
        const command finished = *std::exchange(running_, {});
        if (finished.kind == command_kind::sending || finished.kind == command_kind::awaiting_prompt) {
            on_send_result(outcome, finished.kind == command_kind::sending);
        } else if (finished.on_result) {
            finished.on_result(outcome);
        }
    }

    void on_timeout() {
        if (is_running(command_kind::settling)) {
            running_.reset();
            return set_up();
        }
        if (is_running(command_kind::probe)) {
            if (probes_ < most_probes) return probe();
            return end(error{errc::unavailable, "modem", "nothing answers AT: check the device and the baud rate"});
        }
        const auto waited = is_running(command_kind::sending) ? options_.send_timeout : options_.response_timeout;
        end(error{errc::unavailable, "modem",
                  sentence("it did not answer ", running_->text, " in ", in_words(waited))});
    }

    // Choosing commands

    [[nodiscard]] bool is_running(command_kind kind) const noexcept { return running_ && running_->kind == kind; }

    void run(command next) {
        put(as_bytes(next.text + '\r'));
        next.deadline = later(now_, options_.response_timeout);
        running_ = std::move(next);
    }

    void start_next() {
        if (running_ || phase_ == phase::closed) return;
        if (start_acknowledgement()) return;
        if (!script_.empty()) {
            run(std::move(script_.front()));
            script_.pop_front();
        } else if (!to_delete_.empty()) {
            start_deletion();
        } else if (phase_ == phase::closing) {
            finish_closing();
        } else if (phase_ == phase::open && now_ >= next_poll_) {
            poll();
        } else if (phase_ == phase::open && !to_read_.empty() && unacknowledged_stored_.empty()) {
            start_reading();
        } else if (outgoing_ && !backoff_.pausing()) {
            run({.text = outgoing_->text.announcement, .kind = command_kind::awaiting_prompt});
        }
    }

    // Setting up

    void probe() {
        if (probes_++ > 0) put(as_bytes(escape));
        run({"AT", [this](const final_result&) { on_probe_answered(); }, command_kind::probe});
        running_->deadline = later(now_, std::min(probe_timeout, options_.response_timeout));
    }

    void on_probe_answered() {
        if (probes_ == 1) return set_up();
        running_ = command{.kind = command_kind::settling, .deadline = later(now_, settling_time)};
    }

    void set_up() {
        script_.push_back({"ATE0"});
        script_.push_back({"AT+CMEE=1"});
        script_.push_back({"AT+CPIN?", [this](const final_result& outcome) {
                               if (outcome.kind == result_kind::locked) fail("AT+CPIN?", outcome);
                           }});
        script_.push_back({"AT+CMGF=0", [this](const final_result& outcome) {
                               if (!outcome.ok()) return fail("PDU mode (AT+CMGF=0)", outcome);
                               options_.indications == indications::none ? become_open() : set_up_indications();
                           }});
    }

    void set_up_indications() {
        // In service 1 the network is not acknowledged until we are ready (section 4.6).
        script_.push_back({"AT+CSMS=1", [this](const final_result& outcome) { must_acknowledge_ = outcome.ok(); }});
        script_.push_back({"AT+CPMS?"});
        if (options_.indications == indications::all) script_.push_back({"AT+CPMS=?"});
        untried_routings_ = routings_for(options_);
        try_routing();
    }

    void try_routing() {
        script_.push_back(
            {untried_routings_.front().command(), [this](const final_result& outcome) { on_routing_result(outcome); }});
    }

    void on_routing_result(const final_result& outcome) {
        if (outcome.ok()) routing_ = untried_routings_.front();
        untried_routings_.pop_front();
        if (!routing_ && !untried_routings_.empty()) return try_routing();
        if (!routing_ && options_.indications == indications::status_reports) {
            return fail("to tell of status reports (AT+CNMI)", outcome);
        }
        if (options_.indications == indications::all && (!routing_ || routing_->messages == 0)) {
            warn(
                {errc::unsupported, "modem",
                 "it does not tell of new messages, so they are looked for every " + in_words(options_.poll_interval)});
        } else if (routing_->messages == routing::messages_direct && !must_acknowledge_) {
            warn({errc::unsupported, "modem",
                  "it acknowledges messages by itself and does not store them, so one may be lost in a crash"});
        }
        become_open();
    }

    void become_open() {
        phase_ = phase::open;
        list_memories();
        emit(opened{});
    }

    void poll() {
        if (must_acknowledge_) script_.push_back({"AT+CSMS=1"});
        if (routing_) script_.push_back({routing_->command()});
        list_memories();
        run({"AT+CMGF=0"});
    }

    // Receiving

    void note_memory(std::string_view name) {
        if (is_memory_name(name) && memories_.size() < most_memories) memories_.emplace(name);
    }

    void list_memories() {
        next_poll_ = later(now_, options_.poll_interval);
        if (options_.indications != indications::all) return;
        if (memories_.empty()) to_read_.insert(location{});
        for (const std::string& memory : memories_) to_read_.insert({memory});
    }

    void start_reading() {
        const location next = std::move(to_read_.extract(to_read_.begin()).value());
        if (next.memory.empty() || (next.memory == memory_ && next.index)) return run(read_command(next));
        // A listing always names its memory, in case the modem has restarted with another.
        run({sentence("AT+CPMS=\"", next.memory, '"'), [this, next](const final_result& outcome) {
                 if (outcome.ok()) memory_ = next.memory;
                 if (memory_ == next.memory) return script_.push_front(read_command(next));
                 warn({errc::unavailable, "modem", sentence("it refused memory ", next.memory, ": ", outcome.words)});
                 memories_.erase(next.memory);
             }});
    }

    command read_command(const location& place) {
        index_being_read_ = place.index;
        const auto check = [this](const final_result& outcome) {
            if (outcome.ok() || outcome.kind == result_kind::empty_slot) return;
            warn({errc::unavailable, "modem", "it cannot read its stored messages: " + outcome.words});
        };
        if (place.index) return {sentence("AT+CMGR=", *place.index), check, command_kind::reading};
        return {"AT+CMGL=4", check, command_kind::listing};
    }

    void start_deletion() {
        stored_pdu stored = std::move(to_delete_.front());
        to_delete_.pop_front();
        std::string text = sentence("AT+CMGD=", *stored.place.index);
        run({std::move(text), [this, stored = std::move(stored)](const final_result& outcome) {
                 if (outcome.ok() || outcome.kind == result_kind::empty_slot) return;
                 warn({errc::unavailable, "modem",
                       sentence("it cannot delete stored message ", *stored.place.index, ": ", outcome.words)});
                 if (undeleted_.size() >= options_.max_unacknowledged) undeleted_.pop_front();
                 undeleted_.push_back(stored);
             }});
    }

    bool start_acknowledgement() {
        while (!unacknowledged_direct_.empty() && unacknowledged_direct_.front().answer) {
            const bool deferred = unacknowledged_direct_.front().answer == acknowledgement::deferred;
            unacknowledged_direct_.pop_front();
            if (must_acknowledge_) {
                run({deferred ? "AT+CNMA=2" : "AT+CNMA", [this](const final_result& outcome) {
                         // A modem that has waited too long turns its indications off.
                         if (!outcome.ok() && phase_ == phase::open) next_poll_ = now_;
                     }});
                return true;
            }
            if (deferred) warn({errc::unavailable, "modem", "it cannot take back a message that it has passed on"});
        }
        return false;
    }

    // Sending

    void on_send_result(const final_result& outcome, bool pdu_was_written) {
        if (outcome.ok()) {
            backoff_.succeeded();
            return settle(submit_status::accepted, {});
        }
        if (pdu_was_written && (outcome.kind == result_kind::uncertain || outgoing_->reference)) {
            return settle(submit_status::unknown, "the modem cannot say whether it went: " + outcome.words);
        }
        outgoing_->last_refusal = "the modem refused it: " + outcome.words;
        if (outcome.kind != result_kind::busy || !backoff_.pause(now_)) {
            settle(submit_status::refused, outgoing_->last_refusal);
        }
    }

    void settle(submit_status status, std::string reason) {
        const outgoing_segment segment = *std::exchange(outgoing_, {});
        emit(submit_result{segment.ticket, status, {}, segment.reference, std::move(reason)});
    }

    // Ending

    void finish_closing() {
        const bool answers_are_due = !unacknowledged_stored_.empty() || !unacknowledged_direct_.empty();
        if (answers_are_due && now_ < next_poll_) return;
        if (!std::exchange(routing_, {})) return end({});
        // The modem must store what comes while nobody listens.
        run({routing{}.command()});
    }

    void fail(std::string_view what, const final_result& outcome) {
        end(error{outcome.kind == result_kind::locked ? errc::invalid_argument : errc::unavailable, "modem",
                  sentence("it refused ", what, ": ", outcome.words)});
    }

    void end(std::optional<error> fault) {
        if (std::exchange(phase_, phase::closed) == phase::closed) return;
        const std::string why = fault ? fault->message : "the session was closed";
        if (is_running(command_kind::sending)) {
            settle(outgoing_->reference ? submit_status::accepted : submit_status::unknown,
                   outgoing_->reference ? "" : "no answer came from the modem: " + why);
        } else if (outgoing_ && outgoing_->last_refusal.empty()) {
            settle(submit_status::not_sent, why);
        } else if (outgoing_) {
            settle(submit_status::refused, outgoing_->last_refusal);
        }
        if (is_running(command_kind::awaiting_prompt)) put(as_bytes(escape));
        emit(closed{std::move(fault)});
    }

    session_options options_;
    backoff backoff_;
    steady_time now_;
    steady_time next_poll_ = steady_time::max();  ///< While closing, it ends the wait for acknowledgements.
    phase phase_ = phase::setting_up;
    std::string line_;
    std::optional<command> running_;
    std::deque<command> script_;  ///< Commands that come before any other work.

    unsigned probes_ = 0;
    std::deque<routing> untried_routings_;
    std::optional<routing> routing_;
    bool must_acknowledge_ = false;

    std::optional<outgoing_segment> outgoing_;

    std::uint64_t deliveries_ = 0;
    std::optional<announcement> announced_direct_;
    std::optional<announcement> announced_stored_;
    std::deque<direct_delivery> unacknowledged_direct_;
    std::string memory_;  ///< The one that reading and deleting act on.
    std::set<std::string> memories_;
    std::set<location> to_read_;
    std::optional<unsigned> index_being_read_;
    std::map<std::uint64_t, stored_pdu> unacknowledged_stored_;
    std::deque<stored_pdu> to_delete_;
    std::deque<stored_pdu> undeleted_;  ///< Acknowledged, so they must not be delivered again.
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
