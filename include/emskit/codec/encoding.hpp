// What the encoders of all the drawing formats take and give.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include <emskit/core/bytes.hpp>

namespace emskit {

struct encoding_options {
    /// With a budget the result is the best picture that fits it, or `errc::does_not_fit`, saying what it would take.
    /// Without one it is the smallest that looks right at 256 pixels. A result that falls short of that has a warning.
    std::optional<std::size_t> max_bytes;

    /// In place of looking right: the smallest result whose outlines move by no more than this share
    /// of the picture's longer side, or the finest that the format has. `max_bytes` outranks it.
    std::optional<double> max_deviation;

    /// Fills the outline of every stroke, even where one of the format's pens would look the same.
    bool outline_strokes = false;

    /// Called now and then, on the calling thread, with the share of the work that is done, from 0 to 1.
    std::function<void(double)> progress;

    /// Draws every stroke with the format's nearest pen, which is the smallest form but may change its weight.
    bool pen_strokes = false;

    /// The sizes, rising, beyond which the price goes up, such as the room in each number of segments. Without
    /// `max_bytes` or `max_deviation`, the result takes the first at which it looks right, and is the best picture of
    /// that size. If it looks right at none, it stops where a further step buys little. CVG does not use them.
    std::vector<std::size_t> size_steps;
};

/// A bare stream: no position octet and no object header. The same input always gives the same bytes.
struct encoding {
    bytes data;

    /// How far an outline has moved, as a share of the picture's longer side. Something visible that was left out
    /// counts as having moved to the nearest thing of its colour.
    double deviation = 0;
};

}  // namespace emskit
