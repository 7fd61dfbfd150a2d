// Chooses the colour scheme, the default colours and the attribute mask.
#pragma once

#include <optional>
#include <span>

#include "codec/wvg/encoder/motif.hpp"

namespace emskit::wvg::encoder {

/// The header fields that say how inks are written.
struct ink_plan {
    color_setting colors;
    attribute_mask mask;

    /// Nothing if the ink is all defaults.
    [[nodiscard]] std::optional<attributes> attributes_of(const ink& look) const;

    /// What turns a copy of one ink into another that differs only in colour. Nothing if the scheme cannot say it.
    [[nodiscard]] std::optional<overrides> recoloring(const ink& from, const ink& to) const;

    double most_error = 0;  ///< How far a colour may be from the one that is written for it.
};

struct color_needs {
    std::optional<scene::color> background;
    std::span<const scene::color> others;  ///< That must have a code, besides those of the motifs.
    double roughness = 1;                  ///< The tolerance over the default one.
};

ink_plan plan_inks(std::span<const motif> motifs, const color_needs& needs);

}  // namespace emskit::wvg::encoder
