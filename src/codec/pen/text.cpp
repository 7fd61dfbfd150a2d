#include "codec/pen/text.hpp"

#include <emskit/text/charset.hpp>

#include "codec/pen/fields.hpp"
#include "core/sentence.hpp"
#include "text/gsm7.hpp"

namespace emskit::pen {

namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

/// GSM codes are below 0x80 and seldom below a space, where UCS-2 has the first octet of most alphabets.
bool looks_like_ucs2(byte_view octets) {
    if (octets.size() % 2 != 0) return false;
    for (std::size_t index = 0; index < octets.size(); ++index) {
        if (octets[index] >= first_non_ascii || (index % 2 == 0 && octets[index] < ' ')) return true;
    }
    return false;
}

struct coded_title {
    bytes octets;
    bool whole = false;
};

coded_title code_title(std::string_view title, alphabet coding) {
    bytes octets(longest_text);
    const transcoded done = coding == alphabet::gsm7 ? encode_gsm7(title, {}, octets) : encode_utf16(title, octets);
    octets.resize(done.written);
    return {std::move(octets), done.read == title.size()};
}

coded_title code_for_guessing(std::string_view title) {
    coded_title gsm = code_title(title, alphabet::gsm7);
    const bool no_better_in_ucs2 = gsm.whole || gsm.octets.size() + 1 >= longest_text;
    if (no_better_in_ucs2 && !looks_like_ucs2(gsm.octets)) return gsm;
    coded_title plain = code_title(title, alphabet::ucs2);
    return looks_like_ucs2(plain.octets) ? plain : code_title(sentence(byte_order_mark, title), alphabet::ucs2);
}

}  // namespace

std::string to_title(const embedded_text& text, alphabet coding) {
    if (coding == alphabet::ucs2 || (coding == alphabet::automatic && looks_like_ucs2(text.octets))) {
        const std::string title = from_utf16(text.octets);
        return title.substr(title.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
    }
    return from_septets(text.octets);
}

embedded_text to_embedded_text(std::string_view title, alphabet coding, warning_sink warnings) {
    coded_title coded = coding == alphabet::automatic ? code_for_guessing(title) : code_title(title, coding);
    if (!coded.whole) {
        warnings.add({errc::approximated, "title",
                      "the title was cut short: a glyph's text is at most 255 octets, in the message's alphabet"});
    }
    const bool counted = coded.octets.size() > 2;
    return {std::move(coded.octets), counted};
}

}  // namespace emskit::pen
