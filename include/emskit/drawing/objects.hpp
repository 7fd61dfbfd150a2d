// Turns files into objects for a message, and objects back into files.
//
//     emskit::message content{.text = "Meet here"};
//     content.attach(emskit::drawing::from_svg(svg_text).value());
//
//     for (const emskit::drawing::file& each : emskit::drawing::to_files(content.objects.front()))
//         save("map." + each.extension, each.contents);
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <emskit/drawing/options.hpp>
#include <emskit/image/raster.hpp>
#include <emskit/object/picture.hpp>
#include <emskit/scene/geometry.hpp>

namespace emskit::drawing {

/// An SVG file as a drawing to attach. `max_segments` simplifies it only as far as needed, which leaves any spare room
/// for the text; `attach_files` fits a drawing to a whole message. Fails as `convert` does.
EMSKIT_API result<object> from_svg(std::string_view svg, const options& settings = {}, warning_sink warnings = {});

/// What a pen reports of one character: the points of each stroke in turn, in any unit, y running down.
struct handwriting {
    std::vector<std::vector<scene::point>> strokes;

    /// The cell that it was written in, from (0, 0). If left at 0, the strokes fill a cell of their own.
    double width = 0;
    double height = 0;

    std::string text;  ///< What it stands for. Line Drawing and Biji carry this; WVG cannot.
};

/// The smallest character, in the character form of `settings.format`, that follows the strokes, less their jitter,
/// within `max_deviation`. Fails if there are no points or one is not finite, and as `convert` does.
EMSKIT_API result<object> from_strokes(const handwriting& written, const options& settings = {},
                                       warning_sink warnings = {});

/// A drawing from a message as SVG, with nothing in it that runs or fetches unless `settings` allows that.
/// Fails if the object is no drawing, is malformed, or is past a limit.
EMSKIT_API result<std::string> to_svg(const object& item, const options& settings = {}, warning_sink warnings = {});

/// An EMS picture or animation as the pixels that `image` works on.
EMSKIT_API image::raster to_raster(const bitmap& picture);
EMSKIT_API image::animated_raster to_raster(const bitmap_animation& animation);

/// The contents of a file, and what to call it.
struct file {
    std::string extension;   ///< With no dot, such as "svg"; never taken from the message.
    std::string media_type;  ///< Such as "image/svg+xml".
    bytes contents;
};

/// An object as files that open: SVG (one for each page), PNG, GIF, vCard, vCalendar, iMelody or MIDI. One that is
/// unknown, or broken (with a warning), gives its bytes as "bin". A predefined sound or animation, or a format request,
/// gives none.
EMSKIT_API std::vector<file> to_files(const object& item, const scene::limits& limits = {}, warning_sink warnings = {});

}  // namespace emskit::drawing
