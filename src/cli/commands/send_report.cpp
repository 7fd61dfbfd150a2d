#include "cli/commands/send_report.hpp"

#include <algorithm>

#include <emskit/text/charset.hpp>

#include "cli/link/connection.hpp"
#include "cli/options/values.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

constexpr std::chrono::milliseconds progress_interval{250};

/// The SMSC's id or the modem's TP-MR.
std::string id_of(const session::submit_result& segment) {
    return segment.message_reference ? std::to_string(*segment.message_reference) : repair_utf8(segment.smsc_id);
}

std::size_t accepted_segments(const message_record& sent) {
    return static_cast<std::size_t>(std::ranges::count(sent.segments, submit_status::accepted,
                                                       [](const auto& segment) { return segment->status; }));
}

json::object members_of(const message_record& sent) {
    json::array ids;
    for (const auto& segment : sent.segments) {
        ids.push_back(segment->status == submit_status::accepted ? json::value(id_of(*segment)) : json::value());
    }
    const session::submit_result* const setback = sent.setback();
    json::object members{{"message", sent.number},
                         {"to", to_string(sent.recipient)},
                         {"segments", sent.segments.size()},
                         {"status", to_string(setback != nullptr ? setback->status : submit_status::accepted)},
                         {"ids", std::move(ids)}};
    if (setback != nullptr) members["error"] = repair_utf8(setback->reason);
    return members;
}

}  // namespace

bool message_record::answered() const {
    return std::ranges::all_of(segments, [](const auto& segment) { return segment.has_value(); });
}

const session::submit_result* message_record::setback() const {
    for (const submit_status status : {submit_status::unknown, submit_status::refused, submit_status::not_sent}) {
        for (const auto& segment : segments) {
            if (segment && segment->status == status) return &*segment;
        }
    }
    return nullptr;
}

send_report::send_report(bool as_json) : as_json_(as_json), next_progress_(steady_now() + progress_interval) {}

send_report::~send_report() { clear_status_line(); }

void send_report::show_ids(const message_record& sent) {
    const std::size_t accepted = accepted_segments(sent);
    ++messages_;
    segments_ += accepted;
    const session::submit_result* const setback = sent.setback();
    std::string words = counted(sent.segments.size(), "segment") + " accepted";
    if (setback != nullptr) words = std::to_string(accepted) + " of " + words;
    if (accepted > 0) words += sent.segments.size() == 1 ? ", id" : ", ids";
    for (const auto& segment : sent.segments) {
        if (accepted > 0) words += ' ' + (id_of(*segment).empty() ? "-" : id_of(*segment));
    }
    show(sent, members_of(sent), words);
    if (setback == nullptr) return;

    out_.flush();
    const std::string subject = "the message to " + to_string(sent.recipient);
    const std::string verdict = setback->status == submit_status::unknown
                                    ? "it is unknown whether " + subject + " was sent, so it is not sent again"
                                    : subject + (accepted > 0 ? " was sent only in part" : " was not sent");
    report(sent.place, verdict + ": " + setback->reason);
}

void send_report::show_outcome(const message_record& sent) {
    const delivery_tracker::outcome& outcome = *sent.outcome;
    json::object members = members_of(sent);
    members["outcome"] = to_string(outcome.status);
    if (!outcome.reason.empty()) members["error"] = repair_utf8(outcome.reason);
    const std::string words = to_string(outcome.status);
    show(sent, members, outcome.reason.empty() ? words : words + " (" + outcome.reason + ')');
}

void send_report::show(const message_record& sent, const json::object& members, const std::string& words) {
    clear_status_line();
    if (as_json_) return lines_.write(members);
    const std::string opening = sent.place.empty() ? "To " : "Message " + std::to_string(sent.number) + " to ";
    out_.write(printable(opening + to_string(sent.recipient) + ": " + words) + '\n');
}

void send_report::update(std::size_t awaiting_reports) {
    out_.flush();
    if (steady_now() < next_progress_) return;
    next_progress_ = steady_now() + progress_interval;
    std::string line = "Sent " + counted(messages_, "message") + ", " + counted(segments_, "segment");
    if (awaiting_reports > 0) line += "; waiting for reports on " + std::to_string(awaiting_reports);
    show_status_line(line);
}

}  // namespace emskit::cli
