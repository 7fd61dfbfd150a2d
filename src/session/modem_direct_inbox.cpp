#include "session/modem_direct_inbox.hpp"

#include "core/sentence.hpp"
#include "session/modem_lines.hpp"

namespace emskit::modem {

bool direct_inbox::on_unsolicited(std::string_view line) {
    const auto message = parameters::after("+CMT:", line);
    const auto direct = message ? message : parameters::after("+CDS:", line);
    if (direct) announced_length_ = direct->length().value_or(0);
    return direct.has_value();
}

bool direct_inbox::on_pdu_line(std::string_view digits) {
    if (!announced_length_) return false;
    on_pdu(digits, *std::exchange(announced_length_, {}));
    return true;
}

void direct_inbox::on_pdu(std::string_view digits, std::size_t tpdu_length) {
    if (unacknowledged_.size() >= channel_.options().max_unacknowledged) {
        return channel_.end(error{errc::limit_exceeded, "max_unacknowledged",
                                  "the modem passes messages on faster than they are acknowledged"});
    }
    unacknowledged_.push_back({channel_.next_delivery_id()});
    if (auto arrived = read_pdu_line(digits, tpdu_length)) {
        arrived->id = unacknowledged_.back().id;
        return channel_.emit(std::move(*arrived));
    }
    unacknowledged_.back().answer = acknowledgement::deferred;
    channel_.warn({errc::malformed, "modem", sentence("a PDU does not have the length that was announced: ", digits)});
}

void direct_inbox::acknowledge(std::uint64_t delivery_id, acknowledgement answer) {
    for (direct_delivery& direct : unacknowledged_) {
        if (direct.id == delivery_id && !direct.answer) direct.answer = answer;
    }
}

bool direct_inbox::start_acknowledgement(bool modem_wants_one, const result_handler& on_result) {
    while (!unacknowledged_.empty() && unacknowledged_.front().answer) {
        const bool deferred = unacknowledged_.front().answer == acknowledgement::deferred;
        unacknowledged_.pop_front();
        if (modem_wants_one) {
            channel_.run({deferred ? "AT+CNMA=2" : "AT+CNMA", on_result});
            return true;
        }
        if (deferred)
            channel_.warn({errc::unavailable, "modem", "it cannot take back a message that it has passed on"});
    }
    return false;
}

}  // namespace emskit::modem
