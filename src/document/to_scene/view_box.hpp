#pragma once

#include <emskit/core/result.hpp>
#include <emskit/scene/limits.hpp>

#include "document/values.hpp"

namespace emskit::document {

/// The view box; failing that the stated size; failing that whatever is drawn, which takes a trial run.
/// The document's styles must have been applied.
result<view_box> view_of(const element& root, const scene::limits& limits);

}  // namespace emskit::document
