// Extended Objects and their reuses as they lie in elements and in a compressed stream
// (TS 23.040 9.2.3.24.10.1.13 to 15).
#pragma once

#include <cstdint>
#include <limits>
#include <variant>

#include <emskit/object/object.hpp>

#include "core/byte_reader.hpp"

namespace emskit {

/// Defines an object. Its position is in wire characters, from the start of the whole message.
struct object_record {
    static constexpr std::uint8_t tag = 0x14;
    static constexpr std::size_t header_size = 7;
    static constexpr std::size_t max_data_size = std::numeric_limits<std::uint16_t>::max();

    std::uint8_t reference = 0;
    object item;
};

/// Shows the object with this reference again.
struct reuse_record {
    static constexpr std::uint8_t tag = 0x15;
    static constexpr std::size_t size = 3;

    std::uint8_t reference = 0;
    std::uint16_t position = 0;
};

using record = std::variant<object_record, reuse_record>;

/// What opens a compressed stream.
struct compression_header {
    static constexpr std::uint8_t tag = 0x16;
    static constexpr std::size_t size = 3;
    static constexpr std::uint8_t lzss = 0;

    std::uint8_t algorithm = lzss;
    std::uint8_t parameters = 0;
    std::uint16_t length = 0;  ///< Of the compressed data.
};

/// Each appends the record or header with no tag before it. The object's own position is not used.
void write_object_record(bytes& out, std::uint8_t reference, const object& item, std::uint16_t position);
void write_reuse_record(bytes& out, reuse_record reuse);
void write_compression_header(bytes& out, std::uint16_t length);

object_record read_object_record(byte_reader& in);
reuse_record read_reuse_record(byte_reader& in);
compression_header read_compression_header(byte_reader& in);

/// The length of the data that follows the header of an object record or of a compressed stream, which both have it
/// in the same place.
std::size_t declared_length(byte_view header) noexcept;

/// Reads a tag and its record from decompressed data.
record read_tagged_record(byte_reader& in);

}  // namespace emskit
