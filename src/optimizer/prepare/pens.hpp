// How a stroke is drawn in a format that has only a few round pens.
#pragma once

#include <span>
#include <vector>

#include "optimizer/prepare/backdrop.hpp"

namespace emskit::codec {

enum class stroke_policy {
    /// A pen where one looks the same, a paler pen for a hairline, and otherwise the stroke's outline.
    faithful,

    /// As `faithful`, but a round stroke of up to about twice the widest pen stays a stroke of its own width. The
    /// format draws it by repeating that pen.
    repeated_pens,

    /// As `faithful`, but a pen may be plainly thicker or thinner.
    rough,

    /// Strokes stay as they are, for the format to give them its nearest pen. Only very wide ones are outlined.
    nearest_pens,

    outlines,
};

enum class stroke_form { pen, outline, omitted };

struct stroke_choice {
    stroke_form form = stroke_form::outline;
    scene::stroke pen;     ///< If that is the form.
    double deviation = 0;  ///< How far its edges move.
};

/// `pens` are the widths, rising, and must not be empty. `beneath` holds what is painted before the shape, which must
/// have a stroke. The policy is one of the first three.
stroke_choice choose_stroke(const scene::shape& drawn, std::span<const double> pens, stroke_policy policy,
                            const backdrop& beneath);

/// Makes one line of each run of short round strokes that follow on from each other, as a signature pad writes them.
/// A line has the mean width of its parts, and ends where they would differ from that by more than `unseen`.
std::vector<scene::shape> with_strokes_chained(std::vector<scene::shape> shapes, double unseen);

}  // namespace emskit::codec
