#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <emskit/codec/wvg/drawing.hpp>

namespace emskit::wvg {

/// As much of a stream as could be read.
struct partial_drawing {
    wvg::drawing drawing;
    std::size_t stated_count = 0;
    std::vector<std::size_t> ends;  ///< The bit after the header, then after each element; empty if the header failed.
    std::optional<error> fault;
};

partial_drawing read_as_far_as_possible(byte_view stream, const scene::limits& limits);

/// Says in which element a fault lies.
error in_element(error fault, std::size_t index);

}  // namespace emskit::wvg
