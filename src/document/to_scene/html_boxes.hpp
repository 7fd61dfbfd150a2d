// The tree of CSS boxes that the HTML in a `foreignObject` generates (CSS 2.1, chapter 9), as far as labels need it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "document/to_scene/graphics_state.hpp"

namespace emskit::document {

/// Text that is never broken across lines, or else a forced line break.
struct html_word {
    std::string text;
    std::size_t span = 0;  ///< Among the spans of its box.
    bool space_before = false;
    bool may_wrap_before = false;
    bool is_line_break = false;
};

/// What the words of one inline element share.
struct html_span {
    document::style style;
    double line_height = 0;
    std::optional<translucent_color> background;
};

enum class box_layout { block, flex_row, flex_column };

struct box_edges {
    double top = 0, right = 0, bottom = 0, left = 0;
};

/// Holds either other boxes, or words. An alignment is a share of the free space: 0, 0.5 or 1.
struct html_box {
    box_layout layout = box_layout::block;
    bool shrinks_to_fit = false;
    bool is_inline = false;  ///< Then its parent's `text_align` places it.
    box_edges margin;
    box_edges padding;
    std::optional<double> width;  ///< Of the content, like the next two.
    std::optional<double> max_width;
    std::optional<double> height;
    std::optional<translucent_color> background;
    double text_align = 0;
    scene::point content_align;  ///< Of the items of a flex box, or the content of a table cell.
    std::vector<html_box> children;
    std::vector<html_span> spans;  ///< The first is the box's own.
    std::vector<html_word> words;
};

/// The box of a `foreignObject` of this size, whose own properties `state` already has. Warns of what it leaves out.
html_box build_html_boxes(const element& foreign_object, scene::point size, const graphics_state& state,
                          conversion& job);

}  // namespace emskit::document
