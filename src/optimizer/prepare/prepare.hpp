// What every encoder does to a scene before fitting it: the formats have one outline to an element, fill by the
// non-zero rule, and have a few round pens.
#pragma once

#include <optional>
#include <vector>

#include <emskit/core/error.hpp>
#include <emskit/scene/picture.hpp>

#include "optimizer/prepare/pens.hpp"
#include "optimizer/prepare/view.hpp"

namespace emskit::codec {

/// Still shapes in painting order, as `scene::still` gives them.
struct layer {
    std::vector<scene::shape> shapes;
    std::optional<scene::color> background;  ///< White if absent.
};

struct preparation {
    codec::view view;

    /// The format's pen widths, rising, in the picture's units. With none, strokes stay as they are.
    std::vector<double> pens;
    stroke_policy strokes = stroke_policy::faithful;

    bool has_background = true;  ///< A shape that fills the picture may become the background.

    /// The layer is one of several, or moves: nothing is assumed about what lies beneath it or off the picture.
    bool isolated = false;

    /// If false, a fill whose holes cannot be painted over keeps them as further contours, running against the first,
    /// for an encoder that fits each alone and then joins them.
    bool bridge_holes = true;

    /// Cells on a grid may become one outline whose parts are linked by edges of no width. A format that strokes its
    /// fills would show those.
    bool merge_cells = false;
};

/// Whether fills take more ink than strokes. If not, it is line art.
bool is_mostly_fills(const layer& drawn, const view& seen);

struct prepared_layer : layer {
    double deviation = 0;  ///< How far the choice of pens has moved an edge, in the picture's units.
};

/// The same picture, in shapes that each have one contour (or are a rectangle, an ellipse or text) and fill by the
/// non-zero rule. What cannot be seen is gone, and like colours are one.
prepared_layer prepare(layer drawn, const preparation& wanted, warning_sink warnings = {});

}  // namespace emskit::codec
