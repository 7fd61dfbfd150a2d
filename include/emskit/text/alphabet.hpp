// The alphabets of TS 23.038.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include <emskit/core/bytes.hpp>
#include <emskit/core/result.hpp>

namespace emskit {

/// How the body of a segment is coded.
enum class alphabet : std::uint8_t {
    gsm7,    ///< Septets of the default alphabet, or of national shift tables.
    octets,  ///< 8-bit data.
    ucs2,    ///< Big-endian 16-bit units, read and written as UTF-16.
};

/// A national language identifier (TS 23.038 6.2.1.2.4). `none` and reserved values select the default table.
enum class language : std::uint8_t {
    none,
    turkish,
    spanish,  ///< Has a single shift table only.
    portuguese,
    bengali,
    gujarati,
    hindi,
    kannada,
    malayalam,
    oriya,
    punjabi,
    tamil,
    telugu,
    urdu,
};

/// Every language but `none`.
inline constexpr std::array national_languages{
    language::turkish, language::spanish, language::portuguese, language::bengali, language::gujarati,
    language::hindi,   language::kannada, language::malayalam,  language::oriya,   language::punjabi,
    language::tamil,   language::telugu,  language::urdu,
};

/// The two tables that give septets their meaning. Each replaces its default; neither adds to it.
struct shift_tables {
    language locking = language::none;  ///< For plain septets.
    language single = language::none;   ///< For the septet after an escape.

    friend bool operator==(const shift_tables&, const shift_tables&) = default;
};

/// "gsm7", "8bit" or "ucs2".
EMSKIT_API const char* to_string(alphabet coding) noexcept;

/// The enumerator's name, such as "turkish"; "default" for `none`, and "reserved" for any other value.
EMSKIT_API const char* to_string(language national) noexcept;

/// The language of that name, in either case. Fails on any other, listing the names.
EMSKIT_API result<language> parse_language(std::string_view name);

/// How many septets a character takes: 1, 2 if it needs an escape, or 0 if the tables lack it.
EMSKIT_API unsigned septet_cost(char32_t character, shift_tables tables = {}) noexcept;

/// UTF-8 text as unpacked septets, one to an octet. Fails at the first character that the tables lack.
EMSKIT_API result<bytes> to_septets(std::string_view text, shift_tables tables = {});

/// Unpacked septets as UTF-8 text. The top bit of each octet is ignored, and an unassigned septet is a space.
EMSKIT_API std::string from_septets(byte_view septets, shift_tables tables = {});

}  // namespace emskit
