// One trial of the search: the smallest stream at a given tolerance.
#pragma once

#include <span>

#include <emskit/codec/encoding.hpp>
#include <emskit/core/result.hpp>

#include "codec/wvg/encoder/display_list.hpp"
#include "codec/wvg/encoder/source_shape.hpp"
#include "optimizer/search/search.hpp"

namespace emskit::wvg::encoder {

struct attempt_context {
    canvas page;
    const display_list& plan;  ///< Its layers are prepared.
    const codec::progress_meter& meter;
    warning_sink warnings;
    const codec::error_metric* metric = nullptr;  ///< If given, it tells where errors are masked.
};

/// `tolerance` is a share of the longer side.
result<encoding> attempt(const attempt_context& work, double tolerance);

}  // namespace emskit::wvg::encoder
