#pragma once

#include <optional>

#include <emskit/document/element.hpp>

namespace emskit::cvg {

/// The same picture in other units, so that the longer side of its `viewBox` is `side`. CVG's coarsest step is one
/// unit, which in a large `viewBox` is finer than a small budget can afford. Nothing if the document may hold a length
/// that this does not know of.
std::optional<document::element> rescaled(document::element root, double side);

}  // namespace emskit::cvg
