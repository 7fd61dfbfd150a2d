// TP-UD as it is packed in a TPDU (TS 23.040 9.2.3.24).
#pragma once

#include <emskit/tpdu/segment.hpp>

namespace emskit {

/// `dcs.alphabet()`, with no call for the usual coding.
inline alphabet alphabet_in(data_coding dcs) noexcept { return dcs == data_coding{} ? alphabet::gsm7 : dcs.alphabet(); }

/// Writes TP-UD into `packed`, which has exactly `packed_size()` octets.
void pack_user_data(const segment& user_data, std::span<std::uint8_t> packed) noexcept;

/// The octets of TP-UD for a TP-UDL.
std::size_t user_data_octets(data_coding dcs, std::size_t length) noexcept;

/// Reads TP-UD, given TP-UDL as `length`. `packed` has exactly `user_data_octets`, and opens with a header of
/// `header_size`. The header and body together are within `segment::capacity`.
void unpack_into(segment& target, data_coding dcs, std::size_t header_size, std::size_t length,
                 byte_view packed) noexcept;

/// The error for a header that its user data cannot hold.
error header_too_long(std::size_t header_size, std::size_t user_data_size, std::size_t offset);

}  // namespace emskit
