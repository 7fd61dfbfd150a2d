// A message is two sequences that share its segments. The inline items are all that must travel beside a certain
// character: the text itself, formats, links and basic objects. The extended stream (extended_stream.hpp) is the
// Extended Objects, which carry their own positions and so can fill any room that is left.
#pragma once

#include <string>
#include <vector>

#include "message/compose/checked_message.hpp"

namespace emskit::composing {

/// A carrier for each of `checked_message::objects`.
using assignment = std::vector<carrier>;

/// An inline item that goes into a header.
struct header_item {
    enum class item_kind : std::uint8_t {
        first_elements,  ///< All of `checked_message::in_first_segment`.
        raw,             ///< `index` is in `checked_message::in_any_segment`.
        default_format,  ///< `index` is in the message's formats.
        link,            ///< `index` is in the message's links.
        indicators,      ///< From here on, `index` is in `checked_message::objects`.
        whole_object,
        melody_part,
        column,  ///< Columns that share a segment make one strip.
    };

    item_kind kind = item_kind::raw;
    std::size_t index = 0;
    std::size_t part = 0;  ///< Which part or column.
};

/// A point between inline items where a segment may end, with the totals of what comes before it.
struct cut {
    std::uint32_t characters = 0;
    std::uint32_t header_size = 0;
    std::uint32_t header_items = 0;
    std::uint32_t strip_octets = 0;      ///< Pixel data in strips, counted only under `basic_only`.
    std::uint8_t continuation_size = 0;  ///< Octets to open a new strip, if the cut is inside a picture.
    bool inside_object = false;          ///< Indicators count elements, so nothing of the stream may stand here.
};

/// The cuts just before and just after an object.
struct cut_range {
    std::size_t first = 0;
    std::size_t last = 0;
};

struct inline_items {
    std::vector<cut> cuts;
    std::vector<header_item> header_items;
    std::vector<cut_range> object_cuts;  ///< For each object; those in the stream have none.
    std::size_t after_controls = 0;      ///< The stream starts no earlier than this cut.

    [[nodiscard]] std::size_t end() const noexcept { return cuts.size() - 1; }
};

/// `room` is what a concatenated segment has for elements. Indicators stay with their object if both fit.
inline_items make_inline_items(const checked_message& input, const assignment& carriers, std::size_t room);

/// The error for a message whose item after the cut `at` fits in no segment.
error too_big_for_a_segment(const checked_message& input, const inline_items& inlined, std::size_t at,
                            std::size_t room);

}  // namespace emskit::composing
