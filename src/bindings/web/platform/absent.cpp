// In place of the code that needs cairo, libjpeg and libwebp.
#include <emskit/image/render.hpp>

#include "image/readers.hpp"

namespace emskit::image {

result<raster> render(const scene::picture& /*picture*/, const render_options& /*options*/, warning_sink /*warnings*/) {
    return error{errc::unsupported, "png", "the WebAssembly build draws no pixels: convert to SVG, and draw that"};
}

result<raster> read_jpeg(byte_view /*file*/, const scene::limits& /*limits*/, warning_sink /*warnings*/) {
    return error{errc::unsupported, "JPEG", "the WebAssembly build does not read it: convert it to PNG first"};
}

result<animated_raster> read_webp(byte_view /*file*/, const scene::limits& /*limits*/) {
    return error{errc::unsupported, "WebP", "the WebAssembly build does not read it: convert it to PNG first"};
}

}  // namespace emskit::image
