// A line, a shape or text as it is painted (TS 23.040 G.2.1 to G.2.5, G.3).
#pragma once

#include <vector>

#include <emskit/scene/picture.hpp>

#include "codec/wvg/space.hpp"
#include "scene/matrix.hpp"

namespace emskit::wvg {

/// From the top of a line of text to its baseline, as a share of its size.
inline constexpr double text_ascent = 0.8;

/// A basic element in its own scope, with attributes that a reuse may yet replace.
struct figure {
    /// Text has a `scene::text` for each line, after the rectangle that is its background.
    std::vector<scene::geometry> parts;
    attributes style;
    bool closes_when_filled = false;
    bool is_text = false;
    bool is_spokes = false;  ///< A star with no width to its tips has nothing to fill.
};

/// Nothing unless the element is a line, a shape or text.
std::optional<figure> figure_of(const element& any, const space& coordinates);

/// Each attribute of `outer`, or failing that of `inner`.
overrides stacked(const overrides& outer, const overrides& inner) noexcept;

/// Turns figures into the shapes of a scene.
class painter {
public:
    painter(const color_setting& colors, const codec::envelope& area) noexcept : colors_(colors), area_(area) {}

    void paint(const figure& drawn, const scene::matrix& placement, const overrides& replaced,
               std::vector<scene::node>& out) const;

private:
    [[nodiscard]] scene::stroke pen(line_width width, line_type type, scene::color ink) const;

    const color_setting& colors_;
    codec::envelope area_;
};

}  // namespace emskit::wvg
