// The SMPP and modem sessions, with a peer, a caller and a clock that do as the input says. Their reports go to a
// tracker.
#include <set>

#include <emskit/core/hex.hpp>
#include <emskit/session/delivery_tracker.hpp>
#include <emskit/session/modem_session.hpp>
#include <emskit/session/smpp_session.hpp>
#include <emskit/tpdu/pdu.hpp>

#include "choices.hpp"
#include "promises.hpp"
#include "traffic.hpp"

namespace emskit::fuzz {
namespace {

constexpr std::size_t few_deliveries = 3;
constexpr std::size_t little_output = 512;

/// Calls a session as its user might, and holds it to its promises.
class session_user {
public:
    explicit session_user(std::unique_ptr<session> link) : link_(std::move(link)) {}

    /// `peer` gives the next octets from the peer, which may depend on what the session has written.
    template <class Peer>
    void run(choices& next, Peer peer) {
        while (!next.done()) {
            switch (next.below(8)) {
                case 4: submit(); break;
                case 5: acknowledge(next); break;
                case 6: pass_time(next); break;
                case 7: next.one_in(4) ? link_->close(now_) : link_->receive(next.take(next.below(40)), now_); break;
                default: link_->receive(peer(next, take_output()), now_);
            }
            check_events();
        }
        link_->disconnected("the end");
        check_events();
        require(closed_ && tickets_.empty(), "each submission has a result before the session closes");
        check_outcomes(tracker_.drain());
        require(tracked_.empty() && tracker_.pending() == 0, "each message that is tracked has an outcome");
    }

private:
    bytes take_output() {
        bytes written(link_->output().begin(), link_->output().end());
        link_->consume_output(written.size());
        return written;
    }

    void submit() {
        const bool could = link_->can_submit();
        const bool taken = link_->submit({.ticket = ++submissions_}, now_).has_value();
        require(taken == could, "a segment is taken just when can_submit says so");
        if (taken) tickets_.insert(submissions_);
    }

    void acknowledge(choices& next) {
        const std::uint64_t id = last_delivery_ - next.below(few_deliveries);
        link_->acknowledge(id, next.below<acknowledgement>(3), now_);
    }

    void pass_time(choices& next) {
        now_ += std::chrono::milliseconds{next.pick({100, 1000, 30'000, 200'000})};
        link_->receive({}, now_);
        require(link_->deadline() > now_, "a session asks to be woken only in the future");
    }

    void check_events() {
        for (const session::event& event : link_->take_events()) {
            require(!closed_, "nothing follows the closing");
            closed_ = std::holds_alternative<session::closed>(event);
            if (const auto* const sent = std::get_if<session::submit_result>(&event)) check_result(*sent);
            if (const auto* const arrived = std::get_if<session::delivery>(&event)) check_delivery(*arrived);
        }
        require(link_->output().size() < 8 * little_output, "the output is bounded");
        check_outcomes(tracker_.collect(now_));
    }

    void check_result(const session::submit_result& sent) {
        require(tickets_.erase(sent.ticket) == 1, "a submission has only one result");
        require(sent.reason.empty() == (sent.status == submit_status::accepted), "a failure has a reason");
        tracked_.insert(sent.ticket);
        tracker_.track({sent.ticket}, sent, now_);
    }

    void check_delivery(const session::delivery& arrived) {
        require(arrived.id > last_delivery_, "each delivery has an id of its own");
        last_delivery_ = arrived.id;
        if (!accepted(arrived.content, arrived.octets.size())) return;
        const auto* const report = std::get_if<sms_status_report>(&arrived.content->units.at(0));
        if (report != nullptr) tracker_.add(*report, now_);
    }

    void check_outcomes(const std::vector<delivery_tracker::outcome>& outcomes) {
        for (const auto& outcome : outcomes)
            require(tracked_.erase(outcome.key) == 1, "a message has only one outcome");
    }

