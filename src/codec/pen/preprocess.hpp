// Before any fitting: the picture as a format could show it at best, in its envelope, pens and colours.
#pragma once

#include <optional>
#include <vector>

#include <emskit/codec/pen/model.hpp>
#include <emskit/core/result.hpp>

#include "codec/common/grid.hpp"
#include "codec/pen/motion.hpp"
#include "optimizer/prepare/pens.hpp"

namespace emskit::pen {

/// What a format can show.
struct capabilities {
    codec::envelope area;
    std::vector<double> pens;  ///< Rising.

    /// The patterns of broken lines, for a pen of width 1.
    std::vector<std::vector<double>> dashes;

    bool ink_only = false;       ///< There are only black strokes.
    bool stroked_fills = false;  ///< Every fill has an outline, in its own colour.
    bool blinks = false;
    bool moves = false;  ///< And it blinks at any step, not only for the first half of the cycle.
};

/// Each shape is one contour, an ellipse or a rectangle, and is closed if it is filled.
struct prepared_picture {
    std::vector<motion_group> groups;
    std::optional<scene::color> background;
};

/// How much a picture grows to be as large as fits the envelope.
double scale_into(const codec::envelope& area, const scene::picture& source) noexcept;

/// The envelope whose longer side the picture fills.
aspect_ratio aspect_for(const scene::picture& source) noexcept;

/// The width of a glyph whose height the picture fills, if it can.
int half_heights_for(const scene::picture& source, int widest) noexcept;

/// Warns of all that changes. Fails on a picture with no area.
result<prepared_picture> preprocess(const scene::picture& source, const capabilities& can, codec::stroke_policy strokes,
                                    warning_sink warnings);

/// Whether a shape is a single point of the pen.
bool is_dot(const scene::shape& drawn) noexcept;

}  // namespace emskit::pen
