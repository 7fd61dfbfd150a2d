// Extended Objects and compressed streams, whole and not yet cut into elements (TS 23.040 9.2.3.24.10.1.13 to 15).
// Unlike the writers of `object`, these take any value for any field.
#pragma once

#include <emskit/message/message.hpp>

#include "core/byte_writer.hpp"
#include "object/record.hpp"

namespace emskit::fuzz {

/// Where the fields of an Extended Object lie. A compressed stream has its length in the same place.
inline constexpr std::size_t record_length_at = 1, record_control_at = 3, record_type_at = 4, record_position_at = 5;

inline bool is_record(iei id) noexcept { return id >= iei::extended_object && id <= iei::compression_control; }

/// The octets that come before a record's data. A reuse has nothing else.
inline std::size_t record_header_size(iei id) noexcept {
    if (id == iei::extended_object) return object_record::header_size;
    return id == iei::reused_object ? reuse_record::size : compression_header::size;
}

inline void store_u16(bytes& octets, std::size_t at, std::size_t value) {
    boost::endian::store_big_u16(&octets[at], static_cast<std::uint16_t>(value));
}

/// Replaces the data after the header of an object or a stream, and makes its length right.
inline void set_record_data(raw_element& whole, byte_view data) {
    whole.data.resize(record_header_size(whole.id));
    append(whole.data, data);
    store_u16(whole.data, record_length_at, data.size());
}

inline raw_element make_object_record(std::uint8_t reference, object_type type, byte_view data, std::size_t position) {
    raw_element whole{iei::extended_object, {reference}};
    set_record_data(whole, data);
    whole.data[record_type_at] = static_cast<std::uint8_t>(type);
    store_u16(whole.data, record_position_at, position);
    return whole;
}

inline raw_element make_reuse_record(std::uint8_t reference, std::size_t position) {
    raw_element whole{iei::reused_object, {reference, 0, 0}};
    store_u16(whole.data, 1, position);
    return whole;
}

inline raw_element make_stream_record(byte_view tokens) {
    raw_element whole{iei::compression_control};
    set_record_data(whole, tokens);
    return whole;
}

/// What a stream compresses: each record after its identifier.
inline bytes tagged_records(std::span<const raw_element> records) {
    bytes plain;
    for (const raw_element& whole : records) {
        plain.push_back(static_cast<std::uint8_t>(whole.id));
        append(plain, whole.data);
    }
    return plain;
}

}  // namespace emskit::fuzz
