// JPEG files through libjpeg, turned as their Exif orientation says.
#include <array>
#include <climits>
#include <csetjmp>
#include <cstdio>

// jerror.h needs what jpeglib.h defines.
// clang-format off
#include <jpeglib.h>
#include <jerror.h>
// clang-format on

#include "core/try.hpp"
#include "image/raster_size.hpp"
#include "image/readers.hpp"

namespace emskit::image {
namespace {

/// Each scan of a progressive file is a pass over the whole picture, and can be a few octets long. Encoders write 10.
constexpr int most_jpeg_scans = 100;
constexpr int exif_marker = JPEG_APP0 + 1;
constexpr unsigned upright = 1;

/// The Orientation field of the first image file directory (Exif 2.32, 4.6.4; TIFF 6.0, section 2).
unsigned exif_orientation(byte_view tiff) {
    constexpr std::size_t directory_pointer = 4, entry_size = 12, value_in_entry = 8, orientation_tag = 0x0112;
    const bool big_endian = as_text(tiff).starts_with("MM");
    const auto number = [&](std::size_t at, std::size_t size) {
        std::size_t value = 0;
        if (at > tiff.size() || size > tiff.size() - at) return value;
        for (std::size_t i = 0; i < size; ++i) value = value << CHAR_BIT | tiff[at + (big_endian ? i : size - 1 - i)];
        return value;
    };
    const std::size_t directory = number(directory_pointer, 4);
    for (std::size_t index = 0; index < number(directory, 2); ++index) {
        const std::size_t entry = directory + 2 + index * entry_size;
        if (number(entry, 2) == orientation_tag) return static_cast<unsigned>(number(entry + value_in_entry, 2));
    }
    return upright;
}

/// How the stored pixels are moved to be seen upright: mirrored first, and then transposed.
struct orientation {
    bool mirror_x = false;
    bool mirror_y = false;
    bool transpose = false;
};

orientation orientation_of(const jpeg_decompress_struct& state) {
    using namespace std::string_view_literals;
    constexpr std::string_view exif_header = "Exif\0\0"sv;
    constexpr std::array<orientation, 8> by_value{{{false, false, false},
                                                   {true, false, false},
                                                   {true, true, false},
                                                   {false, true, false},
                                                   {false, false, true},
                                                   {false, true, true},
                                                   {true, true, true},
                                                   {true, false, true}}};
    for (const auto* marker = state.marker_list; marker != nullptr; marker = marker->next) {
        const byte_view data(marker->data, marker->data_length);
        if (!as_text(data).starts_with(exif_header)) continue;
        const unsigned index = exif_orientation(data.subspan(exif_header.size())) - upright;
        if (index < by_value.size()) return by_value[index];
    }
    return {};
}

/// libjpeg reports a fatal error by a callback that must not return, so `guarded` gives it a place to jump to.
class jpeg_decoder {
public:
    jpeg_decoder() {
        state_.err = jpeg_std_error(&errors_);
        state_.client_data = this;
        errors_.error_exit = on_error;
        errors_.emit_message = on_message;
        progress_.progress_monitor = on_progress;
    }
    jpeg_decoder(const jpeg_decoder&) = delete;
    jpeg_decoder& operator=(const jpeg_decoder&) = delete;
    ~jpeg_decoder() { jpeg_destroy_decompress(&state_); }

    result<raster> decode(byte_view file, const scene::limits& limits, warning_sink warnings) {
        if (!guarded([&] { read_header(file); })) return fault();
        EMSKIT_CHECK(check_size(state_.image_width, state_.image_height, limits));
        turn_ = orientation_of(state_);
        raster picture{state_.image_width, state_.image_height};
        if (turn_.transpose) std::swap(picture.width, picture.height);
        picture.pixels.resize(picture.width * picture.height);
        bytes row(std::size_t{state_.image_width} * sizeof(pixel));
        if (!guarded([&] { read_rows(picture, row); })) return fault();
        if (errors_.num_warnings > 0) {
            warnings.add({errc::malformed, "jpeg", sentence("part of the picture may be wrong: ", message_.data())});
        }
        return picture;
    }

private:
    /// Nothing that `step` has on the stack may have a destructor.
    bool guarded(auto step) {
        if (setjmp(landing_) != 0) return false;  // NOLINT(cert-err52-cpp)
        step();
        return true;
    }

