#include "cli/commands/message_stream.hpp"

#include <array>

#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

constexpr std::size_t stream_chunk_size = 16384;

/// The braces that a line of JSON opens, less those that it closes. No string goes past the end of its line.
std::ptrdiff_t braces_opened(std::string_view line) {
    std::ptrdiff_t depth = 0;
    bool in_string = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (line[at] == '"') in_string = !in_string;
        if (in_string && line[at] == '\\') ++at;
        if (in_string) continue;
        if (line[at] == '{') ++depth;
        if (line[at] == '}') --depth;
    }
    return depth;
}

}  // namespace

message_stream::message_stream(const encode_arguments& arguments, const limits& bounds)
    : name_(arguments.message.value_or("")),
      max_text_(bounds.drawing.max_input_bytes),
      lines_(max_text_,
             [this](std::string_view line, std::size_t number, bool too_long) { on_line(line, number, too_long); }) {
    if (!arguments.message) {
        take({.messages = std::vector<outgoing>(1)});
    } else if (arguments.text.charset) {
        take(messages_from_json(read_text(name_, arguments.text.charset, max_text_), name_));
    } else {
        file_.emplace(name_);
    }
}

void message_stream::read_ahead() {
    while (ready_.empty() && file_ && file_->ready(0)) {
        std::array<char, stream_chunk_size> buffer{};
        if (const std::string_view chunk = file_->read(buffer); !chunk.empty()) {
            lines_.add(chunk);
            continue;
        }
        lines_.finish();
        end_text();
        file_.reset();
    }
}

bool message_stream::ended() {
    read_ahead();
    return !file_ && ready_.empty();
}

std::optional<outgoing> message_stream::next() {
    read_ahead();
    if (ready_.empty()) return {};
    last_given_ = ready_.front().first;
    outgoing first = std::move(ready_.front().second);
    ready_.pop_front();
    return first;
}

void message_stream::take(json_messages found) {
    for (const failure& fault : found.faults) report("", fault.what());
    all_read_ = all_read_ && found.faults.empty();
    for (outgoing& each : found.messages) ready_.emplace_back(++last_read_, std::move(each));
    last_read_ += found.faults.size();
}

void message_stream::on_line(std::string_view line, std::size_t number, bool too_long) {
    if (too_long || text_.size() + line.size() > max_text_) {
        const std::string place = name_ + ": line " + std::to_string(number);
        text_.clear();
        return take({.faults = {failure(place, "max_input_bytes: the message is too long; --limit can allow more")}});
    }
    // A message that is broken must not swallow the next.
    if (line.starts_with('{') && !text_.empty()) {
        const char before = text_[text_.find_last_not_of(" \t\n")];
        if (one_on_each_line_ || (before != '[' && before != ',' && before != ':')) end_text();
    }
    if (text_.empty()) {
        if (line.find_first_not_of(" \t") == std::string_view::npos) return;
        first_line_ = number;
        depth_ = 0;
    }
    text_.append(line).push_back('\n');
    depth_ += braces_opened(line);
    if (depth_ > 0) return;
    one_on_each_line_ = number == first_line_;
    end_text();
}

void message_stream::end_text() {
    if (!text_.empty()) take(messages_from_json(std::exchange(text_, {}), name_, first_line_));
}

}  // namespace emskit::cli
