#include "transport/scanner/log_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <span>

#include <emskit/text/charset.hpp>

#include "core/byte_writer.hpp"

namespace emskit::scanning {
namespace {

constexpr auto carriage_returns =
    std::to_array<std::string_view>({"\r", "\\R", "\\\\R", "\\X0D", "\\015", "\\U000D", "<CR>", "[CR]", "<0D>", "[0D]",
                                     "{0D}", "#015", "^M", "%0D", "␍"});
constexpr auto line_feeds = std::to_array<std::string_view>({"\n", "\\N", "\\\\N", "\\X0A", "\\012", "\\U000A", "<LF>",
                                                             "[LF]", "<0A>", "[0A]", "{0A}", "#012", "^J", "%0A", "␊"});
constexpr std::string_view line_end_openers = "\r\n\\<[{#^%\xE2";

bool opens_no_line_end(char c) { return is_alphanumeric(c) || c == ' ' || !is_one_of(c, line_end_openers); }

/// The length of the spelling that the text opens with, or 0.
std::size_t spelling_length(std::string_view text, std::span<const std::string_view> spellings) {
    for (const std::string_view spelling : spellings) {
        if (opens_with(text, spelling)) return spelling.size();
    }
    return 0;
}

/// Any number of CRs and at most one LF make one line end.
std::size_t line_end_length(std::string_view text) {
    std::size_t length = 0;
    while (const std::size_t more = spelling_length(text.substr(length), carriage_returns)) length += more;
    return length + spelling_length(text.substr(length), line_feeds);
}

bool is_space(char c) { return c == ' ' || c == '\t'; }

/// Appends what the escape after a backslash stands for, and gives its length.
std::size_t append_escape(std::string_view escape, std::string& out) {
    constexpr std::string_view names = "abfnrtv\\'\"/", meanings = "\a\b\f\n\r\t\v\\'\"/";
    constexpr int octal = 8, hexadecimal = 16;
    const auto number = [&](std::size_t from, std::size_t digits, int base) -> std::optional<unsigned> {
        if (escape.size() < from + digits) return {};
        unsigned value = 0;
        const char* const end = escape.data() + from + digits;
        return std::from_chars(escape.data() + from, end, value, base).ptr == end ? std::optional(value) : std::nullopt;
    };
    if (const std::size_t known = names.find(escape[0]); known != nowhere) {
        out += meanings[known];
        return 1;
    }
    if (const auto byte = escape[0] == 'x' ? number(1, 2, hexadecimal) : number(0, 3, octal)) {
        out += static_cast<char>(*byte);
        return 3;
    }
    // JSON writes a character beyond 16 bits as two escapes, so a run of them is converted as one.
    constexpr std::size_t unit_digits = 4, escape_size = 2 + unit_digits;
    bytes units;
    std::size_t at = 0;
    for (; escape.substr(std::min(at, escape.size())).starts_with('u') && (at == 0 || escape[at - 1] == '\\');
         at += escape_size) {
        const auto unit = number(at + 1, unit_digits, hexadecimal);
        if (!unit) break;
        append(units, big_endian(static_cast<std::uint16_t>(*unit)));
    }
    out += units.empty() ? "\\" : from_utf16(units);
    return units.empty() ? 0 : at - 1;
}

/// Whether the quote at `at` ends an item of a list, or a key of a dictionary.
bool ends_list_item(std::string_view text, std::size_t at) {
    const std::string_view after = text.substr(at + 1);
    return !after.empty() && is_one_of(after[0], ",:") && find_leading_quote(after.substr(1));
}

std::size_t find_closing_quote(std::string_view text, char quote) {
    std::size_t last = nowhere;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\\') {
            ++at;
        } else if (text[at] == quote && (at + 1 == text.size() || !is_alphanumeric(text[at + 1]))) {
            if (ends_list_item(text, at)) return at;
            last = at;
        }
    }
    return last;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks{" \t\r\n\x1A\0", 6};
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == nowhere) return text.substr(0, 0);
    return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

bool opens_with(std::string_view text, std::string_view capitals) {
    return std::ranges::equal(text.substr(0, capitals.size()), capitals, {}, capital_of);
}

std::string without_colors(std::string_view line) {
    constexpr std::string_view introducer = "\x1B[";
    std::string plain;
    for (std::size_t at = 0; (at = line.find(introducer)) != nowhere;) {
        plain += line.substr(0, at);
        const std::size_t last = skip_while(line, at + introducer.size(), [](char c) { return !is_letter(c); });
        line.remove_prefix(std::min(last + 1, line.size()));
    }
    return plain.append(line);
}

