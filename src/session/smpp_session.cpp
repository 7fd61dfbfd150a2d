#include <algorithm>
#include <map>
#include <utility>

#include <emskit/session/smpp_session.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "session/basic_session.hpp"
#include "session/smpp_status.hpp"

namespace emskit::smpp {
namespace {

// The two requests that have no response (sections 4.1.7 and 4.12).
constexpr command_id outbind{0x0B};
constexpr command_id alert_notification{0x102};

constexpr std::uint32_t last_sequence_number = 0x7FFF'FFFF;
constexpr std::size_t sequence_number_offset = 12;
constexpr std::size_t longest_message_id = 64;

bool answers(const header& response, command_id request) noexcept {
    const command_id own{static_cast<std::uint32_t>(request) | static_cast<std::uint32_t>(command_id::generic_nack)};
    return response.command == own || response.command == command_id::generic_nack;
}

bool is_refusal(const header& response) noexcept {
    return response.status != command_status::ok || response.command == command_id::generic_nack;
}

command_status status_for(acknowledgement answer) noexcept {
    if (answer == acknowledgement::stored) return command_status::ok;
    return answer == acknowledgement::rejected ? command_status::permanent_error : command_status::temporary_error;
}

error link_fault(std::string why) { return {errc::unavailable, "SMPP", std::move(why)}; }

class esme_session final : public basic_session {
public:
    esme_session(session_options options, byte_view bind, steady_time now)
        : options_(std::move(options)), backoff_(options_.backoff), window_(options_.window), last_heard_(now) {
        put(bind);
        control_ = control_request{options_.bind.command, take_sequence_number(now), now};
    }

    void receive(byte_view octets, steady_time now) override {
        if (phase_ == phase::closed) return;
        append(input_, octets);
        const std::size_t used = read_pdus(now);
        input_.erase(input_.begin(), input_.begin() + static_cast<std::ptrdiff_t>(used));
        run_timers(now);
        proceed(now);
    }

    [[nodiscard]] steady_time deadline() const override {
        if (phase_ == phase::closed) return steady_time::max();
        steady_time first = std::min({inactivity_deadline(), enquiry_deadline(), backoff_.deadline(), drain_deadline_});
        if (control_) first = std::min(first, response_deadline(control_->sent));
        for (const auto& [number, request] : in_flight_) first = std::min(first, response_deadline(request.sent));
        return first;
    }

    [[nodiscard]] bool can_submit() const override {
        return options_.bind.command != command_id::bind_receiver && has_room() && throttled_.empty();
    }

    result<void> submit(const submission& segment, steady_time now) override {
        if (!can_submit()) return link_fault("the session cannot take a segment now");
        std::vector<warning> warnings;
        const send_options how{.dialect = options_.dialect, .other_party = segment.sender};
        EMSKIT_TRY(fields message, from_tpdu(segment.unit, how, warnings));
        std::ranges::copy(options_.optional_parameters, std::back_inserter(message.optional_parameters));
        EMSKIT_TRY(bytes octets, write(message));
        for (warning& fault : warnings) warn(std::move(fault));
        transmit({.ticket = segment.ticket, .order = submissions_++, .octets = std::move(octets)}, now);
        return {};
    }

    void acknowledge(std::uint64_t delivery_id, acknowledgement answer, steady_time now) override {
        const auto request = unacknowledged_.extract(delivery_id);
        if (request.empty()) return;
        put(write_response(request.mapped(), status_for(answer)));
        proceed(now);
    }

    void close(steady_time now) override {
        if (phase_ == phase::binding) return end({});
        close_asked_ = true;
        start_draining(now);
        proceed(now);
    }

    void disconnected(std::string_view why) override {
        // Many SMSCs hang up in place of answering an unbind.
        if (phase_ == phase::unbinding) return end({});
        end(link_fault(sentence(why, phase_ == phase::binding ? ", before the bind was answered" : "")));
    }

private:
    enum class phase {
        binding,
        bound,
        draining,  ///< Either side has asked to end, and answers are still due.
        unbinding,
        closed,
    };

    /// A bind, an enquire_link or an unbind. Only one waits at a time.
    struct control_request {
        command_id command;
        std::uint32_t sequence_number;
        steady_time sent;
    };

    struct submit_request {
        std::uint64_t ticket = 0;
        std::uint64_t order = 0;
        bytes octets;
        steady_time sent;
        command_status last_refusal = command_status::ok;
    };

    /// Gives the number of octets that were whole PDUs.
    std::size_t read_pdus(steady_time now) {
        byte_view rest = input_;
        while (rest.size() >= header::wire_size && phase_ != phase::closed) {
            const auto head = read_header(rest, options_.max_pdu_length);
            if (!head) {
                refuse_length(rest, head.error());
            } else if (rest.size() >= head->command_length) {
                last_heard_ = now;
                const byte_view pdu = rest.first(head->command_length);
                rest = rest.subspan(pdu.size());
                head->is_response() ? on_response(*head, pdu, now) : on_request(*head, pdu, now);
            } else {
                break;
            }
            if (output().size() > options_.max_output) {
                end(error{errc::limit_exceeded, "max_output", "the SMSC does not read the answers to its requests"});
            }
        }
        return phase_ == phase::closed ? input_.size() : input_.size() - rest.size();
    }

