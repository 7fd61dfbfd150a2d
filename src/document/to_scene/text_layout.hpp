#pragma once

#include <vector>

#include "document/to_scene/graphics_state.hpp"

namespace emskit::document {

/// A piece of text with one position and one style, in user units.
struct text_run {
    scene::text text;
    document::style style;
};

/// Lays out a `text` element, whose own properties `state` already has. Widths are those of the reference font.
std::vector<text_run> lay_out_text(const element& node, const graphics_state& state, conversion& job);

}  // namespace emskit::document
