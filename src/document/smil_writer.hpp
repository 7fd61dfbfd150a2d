// A scene's animations as SMIL. Each also sets the plain attribute to its value at time 0, so that a viewer that does
// not animate shows the still picture.
#pragma once

#include <emskit/document/element.hpp>
#include <emskit/scene/picture.hpp>

namespace emskit::document {

/// The factor by which a track of poses has scaled things at time 0, kept away from zero.
double opening_scale(const scene::animation& poses);

bool changes_scale(const scene::animation& change);

/// Makes a `g` follow a track of poses.
void animate_placement(element& group, const scene::animation& poses, int decimals);

/// Shows and hides a `g` as the visibility tracks of a group say.
void animate_display(element& group, const scene::group& source);

/// Recolours the `fill` and `stroke` that a shape's element has.
void animate_colors(element& drawn, const scene::shape& source, const scene::animation& tints);

/// Undoes what a track of poses does to the width of a pen; `width` is what it would be without them.
void animate_pen(element& drawn, const scene::animation& poses, double width, int decimals);

}  // namespace emskit::document
