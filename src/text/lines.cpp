#include <algorithm>
#include <array>
#include <climits>
#include <utility>

#include <emskit/text/lines.hpp>

#include "text/unicode.hpp"

namespace emskit {
namespace {

char32_t code_unit_at(std::string_view data, std::size_t size, bool big_endian) {
    char32_t unit = 0;
    for (std::size_t at = 0; at < size; ++at) {
        unit = unit << CHAR_BIT | static_cast<unsigned char>(data[big_endian ? at : size - 1 - at]);
    }
    return unit;
}

/// Converts the whole characters at the start of `data`, and removes them. A faulty one becomes U+FFFD.
std::string take_as_utf8(std::string_view& data, std::string_view charset) {
    constexpr char32_t last_code_point = 0x10FFFF;
    constexpr unsigned surrogate_bits = 10;
    const std::size_t size = charset.starts_with("UTF-32") ? 4 : 2;
    const bool big_endian = charset.ends_with("BE");
    std::string text;
    for (; data.size() >= size; data.remove_prefix(size)) {
        char32_t character = code_unit_at(data, size, big_endian);
        if (size == 2 && is_high_surrogate(character)) {
            if (data.size() < 2 * size) break;
            if (const char32_t low = code_unit_at(data.substr(size), size, big_endian); is_low_surrogate(low)) {
                character = first_supplementary + ((character - first_high_surrogate) << surrogate_bits) +
                            (low - first_low_surrogate);
                data.remove_prefix(size);
            }
        }
        const bool faulty = character > last_code_point || is_high_surrogate(character) || is_low_surrogate(character);
        append_utf8(text, faulty ? replacement_character : character);
    }
    return text;
}

}  // namespace

detected_encoding detect_encoding(std::string_view opening) noexcept {
    using namespace std::string_view_literals;
    constexpr auto marks = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"\xEF\xBB\xBF"sv, ""},
        {"\xFF\xFE\0\0"sv, "UTF-32LE"},
        {"\0\0\xFE\xFF"sv, "UTF-32BE"},
        {"\xFF\xFE"sv, "UTF-16LE"},
        {"\xFE\xFF"sv, "UTF-16BE"},
    });
    for (const auto& [mark, charset] : marks) {
        if (opening.starts_with(mark)) return {charset, mark.size()};
    }
    if (opening.size() >= 4 && (opening[0] == 0) != (opening[1] == 0) && (opening[0] == 0) == (opening[2] == 0) &&
        (opening[1] == 0) == (opening[3] == 0)) {
        return {opening[0] == 0 ? "UTF-16BE" : "UTF-16LE"};
    }
    return {};
}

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
    if (too_long_ || !line_.empty()) end_line({});
}

void line_splitter::decode(bool at_end) {
    constexpr std::size_t longest_mark = 4;
    if (!encoding_known_) {
        if (undecoded_.size() < longest_mark && !at_end) return;
        const detected_encoding found = detect_encoding(undecoded_);
        undecoded_.erase(0, found.mark_size);
        charset_ = found.charset;
        encoding_known_ = true;
    }
    std::string_view rest = undecoded_;
    if (charset_.empty()) {
        split(std::exchange(rest, {}));
    } else {
        split(take_as_utf8(rest, charset_));
    }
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
        if (!after_carriage_return_) end_line(piece);
        after_carriage_return_ = text[end] == '\r';
        if (!after_carriage_return_) ++number_;
        at = end + 1;
    }
}

void line_splitter::end_line(std::string_view tail) {
    if (too_long_) {
        on_line_({}, number_, true);
    } else {
        on_line_(line_.empty() ? tail : std::string_view(line_.append(tail)), number_, false);
    }
    line_.clear();
    too_long_ = false;
}

}  // namespace emskit
