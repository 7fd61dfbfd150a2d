// cairo draws characters one by one, from left to right. This prepares Arabic and Hebrew for that.
#pragma once

#include <string>
#include <string_view>

namespace emskit::image {

/// One line of UTF-8 in the order in which it is seen, with Arabic letters in their joined forms. As in SVG, the line
/// as a whole runs from left to right.
std::string shaped_for_drawing(std::string_view content);

/// Whether the text has a script that needs more than that, as those of India and South-East Asia do.
bool needs_full_shaping(std::string_view content);

}  // namespace emskit::image
