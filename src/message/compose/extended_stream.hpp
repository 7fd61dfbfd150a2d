// The Extended Objects of a message as one run of octets (TS 23.040 9.2.3.24.10.1.13 to 15). It can be cut anywhere but
// in a record's header: `advance` says how much fits in a segment, packer.cpp chooses the cuts, and writer.cpp makes
// an element of each piece. On receipt, join/extended.cpp puts the pieces together.
#pragma once

#include <vector>

#include "message/compose/inline_items.hpp"

namespace emskit::composing {

/// An Extended Object, a reuse or the compressed stream: one element, or several that continue it.
struct stream_item {
    iei id{};
    std::size_t begin = 0;  ///< In the stream's octets.
    std::size_t end = 0;
    std::size_t header_size = 0;  ///< What its first element must hold.
    std::size_t position = 0;     ///< Of its first object, in code points.

    // Objects at one position are shown in the order of their elements, so the item must start between these cuts.
    std::size_t earliest = 0;
    std::size_t latest = 0;
};

struct extended_stream {
    bytes octets;
    std::vector<stream_item> items;
    std::vector<bool> reused;           ///< For each object.
    std::size_t uncompressed_size = 0;  ///< Of all the records.

    /// The item that holds an octet, or the number of items at the end.
    [[nodiscard]] std::size_t item_at(std::size_t offset) const noexcept;

    /// How far elements that take up to `room` octets get from `offset`, which is in `item`.
    [[nodiscard]] std::size_t advance(std::size_t offset, std::size_t item, std::size_t room) const noexcept;
};

/// Fails if references run out, or if the carriers cannot keep the order of objects that share a position.
result<extended_stream> make_extended_stream(const checked_message& input, const assignment& carriers,
                                             const inline_items& inlined);

/// There is one compressed stream, so at one position no uncompressed object can stand between two compressed ones.
/// This sends the later ones uncompressed instead.
assignment with_order_kept(const checked_message& input, assignment carriers);

}  // namespace emskit::composing
