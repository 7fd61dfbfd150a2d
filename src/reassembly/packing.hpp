// TPDUs into bundles, and bundles into messages.
//
//   sender       the other party's address, as a TPDU has it
//   rest of key  type of TPDU (1), whether the reference has 16 bits (1), reference (2), scope
//   content      TP-DCS (1), TP-UDHI (1), header, unpacked body; nothing if the TPDU has no user data
#pragma once

#include <array>

#include <emskit/reassembly/received_message.hpp>

#include "reassembly/details.hpp"

namespace emskit::reassembly {

/// Room for any bundle of one segment, its heads included.
using bundle_buffer = std::array<std::uint8_t, max_scope_size + segment::capacity + max_details_size + 64>;

/// The bundle, which borrows from `buffer`.
byte_view pack(const tpdu& unit, std::string_view scope, std::span<const warning> warnings, bundle_buffer& buffer);

/// A damaged bundle gives what can be read of it, with a warning, so that it can still be confirmed.
received_message unpack(const stored_message& stored, const join_options& options);

}  // namespace emskit::reassembly
