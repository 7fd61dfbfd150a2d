// What a pen leaves on the page.
#pragma once

#include <optional>
#include <span>

#include <emskit/scene/geometry.hpp>
#include <emskit/scene/style.hpp>

#include "document/to_scene/workbench.hpp"

namespace emskit::document {

double length_of(const scene::path& lines, double tolerance);

/// Each dash as a contour of its own, starting `offset` into the pattern, which has an even count and some length.
/// Nothing if the workbench's ration does not suffice.
std::optional<scene::path> cut_into_dashes(const scene::path& lines, std::span<const double> dashes, double offset,
                                           workbench& bench);

/// The area that an unbroken stroke covers, to be filled by the non-zero rule.
scene::path stroke_outline(const scene::path& lines, const scene::stroke& pen, double tolerance);

}  // namespace emskit::document
