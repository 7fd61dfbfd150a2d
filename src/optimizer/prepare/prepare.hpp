// What every encoder does to a scene before fitting it: the formats have one outline to an element, fill by the
// non-zero rule, and have a few round pens.
#pragma once

#include <optional>
#include <vector>

#include <emskit/core/error.hpp>
#include <emskit/scene/picture.hpp>

#include "optimizer/prepare/view.hpp"

namespace emskit::codec {

/// Still shapes in painting order, as `scene::still` gives them.
struct layer {
    std::vector<scene::shape> shapes;
    std::optional<scene::color> background;  ///< White if absent.
};

struct preparation {
    codec::view view;

    /// The format's pen widths, rising, in the picture's units. Thin fills become strokes where one of them looks the
    /// same, and strokes far wider than the last become fills. With none, neither happens.
    std::vector<double> pens;

    bool outline_strokes = false;  ///< Every stroke becomes a fill.
    bool has_background = true;    ///< A shape that fills the picture may become the background.

    /// The layer is one of several, or moves: nothing is assumed about what lies beneath it or off the picture.
    bool isolated = false;

    /// If false, a fill whose holes cannot be painted over keeps them as further contours, running against the first,
    /// for an encoder that fits each alone and then joins them.
    bool bridge_holes = true;
};

/// Whether fills take more ink than strokes. If not, it is line art.
bool is_mostly_fills(const layer& drawn, const view& seen);

/// The same picture, in shapes that each have one contour (or are a rectangle, an ellipse or text) and fill by the
/// non-zero rule. What cannot be seen is gone, and like colours are one.
layer prepare(layer drawn, const preparation& wanted, warning_sink warnings = {});

}  // namespace emskit::codec
