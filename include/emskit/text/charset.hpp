// UTF-8, which is what every string in this library holds, and the ways to it from other encodings.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <emskit/core/bytes.hpp>
#include <emskit/core/result.hpp>

namespace emskit {

/// Fails, with its offset, at the first octet that is not part of well-formed UTF-8.
[[nodiscard]] EMSKIT_API result<void> validate_utf8(std::string_view text);

/// The same text with U+FFFD in place of each octet that is not part of well-formed UTF-8.
EMSKIT_API std::string repair_utf8(std::string_view text);

/// The number of Unicode code points in well-formed UTF-8.
EMSKIT_API std::size_t count_code_points(std::string_view text) noexcept;

/// UTF-8 as UTF-16BE with no byte-order mark. Fails as `validate_utf8` does.
EMSKIT_API result<bytes> to_utf16(std::string_view text);

/// UTF-16BE as UTF-8. A lone surrogate or an odd last octet becomes U+FFFD.
EMSKIT_API std::string from_utf16(byte_view units);

/// Text in an encoding that iconv knows ("ISO-8859-1", "CP1252", "UTF-16", ...) as UTF-8.
/// Fails on an unknown name, or at the offset of the first octet that is not valid in that encoding.
EMSKIT_API result<std::string> from_charset(byte_view data, std::string_view charset);

/// UTF-8 in an encoding that iconv knows. Fails on an unknown name, or at the first character that it lacks.
EMSKIT_API result<bytes> to_charset(std::string_view text, std::string_view charset);

}  // namespace emskit
