// The details of a bundle's entry: a length (1) and that many octets of the TPDU's fields, those that are neither in
// the key nor user data; then the warnings that came with it.
#pragma once

#include <algorithm>

#include <emskit/tpdu/tpdu.hpp>

#include "core/byte_writer.hpp"
#include "message/join/segment_view.hpp"

namespace emskit::reassembly {

/// Warnings that do not fit in this are left out.
constexpr std::size_t max_details_size = 1024;

/// `room` is large enough. For these types libstdc++ 12 makes `ranges::copy` a loop of single octets.
inline void copy_run(byte_view run, std::span<std::uint8_t> room) noexcept {
    std::copy(run.begin(), run.end(), room.begin());
}

void write_details(const tpdu& unit, std::span<const warning> warnings, byte_writer& out);

/// Sets the fields of `unit`, which is of the right type already.
void read_fields(byte_view details, tpdu& unit);

void read_warnings(byte_view details, warning_sink warnings);

/// Gives a TPDU its other party and its user data, where it has them.
void restore(tpdu& unit, const address& peer, const segment_view* user_data);

/// A TPDU of that type with default fields.
tpdu blank_tpdu(tpdu_type type);

}  // namespace emskit::reassembly
