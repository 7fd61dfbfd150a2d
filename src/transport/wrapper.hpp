// For formats that wrap a PDU: offsets within the PDU become offsets within the whole.
#pragma once

#include <climits>
#include <span>

#include <emskit/core/annotation.hpp>

namespace emskit::transport {

inline void move_by(std::size_t octets, error& fault) {
    if (fault.offset) *fault.offset += octets;
}

inline void move_by(std::size_t octets, std::span<annotation> fields) {
    for (annotation& field : fields) {
        field.bit_offset += octets * CHAR_BIT;
        move_by(octets, field.children);
    }
}

inline listing moved_by(std::size_t octets, listing inner) {
    move_by(octets, inner.fields);
    if (inner.fault) move_by(octets, *inner.fault);
    return inner;
}

}  // namespace emskit::transport
