#pragma once

#include <vector>

#include "document/to_scene/setting.hpp"

namespace emskit::document {

/// A stretch of text with one position and one style, in user units.
struct text_run {
    scene::text text;
    document::style style;
};

/// Lays out a `text` element, whose own properties `here` already has. No font is at hand, so where one run follows
/// on from another its position is an estimate.
std::vector<text_run> lay_out_text(const element& node, const setting& here, conversion& job);

}  // namespace emskit::document
