// Scans and photographs of writing.
#pragma once

#include <optional>

#include <emskit/image/raster.hpp>

namespace emskit::image {

enum class paper_color { white, as_found };

/// If the picture is ink on pale paper, the same with the paper in one even colour, and without its grain and shadows.
/// Nothing if it is not, or if the paper is like that already.
std::optional<raster> with_even_paper(const raster& picture, paper_color wanted);

}  // namespace emskit::image
