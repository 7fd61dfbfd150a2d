#pragma once

#include <cstddef>

#include "optimizer/fit/trace.hpp"
#include "optimizer/prepare/visibility.hpp"

namespace emskit::codec::fit {

/// Lets the outline of fill `index` move further wherever later fills hide it.
void loosen_hidden(trace& outline, const cover& fills, std::size_t index);

}  // namespace emskit::codec::fit
