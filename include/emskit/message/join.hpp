// Joins segments back into a message.
//
//     const auto sent = emskit::compose({.text = std::string(200, 'a')}).value();
//     const emskit::joined_message whole = emskit::join(sent.segments);
//     std::cout << whole.content.text << '\n';
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <emskit/message/message.hpp>
#include <emskit/object/lzss.hpp>
#include <emskit/tpdu/tpdu.hpp>

namespace emskit {

/// Says that objects of a reserved type are drawings in a draft format: Biji or CVG.
struct draft_type {
    object_type type{};
    draft_format format = draft_format::none;
};

/// Bounds on what one message may grow into. Objects past a limit are left out, with a warning that names it.
struct join_limits {
    static constexpr std::size_t default_max_object_bytes = std::size_t{8} * 1024 * 1024;
    static constexpr std::size_t default_max_objects = 16384;

    std::size_t max_decompressed = lzss::default_max_output;  ///< LZSS output, over all streams.
    std::size_t max_object_bytes = default_max_object_bytes;  ///< Data of all objects, counting each reuse.
    std::size_t max_objects = default_max_objects;            ///< Counting each reuse.
};

/// What the two ends have agreed on, and how much a receiver will take.
struct join_options {
    emskit::profile profile = profile::standard;
    std::vector<draft_type> draft_types{};  ///< An object of any other reserved type is kept as bytes.
    join_limits limits{};
};

/// All that can be trusted of a message, and what is known to be lost.
struct joined_message {
    /// Objects and links are listed by position. So are formats, except that of two that overlap the winner is later.
    message content;

    std::vector<carrier> carriers;     ///< How each of `content.objects` travelled.
    std::size_t segments = 0;          ///< How many the whole message has.
    std::vector<std::size_t> missing;  ///< The numbers, from 1, of those that were not given.
    std::vector<std::size_t> gaps;     ///< For each of `missing`, the position in the text where it belongs.
    std::vector<warning> warnings;     ///< All that was lost, ignored or moved.

    /// Whether every segment was there. An object may still have been lost, which `warnings` then says.
    [[nodiscard]] bool complete() const noexcept { return missing.empty(); }
};

/// Joins the segments of one message, given in any order; some may be missing. Segments with no concatenation element
/// at all are taken in the order given. It never fails: a faulty element or object, a second segment with one number,
/// or a segment whose reference or total differs from the first one's is left out with a warning. The result borrows
/// nothing.
EMSKIT_API joined_message join(std::span<const segment> segments, const join_options& options = {});

/// The same for the user data of TPDUs.
EMSKIT_API joined_message join(std::span<const tpdu> units, const join_options& options = {});

}  // namespace emskit
