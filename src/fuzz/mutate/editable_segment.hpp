// An input taken apart, so that an edit need not care for lengths: they are worked out when it is written again.
#pragma once

#include <emskit/message/message.hpp>

#include "fuzz/input_format.hpp"

namespace emskit::fuzz {

/// A TPDU, or a bare header, which uses only `elements`.
struct editable_segment {
    address smsc;
    tpdu envelope;  ///< Its own user data is not used.
    data_coding dcs;
    std::vector<raw_element> elements;
    bytes body;  ///< Unpacked.

    /// The last element with the identifier and size of a concatenation element, whatever its numbers; or null.
    raw_element* concatenation();

    /// What that element says; 0 if there is none.
    [[nodiscard]] unsigned sequence_number() const;
};

using editable_segments = std::vector<editable_segment>;

/// A DELIVER or a SUBMIT with no user data.
tpdu plain_envelope(direction way);

/// Takes any octets. It mends lengths that are wrong, so that one fault does not hide all that later edits do, and
/// puts an empty segment in place of a TPDU that is past mending. There is always at least one.
editable_segments take_apart(input_format format, const std::vector<bytes>& units);

/// Writes each segment with every length right. What does not fit is left out: the body first, and then elements.
std::vector<bytes> put_together(input_format format, editable_segments segments);

/// Makes the segments one whole message, in their present order. It keeps the reference of the first.
void renumber(editable_segments& segments);

}  // namespace emskit::fuzz
