// A message in reading order, for the terminal and the page alike.
#pragma once

#include <string_view>
#include <vector>

#include <emskit/message/join.hpp>
#include <emskit/object/picture.hpp>
#include <emskit/payload/payload.hpp>

#include "json/code_points.hpp"

namespace emskit::cli {

/// Text in one style with no line end in it, an object, or the place of a missing segment.
struct piece {
    enum class kind { text, object, gap };

    kind what = kind::text;
    std::string_view text;
    std::size_t index = 0;  ///< Of the object, or the missing segment's number.
    text_style style;
    std::string_view url;  ///< Of the link that it is part of.
};

struct laid_line {
    text_alignment align = text_alignment::automatic;  ///< That of its first piece.
    std::vector<piece> pieces;
};

/// The pieces borrow from the message. An 8-bit body gives none, but its objects do.
std::vector<laid_line> lay_out(const joined_message& whole);

using json_codec::code_points;

/// Dark is level 0x80, and bright 0xFF; the standard gives no values.
rgb to_rgb(text_color color);

/// "picture, 16x16", "sound: tada".
std::string describe_object(const object& item);

/// A payload as lines of text: what it is, its fields, and its own lines.
std::vector<std::string> describe_payload(const payload& inside);

/// A sentence for each thing that goes with a message and is not in its text: ports, waiting messages and so on.
std::vector<std::string> describe_controls(const message& content);

}  // namespace emskit::cli
