// What the parts of `join` share.
#pragma once

#include <optional>
#include <string>

#include <boost/container/small_vector.hpp>

#include <emskit/message/join.hpp>

#include "message/join/segment_view.hpp"
#include "message/wire_positions.hpp"

namespace emskit::joining {

/// One sequence number of a message, and the segment that has it.
struct slot {
    std::optional<segment_view> user_data;  ///< Nothing if it is missing.
    alphabet coding = alphabet::gsm7;
    std::size_t concatenation_size = 0;  ///< Of the element that counts, if the header has one.
    std::size_t body_end = 0;            ///< Octets of the joined text or data up to its end.
    bool ends_mid_pair = false;          ///< Its last unit is a high surrogate, decoded with the next segment.

    /// Whether the segment is there, with no more in its header than that element.
    [[nodiscard]] bool is_plain() const noexcept {
        return user_data && user_data->header.octets().size() == (concatenation_size == 0 ? 0 : 1 + concatenation_size);
    }
};

/// As many as nearly any message has, with no allocation.
using slots = boost::container::small_vector<slot, 16>;

/// The octets at the end of a body that open a character: an escape, or a high surrogate.
std::size_t unfinished_octets(byte_view body, alphabet coding) noexcept;

/// Sets the text or data of `content`, and notes in each slot where its share ends.
void join_bodies(slots& sequence, message& content, warning_sink warnings);

/// Reads the headers into `joined`, whose body is already there.
void join_headers(const slots& sequence, const join_options& options, joined_message& joined);

/// A segment's share of the text, for placing what its header holds. All is in wire characters.
struct segment_span {
    std::size_t number = 0;  ///< From 1.
    std::size_t start = 0;
    std::size_t length = 0;
};

/// Turns the positions that elements give into code points of the text that is there.
class position_reader {
public:
    position_reader(const message& content, warning_sink warnings);

    /// Notes a missing segment. Absolute positions beyond the first one mean nothing.
    void gap_at(std::size_t wire_position) noexcept;

    /// Each moves a position beyond the known text to its end, and warns.
    [[nodiscard]] std::size_t in_segment(const segment_span& span, std::size_t position, std::string_view field) const;
    [[nodiscard]] std::size_t in_message(std::size_t position, std::string_view field) const;

    [[nodiscard]] bool beyond_gap(std::size_t position) const noexcept { return gap_ && position > *gap_; }
    [[nodiscard]] const wire_positions& wire() const noexcept { return wire_; }

private:
    wire_positions wire_;
    std::size_t wire_length_;
    std::optional<std::size_t> gap_;
    warning_sink warnings_;
};

}  // namespace emskit::joining
