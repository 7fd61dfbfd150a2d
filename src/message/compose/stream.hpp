// The Extended Objects of a message as one run of octets, which can be cut almost anywhere.
#pragma once

#include <vector>

#include "message/compose/lane.hpp"

namespace emskit::composing {

/// An Extended Object, a reuse or the compressed stream: one element, or several that continue it.
struct stream_item {
    iei id{};
    std::size_t begin = 0;  ///< In the stream's octets.
    std::size_t end = 0;
    std::size_t header_size = 0;  ///< What its first element must hold.
    std::size_t position = 0;     ///< Of its first object, in code points.

    // Objects at one position are shown in the order of their elements, so it starts between these cuts of the lane.
    std::size_t earliest = 0;
    std::size_t latest = 0;
};

struct stream {
    bytes octets;
    std::vector<stream_item> items;
    std::vector<bool> reused;           ///< For each parcel.
    std::size_t uncompressed_size = 0;  ///< Of all the records.

    /// The item that holds an octet, or the number of items at the end.
    [[nodiscard]] std::size_t item_at(std::size_t offset) const noexcept;

    /// How far elements that take up to `room` octets get from `offset`, which is in `item`.
    [[nodiscard]] std::size_t advance(std::size_t offset, std::size_t item, std::size_t room) const noexcept;
};

/// Fails if references run out, or if the carriers cannot keep the order of objects that share a position.
result<stream> make_stream(const outline& plan, const assignment& ways, const lane& route);

/// Takes out of the compressed stream each object that an uncompressed one before it, at its position, may keep from
/// its turn. `make_stream` then finds an order.
assignment keeping_order(const outline& plan, assignment ways);

}  // namespace emskit::composing
