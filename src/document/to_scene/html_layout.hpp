#pragma once

#include <vector>

#include "document/to_scene/html_boxes.hpp"
#include "document/to_scene/text_layout.hpp"

namespace emskit::document {

struct html_background {
    scene::rectangle area;
    translucent_color color;
};

/// What there is to paint, in user units: the backgrounds in order, and then the text.
struct html_label {
    std::vector<html_background> backgrounds;
    std::vector<text_run> runs;
};

/// Lays out a box whose top left corner is at `corner`.
html_label lay_out_html(const html_box& root, scene::point corner);

}  // namespace emskit::document
