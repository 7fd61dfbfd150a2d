#include <algorithm>

#include <emskit/text/alphabet.hpp>
#include <emskit/text/charset.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "text/gsm7.hpp"

namespace emskit {

const char* to_string(alphabet coding) noexcept {
    if (coding == alphabet::gsm7) return "gsm7";
    return coding == alphabet::ucs2 ? "ucs2" : "8bit";
}

const char* to_string(language national) noexcept {
    static constexpr std::array names{"default", "turkish",   "spanish", "portuguese", "bengali", "gujarati", "hindi",
                                      "kannada", "malayalam", "oriya",   "punjabi",    "tamil",   "telugu",   "urdu"};
    const auto index = static_cast<std::size_t>(national);
    return index < names.size() ? names[index] : "reserved";
}

result<language> parse_language(std::string_view name) {
    const auto same_letter = [](char given, char lower) { return given == lower || given == lower - 'a' + 'A'; };
    const auto is_named = [&](language national) {
        return std::ranges::equal(name, std::string_view(to_string(national)), same_letter);
    };
    if (is_named(language::none)) return language::none;
    std::string known;
    for (const language national : national_languages) {
        if (is_named(national)) return national;
        known += sentence(known.empty() ? "" : ", ", to_string(national));
    }
    return error{errc::invalid_argument, "language",
                 sentence("there are no tables for '", name, "'; choose from ", known)};
}

result<bytes> to_septets(std::string_view text, shift_tables tables) {
    bytes septets(2 * text.size() + vector_slack);
    const transcoded done = encode_gsm7(text, tables, septets);
    if (done.read < text.size()) {
        EMSKIT_CHECK(validate_utf8(text));
        const char32_t lacking = first_character(text.substr(done.read)).value;
        return error{errc::unsupported, "text", sentence(code_point_name(lacking), " is not in the 7-bit alphabet"),
                     done.read};
    }
    septets.resize(done.written);
    return septets;
}

std::string from_septets(byte_view septets, shift_tables tables) {
    std::string text(utf8_room(septets.size()), '\0');
    text.resize(decode_gsm7(septets, tables, text));
    return text;
}

}  // namespace emskit
