#pragma once

#include <functional>
#include <optional>

#include <emskit/drawing/format.hpp>
#include <emskit/scene/limits.hpp>
#include <emskit/scene/style.hpp>

namespace emskit::drawing {

/// How a drawing is read and made. With no budget, the result is the smallest that looks right at 256 pixels.
struct options {
    drawing::format format = format::wvg;  ///< The format to make.

    /// The type that Biji or CVG travels under. They have none of their own, so both ends must agree on a reserved one.
    std::optional<object_type> type{};

    std::optional<std::size_t> max_bytes{};     ///< For the bare stream.
    std::optional<std::size_t> max_segments{};  ///< For a message that holds the drawing alone.

    /// How far outlines may move, as a share of the picture's longer side, in place of looking the same.
    std::optional<double> max_deviation{};

    /// Fills the outline of every stroke, even where one of the format's pens would look the same.
    bool outline_strokes = false;

    /// Keeps the scripts, event attributes and outside links of SVG and CVG. Never set it for a stranger's drawing.
    bool keep_active_content = false;

    /// Takes one page, counted from 0. By default, as many as the result can hold.
    std::optional<std::size_t> page{};

    scene::limits limits{};

    /// Called now and then, on the calling thread, with the share of an encoder's search that is done.
    std::function<void(double)> progress{};

    /// Attaches a raster (PNG, JPEG and the like) as a drawing of a few flat colours, and not as a picture.
    bool trace = false;

    /// Goes behind whatever is transparent. Without it that is the receiver's own background, which is usually white.
    std::optional<scene::color> background{};

    /// Draws every stroke with the format's nearest pen, which is the smallest form but may change its weight.
    bool pen_strokes = false;
};

/// An opaque colour as CSS writes it, such as "navy", "#204080" or "rgb(32 64 128)".
EMSKIT_API result<scene::color> parse_color(std::string_view text);

}  // namespace emskit::drawing
