// Replaces elements with copies of earlier ones, alone or in arrays, wherever that is cheaper.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "codec/wvg/encoder/element_option.hpp"

namespace emskit::wvg::encoder {

/// How one shape is to be written. The index in a `reuse` here is a shape's.
struct element_choice {
    std::optional<element_option> option;  ///< Nothing if an array draws it.
    bool copied = false;                   ///< A reuse names it, so it must stay as it is.
};

/// `type_bits` is what every element costs besides its option's bits.
void use_copies(std::span<element_choice> choices, std::span<const source_shape> sources, const header_params& params,
                int type_bits);

}  // namespace emskit::wvg::encoder
