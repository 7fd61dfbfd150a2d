// A message's text or data as characters, and the codings that segments can give them.
#pragma once

#include <string>
#include <vector>

#include <emskit/message/compose.hpp>

namespace emskit::composing {

/// Borrows from the message, whose text is well formed.
class body {
public:
    explicit body(const message& content);

    /// Code points, or the octets of data.
    [[nodiscard]] const std::u32string& characters() const noexcept { return characters_; }
    [[nodiscard]] std::size_t size() const noexcept { return characters_.size(); }
    [[nodiscard]] bool is_data() const noexcept { return is_data_; }

    /// The UTF-8 or the data from character `first` up to `last`.
    [[nodiscard]] std::string_view slice(std::size_t first, std::size_t last) const noexcept {
        return octets_.substr(offsets_[first], offsets_[last] - offsets_[first]);
    }

    /// Whether a cut here leaves whole what a reader sees as one character.
    [[nodiscard]] bool may_cut(std::size_t position) const noexcept;

private:
    bool is_data_;
    std::string_view octets_;
    std::u32string characters_;
    std::vector<std::uint32_t> offsets_;
};

/// One way to code the body of a segment.
struct coding {
    emskit::alphabet alphabet = alphabet::gsm7;
    shift_tables tables;
    std::size_t header_size = 0;  ///< Of the elements that name the tables.

    /// For each position, the bits before it. A character that the coding lacks counts as more than any segment holds.
    std::vector<std::uint32_t> bits_before;

    [[nodiscard]] std::size_t bits(std::size_t first, std::size_t last) const noexcept {
        return bits_before[last] - bits_before[first];
    }
};

/// Codings of one alphabet, the plainest first. Each segment takes the first that it fits in.
using coding_set = std::vector<coding>;

/// The bits of a septet, an octet or a 16-bit unit.
std::size_t unit_bits(alphabet coding) noexcept;

/// The sets that can carry the body, in the order of preference: default tables, single shifts, locking shifts, UCS-2.
/// Fails if the message's own TP-DCS leaves none.
result<std::vector<coding_set>> coding_sets(const body& text, const message& content, const compose_options& options);

/// Every pair of tables that the languages allow, the plainest first.
std::vector<shift_tables> permitted_tables(std::span<const language> languages);

/// Whether any of the tables have the character.
bool any_table_has(std::span<const shift_tables> tables, char32_t character) noexcept;

}  // namespace emskit::composing
