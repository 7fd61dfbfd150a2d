// Pictures as vertical strips and melodies as parts, and back (TS 23.040 9.2.3.24.10.1.10).
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <emskit/object/object.hpp>

namespace emskit {

/// A black and white picture whose rows are whole octets, as basic elements need. A column is 8 pixels wide.
struct octet_rows {
    std::size_t columns = 0;
    std::size_t height = 0;
    bytes pixels;

    /// Appends the rows of `count` columns from `first`.
    void write_strip(bytes& out, std::size_t first, std::size_t count) const;

    /// Those columns as an object; at most `max_columns` of them.
    [[nodiscard]] object strip(std::size_t first, std::size_t count) const;

    /// A picture object's width is one octet.
    static constexpr std::size_t max_columns = 31;
};

/// The rows of a valid black and white picture, filled out on the right with white.
octet_rows rows_of(const object& picture);

/// Cuts an iMelody between notes into melodies of at most `max_size` octets, which `stitch` joins to the same bytes.
/// Gives nothing if it has no MELODY line, or if its header leaves no room for notes.
std::vector<bytes> split_melody(byte_view melody, std::size_t max_size);

/// An iMelody with only the header lines that are required or that change its sound, and nothing after its last line.
bytes without_descriptions(byte_view melody);

/// Joins pictures of one height side by side, or melodies end to end, with the position and control bits of the first.
/// Gives nothing for any other mixture, or for a picture wider than an object can be.
std::optional<object> stitch(std::span<const object> parts);

}  // namespace emskit
