#include "cli/files/line_splitter.hpp"

#include <algorithm>
#include <utility>

#include <emskit/text/charset.hpp>

#include "cli/files/files.hpp"

namespace emskit::cli {

void line_splitter::add(std::string_view chunk) {
    if (encoding_known_ && charset_.empty()) {
        split(chunk);
    } else {
        undecoded_ += chunk;
        decode(false);
    }
}

void line_splitter::finish() {
    decode(true);
    end_line({});
}

void line_splitter::decode(bool at_end) {
    constexpr std::size_t longest_character = 4;
    if (!encoding_known_) {
        if (undecoded_.size() < longest_character && !at_end) return;
        const detected_encoding found = detect_encoding(undecoded_);
        undecoded_.erase(0, found.mark_size);
        charset_ = found.charset;
        encoding_known_ = true;
    }
    std::string_view rest = undecoded_;
    const std::size_t unit = charset_.starts_with("UTF-32") ? 4 : 2;
    while (!charset_.empty() && rest.size() >= unit) {
        // Only noise is not ASCII, so a character that is damaged, or cut in two between reads, may become any other.
        std::size_t good = rest.size() / unit * unit;
        auto text = from_charset(as_bytes(rest.substr(0, good)), charset_);
        if (!text) {
            good = text.error().offset.value_or(0);
            text = from_charset(as_bytes(rest.substr(0, good)), charset_).value() + '?';
            good += unit;
        }
        split(*text);
        rest.remove_prefix(good);
    }
    if (charset_.empty()) split(std::exchange(rest, {}));
    undecoded_ = std::string(rest);
}

void line_splitter::split(std::string_view text) {
    std::size_t line_feed = text.find('\n');
    for (std::size_t at = 0; at < text.size();) {
        if (line_feed < at) line_feed = text.find('\n', at);
        const std::size_t end = std::min({line_feed, text.substr(0, line_feed).find('\r', at), text.size()});
        const std::string_view piece = text.substr(at, end - at);
        // CR counts as a line only where no LF follows: modems end an echoed command with CR CR LF.
        if (!piece.empty() && std::exchange(after_carriage_return_, false)) ++number_;
        too_long_ = too_long_ || line_.size() + piece.size() > max_line_;
        if (end == text.size()) {
            if (!too_long_) line_ += piece;
            return;
        }
        end_line(piece);
        after_carriage_return_ = text[end] == '\r';
        if (!after_carriage_return_) ++number_;
        at = end + 1;
    }
}

void line_splitter::end_line(std::string_view tail) {
    if (too_long_) {
        on_line_({}, number_, true);
    } else if (!line_.empty()) {
        on_line_(line_.append(tail), number_, false);
    } else if (!tail.empty()) {
        on_line_(tail, number_, false);
    }
    line_.clear();
    too_long_ = false;
}

}  // namespace emskit::cli