    void read_header(byte_view file) {
        jpeg_create_decompress(&state_);
        state_.progress = &progress_;
        jpeg_mem_src(&state_, file.data(), file.size());
        jpeg_save_markers(&state_, exif_marker, UINT16_MAX);
        jpeg_read_header(&state_, TRUE);
    }

    void read_rows(raster& picture, bytes& row) {
        const bool is_cmyk = state_.jpeg_color_space == JCS_CMYK || state_.jpeg_color_space == JCS_YCCK;
        state_.out_color_space = is_cmyk ? JCS_CMYK : JCS_RGB;
        jpeg_start_decompress(&state_);
        const std::size_t width = state_.output_width, height = state_.output_height;
        for (std::size_t stored_y = 0; stored_y < height; ++stored_y) {
            JSAMPROW samples = row.data();
            jpeg_read_scanlines(&state_, &samples, 1);
            const std::size_t y = turn_.mirror_y ? height - 1 - stored_y : stored_y;
            for (std::size_t stored_x = 0; stored_x < width; ++stored_x, samples += state_.output_components) {
                const std::size_t x = turn_.mirror_x ? width - 1 - stored_x : stored_x;
                (turn_.transpose ? picture.at(y, x) : picture.at(x, y)) =
                    is_cmyk ? from_cmyk(samples) : pixel{samples[0], samples[1], samples[2]};
            }
        }
    }

    /// Adobe's files store the light that each ink lets through, and others the ink.
    [[nodiscard]] pixel from_cmyk(const JSAMPLE* inks) const {
        const auto light = [&](int ink) {
            return state_.saw_Adobe_marker != FALSE ? inks[ink] : UINT8_MAX - inks[ink];
        };
        const auto channel = [&](int ink) { return static_cast<std::uint8_t>(light(ink) * light(3) / UINT8_MAX); };
        return {channel(0), channel(1), channel(2)};
    }

    [[nodiscard]] error fault() const {
        if (state_.input_scan_number > most_jpeg_scans) {
            return {errc::unsupported, "jpeg", sentence("it has more than ", most_jpeg_scans, " scans")};
        }
        if (errors_.msg_code == JWRN_JPEG_EOF) return {errc::truncated, "jpeg", "the file ends too soon"};
        return {errc::malformed, "jpeg", sentence("the file is damaged: ", message_.data())};
    }

    static jpeg_decoder& owner(j_common_ptr state) { return *static_cast<jpeg_decoder*>(state->client_data); }

    [[noreturn]] static void on_error(j_common_ptr state) {
        state->err->format_message(state, owner(state).message_.data());
        std::longjmp(owner(state).landing_, 1);  // NOLINT(cert-err52-cpp)
    }

    /// Levels from 0 up are traces. libjpeg would fill the rest of a cut file with grey.
    static void on_message(j_common_ptr state, int level) {
        if (level >= 0) return;
        if (state->err->msg_code == JWRN_JPEG_EOF) on_error(state);
        if (state->err->num_warnings++ == 0) state->err->format_message(state, owner(state).message_.data());
    }

    static void on_progress(j_common_ptr state) {
        jpeg_decoder& self = owner(state);
        if (self.state_.input_scan_number > most_jpeg_scans) std::longjmp(self.landing_, 1);  // NOLINT(cert-err52-cpp)
    }

    jpeg_decompress_struct state_{};
    jpeg_error_mgr errors_{};
    jpeg_progress_mgr progress_{};
    std::jmp_buf landing_{};
    std::array<char, JMSG_LENGTH_MAX> message_{};
    orientation turn_;
};

}  // namespace

result<raster> read_jpeg(byte_view file, const scene::limits& limits, warning_sink warnings) {
    return jpeg_decoder().decode(file, limits, warnings);
}

}  // namespace emskit::image
