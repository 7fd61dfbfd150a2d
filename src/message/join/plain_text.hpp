// Plain segments straight into a text, which is what most messages need.
#pragma once

#include "message/join/segment_view.hpp"

namespace emskit::joining {

/// The short path, for a whole text of up to 8 segments, in order, with only their numbers in their headers and no
/// character cut in two. It gives false, and changes nothing, for any others.
bool join_plain_text(std::span<const segment_view> segments, joined_message& joined);

}  // namespace emskit::joining
