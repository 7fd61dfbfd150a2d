// Reads record by record: giflib's DGifSlurp would take all the memory that a file asks for.
#include <memory>

#include <boost/endian/conversion.hpp>

#include <emskit/image/gif.hpp>

#include "core/try.hpp"
#include "image/gif_format.hpp"
#include "image/raster_size.hpp"

namespace emskit::image {
namespace {

int supply_gif_octets(GifFileType* gif, GifByteType* out, int wanted) {
    byte_view& rest = *static_cast<byte_view*>(gif->UserData);
    const byte_view given = rest.first(std::min(rest.size(), static_cast<std::size_t>(wanted)));
    std::ranges::copy(given, out);
    rest = rest.subspan(given.size());
    return static_cast<int>(given.size());
}

/// The rows of a frame in the order that they are stored (GIF89a, appendix E).
std::vector<std::size_t> stored_rows(std::size_t height, bool interlaced) {
    using pass = std::pair<std::size_t, std::size_t>;
    std::vector<std::size_t> rows;
    for (const auto& [first, step] :
         interlaced ? std::vector<pass>{{0, 8}, {4, 8}, {2, 4}, {1, 2}} : std::vector<pass>{{0, 1}}) {
        for (std::size_t row = first; row < height; row += step) rows.push_back(row);
    }
    return rows;
}

class gif_decoder {
public:
    gif_decoder(GifFileType& gif, const scene::limits& limits) : gif_(gif), limits_(limits) {}

    /// Reads to the trailer, or to the first fault.
    result<void> run() {
        for (GifRecordType record = UNDEFINED_RECORD_TYPE; record != TERMINATE_RECORD_TYPE;) {
            if (DGifGetRecordType(&gif_, &record) == GIF_ERROR) return gif_fault(gif_.Error);
            if (record == EXTENSION_RECORD_TYPE) EMSKIT_CHECK(read_extension());
            if (record == IMAGE_DESC_RECORD_TYPE) EMSKIT_CHECK(read_frame());
        }
        if (animation.frames.empty()) return error{errc::malformed, "gif", "the file holds no picture"};
        return {};
    }

    animated_raster animation;

private:
    static constexpr GraphicsControlBlock no_control{.TransparentColor = NO_TRANSPARENT_COLOR};

    result<void> read_extension() {
        int label = 0;
        GifByteType* block = nullptr;  // its size, then its data
        if (DGifGetExtension(&gif_, &label, &block) == GIF_ERROR) return gif_fault(gif_.Error);
        if (block != nullptr && label == GRAPHICS_EXT_FUNC_CODE) DGifExtensionToGCB(block[0], block + 1, &control_);
        const bool loops = block != nullptr && label == APPLICATION_EXT_FUNC_CODE &&
                           as_text({block + 1, block[0]}) == gif_loop_application;
        while (block != nullptr) {
            if (DGifGetExtensionNext(&gif_, &block) == GIF_ERROR) return gif_fault(gif_.Error);
            if (loops && block != nullptr && block[0] >= 3 && block[1] == gif_loop_tag) {
                const unsigned repeats = boost::endian::load_little_u16(block + 2);
                animation.plays = repeats == 0 ? 0 : repeats + 1;
            }
        }
        return {};
    }

    result<void> read_frame() {
        if (DGifGetImageDesc(&gif_) == GIF_ERROR) return gif_fault(gif_.Error);
        const GifImageDesc& place = gif_.Image;
        if (place.Width <= 0 || place.Height <= 0) return gif_fault(D_GIF_ERR_IMAGE_DEFECT);
        const std::size_t count = animation.frames.size() + 1;
        if (count == 1) {
            // Browsers enlarge a screen that is too small for the first frame.
            screen_.width = static_cast<std::size_t>(std::max(gif_.SWidth, place.Left + place.Width));
            screen_.height = static_cast<std::size_t>(std::max(gif_.SHeight, place.Top + place.Height));
        }
        EMSKIT_CHECK(check_size(screen_.width, screen_.height, limits_, count));
        EMSKIT_CHECK(
            check_size(static_cast<std::size_t>(place.Width), static_cast<std::size_t>(place.Height), limits_, count));

        // What the frame before left is made only now, so that a still picture is held once.
        raster shown =
            count == 1 ? raster{screen_.width, screen_.height, std::vector(screen_.width * screen_.height, clear_pixel)}
                       : left_by_last_frame();
        if (control_.DisposalMode != DISPOSE_PREVIOUS) restore_to_ = count - 1;
        if (control_.DisposalMode == DISPOSE_BACKGROUND) cleared_ = place;
        if (control_.DisposalMode == DISPOSE_DO_NOT || control_.DisposalMode == DISPOSAL_UNSPECIFIED) cleared_ = {};
        EMSKIT_CHECK(paint(shown, place));
        animation.frames.push_back({std::move(shown), shown_delay(control_.DelayTime)});
        control_ = no_control;
        return {};
    }