    /// Section 4.3. The start of the next PDU cannot be found, so the session ends.
    void refuse_length(byte_view octets, const error& fault) {
        const header request{.command = command_id::generic_nack,
                             .sequence_number = boost::endian::load_big_u32(&octets[sequence_number_offset])};
        put(write_response(request, invalid_command_length));
        const char* const hint = phase_ == phase::binding ? "; the peer does not seem to speak SMPP" : "";
        end(error{fault.code, fault.field, fault.message + hint});
    }

    void on_request(const header& request, byte_view pdu, steady_time now) {
        if (request.command == command_id::deliver_sm || request.command == command_id::data_sm) {
            on_delivery(request, pdu);
        } else if (request.command == command_id::enquire_link) {
            put(write_response(request));
        } else if (request.command == command_id::unbind) {
            peer_unbind_ = request;
            start_draining(now);
        } else if (request.command != alert_notification && request.command != outbind) {
            put(write_response(request, command_status::invalid_command_id));
        }
    }

    void on_delivery(const header& request, byte_view pdu) {
        if (phase_ != phase::bound || unacknowledged_.size() >= options_.max_unacknowledged) {
            return put(write_response(request, command_status::temporary_error));
        }
        delivery arrived{.id = ++deliveries_, .octets = bytes(pdu.begin(), pdu.end())};
        if (const auto message = read(pdu, arrived.warnings)) {
            arrived.content = to_tpdus(*message, {.dialect = options_.dialect}, arrived.warnings);
        } else {
            arrived.content = message.error();
        }
        unacknowledged_.emplace(arrived.id, request);
        emit(std::move(arrived));
    }

    void on_response(const header& response, byte_view pdu, steady_time now) {
        const std::string_view body = as_text(pdu.subspan(header::wire_size));
        // A generic_nack may have no sequence number. Until the bind is answered it can mean nothing else.
        const bool is_for_control =
            control_ && (response.sequence_number == control_->sequence_number || phase_ == phase::binding);
        if (is_for_control && answers(response, control_->command)) return on_control_response(response);
        if (in_flight_.contains(response.sequence_number) && answers(response, command_id::submit_sm)) {
            return on_submit_response(response, body.substr(0, std::min(body.find('\0'), longest_message_id)), now);
        }
        if (answers(response, command_id::enquire_link) && !is_refusal(response)) return;
        warn({errc::malformed, "SMPP",
              sentence(to_string(response.command), ' ', response.sequence_number, " answers no request that waits",
                       is_refusal(response) ? ": " + status_in_words(response.status) : "")});
    }

    void on_control_response(const header& response) {
        const command_id request = std::exchange(control_, {})->command;
        if (request == command_id::unbind) return end({});
        if (request == command_id::enquire_link) return;
        if (is_refusal(response)) {
            return end(
                error{means_wrong_account(response.status) ? errc::invalid_argument : errc::unavailable, "SMPP",
                      sentence("the SMSC refused ", to_string(request), ": ", status_in_words(response.status))});
        }
        if (phase_ != phase::binding) return;
        phase_ = phase::bound;
        emit(opened{});
    }

    void on_submit_response(const header& response, std::string_view message_id, steady_time now) {
        submit_request request = std::move(in_flight_.extract(response.sequence_number).mapped());
        if (!is_refusal(response)) {
            backoff_.succeeded();
            window_ = std::min(window_ + 1, options_.window);
            return emit(submit_result{request.ticket, submit_status::accepted, std::string(message_id)});
        }
        request.last_refusal = response.status;
        if (phase_ != phase::bound || !means_busy(response.status) || !backoff_.pause(now)) return give_up(request);
        // The window opens again by one with each segment that is accepted.
        window_ = 1;
        const std::uint64_t order = request.order;
        throttled_.emplace(order, std::move(request));
    }

    void give_up(const submit_request& request) {
        emit(submit_result{.ticket = request.ticket,
                           .status = submit_status::refused,
                           .reason = "the SMSC refused it: " + status_in_words(request.last_refusal)});
    }

    void give_up_throttled() {
        for (const auto& [order, request] : std::exchange(throttled_, {})) give_up(request);
    }

