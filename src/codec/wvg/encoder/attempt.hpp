// One try of the search: the smallest stream at a given tolerance.
#pragma once

#include <span>

#include <emskit/codec/encoding.hpp>
#include <emskit/core/result.hpp>

#include "codec/wvg/encoder/display_list.hpp"
#include "codec/wvg/encoder/source_shape.hpp"
#include "optimizer/fit/search.hpp"

namespace emskit::wvg::encoder {

struct job {
    canvas page;
    const display_list& plan;  ///< For all but its layers, which the search may have thinned.
    const fit::progress_meter& meter;
    warning_sink warnings;
    const fit::judge* judge = nullptr;  ///< If given, a result that looks right beats any that does not.
};

/// `layers` are prepared. `tolerance` is a share of the longer side.
result<encoding> attempt(const job& work, std::span<const codec::layer> layers, double tolerance);

}  // namespace emskit::wvg::encoder
