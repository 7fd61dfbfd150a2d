// Compressed pictures: through LZSS alone against zlib, and in a message of eight segments against a text.
#include <random>

#include <zlib.h>

#include <emskit/object/content.hpp>
#include <emskit/object/lzss.hpp>

#include "bench/compressed.hpp"

namespace emskit::bench {
namespace {

/// A black and white picture of boxes, with as many as make it fill eight segments once compressed.
object line_art(std::mt19937& random) {
    constexpr std::uint8_t side = 160;
    object picture{.type = object_type::black_white_picture, .data = bytes(2 + side * side / 8)};
    picture.data[0] = picture.data[1] = side;
    const auto plot = [&](std::size_t x, std::size_t y) { picture.data[2 + (y * side + x) / 8] |= 0x80U >> x % 8; };
    while (compressed_segments(picture) < long_segments) {
        const std::size_t size = 4 + random() % 36, left = random() % (side - size), top = random() % (side - size);
        for (std::size_t along = 0; along <= size; ++along) {
            plot(left + along, top);
            plot(left + along, top + size);
            plot(left, top + along);
            plot(left + size, top + along);
        }
    }
    return picture;
}

/// zlib with its state and output made once, outside what is timed, and with no checksum.
class inflater {
public:
    inflater() { inflateInit2(&stream_, -MAX_WBITS); }
    inflater(const inflater&) = delete;
    inflater& operator=(const inflater&) = delete;
    ~inflater() { inflateEnd(&stream_); }

    static bytes deflated(const bytes& plain) {
        constexpr std::ptrdiff_t header = 2, checksum = 4;
        uLongf size = compressBound(plain.size());
        bytes wrapped(size);
        compress2(wrapped.data(), &size, plain.data(), plain.size(), Z_BEST_COMPRESSION);
        wrapped.resize(size);
        return {wrapped.begin() + header, wrapped.end() - checksum};
    }

    byte_view operator()(bytes& stream) {
        inflateReset(&stream_);
        stream_.next_in = stream.data();
        stream_.avail_in = static_cast<uInt>(stream.size());
        stream_.next_out = plain_.data();
        stream_.avail_out = static_cast<uInt>(plain_.size());
        inflate(&stream_, Z_FINISH);
        return byte_view(plain_).first(stream_.total_out);
    }

private:
    z_stream stream_{};
    bytes plain_ = bytes(8192);
};

void add_lzss(const std::vector<object>& pictures) {
    const auto ours = [](const bytes& stream) { return lzss::decompress(stream); };
    const auto theirs = [peer = std::make_shared<inflater>()](bytes& stream) { return (*peer)(stream); };
    std::vector<bytes> lzss_streams, zlib_streams;
    for (const object& picture : pictures) {
        require(
            ours(lzss_streams.emplace_back(lzss::compress(picture.data))).value() == picture.data &&
                std::ranges::equal(theirs(zlib_streams.emplace_back(inflater::deflated(picture.data))), picture.data),
            "a decompressed picture");
    }
    measure("LZSS decoding", lzss_streams, ours);
    measure("zlib inflating", zlib_streams, theirs);
    compare({"LZSS decoding", "zlib inflating", 1});
}

void add_compressed_pictures() {
    std::mt19937 random(1);
    std::vector<object> pictures(object_variants);
    std::ranges::generate(pictures, [&] { return line_art(random); });
    add_lzss(pictures);
    add_reception("8 PDUs to a compressed picture", pictures, 0);
}

const suite compressed_pictures(add_compressed_pictures, timing::best_round);

}  // namespace
}  // namespace emskit::bench
