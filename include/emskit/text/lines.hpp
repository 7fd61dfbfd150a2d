// Text files as people save them: in any Unicode encoding, and with any line ends.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

#include <emskit/core/export.hpp>

namespace emskit {

/// An encoding, and the byte-order mark that announced it.
struct detected_encoding {
    std::string_view charset;  ///< Such as "UTF-16LE", for `from_charset`; empty for UTF-8.
    std::size_t mark_size = 0;
};

/// The encoding that a byte-order mark announces, or that the zeros among Latin letters give away; otherwise UTF-8.
EMSKIT_API detected_encoding detect_encoding(std::string_view opening) noexcept;

/// Cuts a stream of bytes into lines of UTF-8, as the bytes come: UTF-8, UTF-16 or UTF-32, with or without a
/// byte-order mark, and lines that end in LF, CR LF or CR. Empty lines are given too.
class EMSKIT_API line_splitter {
public:
    /// A line with no line end, its number from 1, and whether it was too long, in which case it is empty.
    using handler = std::function<void(std::string_view line, std::size_t number, bool too_long)>;

    line_splitter(std::size_t max_line, handler on_line) : max_line_(max_line), on_line_(std::move(on_line)) {}

    void add(std::string_view chunk);

    /// At the end of the input, gives a last line that has no line end.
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

}  // namespace emskit
