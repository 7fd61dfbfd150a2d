// The last step of `compose`: write the header and body of each segment.
#pragma once

#include <vector>

#include "message/compose/planner.hpp"

namespace emskit::composing {

/// In how many elements an object that is not in the stream travels.
std::size_t parts_of(const checked_message& input, const decision& chosen, std::size_t index) noexcept;

/// The segments that a decision describes. Fails only on a value that its element cannot hold.
result<std::vector<segment>> write_segments(const checked_message& input, const decision& chosen);

}  // namespace emskit::composing
