// Steps through UTF-8 that may be damaged.
#pragma once

#include <iterator>
#include <string>
#include <string_view>

#include <boost/nowide/utf/utf.hpp>

namespace emskit::document {

inline constexpr char32_t replacement_character = 0xFFFD;

/// Takes the first character off text that is not empty. An octet that starts none gives U+FFFD.
inline char32_t take_character(std::string_view& text) noexcept {
    const char* next = text.data();
    const auto code = boost::nowide::utf::utf_traits<char>::decode(next, text.data() + text.size());
    const bool valid = boost::nowide::utf::is_valid_codepoint(code);
    text.remove_prefix(valid ? static_cast<std::size_t>(next - text.data()) : 1);
    return valid ? code : replacement_character;
}

/// The Char production of XML 1.0.
inline bool is_xml_character(char32_t code) noexcept {
    if (code < U' ') return code == U'\t' || code == U'\n' || code == U'\r';
    return boost::nowide::utf::is_valid_codepoint(code) && code != U'\uFFFE' && code != U'\uFFFF';
}

/// Appends the character, or U+FFFD if XML forbids it.
inline void append_character(std::string& out, char32_t code) {
    boost::nowide::utf::utf_traits<char>::encode(is_xml_character(code) ? code : replacement_character,
                                                 std::back_inserter(out));
}

/// The text as valid UTF-8 that XML can hold.
inline std::string repaired(std::string_view text) {
    std::string out;
    out.reserve(text.size());
    while (!text.empty()) append_character(out, take_character(text));
    return out;
}

}  // namespace emskit::document