    std::unique_ptr<session> link_;
    delivery_tracker tracker_{{.max_messages = 4, .max_unmatched = 2}};
    steady_time now_{};
    bool closed_ = false;
    std::uint64_t submissions_ = 0;
    std::uint64_t last_delivery_ = 0;
    std::set<std::uint64_t> tickets_;
    std::set<std::uint64_t> tracked_;
};

const tpdu& some_tpdu(choices& next) {
    static const auto samples = sample_tpdus();
    return samples[next.below(samples.size())];
}

/// Answers the session's requests in any order, and makes its own.
class scripted_smsc {
public:
    bytes operator()(choices& next, byte_view written) {
        for (; !written.empty(); written = written.subspan(sure(smpp::read_header(written)).command_length)) {
            if (const smpp::header head = sure(smpp::read_header(written)); !head.is_response())
                waiting_.push_back(head);
        }
        const std::size_t kind = next.below(4);
        if (kind < 2 && !waiting_.empty()) return answer(next);
        if (kind == 3) return smpp::write_request(smpp::command_id{next.pick({0x15U, 0x102U, 0x99U, 0x06U})}, 1);
        const auto message = smpp::from_tpdu(some_tpdu(next));
        const auto octets = message ? smpp::write(*message) : message.error();
        return octets ? *octets : bytes{};
    }

private:
    bytes answer(choices& next) {
        const auto request = waiting_.begin() + next.below<std::ptrdiff_t>(waiting_.size());
        bytes octets = smpp::write_response(*request, smpp::command_status{next.pick({0U, 0U, 0U, 0x58U, 3U, 0x0EU})});
        waiting_.erase(request);
        const std::string id = std::to_string(next.below(32));
        octets.insert(octets.begin() + smpp::header::wire_size, id.begin(), id.end());
        octets[3] = static_cast<std::uint8_t>(octets.size());
        return octets;
    }

    std::vector<smpp::header> waiting_;
};

void check_smpp_session(byte_view input) {
    choices next(input);
    const smpp::session_options options{.bind = {.command = smpp::command_id::bind_transceiver},
                                        .window = 3,
                                        .backoff = {.max_pauses = 2},
                                        .max_unacknowledged = few_deliveries,
                                        .max_output = little_output};
    session_user(sure(smpp::open_session(options, {}))).run(next, scripted_smsc{});
}

std::string modem_line(choices& next) {
    const std::string number = std::to_string(next.below(4));
    const auto with_pdu = [&](const std::string& opening) {
        const auto unit = pdu::make(some_tpdu(next));
        return unit ? opening + std::to_string(unit->tpdu_length()) + "\r\n" + to_hex(unit->octets()) : opening;
    };
    switch (next.below(16)) {
        case 7: return "> ";
        case 8: return "+CMGS: " + number;
        case 9: return "+CMS ERROR: " + std::to_string(next.pick({42, 321, 332, 311, 200}));
        case 10: return next.pick({"+CMTI: \"SM\",", "+CMTI: \"ME\",", "+CDSI: \"SR\","}) + number;
        case 11: return with_pdu("+CMGL: " + number + ",0,,");
        case 12: return with_pdu("+CMGR: " + number + ",,");
        case 13: return with_pdu(next.pick({"+CMT: ,", "+CDS: "}));
        case 14: return next.pick({"ERROR", "+CPIN: SIM PIN", R"(+CPMS: "ME",0,9,"ME",0,9,"SM",0,9)"});
        case 15: return std::string(as_text(next.take(next.below(24))));
        default: return "OK";
    }
}

void check_modem_session(byte_view input) {
    choices next(input);
    const modem::session_options options{.indications = static_cast<modem::indications>(2 - next.below(3)),
                                         .direct = next.flag(),
                                         .backoff = {.max_pauses = 2},
                                         .max_unacknowledged = few_deliveries};
    session_user(sure(modem::open_session(options, {}))).run(next, [](choices& chosen, byte_view /*written*/) {
        const std::string line = "\r\n" + modem_line(chosen) + "\r\n";
        return bytes(line.begin(), line.end());
    });
}

/// Zeros answer each step of the bind or the set-up, so that the rest of a script meets an open session.
template <std::size_t Zeros>
inputs scripts_after_opening() {
    inputs scripts = random_scripts();
    for (bytes& script : scripts) script.insert(script.begin(), Zeros, 0);
    return scripts;
}

const registered smpp_session_target({"smpp_session", check_smpp_session, scripts_after_opening<5>});
const registered modem_session_target({"modem_session", check_modem_session, scripts_after_opening<29>});

}  // namespace
}  // namespace emskit::fuzz
