// A message in reading order, for the terminal and the page alike.
#pragma once

#include <string_view>
#include <vector>

#include <emskit/message/join.hpp>
#include <emskit/object/picture.hpp>
#include <emskit/payload/payload.hpp>

#include "json/code_points.hpp"

namespace emskit::cli {

/// One item of a line: a run of text in one style, an object, or a gap where a segment is missing.
struct inline_item {
    enum class kind { text, object, gap };

    kind type = kind::text;
    std::string_view text;
    std::size_t index = 0;  ///< Of the object, or the missing segment's number.
    text_style style;
    std::string_view url;  ///< Of the link that it is part of.
};

struct layout_line {
    text_alignment align = text_alignment::automatic;  ///< That of its first item.
    std::vector<inline_item> items;
};

/// Cuts a message into lines. The items borrow from it. An 8-bit body gives no text, but its objects are laid out.
std::vector<layout_line> lay_out(const joined_message& whole);

using json_codec::code_points;

/// The standard names the colours but gives no values, so dark ones use the level 0x80, and bright ones 0xFF.
rgb to_rgb(text_color color);

/// "picture, 16x16", "sound: tada".
std::string describe_object(const object& item);

/// A payload as lines of text: what it is, its fields, and its own lines.
std::vector<std::string> describe_payload(const payload& inside);

/// A sentence for each thing that goes with a message and is not in its text: ports, waiting messages and so on.
std::vector<std::string> describe_controls(const message& content);

}  // namespace emskit::cli
