// What the search knows of each element-to-be before any grid is chosen.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <emskit/codec/wvg/element.hpp>

#include "optimizer/fit/repeats.hpp"
#include "optimizer/fit/sampled_outline.hpp"
#include "optimizer/fit/shapes.hpp"
#include "optimizer/prepare/prepare.hpp"
#include "optimizer/search/error_metric.hpp"
#include "scene/flatten.hpp"

namespace emskit::wvg::encoder {

namespace fit = codec::fit;

/// The drawing area, in the picture's units.
struct canvas {
    double width = 0;
    double height = 0;
    scene::box area;  ///< Where points may lie: beyond the edges only for what may move into view.
    bool glyph = false;

    [[nodiscard]] double longer_side() const { return std::max(width, height); }
    [[nodiscard]] double pen(line_width code) const;
    [[nodiscard]] line_width nearest_pen(double stroke_width) const;
};

/// An element's attributes, with colours that are not yet codes.
struct paint {
    line_type type = line_type::solid;
    line_width width = line_width::none;
    scene::color line;
    std::optional<scene::color> fill;
    double spread = 0;  ///< How far the stroke reaches beyond the pen on each side; see repeated_pen.hpp.
    friend bool operator==(const paint&, const paint&) = default;

    [[nodiscard]] bool stroked() const { return width != line_width::none; }
};

paint stroke_paint(const scene::stroke& pen, const canvas& page);

/// The stroke that a viewer draws for an paint.
scene::stroke stroke_of(const paint& style, const canvas& page);

struct source_shape {
    paint style;
    std::vector<fit::sampled_outline> rings;  ///< One outline; a fill's holes follow it.
    std::optional<scene::ellipse> ellipse;
    std::optional<scene::rectangle> rectangle;
    std::optional<fit::star> star;
    std::vector<fit::repeat> repeats;
    std::size_t layer = 0;  ///< Of the display list.
    std::size_t batch = 0;  ///< Neighbours that share this look alike in any order.
};

/// The turns by which a shape may repeat: those of the coarsest angle unit.
inline constexpr double repeat_angle_step = 22.5;

/// In painting order. `tolerance` is in the picture's units. With a metric, edges of low contrast may move further.
std::vector<source_shape> make_sources(std::span<const codec::layer> layers, const canvas& page, double tolerance,
                                       bool isolated, const codec::error_metric* metric);

}  // namespace emskit::wvg::encoder
