// Objects to and from the elements that hold one whole (TS 23.040 9.2.3.24.10.1.2 to 12).
#pragma once

#include <optional>
#include <vector>

#include <emskit/message/message.hpp>

namespace emskit {

/// Whether the element holds an object, after a position of one octet.
bool is_basic_object(iei id, profile numbers) noexcept;

/// The object in such an element, with its position in the segment. A variable picture too wide for one object gives
/// several strips. Fails as `ie::decode` does.
result<std::vector<object>> from_basic_element(element raw, profile numbers);

/// The element that gives back just this object, at position 0 and whatever its size, if there is one.
std::optional<raw_element> to_basic_element(const object& item);

/// The same for an animation whose timing is all that stops it, since the elements have none.
std::optional<raw_element> to_basic_animation(const object& item);

/// Whether one of a message's `elements` belongs in every segment. A source indicator is only advised there, and
/// stays beside the elements that it speaks for.
bool repeats_in_every_segment(const raw_element& raw) noexcept;

}  // namespace emskit
