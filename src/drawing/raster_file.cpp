#include "drawing/raster_file.hpp"

#include <emskit/drawing/trace.hpp>
#include <emskit/image/read.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "drawing/background.hpp"
#include "drawing/budget.hpp"
#include "image/pixel_ops.hpp"
#include "image/trace.hpp"

namespace emskit::drawing {

result<image::animated_raster> read_raster(byte_view file, const options& settings, warning_sink warnings) {
    EMSKIT_TRY(image::animated_raster read, image::read_image(file, settings.limits, warnings));
    if (settings.background) {
        for (image::frame& each : read.frames)
            each.picture = image::flatten(std::move(each.picture), *settings.background);
    } else {
        // An animation may open with an empty frame.
        warn_of_white_on_transparent(read.frames[read.frames.size() / 2].picture, warnings);
    }
    return read;
}

result<source> read_traced(byte_view file, const options& settings, warning_sink warnings) {
    EMSKIT_TRY(const image::animated_raster read, read_raster(file, settings, warnings));
    const std::size_t frames = read.frames.size();
    if (settings.page.value_or(0) >= frames) {
        return error{errc::invalid_argument, "page",
                     sentence("there is no frame ", *settings.page, ": the file has ", frames, ", counted from 0")};
    }
    if (frames > 1 && !settings.page) {
        warnings.add({errc::approximated, "animation", sentence("only the first of ", frames, " frames is traced")});
    }
    image::traced_picture traced = image::trace(read.frames[settings.page.value_or(0)].picture);
    if (!traced.is_flat) {
        warnings.add({errc::approximated, "trace", "it is not flat art, so its shades became a few plain colours"});
    }
    return source(std::move(traced.picture));
}

result<encoding> trace(byte_view file, const options& settings, warning_sink warnings) {
    options in_bytes = settings;
    EMSKIT_TRY(in_bytes.max_bytes, byte_budget(settings));
    EMSKIT_TRY(const source traced, read_traced(file, settings, warnings));
    return traced.write(in_bytes, warnings);
}

}  // namespace emskit::drawing
