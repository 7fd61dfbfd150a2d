// What the encoders of all the drawing formats take and give.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include <emskit/core/bytes.hpp>

namespace emskit {

struct encoding_options {
    /// With a budget the result is the best picture that fits it, or `errc::does_not_fit`, saying what it would take.
    /// Without one it is the smallest that looks the same at handset size.
    std::optional<std::size_t> max_bytes;

    /// In place of looking the same at handset size: the smallest result whose outlines move by no more than this share
    /// of the picture's longer side, or the finest that the format has. `max_bytes` outranks it.
    std::optional<double> max_deviation;

    /// Keeps the true width of strokes by filling their outlines, at more bytes than the format's nearest pen.
    bool outline_strokes = false;

    /// Called now and then, on the calling thread, with the share of the work that is done, from 0 to 1.
    std::function<void(double)> progress;

    /// Draws every stroke with the format's nearest pen, which is the smallest form but may change its weight.
    bool pen_strokes = false;
};

/// A bare stream: no position octet and no object header. The same input always gives the same bytes.
struct encoding {
    bytes data;

    /// The encoder's bound on how far an outline has moved, as a share of the picture's longer side.
    double deviation = 0;
};

}  // namespace emskit
