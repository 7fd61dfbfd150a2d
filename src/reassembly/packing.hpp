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

/// Room for a bundle of one segment. Only a segment that is longer than any TPDU's takes room on the heap.
class bundle_buffer {
public:
    std::span<std::uint8_t> room_for(const segment* user_data) {
        const std::size_t size = user_data != nullptr ? user_data->body().size() : 0;
        if (size <= segment::capacity) return inline_;
        large_.resize(inline_.size() + size);
        return large_;
    }

private:
    static constexpr std::size_t longest_header = 256;
    static constexpr std::size_t heads_and_address = 64;

    // It is not cleared: that would take longer than filling it.
    std::array<std::uint8_t, max_scope_size + longest_header + segment::capacity + max_details_size + heads_and_address>
        inline_;
    bytes large_;
};

/// The bundle, which borrows from `buffer`.
byte_view pack(const tpdu& unit, std::string_view scope, std::span<const warning> warnings, bundle_buffer& buffer);

/// A damaged bundle gives what can be read of it, with a warning, so that it can still be confirmed.
received_message unpack(const stored_message& stored, const join_options& options);

/// Give this to `emplace` to unpack a message where it is to stay. Moving one would copy a whole TPDU.
struct unpacked {
    const stored_message& stored;
    const join_options& options;

    operator received_message() const { return unpack(stored, options); }
};

}  // namespace emskit::reassembly
