// Clips and masks, applied by cutting the marks themselves.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "document/to_scene/conversion.hpp"

namespace emskit::document {

/// Areas that do not overlap, each letting through its own share of the ink.
struct stencil_band {
    fill_region area;
    double alpha = 1;
};
using stencil = std::vector<stencil_band>;

enum class stencil_kind { clip, luminance_mask, alpha_mask };

/// From the marks that the content of a `clipPath` or `mask` made. Nothing if the steps run out.
std::optional<stencil> make_stencil(std::span<const mark> content, stencil_kind kind, geometry_context& context);

/// The part of a mark that lies in an area, given their `path_boolean`; nothing if there is none. A shape that is not
/// cut stays as it is.
std::optional<mark> part_within(const mark& ink, const fill_region& area, const path_boolean& both,
                                geometry_context& context);

/// Cuts the marks from `first` on with a stencil that moves with `group`. Warnings name `feature`.
void apply_stencil(conversion& job, std::size_t first, std::size_t group, const stencil& bands,
                   std::string_view feature);

}  // namespace emskit::document
