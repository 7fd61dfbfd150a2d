// The first step of `compose`: check the message, and work out what its text, formats and elements cost.
#pragma once

#include <vector>

#include "message/compose/body.hpp"
#include "message/compose/object_plan.hpp"
#include "message/wire_positions.hpp"

namespace emskit::composing {

/// What the runs of formatting cost at one character.
struct format_cost {
    std::uint32_t opening = 0;   ///< Octets for the runs that start with it.
    std::uint32_t restated = 0;  ///< Octets for the earlier runs that cover it, if it is the first in its segment.
    bool ambiguous_cut = false;  ///< After a cut before it, a receiver could not tell which run goes on.
};

/// A valid message, with all that can be known before any carrier is chosen. It borrows the message and the options.
struct checked_message {
    const message& content;
    const compose_options& options;
    body text;
    wire_positions wire;
    std::vector<coding_set> codings;
    std::vector<format_cost> format_costs;  ///< For each position, the end included.
    std::vector<object_plan> objects;

    std::vector<raw_element> in_every_segment;
    std::vector<raw_element> in_first_segment;
    std::vector<raw_element> in_any_segment;

    /// The octets of `in_every_segment`, and of the e-mail header element, whose value differs between segments.
    std::size_t repeated_size = 0;
};

/// Fails on anything in the message that no choice of carriers and cuts could send.
result<checked_message> check_message(const message& content, const compose_options& options);

/// The octets of a text formatting element.
std::size_t format_size(const text_format& format);

/// The octets that elements take in a header.
std::size_t size_of(std::span<const raw_element> elements) noexcept;

/// The refusal of a message that needs `segments`, or at least so many.
error too_many_segments(std::size_t segments, bool exact, const compose_options& options);

}  // namespace emskit::composing
