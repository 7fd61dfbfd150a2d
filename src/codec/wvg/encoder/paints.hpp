// Chooses the colour scheme, the default colours and the attribute mask.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>

#include "codec/wvg/encoder/source_shape.hpp"

namespace emskit::wvg::encoder {

/// The header fields that say how paints are written.
struct paint_plan {
    color_setting colors;
    attribute_mask mask;
    double most_error = 0;                      ///< How far a colour may be from the one that is written for it.
    std::map<std::uint32_t, color_code> codes;  ///< For each colour of the shapes, packed.

    [[nodiscard]] color_code code_of(scene::color wanted) const;

    /// Nothing if the paint is all defaults.
    [[nodiscard]] std::optional<attributes> attributes_of(const paint& style) const;

    /// What turns a copy of one paint into another that differs only in colour. Nothing if the scheme cannot say it.
    [[nodiscard]] std::optional<overrides> recoloring(const paint& from, const paint& to) const;
};

struct color_needs {
    std::optional<scene::color> background;
    std::span<const scene::color> others;  ///< That must have a code, besides those of the shapes.
    double tolerance = 0;  ///< Of outlines, as a share of the longer side. Colours may be off in step with it.
    double area = 1;       ///< Of the picture.
};

paint_plan plan_paints(std::span<const source_shape> sources, const color_needs& needs);

}  // namespace emskit::wvg::encoder
