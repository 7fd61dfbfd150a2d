#pragma once

#include <cstddef>

#include "optimizer/fit/sampled_outline.hpp"
#include "optimizer/prepare/visibility.hpp"

namespace emskit::codec::fit {

/// Lets the outline of fill `index` move further wherever later fills hide it.
void loosen_hidden(sampled_outline& outline, const occlusion_map& fills, std::size_t index);

}  // namespace emskit::codec::fit
