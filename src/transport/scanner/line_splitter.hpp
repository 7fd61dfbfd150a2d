#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace emskit::scanning {

/// Cuts a stream of bytes into lines of UTF-8, as the bytes come: UTF-8, UTF-16 or UTF-32, with or without a
/// byte-order mark, and lines that end in LF, CR LF or CR.
class line_splitter {
public:
    /// A line with no line end, its number from 1, and whether it was too long, in which case it is empty.
    using handler = std::function<void(std::string_view line, std::size_t number, bool too_long)>;

    line_splitter(std::size_t max_line, handler on_line) : max_line_(max_line), on_line_(std::move(on_line)) {}

    void add(std::string_view chunk);
    void finish();

private:
    void decode(bool at_end);
    void split(std::string_view text);
    void end_line(std::string_view tail);

    std::size_t max_line_;
    handler on_line_;
    bool encoding_known_ = false;
    std::string_view charset_;
    std::string undecoded_;
    std::string line_;
    std::size_t number_ = 1;
    bool after_carriage_return_ = false;
    bool too_long_ = false;
};

}  // namespace emskit::scanning
