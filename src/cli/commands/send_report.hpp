// What `send` prints.
#pragma once

#include <emskit/session/delivery_tracker.hpp>

#include "cli/json/json.hpp"

namespace emskit::cli {

/// A message, and what the session has said of each of its segments.
struct message_record {
    std::uint64_t number = 0;  ///< Its place in the input, from 1.
    std::string place;
    address recipient;
    std::vector<std::optional<session::submit_result>> segments;
    std::optional<delivery_tracker::outcome> outcome;

    [[nodiscard]] bool answered() const;

    /// The segment that best says why the message was not accepted, if it was not. Doubt outranks a refusal.
    [[nodiscard]] const session::submit_result* setback() const;
};

class send_report {
public:
    explicit send_report(bool as_json);
    send_report(const send_report&) = delete;
    send_report& operator=(const send_report&) = delete;
    ~send_report();

    /// Once every segment has been answered.
    void show_ids(const message_record& sent);
    void show_outcome(const message_record& sent);

    /// Writes what has been shown. On a terminal, long work also gets a line of progress.
    void update(std::size_t awaiting_reports);

private:
    void show(const message_record& sent, const json::object& members, const std::string& words);

    bool as_json_;
    output_file out_{"-"};
    json_lines lines_{out_};
    std::size_t messages_ = 0;
    std::size_t segments_ = 0;
    steady_time next_progress_;
};

}  // namespace emskit::cli
