// Bounds on an encoder's work. A short stream can expand to far more than can be fitted.
#pragma once

#include <cstddef>

#include <emskit/core/result.hpp>
#include <emskit/scene/picture.hpp>

namespace emskit::codec::fit {

/// Before anything is prepared. `draws_letters` is for a format that has no text, and makes strokes of it.
result<void> check_workload(const scene::picture& picture, bool draws_letters);

/// Before each try. One that is finer than the default merely does not fit, so that the search goes on.
result<void> check_samples(std::size_t samples, double tolerance);

}  // namespace emskit::codec::fit
