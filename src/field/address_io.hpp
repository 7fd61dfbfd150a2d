// Addresses in a stream of octets.
#pragma once

#include <emskit/field/address.hpp>

#include "core/byte_reader.hpp"
#include "core/byte_writer.hpp"

namespace emskit {

/// Fills the high nibble after an odd number of digits.
inline constexpr unsigned filler_nibble = 0xF;

/// The TPDU form, whose length counts the semi-octets of the value (TS 23.040 9.1.2.5). A fault is left in `in`.
void read_address(byte_reader& in, std::string_view field, address& party);

/// The SMSC form, whose length counts the octets of type and value (TS 24.011 8.2.5.2).
void read_smsc(byte_reader& in, std::string_view field, address& center);
void write_smsc(byte_writer& out, const address& center) noexcept;

}  // namespace emskit