    /// The last frame that was not to be undone, less the area that it asked to have cleared.
    [[nodiscard]] raster left_by_last_frame() const {
        raster left = animation.frames[restore_to_.value_or(0)].picture;
        if (!restore_to_) std::ranges::fill(left.pixels, clear_pixel);
        const auto right =
            std::min(left.width, static_cast<std::size_t>(cleared_.Left) + static_cast<std::size_t>(cleared_.Width));
        const auto bottom =
            std::min(left.height, static_cast<std::size_t>(cleared_.Top) + static_cast<std::size_t>(cleared_.Height));
        for (auto y = static_cast<std::size_t>(cleared_.Top); y < bottom; ++y) {
            for (auto x = static_cast<std::size_t>(cleared_.Left); x < right; ++x) left.at(x, y) = clear_pixel;
        }
        return left;
    }

    result<void> paint(raster& shown, const GifImageDesc& place) {
        const ColorMapObject* const palette = place.ColorMap != nullptr ? place.ColorMap : gif_.SColorMap;
        if (palette == nullptr) return gif_fault(D_GIF_ERR_NO_COLOR_MAP);
        const auto left = static_cast<std::size_t>(place.Left), top = static_cast<std::size_t>(place.Top);
        std::vector<GifPixelType> line(static_cast<std::size_t>(place.Width));
        for (const std::size_t row : stored_rows(static_cast<std::size_t>(place.Height), place.Interlace)) {
            if (DGifGetLine(&gif_, line.data(), place.Width) == GIF_ERROR) return gif_fault(gif_.Error);
            for (std::size_t x = 0; x < line.size() && left + x < shown.width && top + row < shown.height; ++x) {
                if (line[x] == control_.TransparentColor || line[x] >= palette->ColorCount) continue;
                const GifColorType& color = palette->Colors[line[x]];
                shown.at(left + x, top + row) = {color.Red, color.Green, color.Blue};
            }
        }
        return {};
    }

    /// Browsers show a frame that asks for almost no time for a tenth of a second.
    static std::chrono::milliseconds shown_delay(int asked) {
        constexpr centiseconds usual{10};
        return asked <= 1 ? usual : centiseconds{asked};
    }

    GifFileType& gif_;
    scene::limits limits_;
    raster screen_;  ///< Only its size.
    GraphicsControlBlock control_ = no_control;
    std::optional<std::size_t> restore_to_;
    GifImageDesc cleared_{};
};

}  // namespace

result<animated_raster> read_gif(byte_view file, const scene::limits& limits, warning_sink warnings) {
    if (file.size() > limits.max_input_bytes)
        return scene::past_limit("max_input_bytes", limits.max_input_bytes, "octets");
    if (!as_text(file).starts_with("GIF8")) return error{errc::malformed, "gif", "this is not a GIF file", 0};
    byte_view rest = file;
    int code = D_GIF_ERR_READ_FAILED;
    const auto close = [](GifFileType* gif) { DGifCloseFile(gif, nullptr); };
    const std::unique_ptr<GifFileType, decltype(close)> gif(DGifOpen(&rest, supply_gif_octets, &code));
    if (!gif) return gif_fault(code);

    gif_decoder decoder(*gif, limits);
    if (const auto outcome = decoder.run(); !outcome) {
        error fault = outcome.error();
        if (fault.code == errc::limit_exceeded) return fault;
        fault.offset = file.size() - rest.size();
        if (decoder.animation.frames.empty()) return fault;
        fault.message += sentence("; the ", decoder.animation.frames.size(), " frames before that were kept");
        warnings.add(std::move(fault));
    }
    return std::move(decoder.animation);
}

}  // namespace emskit::image
