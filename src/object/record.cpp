#include "object/record.hpp"

#include <emskit/core/hex.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"

namespace emskit {
namespace {

constexpr unsigned no_forward_bit = 0x01;
constexpr unsigned prompt_bit = 0x02;
constexpr unsigned algorithm_bits = 4;
constexpr unsigned algorithm_mask = 0x0F;

}  // namespace

void write_object_record(bytes& out, std::uint8_t reference, const object& item, std::uint16_t position) {
    out.push_back(reference);
    append(out, big_endian(static_cast<std::uint16_t>(item.data.size())));
    out.push_back(static_cast<std::uint8_t>((item.forward ? 0 : no_forward_bit) | (item.prompt ? prompt_bit : 0)));
    out.push_back(static_cast<std::uint8_t>(item.type));
    append(out, big_endian(position));
    append(out, item.data);
}

object_record read_object_record(byte_reader& in) {
    constexpr std::string_view field = "Extended Object";
    object_record read{.reference = in.u8(field)};
    const std::size_t length = in.u16(field);
    const unsigned control = in.u8(field);
    read.item.forward = (control & no_forward_bit) == 0;
    read.item.prompt = (control & prompt_bit) != 0;
    read.item.type = static_cast<object_type>(in.u8(field));
    read.item.position = in.u16(field);
    const byte_view data = in.take(length, field);
    read.item.data.assign(data.begin(), data.end());
    return read;
}

void write_reuse_record(bytes& out, reuse_record reuse) {
    out.push_back(reuse.reference);
    append(out, big_endian(reuse.position));
}

reuse_record read_reuse_record(byte_reader& in) {
    constexpr std::string_view field = "Reused Extended Object";
    return {.reference = in.u8(field), .position = in.u16(field)};
}

void write_compression_header(bytes& out, std::uint16_t length) {
    out.push_back(compression_header::lzss);
    append(out, big_endian(length));
}

compression_header read_compression_header(byte_reader& in) {
    constexpr std::string_view field = "Compression Control";
    const unsigned method = in.u8(field);
    return {.algorithm = static_cast<std::uint8_t>(method & algorithm_mask),
            .parameters = static_cast<std::uint8_t>(method >> algorithm_bits),
            .length = in.u16(field)};
}

std::size_t declared_length(byte_view header) noexcept { return boost::endian::load_big_u16(&header[1]); }

record read_tagged_record(byte_reader& in) {
    constexpr std::string_view field = "compressed record";
    const std::size_t start = in.offset();
    const std::uint8_t tag = in.u8(field);
    if (tag == object_record::tag) return read_object_record(in);
    if (tag == reuse_record::tag) return read_reuse_record(in);
    in.fail(
        {errc::malformed, std::string(field), sentence("it opens with ", to_hex({&tag, 1}), ", not 14 or 15"), start});
    return reuse_record{};
}

}  // namespace emskit
