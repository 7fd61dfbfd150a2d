#pragma once

#include <emskit/field/timestamp.hpp>

namespace emskit {

/// `timestamp::instant` with an out parameter, for code that runs for every segment: an `optional` that comes back from
/// a call is written in parts and read whole, which stalls a processor.
bool find_instant(const timestamp& time, std::chrono::sys_seconds& instant) noexcept;

}  // namespace emskit