    void run_timers(steady_time now) {
        if (phase_ == phase::closed) return;
        backoff_.advance(now);
        std::erase_if(in_flight_, [&](const auto& entry) {
            if (now < response_deadline(entry.second.sent)) return false;
            emit(submit_result{.ticket = entry.second.ticket, .reason = no_answer_to(command_id::submit_sm)});
            return true;
        });
        if (control_ && now >= response_deadline(control_->sent)) {
            const control_request request = *std::exchange(control_, {});
            // An SMSC that is busy delivering is alive, whatever became of the enquiry.
            const bool is_alive = request.command == command_id::enquire_link && last_heard_ > request.sent;
            if (!is_alive) return end(link_fault(no_answer_to(request.command)));
        }
        if (now >= inactivity_deadline()) {
            return end(link_fault("the SMSC has been silent for " + in_words(options_.inactivity_timeout)));
        }
        if (now >= enquiry_deadline()) send_control(command_id::enquire_link, now);
    }

    /// Sends whatever has become possible.
    void proceed(steady_time now) {
        while (has_room() && !throttled_.empty()) {
            transmit(std::move(throttled_.extract(throttled_.begin()).mapped()), now);
        }
        const bool is_drained = (in_flight_.empty() && unacknowledged_.empty()) || now >= drain_deadline_;
        if (phase_ == phase::draining && is_drained) {
            unacknowledged_.clear();
            drain_deadline_ = steady_time::max();
            phase_ = phase::unbinding;
            if (!peer_unbind_) send_control(command_id::unbind, now);
        }
        if (phase_ == phase::unbinding && peer_unbind_) {
            put(write_response(*peer_unbind_));
            end(close_asked_ ? std::nullopt : std::optional(link_fault("the SMSC unbound")));
        }
    }

    void start_draining(steady_time now) {
        if (phase_ != phase::binding && phase_ != phase::bound) return;
        phase_ = phase::draining;
        drain_deadline_ = response_deadline(now);
        give_up_throttled();
    }

    void end(std::optional<error> fault) {
        if (std::exchange(phase_, phase::closed) == phase::closed) return;
        const std::string reason = "no answer came before the session ended" + (fault ? ": " + fault->message : "");
        for (const auto& [number, request] : std::exchange(in_flight_, {})) {
            emit(submit_result{.ticket = request.ticket, .reason = reason});
        }
        give_up_throttled();
        unacknowledged_.clear();
        emit(closed{std::move(fault)});
    }

    void transmit(submit_request request, steady_time now) {
        const std::uint32_t number = take_sequence_number(now);
        boost::endian::store_big_u32(&request.octets[sequence_number_offset], number);
        put(request.octets);
        request.sent = now;
        in_flight_.emplace(number, std::move(request));
    }

    void send_control(command_id command, steady_time now) {
        control_ = control_request{command, take_sequence_number(now), now};
        put(write_request(command, control_->sequence_number));
    }

    std::uint32_t take_sequence_number(steady_time now) noexcept {
        last_request_ = now;
        sequence_number_ = sequence_number_ % last_sequence_number + 1;
        return sequence_number_;
    }

    [[nodiscard]] bool has_room() const noexcept {
        return phase_ == phase::bound && !backoff_.pausing() && in_flight_.size() < window_;
    }

    [[nodiscard]] std::string no_answer_to(command_id request) const {
        return sentence("the SMSC did not answer ", to_string(request), " in ", in_words(options_.response_timeout));
    }

    [[nodiscard]] steady_time response_deadline(steady_time sent) const noexcept {
        return later(sent, options_.response_timeout);
    }

    [[nodiscard]] steady_time inactivity_deadline() const noexcept {
        return later(last_heard_, options_.inactivity_timeout);
    }

    [[nodiscard]] steady_time enquiry_deadline() const noexcept {
        if (phase_ != phase::bound || control_) return steady_time::max();
        return later(last_request_, options_.enquire_link_interval);
    }

    session_options options_;
    backoff backoff_;
    std::size_t window_;
    phase phase_ = phase::binding;
    bool close_asked_ = false;
    bytes input_;
    std::uint32_t sequence_number_ = 0;
    std::uint64_t submissions_ = 0;
    std::uint64_t deliveries_ = 0;
    steady_time last_heard_;
    steady_time last_request_;
    steady_time drain_deadline_ = steady_time::max();
    std::optional<control_request> control_;
    std::optional<header> peer_unbind_;
    std::map<std::uint32_t, submit_request> in_flight_;  ///< By sequence number.
    std::map<std::uint64_t, submit_request> throttled_;  ///< In the order of submission.
    std::map<std::uint64_t, header> unacknowledged_;     ///< By delivery id.
};

}  // namespace

result<std::unique_ptr<session>> open_session(const session_options& options, steady_time now) {
    if (options.window == 0) return error{errc::invalid_argument, "window", "it must be at least 1"};
    if (std::min({options.response_timeout, options.enquire_link_interval, options.inactivity_timeout}).count() <= 0) {
        return error{errc::invalid_argument, "session_options", "every timer must be above 0"};
    }
    session_options kept = options;
    kept.bind.sequence_number = 1;
    EMSKIT_TRY(const bytes bind, write_bind(kept.bind));
    kept.bind.password.clear();
    return std::unique_ptr<session>(std::make_unique<esme_session>(std::move(kept), bind, now));
}

}  // namespace emskit::smpp
