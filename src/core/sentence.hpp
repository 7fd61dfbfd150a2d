// Builds the text of errors and annotations; g++ 12 has no std::format.
#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <string>
#include <string_view>

namespace emskit {

inline void append_word(std::string& out, std::string_view word) { out += word; }

inline void append_word(std::string& out, char letter) { out += letter; }

template <std::integral Number>
void append_word(std::string& out, Number number) {
    out += std::to_string(number);
}

inline void append_word(std::string& out, double number) {
    constexpr int significant_digits = 6;
    std::array<char, 32> digits{};
    char* const first = digits.data();
    out.append(first,
               std::to_chars(first, first + digits.size(), number, std::chars_format::general, significant_digits).ptr);
}

/// Joins strings and decimal numbers: `sentence("only ", 3, " octets remain")`.
template <class... Words>
[[gnu::cold]] std::string sentence(const Words&... words) {
    std::string out;
    (append_word(out, words), ...);
    return out;
}

/// A number and its noun, which takes an s unless there is one: `counted(3, "octet")`.
inline std::string counted(std::size_t count, std::string_view noun) {
    return sentence(count, ' ', noun, count == 1 ? "" : "s");
}

}  // namespace emskit
