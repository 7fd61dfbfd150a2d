#pragma once

#include "drawing/candidate.hpp"
#include "drawing/source.hpp"

namespace emskit::drawing {

/// A drawing that travels as `settings.format`. The budgets in `settings` are not used.
result<std::unique_ptr<candidate>> make_vector_candidate(source drawing, options settings);

}  // namespace emskit::drawing