std::string with_plain_spaces(std::string_view text) {
    // The soft hyphen, the zero-width space, and the byte-order mark of a file that was appended to another.
    constexpr auto invisible = std::to_array<std::string_view>({"\xC2\xAD", "\xE2\x80\x8B", "\xEF\xBB\xBF"});
    std::string plain;
    while (!text.empty()) {
        const bool is_no_break = text.starts_with(no_break_space);
        const std::size_t dropped = is_no_break ? no_break_space.size() : spelling_length(text, invisible);
        if (dropped == 0 || is_no_break) plain += is_no_break ? ' ' : text.front();
        text.remove_prefix(std::max<std::size_t>(dropped, 1));
    }
    return plain;
}

std::vector<std::string_view> split_at_line_ends(std::string_view text) {
    std::vector<std::string_view> lines;
    std::size_t start = 0;
    for (std::size_t at = 0; (at = skip_while(text, at, opens_no_line_end)) < text.size();) {
        const std::size_t length = line_end_length(text.substr(at));
        if (length != 0) {
            lines.push_back(text.substr(start, at - start));
            start = at + length;
        }
        at += std::max<std::size_t>(length, 1);
    }
    if (lines.empty() || start < text.size()) lines.push_back(text.substr(start));
    return lines;
}

std::string unescaped(std::string_view literal) {
    std::string out;
    for (std::size_t at = 0; at < literal.size(); ++at) {
        if (literal[at] == '\\' && at + 1 < literal.size()) {
            at += append_escape(literal.substr(at + 1), out);
        } else {
            out += literal[at];
        }
    }
    return out;
}

std::optional<std::size_t> find_open_quote(std::string_view text) {
    std::optional<std::size_t> open;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\\') {
            ++at;
        } else if (open) {
            if (text[at] == text[*open]) open.reset();
        } else if (is_quote(text[at])) {
            // An apostrophe follows a letter, but so does the quote in b'...'.
            const std::size_t start = at > 0 && is_one_of(text[at - 1], "bu") ? at - 1 : at;
            if (start == 0 || !is_letter(text[start - 1])) open = at;
        }
    }
    return open;
}

std::optional<std::size_t> find_leading_quote(std::string_view text) {
    std::size_t at = skip_while(text, 0, is_space);
    if (at < text.size() && is_one_of(text[at], "bu")) ++at;
    return at < text.size() && is_quote(text[at]) ? std::optional(at) : std::nullopt;
}

literal_list read_literals(std::string_view text, char quote) {
    literal_list list;
    while (true) {
        const std::size_t end = find_closing_quote(text, quote);
        list.closed = end != nowhere;
        const bool goes_on = list.closed && ends_list_item(text, end);
        if (goes_on && text[end + 1] == ':' && !list.items.empty()) {
            list.rest = text;
            return list;
        }
        list.items.push_back(text.substr(0, end));
        if (!goes_on) {
            if (list.closed) list.rest = text.substr(end + 1);
            return list;
        }
        text.remove_prefix(end + 2);
        const std::size_t opening = *find_leading_quote(text);
        quote = text[opening];
        text.remove_prefix(opening + 1);
    }
}

prefix_match match_prefix(std::string_view prefix, std::string_view line) {
    constexpr std::size_t telling_length = 3;
    std::size_t in_prefix = 0;
    std::size_t in_line = 0;
    while (in_prefix < prefix.size() && in_line < line.size()) {
        const char wanted = prefix[in_prefix];
        if (is_digit(wanted) && is_digit(line[in_line])) {
            in_prefix = skip_while(prefix, in_prefix, is_digit);
            in_line = skip_while(line, in_line, is_digit);
        } else if (is_space(wanted) && is_space(line[in_line])) {
            in_prefix = skip_while(prefix, in_prefix, is_space);
            // After the last space of the prefix, further ones are the line's own.
            in_line = in_prefix == prefix.size() ? in_line + 1 : skip_while(line, in_line, is_space);
        } else if (wanted == line[in_line] || (is_quote(wanted) && is_quote(line[in_line]))) {
            ++in_prefix;
            ++in_line;
        } else {
            break;
        }
    }
    // An empty line may have lost the prefix's last space.
    const bool whole =
        in_prefix == prefix.size() || (in_line == line.size() && trimmed(prefix.substr(in_prefix)).empty());
    const std::string_view shared = prefix.substr(0, in_prefix);
    const bool is_words = consists_of(shared, [](char c) { return is_letter(c) || is_space(c); });
    return {whole ? std::optional(in_line) : std::nullopt, shared.size() >= telling_length && !is_words};
}

}  // namespace emskit::scanning
