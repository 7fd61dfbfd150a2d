// What `write` would spend, for an encoder's search. No value is checked against its field.
#pragma once

#include <cstddef>

#include <emskit/codec/wvg/drawing.hpp>

#include "codec/wvg/colors.hpp"

namespace emskit::wvg {

/// All that precedes the first element.
std::size_t header_bits(const header& head, std::size_t element_count);

/// With its type field. `local` is the local envelope that the element stands in, if any.
std::size_t element_bits(const header& head, const element& any, const local_start* local = nullptr);

/// The whole stream, before padding.
std::size_t drawing_bits(const drawing& picture);

}  // namespace emskit::wvg
