#include <memory>

#include <png.h>

#include <emskit/image/png.hpp>

#include "core/try.hpp"
#include "document/excerpt.hpp"
#include "image/raster_size.hpp"

namespace emskit::image {
namespace {

static_assert(sizeof(pixel) == PNG_IMAGE_PIXEL_SIZE(PNG_FORMAT_RGBA), "libpng reads and writes the pixels in place");

error png_fault(errc kind, std::string_view what, const png_image& state) {
    return {kind, "png", sentence(what, ": ", document::excerpt(state.message))};
}

/// An APNG file has its control chunk, of eight octets, before the pixels.
bool is_animated_png(std::string_view file) {
    using namespace std::string_view_literals;
    return file.substr(0, file.find("IDAT")).find("\0\0\0\010acTL"sv) != std::string_view::npos;
}

}  // namespace

result<raster> read_png(byte_view file, const scene::limits& limits, warning_sink warnings) {
    if (file.size() > limits.max_input_bytes)
        return scene::past_limit("max_input_bytes", limits.max_input_bytes, "octets");
    if (!as_text(file).starts_with("\x89PNG")) return error{errc::malformed, "png", "this is not a PNG file", 0};
    png_image state{.version = PNG_IMAGE_VERSION};
    const std::unique_ptr<png_image, decltype(&png_image_free)> release(&state, png_image_free);
    if (png_image_begin_read_from_memory(&state, file.data(), file.size()) == 0) {
        return png_fault(errc::malformed, "the file is damaged", state);
    }
    EMSKIT_CHECK(check_size(state.width, state.height, limits));
    state.format = PNG_FORMAT_RGBA;
    state.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;  // as viewers take a file that names no gamma
    raster picture{state.width, state.height, std::vector<pixel>(std::size_t{state.width} * state.height)};
    if (png_image_finish_read(&state, nullptr, picture.pixels.data(), 0, nullptr) == 0) {
        return png_fault(errc::malformed, "the file is damaged", state);
    }
    if (is_animated_png(as_text(file))) {
        warnings.add({errc::unsupported, "png", "the animation was left out; save it as GIF to keep that"});
    }
    return picture;
}

result<bytes> write_png(const raster& picture) {
    EMSKIT_CHECK(check_pixels(picture));
    png_image state{.version = PNG_IMAGE_VERSION,
                    .width = static_cast<png_uint_32>(picture.width),
                    .height = static_cast<png_uint_32>(picture.height),
                    .format = PNG_FORMAT_RGBA};
    bytes file(PNG_IMAGE_PNG_SIZE_MAX(state));
    png_alloc_size_t size = file.size();
    if (png_image_write_to_memory(&state, file.data(), &size, 0, picture.pixels.data(), 0, nullptr) == 0) {
        return png_fault(errc::does_not_fit, "the picture cannot be written", state);
    }
    file.resize(size);
    file.shrink_to_fit();
    return file;
}

}  // namespace emskit::image
