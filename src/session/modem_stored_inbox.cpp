#include "session/modem_stored_inbox.hpp"

#include "core/sentence.hpp"
#include "session/modem_lines.hpp"

namespace emskit::modem {
namespace {

/// Values of <stat> above this are messages that the user wrote, and are left alone.
constexpr unsigned received_read = 1;

/// Where <mem3>, which takes new messages, stands in the answer to AT+CPMS?.
constexpr std::size_t receiving_memory_parameter = 6;
constexpr std::size_t most_memories = 8;

}  // namespace

bool stored_inbox::on_unsolicited(std::string_view line) {
    const auto message = parameters::after("+CMTI:", line);
    const auto stored = message ? message : parameters::after("+CDSI:", line);
    if (!stored) return false;
    const indications needed = message ? indications::all : indications::status_reports;
    if (channel_.options().indications < needed || !stored->number(1)) return true;
    const std::string memory(is_memory_name(stored->text(0)) ? stored->text(0) : "");
    note_memory(memory);
    // What is left out here is found by the next listing.
    if (to_read_.size() < channel_.options().max_unacknowledged) to_read_.insert({memory, stored->number(1)});
    return true;
}

void stored_inbox::on_information(std::string_view line) {
    if (const auto listed = parameters::after("+CMGL:", line); listed && channel_.is_running(command_kind::listing)) {
        announce(listed->number(0), listed->number(1), listed->length());
    } else if (const auto read = parameters::after("+CMGR:", line);
               read && channel_.is_running(command_kind::reading)) {
        announce(index_being_read_, read->number(0), read->length());
    } else if (const auto memories = parameters::after("+CPMS:", line); memories && channel_.is_running("AT+CPMS?")) {
        if (is_memory_name(memories->text(0))) memory_ = memories->text(0);
        note_memory(memory_);
        note_memory(memories->text(receiving_memory_parameter));
    } else if (line.starts_with("+CPMS:") && channel_.is_running("AT+CPMS=?")) {
        // Class 2 messages go to the SIM, and status reports may have a memory of their own.
        for (const std::string_view name : {"SM", "SR"}) {
            if (line.substr(0, line.find(')')).find(sentence('"', name, '"')) != line.npos) note_memory(name);
        }
    }
}

void stored_inbox::announce(std::optional<unsigned> index, std::optional<unsigned> status,
                            std::optional<unsigned> length) {
    announced_.reset();
    if (!index || !status || *status > received_read || length.value_or(0) == 0) return;
    announced_ = announcement{*length, *index};
}

void stored_inbox::on_pdu_line(std::string_view digits) {
    if (announced_) on_pdu(digits, *std::exchange(announced_, {}));
}

void stored_inbox::on_pdu(std::string_view digits, announcement announced) {
    auto arrived = read_pdu_line(digits, announced.tpdu_length);
    if (!arrived) {
        return channel_.warn(
            {errc::malformed, "modem",
             sentence("stored message ", announced.index, " does not have the length that was announced, ",
                      "and is left there: ", digits)});
    }
    if (unacknowledged_.size() + to_delete_.size() >= channel_.options().max_unacknowledged) return;
    // A long listing is no silence.
    channel_.set_timeout(channel_.options().response_timeout);
    stored_pdu stored{{memory_, announced.index}, arrived->octets};
    if (std::erase(undeleted_, stored) > 0) return to_delete_.push_back(std::move(stored));
    arrived->id = channel_.next_delivery_id();
    unacknowledged_.emplace(arrived->id, std::move(stored));
    channel_.emit(std::move(*arrived));
}

void stored_inbox::note_memory(std::string_view name) {
    if (is_memory_name(name) && memories_.size() < most_memories) memories_.emplace(name);
}

void stored_inbox::list_memories() {
    if (channel_.options().indications != indications::all) return;
    if (memories_.empty()) to_read_.insert(location{});
    for (const std::string& memory : memories_) to_read_.insert({memory});
}

void stored_inbox::start_reading() {
    const location next = std::move(to_read_.extract(to_read_.begin()).value());
    if (next.memory.empty() || (next.memory == memory_ && next.index)) return channel_.run(read_command(next));
    // A listing always names its memory, in case the modem has restarted with another.
    channel_.run({sentence("AT+CPMS=\"", next.memory, '"'), [this, next](const final_result& outcome) {
                      if (outcome.ok()) memory_ = next.memory;
                      if (memory_ == next.memory) return channel_.enqueue_first(read_command(next));
                      channel_.warn({errc::unavailable, "modem",
                                     sentence("it refused memory ", next.memory, ": ", outcome.words)});
                      memories_.erase(next.memory);
                  }});
}

command stored_inbox::read_command(const location& place) {
    index_being_read_ = place.index;
    const auto check = [this](const final_result& outcome) {
        if (outcome.ok() || outcome.kind == result_kind::empty_slot) return;
        channel_.warn({errc::unavailable, "modem", "it cannot read its stored messages: " + outcome.words});
    };
    if (place.index) return {sentence("AT+CMGR=", *place.index), check, command_kind::reading};
    return {"AT+CMGL=4", check, command_kind::listing};
}

void stored_inbox::acknowledge(std::uint64_t delivery_id, acknowledgement answer) {
    auto stored = unacknowledged_.extract(delivery_id);
    if (stored && answer != acknowledgement::deferred) to_delete_.push_back(std::move(stored.mapped()));
}

void stored_inbox::start_deletion() {
    stored_pdu stored = std::move(to_delete_.front());
    to_delete_.pop_front();
    std::string text = sentence("AT+CMGD=", *stored.place.index);
    channel_.run({std::move(text), [this, stored = std::move(stored)](const final_result& outcome) {
                      if (outcome.ok() || outcome.kind == result_kind::empty_slot) return;
                      channel_.warn(
                          {errc::unavailable, "modem",
                           sentence("it cannot delete stored message ", *stored.place.index, ": ", outcome.words)});
                      if (undeleted_.size() >= channel_.options().max_unacknowledged) undeleted_.pop_front();
                      undeleted_.push_back(stored);
                  }});
}

}  // namespace emskit::modem
