// The parts of the drawing encoder.
#pragma once

#include <emskit/codec/line_drawing/model.hpp>

#include "codec/line_drawing/space.hpp"
#include "codec/pen/encoder.hpp"

namespace emskit::line_drawing {

/// The shape that stands for an item best, if any does. It has no attributes yet.
pen::best_shape<shape> shape_for(const pen::source_outline& wanted, const space& global, const header& head);

/// Every way to colour an outline set that could be the shortest: headers with only their colours set.
std::vector<header> color_plans(const pen::outline_set& wanted);

/// The attributes that give an item its look, where the defaults do not. Sets the masks that they need.
std::optional<attributes> attributes_for(const pen::source_outline& wanted, bool as_dot, header& head);

/// Appends the elements of one motion group, inside an animation if it has a motion.
void add_motion_group(drawing& whole, std::vector<basic_element> members, const pen::motion& wanted,
                      const pen::grid& lines);

}  // namespace emskit::line_drawing
