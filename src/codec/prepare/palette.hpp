#pragma once

#include "codec/prepare/prepare.hpp"

namespace emskit::codec {

/// Gives each colour the value of a more widely used one, where no channel differs by more than `tolerance`.
void merge_colors(layer& drawn, int tolerance);

}  // namespace emskit::codec
