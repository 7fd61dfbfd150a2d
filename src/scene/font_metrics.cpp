#include "scene/font_metrics.hpp"

#include <array>
#include <cstdint>
#include <span>

#include <boost/nowide/utf/utf.hpp>

namespace emskit::scene {
namespace {

// Advance widths in thousandths of the font size. An Arabic letter has two: one where it ends a word or stands alone,
// and one where it joins the next letter.
// clang-format off
constexpr auto ascii_widths = std::to_array<std::uint16_t>({
    318, 401, 460, 838, 636, 950, 780, 275, 390, 390, 500, 838, 318, 361, 318, 337, 636, 636, 636, 636, 636, 636,
    636, 636, 636, 636, 337, 337, 838, 838, 838, 531, 1000, 684, 686, 698, 770, 632, 575, 775, 752, 295, 295, 656,
    557, 863, 748, 787, 603, 787, 695, 635, 611, 732, 684, 989, 685, 611, 685, 390, 337, 390, 838, 500, 500, 613,
    635, 550, 635, 615, 352, 635, 634, 278, 278, 579, 278, 974, 634, 612, 635, 635, 411, 521, 392, 634, 592, 818,
    592, 592, 525, 636, 337, 636, 838,
});
constexpr auto latin_widths = std::to_array<std::uint16_t>({
    318, 401, 636, 636, 636, 636, 337, 500, 500, 1000, 471, 612, 838, 0, 1000, 500, 500, 838, 401, 401, 500, 636,
    636, 318, 500, 401, 471, 612, 969, 969, 969, 531, 684, 684, 684, 684, 684, 684, 974, 698, 632, 632, 632, 632,
    295, 295, 295, 295, 775, 748, 787, 787, 787, 787, 787, 838, 787, 732, 732, 732, 732, 611, 605, 630, 613, 613,
    613, 613, 613, 613, 982, 550, 615, 615, 615, 615, 278, 278, 278, 278, 612, 634, 612, 612, 612, 612, 612, 838,
    612, 634, 634, 634, 634, 592, 635, 592, 684, 613, 684, 613, 684, 613, 698, 550, 698, 550, 698, 550, 698, 550,
    770, 635, 775, 635, 632, 615, 632, 615, 632, 615, 632, 615, 632, 615, 775, 635, 775, 635, 775, 635, 775, 635,
    752, 634, 916, 695, 295, 278, 295, 278, 295, 278, 295, 278, 295, 278, 590, 556, 295, 278, 656, 579, 579, 557,
    278, 557, 278, 557, 375, 557, 342, 562, 284, 748, 634, 748, 634, 748, 634, 813, 748, 634, 787, 612, 787, 612,
    787, 612, 1070, 1023, 695, 411, 695, 411, 695, 411, 635, 521, 635, 521, 635, 521, 635, 521, 611, 392, 611, 392,
    611, 392, 732, 634, 732, 634, 732, 634, 732, 634, 732, 634, 732, 634, 989, 818, 611, 592, 611, 685, 525, 685,
    525, 685, 525, 352,
});
constexpr auto greek_widths = std::to_array<std::uint16_t>({
    684, 686, 557, 684, 632, 685, 752, 787, 295, 656, 684, 863, 748, 632, 787, 752, 603, 600, 632, 611, 611, 787,
    685, 787, 764, 295, 611, 659, 541, 634, 338, 579, 659, 638, 592, 612, 541, 544, 634, 612, 338, 589, 592, 636,
    559, 558, 612, 602, 635, 587, 634, 602, 579, 660, 578, 660, 837, 338, 579, 612, 579, 837,
});
constexpr auto cyrillic_widths = std::to_array<std::uint16_t>({
    632, 632, 786, 610, 698, 635, 295, 295, 295, 1094, 1045, 786, 710, 748, 609, 752, 684, 686, 686, 610, 781, 632,
    1077, 641, 748, 748, 710, 752, 863, 752, 787, 752, 603, 698, 611, 609, 861, 685, 776, 686, 1069, 1094, 833, 882,
    686, 698, 1080, 695, 613, 617, 589, 525, 691, 615, 901, 532, 650, 650, 604, 639, 754, 654, 612, 654, 635, 550,
    583, 592, 855, 592, 681, 591, 915, 942, 707, 790, 589, 549, 842, 602, 615, 615, 625, 525, 549, 521, 278, 278,
    278, 902, 898, 652, 604, 650, 592, 654,
});
constexpr auto hebrew_widths = std::to_array<std::uint16_t>({
    668, 578, 412, 546, 653, 272, 346, 653, 648, 224, 537, 529, 568, 664, 679, 272, 400, 649, 626, 640, 625, 540,
    593, 709, 564, 708, 657,
});
constexpr auto punctuation_widths = std::to_array<std::uint16_t>({
    500, 1000, 500, 1000, 330, 250, 167, 636, 318, 200, 100, 0, 0, 0, 0, 0, 361, 361, 636, 500, 1000, 1000, 500,
    500, 318, 318, 318, 318, 518, 518, 518, 518, 500, 500, 590, 590, 334, 667, 1000,
});
constexpr auto arabic_final_widths = std::to_array<std::uint16_t>({
    470, 292, 292, 500, 292, 808, 292, 962, 530, 962, 962, 646, 646, 646, 485, 485, 518, 518, 1248, 1248, 1217,
    1217, 937, 937, 564, 564, 600, 600, 600, 600, 600, 293, 1036, 805, 834, 742, 642, 748, 530, 500, 808, 808,
});
constexpr auto arabic_joined_widths = std::to_array<std::uint16_t>({
    470, 292, 292, 500, 292, 290, 292, 290, 530, 290, 290, 632, 632, 632, 485, 485, 518, 518, 865, 865, 858, 858,
    808, 808, 540, 502, 600, 600, 600, 600, 600, 293, 492, 492, 514, 318, 557, 290, 494, 500, 808, 290,
});
// clang-format on

struct width_table {
    char32_t first;
    std::span<const std::uint16_t> widths;

