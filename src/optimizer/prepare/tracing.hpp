#pragma once

#include "optimizer/prepare/region.hpp"

namespace emskit::codec {

/// The edges of what a region covers, as rings that cross neither themselves nor each other, however tangled its own
/// are. Outlines run clockwise and holes the other way. They are true to a fraction of a cell, and stay within the
/// cells.
region traced(const region& area, const sampling& cells);

}  // namespace emskit::codec
