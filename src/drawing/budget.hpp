#pragma once

#include <emskit/drawing/options.hpp>

namespace emskit::drawing {

/// The tighter of the two budgets in `settings`, in octets of the stream; nothing if there is neither.
result<std::optional<std::size_t>> byte_budget(const options& settings);

}  // namespace emskit::drawing
