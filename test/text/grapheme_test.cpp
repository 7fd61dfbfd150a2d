// Where a text may be cut, against the grapheme clusters of utf8proc.
#include <utf8proc.h>

#include "support/support.hpp"
#include "text/boundary.hpp"
#include "text/unicode.hpp"

using namespace emskit;

namespace {

constexpr utf8proc_int32_t last_code_point = 0x10FFFF;

bool is_mark_or_hangul_tail(const utf8proc_property_t& property) {
    return property.category == UTF8PROC_CATEGORY_MN || property.category == UTF8PROC_CATEGORY_MC ||
           property.category == UTF8PROC_CATEGORY_ME || property.boundclass == UTF8PROC_BOUNDCLASS_V ||
           property.boundclass == UTF8PROC_BOUNDCLASS_T;
}

/// The table follows Unicode 15, so another version's characters would be missing on one side.
boost::test_tools::assertion_result has_unicode_15(boost::unit_test::test_unit_id /*test*/) {
    return std::string_view(utf8proc_unicode_version()).starts_with("15.");
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_character_extends_a_letter_as_unicode_says,
                     *boost::unit_test::precondition(has_unicode_15)) {
    std::string wrong;
    for (utf8proc_int32_t character = 0; character <= last_code_point; ++character) {
        const utf8proc_property_t& property = *utf8proc_get_property(character);
        if (property.category == UTF8PROC_CATEGORY_CN || property.category == UTF8PROC_CATEGORY_CS) continue;
        std::string text = "a";
        append_utf8(text, static_cast<char32_t>(character));
        // Unicode allows a break before a few spacing marks, and before a Hangul vowel that follows no consonant. We
        // keep those whole too.
        const bool extends = !utf8proc_grapheme_break('a', character);
        const bool agrees = may_break(text, 1) ? !extends : extends || is_mark_or_hangul_tail(property);
        if (!agrees) wrong += code_point_name(static_cast<char32_t>(character)) + ' ';
    }
    BOOST_TEST(wrong == "");
}
