// What loggers and programming languages do to a modem's lines: prefixes, quotes, escapes and spelt-out line ends.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace emskit::scanning {

inline constexpr std::size_t nowhere = std::string_view::npos;
inline constexpr std::string_view no_break_space = "\xC2\xA0";

// These do not depend on the locale, as <cctype> does.
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
constexpr char capital_of(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; }
constexpr bool is_letter(char c) { return is_capital(capital_of(c)); }
constexpr bool is_alphanumeric(char c) { return is_digit(c) || is_letter(c); }
constexpr bool is_hex_digit(char c) { return is_digit(c) || (capital_of(c) >= 'A' && capital_of(c) <= 'F'); }
constexpr bool is_quote(char c) { return c == '"' || c == '\''; }
constexpr bool is_one_of(char c, std::string_view set) { return set.find(c) != nowhere; }

/// The end of the run of characters that pass `test`, from `at` on.
template <class Test>
constexpr std::size_t skip_while(std::string_view text, std::size_t at, Test test) {
    while (at < text.size() && test(text[at])) ++at;
    return at;
}

template <class Test>
constexpr bool consists_of(std::string_view text, Test test) {
    return !text.empty() && skip_while(text, 0, test) == text.size();
}

/// Without white space, NUL or Ctrl-Z at either end.
std::string_view trimmed(std::string_view text);

/// Whether the text opens with these capitals, in either case.
bool opens_with(std::string_view text, std::string_view capitals);

/// Without the escape sequences that colour a terminal's text.
std::string without_colors(std::string_view line);

/// With a space for each no-break space, and without the invisible characters that web pages put in long words.
std::string with_plain_spaces(std::string_view text);

/// Cuts at each line end, real or spelt out as `\r\n`, `<CR><LF>`, `#015#012`, `^M` and the like. A final line end
/// starts no further line.
std::vector<std::string_view> split_at_line_ends(std::string_view text);

/// The bytes that the inside of a C or Python string literal stands for.
std::string unescaped(std::string_view literal);

/// Where the string literal that is still open at the end of `text` has its opening quote.
std::optional<std::size_t> find_open_quote(std::string_view text);

/// Where a literal's opening quote is, if the text opens with one, perhaps after spaces and Python's `b` or `u`.
std::optional<std::size_t> find_leading_quote(std::string_view text);

/// A string literal, and any that follow it in a list.
struct literal_list {
    std::vector<std::string_view> items;  ///< Without their quotes, and still escaped.
    bool closed = false;                  ///< Otherwise the last goes on in the next line.
    std::string_view rest;
};

/// `text` starts inside a literal that `quote` opened. Some loggers do not escape the quotes within.
literal_list read_literals(std::string_view text, char quote);

/// How far a line opens with the same prefix as an earlier one, allowing for other numbers in it.
struct prefix_match {
    std::optional<std::size_t> length;  ///< If all of it is there.
    bool same_logger = false;           ///< Enough of it is there to say that this is a line of the same log.
};

prefix_match match_prefix(std::string_view prefix, std::string_view line);

}  // namespace emskit::scanning
