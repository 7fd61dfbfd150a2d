// Messages and listings for people. With no colour, they are plain text.
#pragma once

#include <string>

#include <emskit/core/annotation.hpp>
#include <emskit/message/join.hpp>
#include <emskit/scene/limits.hpp>

namespace emskit::cli {

/// Parameters of the escape sequence that sets how text looks (ECMA-48 8.3.117).
inline constexpr std::string_view bold = "1";
inline constexpr std::string_view faint = "2";

/// Wraps text in a rendition if `colored`. The text must have been through `printable`.
std::string styled(std::string_view text, std::string_view rendition, bool colored);

/// The text with its formatting, and a mark for each object and each missing segment.
std::string text_for_terminal(const joined_message& whole, bool colored);

/// A picture, an animation's first frame or a drawing in coloured half blocks; empty for anything else.
std::string picture_for_terminal(const object& item, const scene::limits& limits);

/// A table of offset, bytes, name and meaning. With `in_bits`, offsets count bits and no bytes are shown.
std::string listing_for_terminal(std::span<const annotation> fields, byte_view input, bool in_bits, bool colored);

}  // namespace emskit::cli
