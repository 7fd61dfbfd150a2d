// The mutators' edits, by what they change. Each call makes one, chosen at random.
#pragma once

#include "fuzz/mutate/editable_segment.hpp"
#include "fuzz/mutate/random_choices.hpp"

namespace emskit::fuzz {

/// Adds, removes, repeats, moves or resizes an element, or changes one of its fields.
void edit_elements(std::vector<raw_element>& elements, random_choices& random);

/// Changes an Extended Object, a reuse or a compressed stream as a whole, and cuts them all into elements again.
/// With `may_grow` it adds the segments that they then need.
void edit_objects(editable_segments& segments, bool may_grow, random_choices& random);

/// The same, but the change is to add some of the objects of `donor`.
void borrow_objects(editable_segments& segments, editable_segments& donor, bool may_grow, random_choices& random);

/// Changes, adds or removes the tokens of an LZSS stream.
void edit_lzss_tokens(bytes& stream, random_choices& random);

/// Changes the text or its coding.
void edit_body(editable_segment& parts, random_choices& random);

/// Changes the type of TPDU, and its fields other than the user data.
void edit_envelope(editable_segment& parts, direction way, random_choices& random);

/// Adds, removes, repeats or moves a segment, or changes the numbers that tie the segments together.
void edit_sequence(editable_segments& segments, random_choices& random);

/// Changes a header or TPDU as it is written. This alone makes the length of an element, header or TPDU wrong.
void edit_framing(bytes& unit, input_format format, random_choices& random);

}  // namespace emskit::fuzz
