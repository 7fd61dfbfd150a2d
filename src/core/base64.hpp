// Base64 (RFC 4648), as in data URIs.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <emskit/core/bytes.hpp>

#include "core/internal.hpp"

namespace emskit {

std::string to_base64(byte_view data);

/// White space is skipped and padding is optional. Nothing if there is any other character.
EMSKIT_INTERNAL std::optional<bytes> from_base64(std::string_view text);

}  // namespace emskit
