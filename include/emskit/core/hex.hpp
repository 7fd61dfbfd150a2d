#pragma once

#include <string>
#include <string_view>

#include <emskit/core/bytes.hpp>
#include <emskit/core/result.hpp>

namespace emskit {

/// Two upper-case digits for each octet, with nothing between them.
EMSKIT_API std::string to_hex(byte_view data);

/// Reads hex as people copy it: either case, with white space, `:`, `,`, `-` or `0x` before any octet.
/// Fails on any other character or on half an octet; the offset is that of the character.
EMSKIT_API result<bytes> from_hex(std::string_view digits);

}  // namespace emskit
