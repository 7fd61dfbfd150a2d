#include "session/modem_setup.hpp"

#include <algorithm>

#include "core/sentence.hpp"

namespace emskit::modem {
namespace {

/// The first AT may be spent on finding the baud rate, or may land in a PDU that an earlier program left unfinished.
constexpr unsigned most_probes = 3;
constexpr std::chrono::milliseconds probe_timeout{1500};
/// After several probes, more than one answer may be on its way.
constexpr std::chrono::milliseconds settling_time{300};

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

}  // namespace

std::string routing::command() const { return sentence("AT+CNMI=", mode, ',', messages, ",0,", reports, ",0"); }

void setup_procedure::probe() {
    if (probes_++ > 0) channel_.put(as_bytes(escape));
    channel_.run({"AT", [this](const final_result&) { on_probe_answered(); }, command_kind::probe});
    channel_.set_timeout(std::min(probe_timeout, channel_.options().response_timeout));
}

void setup_procedure::on_probe_timeout() {
    if (probes_ < most_probes) return probe();
    channel_.end(error{errc::unavailable, "modem", "nothing answers AT: check the device and the baud rate"});
}

void setup_procedure::on_probe_answered() {
    if (probes_ == 1) return set_up();
    channel_.settle_for(settling_time);
}

void setup_procedure::set_up() {
    channel_.enqueue({"ATE0"});
    channel_.enqueue({"AT+CMEE=1"});
    channel_.enqueue({"AT+CPIN?", [this](const final_result& outcome) {
                          if (outcome.kind == result_kind::locked) fail("AT+CPIN?", outcome);
                      }});
    channel_.enqueue({"AT+CMGF=0", [this](const final_result& outcome) {
                          if (!outcome.ok()) return fail("PDU mode (AT+CMGF=0)", outcome);
                          channel_.options().indications == indications::none ? on_done_() : set_up_indications();
                      }});
}

void setup_procedure::on_pin_state(std::string_view state) {
    if (state != "SIM PIN" && state != "SIM PUK") return;
    channel_.end(error{errc::invalid_argument, "modem", sentence("the SIM is locked: it asks for the ", state)});
}

void setup_procedure::set_up_indications() {
    // In service 1 the network is not acknowledged until we are ready (section 4.6).
    channel_.enqueue({"AT+CSMS=1", [this](const final_result& outcome) { must_acknowledge_ = outcome.ok(); }});
    channel_.enqueue({"AT+CPMS?"});
    if (channel_.options().indications == indications::all) channel_.enqueue({"AT+CPMS=?"});
    untried_routings_ = routings_for(channel_.options());
    try_routing();
}

void setup_procedure::try_routing() {
    channel_.enqueue(
        {untried_routings_.front().command(), [this](const final_result& outcome) { on_routing_result(outcome); }});
}

void setup_procedure::on_routing_result(const final_result& outcome) {
    if (outcome.ok()) routing_ = untried_routings_.front();
    untried_routings_.pop_front();
    if (!routing_ && !untried_routings_.empty()) return try_routing();
    if (!routing_ && channel_.options().indications == indications::status_reports) {
        return fail("to tell of status reports (AT+CNMI)", outcome);
    }
    if (channel_.options().indications == indications::all && (!routing_ || routing_->messages == 0)) {
        channel_.warn({errc::unsupported, "modem",
                       "it does not tell of new messages, so they are looked for every " +
                           in_words(channel_.options().poll_interval)});
    } else if (routing_->messages == routing::messages_direct && !must_acknowledge_) {
        channel_.warn({errc::unsupported, "modem",
                       "it acknowledges messages by itself and does not store them, so one may be lost in a crash"});
    }
    on_done_();
}

void setup_procedure::renew_indications() {
    if (must_acknowledge_) channel_.enqueue({"AT+CSMS=1"});
    if (routing_) channel_.enqueue({routing_->command()});
}

bool setup_procedure::stop_indications() {
    if (!std::exchange(routing_, {})) return false;
    channel_.run({routing{}.command()});
    return true;
}

void setup_procedure::fail(std::string_view what, const final_result& outcome) {
    channel_.end(error{outcome.kind == result_kind::locked ? errc::invalid_argument : errc::unavailable, "modem",
                       sentence("it refused ", what, ": ", outcome.words)});
}

}  // namespace emskit::modem