    [[nodiscard]] constexpr bool holds(char32_t code) const { return code >= first && code - first < widths.size(); }
};

constexpr width_table arabic_joined{U'\u0621', arabic_joined_widths};
constexpr auto width_tables = std::to_array<width_table>({{U' ', ascii_widths},
                                                          {U'\u00A0', latin_widths},
                                                          {U'\u0391', greek_widths},
                                                          {U'\u0400', cyrillic_widths},
                                                          {U'\u05D0', hebrew_widths},
                                                          {U'\u0621', arabic_final_widths},
                                                          {U'\u2000', punctuation_widths}});

/// A block of characters that all have about one width.
struct width_range {
    char32_t first;
    char32_t last;
    std::uint16_t width;
};

constexpr auto width_ranges = std::to_array<width_range>({
    {U'\u0300', U'\u036F', 0},             // combining marks
    {U'\u0591', U'\u05C7', 0},             // Hebrew points
    {U'\u064B', U'\u065F', 0},             // Arabic vowel marks
    {U'\u2190', U'\u22FF', 838},           // arrows and mathematical operators
    {U'\u25A0', U'\u27BF', 880},           // geometric shapes, symbols and dingbats
    {U'\u2E80', U'\uD7FF', 1000},          // Chinese, Japanese and Korean
    {U'\uFE00', U'\uFE0F', 0},             // variation selectors
    {U'\uFF01', U'\uFF60', 1000},          // full-width forms
    {U'\U0001F000', U'\U0001FAFF', 1100},  // emoji
    {U'\U00020000', U'\U0003FFFF', 1000},  // rarer ideographs
});

std::uint16_t width_in_thousandths(char32_t code, char32_t next) {
    constexpr std::uint16_t typical_width = 620;
    if (arabic_joined.holds(code) && arabic_joined.holds(next)) return arabic_joined.widths[code - arabic_joined.first];
    for (const width_table& table : width_tables) {
        if (table.holds(code)) return table.widths[code - table.first];
    }
    for (const width_range& range : width_ranges) {
        if (code >= range.first && code <= range.last) return range.width;
    }
    return typical_width;
}

}  // namespace

double advance_width(char32_t code, char32_t next) noexcept {
    constexpr double per_font_size = 1000;
    return width_in_thousandths(code, next) / per_font_size;
}

double text_width(std::string_view content) noexcept {
    const char* position = content.data();
    const char* const end = content.data() + content.size();
    double width = 0;
    char32_t previous = 0;
    while (position != end) {
        const char32_t code = boost::nowide::utf::utf_traits<char>::decode(position, end);
        if (previous != 0) width += advance_width(previous, code);
        previous = code;
    }
    return previous != 0 ? width + advance_width(previous) : width;
}

}  // namespace emskit::scene
