#include <emskit/image/gif.hpp>
#include <emskit/image/png.hpp>

#include "image/raster_size.hpp"
#include "image/readers.hpp"
#include "image/signatures.hpp"

namespace emskit::image {
namespace {

result<animated_raster> as_one_frame(result<raster> still) {
    if (!still) return still.error();
    animated_raster made;
    made.frames.push_back({.picture = std::move(*still)});
    return made;
}

error not_read(std::string_view format, std::string_view instead) {
    return {errc::unsupported, "format", sentence(format, " is not read; save it as ", instead)};
}

}  // namespace

result<animated_raster> read_image(byte_view file, const scene::limits& limits, warning_sink warnings) {
    if (file.size() > limits.max_input_bytes) {
        return scene::past_limit("max_input_bytes", limits.max_input_bytes, "octets");
    }
    if (const auto format = detect_format(file)) {
        switch (*format) {
            case file_format::png: return as_one_frame(read_png(file, limits, warnings));
            case file_format::gif: return read_gif(file, limits, warnings);
            case file_format::jpeg: return as_one_frame(read_jpeg(file, limits, warnings));
            case file_format::webp: return read_webp(file, limits);
            case file_format::bmp: return as_one_frame(read_bmp(file, limits));
            case file_format::pdf: return not_read("PDF", "SVG or PNG");
            case file_format::heic: return not_read("HEIC", "JPEG or PNG");
            case file_format::avif: return not_read("AVIF", "JPEG or PNG");
            case file_format::tiff: return not_read("TIFF", "JPEG or PNG");
        }
    }
    return error{errc::malformed, "format", "this is not a PNG, GIF, JPEG, WebP or BMP file", 0};
}

}  // namespace emskit::image
