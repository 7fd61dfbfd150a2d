// Bounds on an encoder's work. A short stream can expand to far more than can be fitted.
#pragma once

#include <cstddef>

#include <emskit/core/result.hpp>
#include <emskit/scene/picture.hpp>

#include "core/internal.hpp"

namespace emskit::codec::fit {

/// Before anything is prepared. `draws_letters` is for a format that has no text, and makes strokes of it.
result<void> check_workload(const scene::picture& picture, bool draws_letters);

/// Before a picture that was read from a stream is encoded again. It keeps the work in proportion to the stream's size,
/// which arrays and reuses can otherwise exceed many thousand times. Only so many `pages` are counted.
EMSKIT_INTERNAL result<void> check_expansion(const scene::picture& picture, std::size_t pages, std::size_t stream_size);

/// Before each trial. With too many samples it merely does not fit, so that the search leaves shapes out, unless there
/// is only one shape.
result<void> check_samples(std::size_t samples, std::size_t shapes);

}  // namespace emskit::codec::fit
