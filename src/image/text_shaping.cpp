// Arabic joining (Unicode, 9.2) by way of the presentation forms, and the bidirectional algorithm (UAX #9) for one
// left-to-right line with no explicit embeddings.
#include "image/text_shaping.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "document/characters.hpp"
#include "text/unicode.hpp"

namespace emskit::image {
namespace {

/// Its presentation forms follow one another: isolated and final, and then, if it joins both ways, initial and medial.
struct arabic_letter {
    char32_t code;
    char32_t isolated;
    bool joins_next;
};

// clang-format off
constexpr auto arabic_letters = std::to_array<arabic_letter>({
    {0x0622, 0xFE81, false}, {0x0623, 0xFE83, false}, {0x0624, 0xFE85, false}, {0x0625, 0xFE87, false},
    {0x0626, 0xFE89, true}, {0x0627, 0xFE8D, false}, {0x0628, 0xFE8F, true}, {0x0629, 0xFE93, false},
    {0x062A, 0xFE95, true}, {0x062B, 0xFE99, true}, {0x062C, 0xFE9D, true}, {0x062D, 0xFEA1, true},
    {0x062E, 0xFEA5, true}, {0x062F, 0xFEA9, false}, {0x0630, 0xFEAB, false}, {0x0631, 0xFEAD, false},
    {0x0632, 0xFEAF, false}, {0x0633, 0xFEB1, true}, {0x0634, 0xFEB5, true}, {0x0635, 0xFEB9, true},
    {0x0636, 0xFEBD, true}, {0x0637, 0xFEC1, true}, {0x0638, 0xFEC5, true}, {0x0639, 0xFEC9, true},
    {0x063A, 0xFECD, true}, {0x0641, 0xFED1, true}, {0x0642, 0xFED5, true}, {0x0643, 0xFED9, true},
    {0x0644, 0xFEDD, true}, {0x0645, 0xFEE1, true}, {0x0646, 0xFEE5, true}, {0x0647, 0xFEE9, true},
    {0x0648, 0xFEED, false}, {0x0649, 0xFEEF, false}, {0x064A, 0xFEF1, true}, {0x0671, 0xFB50, false},
    {0x0679, 0xFB66, true}, {0x067E, 0xFB56, true}, {0x0686, 0xFB7A, true}, {0x0688, 0xFB88, false},
    {0x0691, 0xFB8C, false}, {0x0698, 0xFB8A, false}, {0x06A4, 0xFB6A, true}, {0x06A9, 0xFB8E, true},
    {0x06AF, 0xFB92, true}, {0x06BA, 0xFB9E, false}, {0x06BE, 0xFBAA, true}, {0x06C1, 0xFBA6, true},
    {0x06CC, 0xFBFC, true}, {0x06D2, 0xFBAE, false},
});
// clang-format on

constexpr char32_t tatweel = U'\u0640', lam = U'\u0644';

constexpr bool is_between(char32_t code, char32_t first, char32_t last) { return code >= first && code <= last; }

bool is_arabic_mark(char32_t code) { return is_between(code, U'\u064B', U'\u065F') || code == U'\u0670'; }

const arabic_letter* find_arabic_letter(char32_t code) {
    const auto found = std::ranges::find(arabic_letters, code, &arabic_letter::code);
    return found == arabic_letters.end() ? nullptr : &*found;
}

std::u32string with_arabic_joined(std::u32string_view text) {
    constexpr std::u32string_view alefs = U"\u0622\u0623\u0625\u0627";
    constexpr char32_t first_lam_alef = U'\uFEF5';  // each ligature has an isolated and a final form
    std::u32string joined;
    bool joins_previous = false;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const arabic_letter* const letter = find_arabic_letter(text[index]);
        if (letter == nullptr) {
            joined += text[index];
            if (!is_arabic_mark(text[index])) joins_previous = text[index] == tatweel;
            continue;
        }
        std::size_t next = index + 1;
        while (next < text.size() && is_arabic_mark(text[next])) ++next;
        const char32_t following = next < text.size() ? text[next] : 0;
        const char32_t final_form = joins_previous ? 1 : 0;
        if (const std::size_t alef = alefs.find(following); letter->code == lam && alef != std::u32string_view::npos) {
            joined += static_cast<char32_t>(first_lam_alef + 2 * alef + final_form);
            joined += text.substr(index + 1, next - index - 1);
            index = next;
            joins_previous = false;
            continue;
        }
        joins_previous = letter->joins_next && (following == tatweel || find_arabic_letter(following) != nullptr);
        joined += static_cast<char32_t>(letter->isolated + final_form + (joins_previous ? 2 : 0));
    }
    return joined;
}

enum class bidi_class { left_to_right, right_to_left, number, neutral };

bidi_class bidi_class_of(char32_t code) {
    if (is_between(code, U'0', U'9') || is_between(code, U'\u0660', U'\u0669') ||
        is_between(code, U'\u06F0', U'\u06F9')) {
        return bidi_class::number;
    }
    if (is_between(code, U'\u0590', U'\u08FF') || is_between(code, U'\uFB1D', U'\uFDFF') ||
        is_between(code, U'\uFE70', U'\uFEFC')) {
        return bidi_class::right_to_left;
    }
    const bool is_letter = is_between(code, U'A', U'Z') || is_between(code, U'a', U'z') ||
                           is_between(code, U'\u00C0', U'\u1FFF') || is_between(code, U'\u3040', U'\uD7FF');
    return is_letter ? bidi_class::left_to_right : bidi_class::neutral;
}

/// Rules W4 and W7: a separator between digits is part of the number, and numbers after left-to-right text are such
/// text.
std::vector<bidi_class> resolved_classes(std::u32string_view text) {
    std::vector<bidi_class> classes;
    bidi_class last_strong = bidi_class::left_to_right;
    for (std::size_t index = 0; index < text.size(); ++index) {
        bidi_class kind = bidi_class_of(text[index]);
        const bool between_digits = index > 0 && index + 1 < text.size() &&
                                    bidi_class_of(text[index - 1]) == bidi_class::number &&
                                    bidi_class_of(text[index + 1]) == bidi_class::number;
        if (between_digits && std::u32string_view(U".,:/").find(text[index]) != std::u32string_view::npos) {
            kind = bidi_class::number;
        }
        if (kind == bidi_class::left_to_right || kind == bidi_class::right_to_left) last_strong = kind;
        if (kind == bidi_class::number && last_strong == bidi_class::left_to_right) kind = last_strong;
        classes.push_back(kind);
    }
    return classes;
}

char32_t mirrored(char32_t code) {
    constexpr std::u32string_view pairs = U"()[]{}<>\u00AB\u00BB";
    const std::size_t found = pairs.find(code);
    return found == std::u32string_view::npos ? code : pairs[found ^ 1];
}

/// Rules N1, L2 and L4: reverses each right-to-left run with the neutrals inside it, but not the digits of its numbers.
void reorder(std::u32string& text) {
    const std::vector<bidi_class> classes = resolved_classes(text);
    const auto reverse = [&](std::size_t from, std::size_t to) { std::reverse(text.data() + from, text.data() + to); };
    for (std::size_t start = 0; start < text.size(); ++start) {
        if (classes[start] != bidi_class::right_to_left) continue;
        std::size_t end = start;
        while (end < text.size() && classes[end] != bidi_class::left_to_right) ++end;
        while (classes[end - 1] == bidi_class::neutral) --end;
        for (std::size_t index = start; index < end; ++index) {
            const std::size_t number = index;
            while (index < end && classes[index] == bidi_class::number) ++index;
            reverse(number, index);
            if (index < end) text[index] = mirrored(text[index]);
        }
        reverse(start, end);
        start = end - 1;
    }
}

}  // namespace

std::string shaped_for_drawing(std::string_view content) {
    std::u32string characters = with_arabic_joined(to_code_points(document::repaired(content)));
    reorder(characters);
    std::string shaped;
    for (const char32_t code : characters) document::append_character(shaped, code);
    return shaped;
}

bool needs_full_shaping(std::string_view content) {
    return std::ranges::any_of(to_code_points(document::repaired(content)), [](char32_t code) {
        // From Syriac to Myanmar, and then Khmer and Mongolian.
        return is_between(code, U'\u0700', U'\u109F') || is_between(code, U'\u1780', U'\u18AF');
    });
}

}  // namespace emskit::image
