// Structure-aware mutation. An input is taken apart into segments, elements and objects; a few of those are edited;
// and it is written again with every enclosing length right. A share of the results then get a fault in the framing.
#pragma once

#include "fuzz/input_format.hpp"

namespace emskit::fuzz {

/// Each gives from 1 to `max_size` octets, unless that is 0.
bytes mutate(input_format format, byte_view input, std::size_t max_size, unsigned seed);
bytes cross_over(input_format format, byte_view first, byte_view second, std::size_t max_size, unsigned seed);

}  // namespace emskit::fuzz
