#pragma once

#include <emskit/image/raster.hpp>

#include "drawing/candidate.hpp"

namespace emskit::drawing {

/// Pixels that travel as an EMS picture or animation.
result<std::unique_ptr<candidate>> make_raster_candidate(image::animated_raster frames, const compose_options& sending,
                                                         warning_sink warnings);

}  // namespace emskit::drawing
