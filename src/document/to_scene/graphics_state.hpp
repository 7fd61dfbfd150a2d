// All that an element inherits: its style, and where it is drawn.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "document/color.hpp"
#include "document/to_scene/conversion.hpp"
#include "document/values.hpp"
#include "scene/matrix.hpp"

namespace emskit::document {

using shared_animations = std::shared_ptr<const std::vector<scene::animation>>;

/// The value of `fill` or `stroke`.
struct paint {
    std::optional<translucent_color> color;  ///< Absent for `none`. With a server, the fallback.
    bool current = false;                    ///< `currentColor`, which each element works out for itself.
    std::string_view server;                 ///< The link to a gradient or pattern.
    shared_animations changes;
};

enum class paint_step { fill, stroke, markers };

/// The inherited properties. Its views borrow from the elements.
struct style {
    translucent_color color;
    paint fill{.color = translucent_color{}};
    paint stroke;
    paint context_fill;  ///< Of the shape that a marker is on, or the `use` that is being drawn.
    paint context_stroke;
    double fill_opacity = 1;
    double stroke_opacity = 1;
    scene::fill_rule fill_rule = scene::fill_rule::nonzero;
    scene::fill_rule clip_rule = scene::fill_rule::nonzero;
    double stroke_width = 1;
    scene::line_cap cap = scene::line_cap::butt;
    scene::line_join join = scene::line_join::miter;
    double miter_limit = 4;
    std::string_view dashes;
    double dash_offset = 0;
    std::array<paint_step, 3> paint_order{paint_step::fill, paint_step::stroke, paint_step::markers};
    bool visible = true;
    shared_animations visibility_changes;
    std::string_view marker_start;
    std::string_view marker_mid;
    std::string_view marker_end;
    double font_size = default_font_size;
    scene::text_anchor anchor = scene::text_anchor::start;
    double baseline_drop = 0;   ///< How far the baseline lies below the given position, in font sizes.
    double baseline_shift = 0;  ///< How far subscripts and superscripts have raised it, in user units.
    double text_align = 0;      ///< Of HTML: the share of a line's free space that goes before it.
    bool right_to_left = false;
    bool vertical_text = false;
    bool keeps_spaces = false;
    bool styled_text = false;  ///< Whether anything is asked of text that a scene cannot say.
};

/// Whether text in the two styles looks the same in a scene, so that one run can hold both.
bool have_same_lettering(const style& a, const style& b);

/// What a percentage is a share of.
enum class axis { x, y, diagonal };

struct graphics_state {
    document::style style;
    scene::matrix placement;  ///< From user units to the picture's.
    scene::point viewport;    ///< Its size, in user units.
    std::size_t group = 0;
    bool clipping = false;  ///< In a `clipPath`, where only the area of a shape counts.

    [[nodiscard]] double resolve(length size, axis along) const;

    /// An attribute's length in user units, if it has one.
    [[nodiscard]] std::optional<double> measure(const element& node, std::string_view name, axis along) const;
    [[nodiscard]] scene::point position(const element& node, std::string_view x, std::string_view y) const;
};

/// Applies an element's own properties to what it inherits.
void apply_properties(graphics_state& state, const element& node, const conversion& job);

/// A property that may be an attribute or be left in `style`; empty if it is neither.
std::string property_of(const element& node, std::string_view name);

/// An attribute such as `opacity`, from 0 to 1; 1 if it is absent.
double alpha_of(const element& node, std::string_view name);

}  // namespace emskit::document
