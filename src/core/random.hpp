#pragma once

#include <cstdint>

namespace emskit {

/// Bits from the system's randomness, for references and hash seeds that the caller leaves open.
std::uint64_t system_random();

}  // namespace emskit
