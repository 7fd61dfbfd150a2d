#pragma once

#include <cstddef>
#include <string_view>

namespace emskit {

/// Whether UTF-8 text can be cut before the octet at `offset` without parting what a reader sees as one character:
/// a letter and its marks, an emoji sequence, a flag, or CR LF. Both ends of the text are such places.
bool may_break(std::string_view text, std::size_t offset) noexcept;

}  // namespace emskit
