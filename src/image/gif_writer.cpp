#include <array>
#include <bit>
#include <limits>
#include <map>
#include <memory>

#include <boost/endian/conversion.hpp>

#include <emskit/image/gif.hpp>

#include "core/dither.hpp"
#include "core/try.hpp"
#include "image/gif_format.hpp"
#include "image/raster_size.hpp"

namespace emskit::image {
namespace {

constexpr std::size_t most_gif_colors = 256;
constexpr std::uint16_t largest_gif_number = std::numeric_limits<std::uint16_t>::max();

struct indexed_frame {
    std::vector<GifColorType> palette;
    std::vector<GifPixelType> indices;
    int clear_index = NO_TRANSPARENT_COLOR;
};

/// Nothing if the picture has too many colours.
std::optional<indexed_frame> with_exact_palette(const raster& picture) {
    indexed_frame indexed;
    std::map<std::uint32_t, GifPixelType> known;
    for (pixel each : picture.pixels) {
        each = each.alpha > pixel::opaque / 2 ? pixel{each.red, each.green, each.blue} : clear_pixel;
        const auto [entry, added] =
            known.try_emplace(std::bit_cast<std::uint32_t>(each), static_cast<GifPixelType>(known.size()));
        if (known.size() > most_gif_colors) return {};
        if (added) indexed.palette.push_back({each.red, each.green, each.blue});
        if (each == clear_pixel) indexed.clear_index = entry->second;
        indexed.indices.push_back(entry->second);
    }
    indexed.palette.resize(std::max<std::size_t>(2, std::bit_ceil(indexed.palette.size())));
    return indexed;
}

indexed_frame with_palette(const raster& picture) {
    if (auto exact = with_exact_palette(picture)) return std::move(*exact);
    // 252 colours, which leaves room for a clear one.
    constexpr std::array<std::pair<std::uint8_t pixel::*, int>, 3> channels{
        {{&pixel::red, 6}, {&pixel::green, 7}, {&pixel::blue, 6}}};
    raster reduced = picture;
    for (const auto& [channel, levels] : channels) {
        bytes samples(picture.pixels.size());
        std::ranges::transform(picture.pixels, samples.begin(), channel);
        samples = dither_channel(samples, picture.width, levels);
        for (std::size_t i = 0; i < samples.size(); ++i) {
            reduced.pixels[i].*channel = static_cast<std::uint8_t>(samples[i] * UINT8_MAX / (levels - 1));
        }
    }
    return *with_exact_palette(reduced);
}

int collect_gif_octets(GifFileType* gif, const GifByteType* data, int size) {
    bytes& file = *static_cast<bytes*>(gif->UserData);
    file.insert(file.end(), data, data + size);
    return size;
}

bool put_loop_count(GifFileType* gif, unsigned plays) {
    std::array<GifByteType, 3> block{gif_loop_tag};
    const unsigned repeats = plays == 0 ? 0 : std::min<unsigned>(plays - 1, largest_gif_number);
    boost::endian::store_little_u16(&block[1], static_cast<std::uint16_t>(repeats));
    return EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) == GIF_OK &&
           EGifPutExtensionBlock(gif, gif_loop_application.size(), gif_loop_application.data()) == GIF_OK &&
           EGifPutExtensionBlock(gif, block.size(), block.data()) == GIF_OK && EGifPutExtensionTrailer(gif) == GIF_OK;
}

bool put_frame(GifFileType* gif, const frame& shown) {
    indexed_frame indexed = with_palette(shown.picture);
    const auto delay = std::clamp<std::chrono::milliseconds>(shown.delay, {}, centiseconds{largest_gif_number});
    const GraphicsControlBlock control{.DisposalMode = DISPOSE_BACKGROUND,
                                       .DelayTime = std::chrono::round<centiseconds>(delay).count(),
                                       .TransparentColor = indexed.clear_index};
    std::array<GifByteType, 4> block{};
    EGifGCBToExtension(&control, block.data());
    const int colors = static_cast<int>(indexed.palette.size());
    const ColorMapObject palette{
        .ColorCount = colors, .BitsPerPixel = GifBitSize(colors), .Colors = indexed.palette.data()};
    const int width = static_cast<int>(shown.picture.width), height = static_cast<int>(shown.picture.height);
    bool written = EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, block.size(), block.data()) == GIF_OK &&
                   EGifPutImageDesc(gif, 0, 0, width, height, false, &palette) == GIF_OK;
    for (std::size_t at = 0; written && at < indexed.indices.size(); at += shown.picture.width) {
        written = EGifPutLine(gif, &indexed.indices[at], width) == GIF_OK;
    }
    return written;
}

result<void> check_frames(const std::vector<frame>& frames) {
    if (frames.empty()) return error{errc::invalid_argument, "frames", "an animation needs at least one frame"};
    const raster& first = frames.front().picture;
    for (const frame& each : frames) {
        EMSKIT_CHECK(check_pixels(each.picture));
        if (each.picture.width != first.width || each.picture.height != first.height) {
            return error{errc::invalid_argument, "frames", "the frames of an animation must have one size"};
        }
    }
    if (std::max(first.width, first.height) > largest_gif_number) {
        return error{errc::does_not_fit, "gif", sentence("a side can be at most ", largest_gif_number, " pixels")};
    }
    return {};
}

}  // namespace

result<bytes> write_gif(const animated_raster& animation) {
    EMSKIT_CHECK(check_frames(animation.frames));
    const raster& first = animation.frames.front().picture;
    bytes file;
    const auto close = [](GifFileType* gif) { EGifCloseFile(gif, nullptr); };
    std::unique_ptr<GifFileType, decltype(close)> gif(EGifOpen(&file, collect_gif_octets, nullptr));
    if (gif) EGifSetGifVersion(gif.get(), true);
    const bool written =
        gif &&
        EGifPutScreenDesc(gif.get(), static_cast<int>(first.width), static_cast<int>(first.height), 8, 0, nullptr) ==
            GIF_OK &&
        (animation.plays == 1 || put_loop_count(gif.get(), animation.plays)) &&
        std::ranges::all_of(animation.frames, [&](const frame& each) { return put_frame(gif.get(), each); });
    if (!written) return error{errc::does_not_fit, "gif", "there is not enough memory to write the picture"};
    gif.reset();  // writes the trailer
    return file;
}

}  // namespace emskit::image
