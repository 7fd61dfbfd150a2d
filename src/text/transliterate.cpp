#include <algorithm>
#include <array>
#include <optional>

#include <emskit/text/transliterate.hpp>

#include "text/unicode.hpp"

namespace emskit {
namespace {

/// Any of these characters may be written so.
struct look_alike {
    std::u32string_view characters;
    std::string_view replacement;
};

// clang-format off
constexpr auto look_alikes = std::to_array<look_alike>({
    // Punctuation, spaces and what cannot be seen.
    {U"`´‘’‚‛′ʹʻʼ", "'"}, {U"“”„‟″«»", "\""}, {U"‹", "<"}, {U"›", ">"}, {U"‐‑‒–—―−•‣⁃◦", "-"}, {U"…", "..."},
    {U"·。", "."}, {U"、¸", ","}, {U"⁄∕÷", "/"}, {U"×", "x"}, {U"∗", "*"}, {U"¦", "|"}, {U"ˆ", "^"}, {U"˜∼", "~"},
    {U"‼", "!!"}, {U"⁉", "!?"}, {U"\v\u0085\u2028\u2029", "\n"},
    {U"\t\u00A0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000", " "},
    {U"\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\uFE0E\uFE0F\uFEFF", ""},
    // Signs.
    {U"©", "(c)"}, {U"®", "(R)"}, {U"™", "TM"}, {U"№", "No"}, {U"°º", "o"}, {U"ª", "a"}, {U"¢", "c"}, {U"µ", "u"},
    {U"¹", "^1"}, {U"²", "^2"}, {U"³", "^3"}, {U"¼", " 1/4"}, {U"½", " 1/2"}, {U"¾", " 3/4"}, {U"±", "+/-"},
    {U"≤", "<="}, {U"≥", ">="}, {U"≠", "!="}, {U"←", "<-"}, {U"→", "->"}, {U"\u212B", "Å"}, {U"\u2126", "Ω"},
    // Ligatures.
    {U"Œ", "OE"}, {U"œ", "oe"}, {U"Ĳ", "IJ"}, {U"ĳ", "ij"}, {U"Þ", "Th"}, {U"þ", "th"}, {U"ẞ", "SS"}, {U"ß", "ss"},
    {U"Æ", "AE"}, {U"æ", "ae"}, {U"ﬀ", "ff"}, {U"ﬁ", "fi"}, {U"ﬂ", "fl"}, {U"ﬃ", "ffi"}, {U"ﬄ", "ffl"},
    // Greek in capitals: the alphabet has those that differ from Latin ones.
    {U"ΑΆαά", "A"}, {U"Ββ", "B"}, {U"γ", "Γ"}, {U"δ", "Δ"}, {U"ΕΈεέ", "E"}, {U"Ζζ", "Z"}, {U"ΗΉηή", "H"}, {U"θ", "Θ"},
    {U"ΙΊΪιίϊΐ", "I"}, {U"Κκ", "K"}, {U"λ", "Λ"}, {U"Μμ", "M"}, {U"Νν", "N"}, {U"ξ", "Ξ"}, {U"ΟΌοό", "O"}, {U"π", "Π"},
    {U"Ρρ", "P"}, {U"σς", "Σ"}, {U"Ττ", "T"}, {U"ΥΎΫυύϋΰ", "Y"}, {U"φ", "Φ"}, {U"Χχ", "X"}, {U"ψ", "Ψ"}, {U"Ώωώ", "Ω"},
    // Latin letters without their accents.
    {U"ÀÁÂÃÄÅĀĂĄǍǞǠǺȀȂȦḀẠẢẤẦẨẪẬẮẰẲẴẶ", "A"}, {U"àáâãäåāăąǎǟǡǻȁȃȧḁạảấầẩẫậắằẳẵặ", "a"},
    {U"ḂḄḆ", "B"}, {U"ḃḅḇ", "b"},
    {U"ÇĆĈĊČḈ", "C"}, {U"çćĉċčḉ", "c"},
    {U"ÐĎĐḊḌḎḐḒ", "D"}, {U"ðďđḋḍḏḑḓ", "d"},
    {U"ÈÉÊËĒĔĖĘĚȄȆȨḔḖḘḚḜẸẺẼẾỀỂỄỆ", "E"}, {U"èéêëēĕėęěȅȇȩḕḗḙḛḝẹẻẽếềểễệ", "e"},
    {U"Ḟ", "F"}, {U"ḟ", "f"},
    {U"ĜĞĠĢǦǴḠ", "G"}, {U"ĝğġģǧǵḡ", "g"},
    {U"ĤĦȞḢḤḦḨḪ", "H"}, {U"ĥħȟḣḥḧḩḫẖ", "h"},
    {U"ÌÍÎÏĨĪĬĮİǏȈȊḬḮỈỊ", "I"}, {U"ìíîïĩīĭįıǐȉȋḭḯỉị", "i"},
    {U"Ĵ", "J"}, {U"ĵǰ", "j"},
    {U"ĶǨḰḲḴ", "K"}, {U"ķǩḱḳḵ", "k"},
    {U"ĹĻĽĿŁḶḸḺḼ", "L"}, {U"ĺļľŀłḷḹḻḽ", "l"},
    {U"ḾṀṂ", "M"}, {U"ḿṁṃ", "m"},
    {U"ÑŃŅŇŊǸṄṆṈṊ", "N"}, {U"ñńņňŋǹṅṇṉṋ", "n"},
    {U"ÒÓÔÕÖØŌŎŐƠǑǪǬȌȎȪȬȮȰṌṎṐṒỌỎỐỒỔỖỘỚỜỞỠỢ", "O"}, {U"òóôõöøōŏőơǒǫǭȍȏȫȭȯȱṍṏṑṓọỏốồổỗộớờởỡợ", "o"},
    {U"ṔṖ", "P"}, {U"ṕṗ", "p"},
    {U"ŔŖŘȐȒṘṚṜṞ", "R"}, {U"ŕŗřȑȓṙṛṝṟ", "r"},
    {U"ŚŜŞŠȘṠṢṤṦṨ", "S"}, {U"śŝşšſșṡṣṥṧṩ", "s"},
    {U"ŢŤŦȚṪṬṮṰ", "T"}, {U"ţťŧțṫṭṯṱẗ", "t"},
    {U"ÙÚÛÜŨŪŬŮŰŲƯǓǕǗǙǛȔȖṲṴṶṸṺỤỦỨỪỬỮỰ", "U"}, {U"ùúûüũūŭůűųưǔǖǘǚǜȕȗṳṵṷṹṻụủứừửữự", "u"},
    {U"ṼṾ", "V"}, {U"ṽṿ", "v"},
    {U"ŴẀẂẄẆẈ", "W"}, {U"ŵẁẃẅẇẉẘ", "w"},
    {U"ẊẌ", "X"}, {U"ẋẍ", "x"},
    {U"ÝŶŸȲẎỲỴỶỸ", "Y"}, {U"ýÿŷȳẏẙỳỵỷỹ", "y"},
    {U"ŹŻŽẐẒẔ", "Z"}, {U"źżžẑẓẕ", "z"},
});
// clang-format on

/// A combining accent, the letters that it can follow, and what they make together (Unicode's NFC).
struct accent_row {
    char32_t accent;
    std::u32string_view bases;
    std::u32string_view composed;
};

/// Every composed Latin letter of the default and national tables.
constexpr auto accent_rows = std::to_array<accent_row>({
    {U'\u0300', U"aeiouA", U"àèìòùÀ"},
    {U'\u0301', U"aeiouAEIOU", U"áéíóúÁÉÍÓÚ"},
    {U'\u0302', U"aeoAEO", U"âêôÂÊÔ"},
    {U'\u0303', U"anoANO", U"ãñõÃÑÕ"},
    {U'\u0306', U"gG", U"ğĞ"},
    {U'\u0307', U"I", U"İ"},
    {U'\u0308', U"aouAOU", U"äöüÄÖÜ"},
    {U'\u030A', U"aA", U"åÅ"},
    {U'\u0327', U"csCS", U"çşÇŞ"},
});

/// The one letter that `base` makes with an accent at the start of `rest`, if the tables have it.
std::optional<std::string> composed_letter(char32_t base, std::string_view rest, shift_tables tables) {
    if (rest.empty()) return {};
    const auto* const row = std::ranges::find(accent_rows, first_character(rest).value, &accent_row::accent);
    const std::size_t index = row != accent_rows.end() ? row->bases.find(base) : std::u32string_view::npos;
    if (index == std::u32string_view::npos || septet_cost(row->composed[index], tables) == 0) return {};
    std::string letter;
    append_utf8(letter, row->composed[index]);
    return letter;
}

std::optional<std::string> replacement_for(char32_t character) {
    constexpr char32_t first_accent = 0x0300, last_accent = 0x036F;
    constexpr char32_t full_width_exclamation = 0xFF01, full_width_tilde = 0xFF5E;
    if (character >= first_accent && character <= last_accent) return "";
    if (character >= full_width_exclamation && character <= full_width_tilde) {
        return std::string(1, static_cast<char>(character - full_width_exclamation + '!'));
    }
    const auto* const found = std::ranges::find_if(look_alikes, [&](const look_alike& entry) {
        return entry.characters.find(character) != std::u32string_view::npos;
    });
    if (found == look_alikes.end()) return std::nullopt;
    return std::string(found->replacement);
}

}  // namespace

transliteration transliterate(std::string_view text, shift_tables tables) {
    transliteration out;
    for (std::size_t position = 0; !text.empty(); ++position) {
        const utf8_character next = first_character(text);
        const std::string_view original = text.substr(0, next.size);
        text.remove_prefix(next.size);
        if (const auto letter = composed_letter(next.value, text, tables)) {
            out.text += *letter;  // the accent itself is dropped in the next round
            out.changes.push_back({position, std::string(original), *letter});
        } else if (septet_cost(next.value, tables) != 0) {
            out.text += original;
        } else if (const auto replacement = replacement_for(next.value);
                   replacement && to_septets(*replacement, tables)) {
            out.text += *replacement;
            out.changes.push_back({position, std::string(original), *replacement});
        } else {
            out.text += original;
            out.fits = false;
        }
    }
    return out;
}

}  // namespace emskit
