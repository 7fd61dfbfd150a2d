// A message is two sequences that share its segments. The lane is all that is tied to a place in the text: characters,
// formats, links and basic objects. The stream (stream.hpp) is the Extended Objects, which flow into any room left.
#pragma once

#include <string>
#include <vector>

#include "message/compose/outline.hpp"

namespace emskit::composing {

/// A carrier for each of an outline's parcels.
using assignment = std::vector<carrier>;

/// Something in the lane that goes into a header.
struct piece {
    enum class role : std::uint8_t {
        first_elements,  ///< All of `outline::in_first_segment`.
        raw,             ///< `index` is in `outline::in_any_segment`.
        default_format,  ///< `index` is in the message's formats.
        link,            ///< `index` is in the message's links.
        indicators,      ///< From here on, `index` is that of a parcel.
        whole_object,
        melody_part,
        column,  ///< Columns that share a segment make one strip.
    };

    role what = role::raw;
    std::size_t index = 0;
    std::size_t part = 0;  ///< Which part or column.
};

/// A place where the lane can be cut, with the totals of what comes before it.
struct cut {
    std::uint32_t characters = 0;
    std::uint32_t header_size = 0;
    std::uint32_t pieces = 0;
    std::uint8_t reopening = 0;  ///< What a segment that starts here pays to go on with a picture.
    bool inside_object = false;  ///< Indicators count elements, so nothing of the stream may stand here.
};

/// The cuts just before and just after an object.
struct extent {
    std::size_t first = 0;
    std::size_t last = 0;
};

struct lane {
    std::vector<cut> cuts;
    std::vector<piece> pieces;
    std::vector<extent> extents;  ///< For each parcel; those in the stream have none.
    std::size_t opening = 0;      ///< The cut after the control elements, which the stream must not push back.

    [[nodiscard]] std::size_t end() const noexcept { return cuts.size() - 1; }
};

/// `room` is what a concatenated segment has for the lane's elements; indicators stay with their object if both fit.
lane make_lane(const outline& plan, const assignment& ways, std::size_t room);

/// Says that what follows a cut is too big for a segment.
error stuck_at(const outline& plan, const lane& route, std::size_t at, std::size_t room);

}  // namespace emskit::composing
