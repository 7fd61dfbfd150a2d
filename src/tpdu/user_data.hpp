// TP-UD as it is packed in a TPDU (TS 23.040 9.2.3.24).
#pragma once

#include <emskit/tpdu/segment.hpp>

namespace emskit {

/// Writes TP-UD into `packed`, which has exactly `packed_size()` octets.
void pack_user_data(const segment& user_data, std::span<std::uint8_t> packed) noexcept;

/// Reads TP-UD, given TP-UDL as `length`; octets beyond that are ignored. Fails if there are too few, or the header
/// is longer than the user data.
result<segment> unpack_user_data(data_coding dcs, bool has_header, std::size_t length, byte_view packed);

}  // namespace emskit
