// A picture made ready for the search, with its strokes drawn in one way or another.
#pragma once

#include <vector>

#include "codec/wvg/encoder/display_list.hpp"
#include "codec/wvg/encoder/source_shape.hpp"
#include "optimizer/search/search.hpp"

namespace emskit::wvg::encoder {

/// For layers that are prepared already.
codec::rendition rendition_of(display_list plan, const canvas& page);

codec::rendition rendition_of(const scene::picture& picture, codec::stroke_policy strokes);

/// The other ways to draw the strokes of a still picture, whose `faithful` rendition is given. They borrow the picture.
std::vector<codec::alternative> alternatives_to(const codec::rendition& faithful, const scene::picture& picture);

}  // namespace emskit::wvg::encoder
