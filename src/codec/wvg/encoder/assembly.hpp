// Chooses among the options of all the shapes at once, and makes a drawing of them.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <emskit/codec/wvg/drawing.hpp>

#include "codec/wvg/encoder/element_option.hpp"

namespace emskit::wvg::encoder {

struct assembly {
    drawing made;
    std::vector<std::size_t> layer_ends;  ///< As `merge_overlays` takes them.
    std::size_t bits = 0;
    fit::fit_error error;

    [[nodiscard]] double cost() const { return static_cast<double>(bits) + error.penalty; }
};

/// The cheapest drawing under a setting, with the kinds of element that pay for their place in the type field.
assembly assemble(std::span<const source_shape> sources, std::size_t layer_count, const header_params& params);

}  // namespace emskit::wvg::encoder
