#include "session/modem_outbox.hpp"

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "session/modem_lines.hpp"

namespace emskit::modem {

result<void> outbox::take(const session::submission& segment) {
    EMSKIT_TRY(const pdu written, pdu::make(segment.unit, segment.smsc));
    outgoing_ = outgoing_segment{.ticket = segment.ticket, .text = to_lines(written)};
    return {};
}

void outbox::start_sending() {
    channel_.run({.text = outgoing_->text.announcement, .kind = command_kind::awaiting_prompt});
}

void outbox::on_prompt() {
    constexpr std::string_view ctrl_z = "\x1A";
    channel_.put(as_bytes(sentence(outgoing_->text.hex, ctrl_z)));
    channel_.set_kind(command_kind::sending);
    channel_.set_timeout(channel_.options().send_timeout);
}

void outbox::on_information(std::string_view line) {
    const auto sent = parameters::after("+CMGS:", line);
    if (!sent || !channel_.is_running(command_kind::sending)) return;
    if (const auto reference = sent->number(0)) outgoing_->reference = static_cast<std::uint8_t>(*reference);
}

void outbox::on_result(const final_result& outcome, bool pdu_was_written) {
    if (outcome.ok()) {
        backoff_.succeeded();
        return settle(submit_status::accepted, {});
    }
    if (pdu_was_written && (outcome.kind == result_kind::uncertain || outgoing_->reference)) {
        return settle(submit_status::unknown, "the modem cannot say whether it went: " + outcome.words);
    }
    outgoing_->last_refusal = "the modem refused it: " + outcome.words;
    if (outcome.kind != result_kind::busy || !backoff_.pause(channel_.now())) {
        settle(submit_status::refused, outgoing_->last_refusal);
    }
}

void outbox::abandon(const std::string& why) {
    if (channel_.is_running(command_kind::sending)) {
        settle(outgoing_->reference ? submit_status::accepted : submit_status::unknown,
               outgoing_->reference ? "" : "no answer came from the modem: " + why);
    } else if (outgoing_ && outgoing_->last_refusal.empty()) {
        settle(submit_status::not_sent, why);
    } else if (outgoing_) {
        settle(submit_status::refused, outgoing_->last_refusal);
    }
    if (channel_.is_running(command_kind::awaiting_prompt)) channel_.put(as_bytes(escape));
}

void outbox::settle(submit_status status, std::string reason) {
    const outgoing_segment segment = *std::exchange(outgoing_, {});
    channel_.emit(session::submit_result{segment.ticket, status, {}, segment.reference, std::move(reason)});
}

}  // namespace emskit::modem
