#pragma once

#include <optional>

#include "codec/cvg/prepare.hpp"
#include "codec/cvg/value_writer.hpp"

namespace emskit::cvg {

/// The document with a definition for each style that is long and common enough to pay for the `class` attributes
/// that select it; nothing if there is none.
std::optional<prepared_document> with_shared_styles(prepared_document source, const writing_plan& plan);

}  // namespace emskit::cvg
