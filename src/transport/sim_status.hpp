// The first octet of a record of EF_SMS (TS 31.102 4.2.25).
#pragma once

#include "field/bits.hpp"

namespace emskit::sim {

inline constexpr bit_field in_use{0};
inline constexpr bit_field pending{1};  ///< Not yet read, or not yet sent.
inline constexpr bit_field outgoing{2};
inline constexpr bit_field report_state{3, 2};  ///< Of a message that has been sent.
inline constexpr bit_field reserved_status{5, 3};

}  // namespace emskit::sim
