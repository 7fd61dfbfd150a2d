// WebP files through libwebp, whose animation decoder also reads still pictures.
#include <cstring>
#include <memory>

#include <webp/demux.h>

#include "core/try.hpp"
#include "image/raster_size.hpp"
#include "image/readers.hpp"

namespace emskit::image {

result<animated_raster> read_webp(byte_view file, const scene::limits& limits) {
    error damaged{errc::malformed, "webp", "the file is damaged or cut short"};
    const WebPData data{file.data(), file.size()};

    // The decoder allocates its canvas at once, so the size is checked before it is made.
    const std::unique_ptr<WebPDemuxer, decltype(&WebPDemuxDelete)> chunks(WebPDemux(&data), WebPDemuxDelete);
    if (!chunks) return damaged;
    const auto feature = [&](WebPFormatFeature which) { return WebPDemuxGetI(chunks.get(), which); };
    const std::size_t width = feature(WEBP_FF_CANVAS_WIDTH), height = feature(WEBP_FF_CANVAS_HEIGHT);
    const std::size_t frames = feature(WEBP_FF_FRAME_COUNT);
    if (frames == 0) return damaged;
    EMSKIT_CHECK(check_size(width, height, limits, frames));

    const std::unique_ptr<WebPAnimDecoder, decltype(&WebPAnimDecoderDelete)> decoder(WebPAnimDecoderNew(&data, nullptr),
                                                                                     WebPAnimDecoderDelete);
    if (!decoder) return damaged;
    animated_raster animation{.plays = frames > 1 ? feature(WEBP_FF_LOOP_COUNT) : 1};
    for (std::chrono::milliseconds start{0}; animation.frames.size() < frames;) {
        std::uint8_t* rgba = nullptr;
        int end_time = 0;
        if (WebPAnimDecoderGetNext(decoder.get(), &rgba, &end_time) == 0) return damaged;
        const std::chrono::milliseconds end{end_time};
        raster picture{width, height, std::vector<pixel>(width * height)};
        std::memcpy(picture.pixels.data(), rgba, picture.pixels.size() * sizeof(pixel));
        animation.frames.push_back({std::move(picture), end - start});
        start = end;
    }
    return animation;
}

}  // namespace emskit::image
