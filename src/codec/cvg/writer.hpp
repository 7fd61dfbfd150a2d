#pragma once

#include "codec/cvg/prepare.hpp"
#include "codec/cvg/value_writer.hpp"

namespace emskit::cvg {

struct written_stream {
    bytes data;  ///< Empty if the writing was given up.
    rounding_report found;
};

/// Gives up as soon as the deviation passes `give_up_past`. Fails on text that is not UTF-8, and on a global attribute
/// that is too large for the resolution.
result<written_stream> write_stream(const prepared_document& source, const element_scales& scales,
                                    const writing_plan& plan, double give_up_past = HUGE_VAL);

}  // namespace emskit::cvg
