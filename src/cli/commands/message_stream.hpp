// The messages that `send` is given, read as they are needed, so that a pipe may stay open and a file may be any size.
#pragma once

#include <deque>

#include <emskit/text/lines.hpp>

#include "cli/commands/encode_input.hpp"
#include "cli/files/files.hpp"

namespace emskit::cli {

class message_stream {
public:
    message_stream(const encode_arguments& arguments, const limits& bounds);

    /// Nothing if no whole message has come yet. It does not wait. JSON that cannot be read is reported and left out.
    std::optional<outgoing> next();

    /// The place in the input of the last message that was given, from 1. Those that were left out count too.
    [[nodiscard]] std::uint64_t number() const noexcept { return last_given_; }

    /// Whether no more will come. It does not wait.
    bool ended();

    [[nodiscard]] bool all_read() const noexcept { return all_read_; }

private:
    void read_ahead();
    void take(json_messages found);
    void on_line(std::string_view line, std::size_t number, bool too_long);
    void end_text();

    std::string name_;
    std::size_t max_text_;
    std::optional<input_file> file_;
    line_splitter lines_;
    std::deque<std::pair<std::uint64_t, outgoing>> ready_;
    std::uint64_t last_read_ = 0;
    std::uint64_t last_given_ = 0;
    bool all_read_ = true;

    std::string text_;  ///< The lines of a message whose braces have not closed yet.
    std::size_t first_line_ = 1;
    std::ptrdiff_t depth_ = 0;
    bool one_on_each_line_ = false;  ///< As the last message was.
};

}  // namespace emskit::cli
