// Windows bitmaps of 1 to 32 bits a pixel, with a BITMAPINFOHEADER or one of its successors, and not compressed.
#include <algorithm>
#include <array>
#include <bit>
#include <climits>

#include <boost/endian/conversion.hpp>

#include "core/try.hpp"
#include "image/raster_size.hpp"
#include "image/readers.hpp"

namespace emskit::image {
namespace {

/// Offsets of the header's fields from the start of the file.
namespace bmp_field {
constexpr std::size_t pixel_offset = 10, header_size = 14, width = 18, height = 22, bit_count = 28, compression = 30,
                      masks = 54;
}

constexpr std::size_t info_header_size = 40, header_size_with_alpha = 56;
constexpr std::uint32_t bi_rgb = 0, bi_bitfields = 3;
constexpr std::size_t dword = 4;

/// A little-endian number, which must lie within the file.
std::uint32_t bmp_number(byte_view file, std::size_t at, std::size_t size = dword) {
    std::array<std::uint8_t, dword> octets{};
    std::ranges::copy(file.subspan(at, size), octets.begin());
    return boost::endian::load_little_u32(octets.data());
}

/// Turns the bits of a pixel into its colour, by the palette or by the masks of red, green, blue and alpha.
struct bmp_colors {
    std::size_t bit_count = 0;
    byte_view palette;
    std::array<std::uint32_t, 4> masks{};

    [[nodiscard]] pixel at(byte_view row, std::size_t x) const {
        const std::size_t octet = x * bit_count / CHAR_BIT;
        if (bit_count <= CHAR_BIT) {
            const std::size_t shift = CHAR_BIT - bit_count - x * bit_count % CHAR_BIT;
            const std::size_t entry = (row[octet] >> shift & ((1U << bit_count) - 1)) * dword;
            return entry + dword <= palette.size() ? pixel{palette[entry + 2], palette[entry + 1], palette[entry]}
                                                   : pixel{};
        }
        const std::uint64_t value = bmp_number(row, octet, bit_count / CHAR_BIT);
        const auto channel = [&](std::uint32_t mask, std::uint8_t absent) {
            return mask == 0 ? absent : static_cast<std::uint8_t>(((value & mask) * UINT8_MAX + mask / 2) / mask);
        };
        return {channel(masks[0], 0), channel(masks[1], 0), channel(masks[2], 0), channel(masks[3], pixel::opaque)};
    }
};

/// `header` is all of the file before the pixels.
result<bmp_colors> read_bmp_colors(byte_view header) {
    constexpr std::array<std::uint32_t, 4> masks_555{0x7C00, 0x03E0, 0x001F}, masks_888{0xFF0000, 0xFF00, 0xFF};
    constexpr std::array<std::size_t, 6> bit_counts{1, 4, 8, 16, 24, 32};
    constexpr std::size_t high_color = 16;
    const std::size_t size = bmp_number(header, bmp_field::header_size);
    const std::uint32_t compression = bmp_number(header, bmp_field::compression);
    bmp_colors colors{.bit_count = bmp_number(header, bmp_field::bit_count, 2)};
    if (compression != bi_rgb && compression != bi_bitfields) {
        return error{errc::unsupported, "bmp", "a compressed BMP is not read; save it as PNG"};
    }
    const std::size_t mask_count = compression == bi_rgb ? 0 : (size >= header_size_with_alpha ? 4 : 3);
    if (std::ranges::count(bit_counts, colors.bit_count) == 0 || size > header.size() - bmp_field::header_size ||
        bmp_field::masks + mask_count * dword > header.size()) {
        return error{errc::malformed, "bmp", "the header is damaged"};
    }
    colors.palette = header.subspan(bmp_field::header_size + size);
    colors.masks = colors.bit_count == high_color ? masks_555 : masks_888;
    for (std::size_t i = 0; i < mask_count; ++i) colors.masks[i] = bmp_number(header, bmp_field::masks + i * dword);
    return colors;
}

}  // namespace

result<raster> read_bmp(byte_view file, const scene::limits& limits) {
    error cut{errc::truncated, "bmp", "the file ends too soon", file.size()};
    if (bmp_number(file, bmp_field::header_size) < info_header_size) {
        return error{errc::unsupported, "bmp", "an OS/2 BMP is not read; save it as PNG"};
    }
    const std::size_t pixel_offset = bmp_number(file, bmp_field::pixel_offset);
    if (pixel_offset > file.size()) return cut;
    if (pixel_offset < bmp_field::masks) return error{errc::malformed, "bmp", "the pixels begin within the header"};
    EMSKIT_TRY(const bmp_colors colors, read_bmp_colors(file.first(pixel_offset)));

    // Rows run from the bottom up, unless the height is negative.
    const std::int64_t signed_height = std::bit_cast<std::int32_t>(bmp_number(file, bmp_field::height));
    raster picture{bmp_number(file, bmp_field::width), static_cast<std::size_t>(std::abs(signed_height))};
    EMSKIT_CHECK(check_size(picture.width, picture.height, limits));
    const std::size_t stride = (picture.width * colors.bit_count + dword * CHAR_BIT - 1) / (dword * CHAR_BIT) * dword;
    if ((file.size() - pixel_offset) / stride < picture.height) return cut;
    picture.pixels.reserve(picture.width * picture.height);
    for (std::size_t y = 0; y < picture.height; ++y) {
        const byte_view row = file.subspan(pixel_offset + (signed_height < 0 ? y : picture.height - 1 - y) * stride);
        for (std::size_t x = 0; x < picture.width; ++x) picture.pixels.push_back(colors.at(row, x));
    }
    return picture;
}

}  // namespace emskit::image
