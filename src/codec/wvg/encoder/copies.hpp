// Replaces elements with copies of earlier ones, alone or in arrays, wherever that is cheaper.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "codec/wvg/encoder/option.hpp"

namespace emskit::wvg::encoder {

/// How one motif is to be written. The index in a `reuse` here is a motif's.
struct choice {
    std::optional<option> way;  ///< Nothing if an array draws it.
    bool copied = false;        ///< A reuse names it, so it must stay as it is.
};

/// `type_bits` is what every element costs besides its option's bits.
void use_copies(std::span<choice> choices, std::span<const motif> motifs, const setting& rules, int type_bits);

}  // namespace emskit::wvg::encoder
