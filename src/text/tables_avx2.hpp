// Looks up 32 octets at once in a small table, by shuffles.
#pragma once

#include <bit>
#include <stdexcept>

#include "text/avx2.hpp"

namespace emskit::avx2 {

/// A row of sixteen entries, once for each lane, which a shuffle looks up by the low four bits of its indexes.
struct shuffle_row {
    std::array<std::uint8_t, block_size> entries{};

    constexpr void set(std::size_t index, std::uint8_t entry) { entries[index] = entries[lane_octets + index] = entry; }

    /// Gives zero where the index has its top bit.
    [[nodiscard]] EMSKIT_AVX2 octets look_up(octets indexes) const {
        return as_octets(_mm256_shuffle_epi8(load_block(entries.data()), as_block(indexes)));
    }
};

/// A table of `Rows` times sixteen octets. As the indexes go down by sixteen, each takes from every row up to its own,
/// and then turns negative; so a row holds only how it differs from the one before.
template <std::size_t Rows>
class row_table {
public:
    constexpr explicit row_table(const octet_table& table) {
        for (std::size_t at = 0; at < Rows * lane_octets; ++at) {
            differences_[at / lane_octets].set(at % lane_octets,
                                               table[at] ^ (at < lane_octets ? 0 : table[at - lane_octets]));
        }
    }

    /// The same at run time.
    EMSKIT_AVX2 static row_table load(const octet_table& table) {
        row_table made;
        __m256i before = _mm256_setzero_si256();
#pragma GCC unroll 8
        for (std::size_t row = 0; row < made.differences_.size(); ++row) {
            const __m256i entries = _mm256_broadcastsi128_si256(load_lane(&table[row * lane_octets]));
            store(made.differences_[row].entries.data(), entries ^ before);
            before = entries;
        }
        return made;
    }

    /// The entry for an index beyond the table means nothing, except that a negative one gives zero if it
    /// stays negative through all the rows.
    [[nodiscard]] EMSKIT_AVX2 octets look_up(octets indexes) const {
        octets entries{};
#pragma GCC unroll 8
        for (const shuffle_row& row : differences_) {
            entries ^= row.look_up(indexes);
            indexes -= each<lane_octets>();
        }
        return entries;
    }

private:
    row_table() = default;

    std::array<shuffle_row, Rows> differences_;
};

/// Up to sixteen entries of a table of 128, in half the steps of a `row_table`. It is a perfect hash by row
/// displacement (Tarjan and Yao): each row is rotated until its entries fall in columns that no other row has taken.
class sparse_table {
public:
    /// Keeps the entries for which `is_kept(index, entry)`.
    constexpr sparse_table(const octet_table& table, auto is_kept) {
        row_masks columns{};
        for (std::size_t at = 0; at < table.size(); ++at) {
            if (is_kept(at, table[at])) columns[at / lane_octets] |= 1U << at % lane_octets;
        }
        if (!displace(columns, 0, 0)) throw std::logic_error("the entries do not fit in one row");
        indexes_.entries.fill(top_bit);
        for (std::size_t at = 0; at < table.size(); ++at) {
            if (!is_kept(at, table[at])) continue;
            const std::size_t slot = (at + displacements_.entries[at / lane_octets]) % lane_octets;
            indexes_.set(slot, static_cast<std::uint8_t>(at));
            entries_.set(slot, table[at]);
        }
    }

    /// Gives `otherwise` for an index that has no entry.
    [[nodiscard]] EMSKIT_AVX2 octets look_up(octets indexes, octets otherwise) const {
        const octets slots = indexes + displacements_.look_up(moved_bits<-4, 4>(indexes));
        return select(indexes_.look_up(slots) == indexes, entries_.look_up(slots), otherwise);
    }

private:
    using row_masks = std::array<std::uint16_t, sizeof(octet_table) / lane_octets>;

    /// Places the rows from `row` on, by backtracking.
    constexpr bool displace(const row_masks& columns, std::size_t row, unsigned taken) {  // NOLINT(misc-no-recursion)
        if (row == columns.size()) return true;
        for (std::size_t distance = 0; distance < (columns[row] != 0 ? lane_octets : 1); ++distance) {
            const unsigned wanted = std::rotl(columns[row], static_cast<int>(distance));
            if ((wanted & taken) != 0 || !displace(columns, row + 1, taken | wanted)) continue;
            // The last row moves down to the same columns, since a shuffle takes no index beyond it.
            displacements_.set(row,
                               static_cast<std::uint8_t>(row + 1 < columns.size() ? distance : distance - lane_octets));
            return true;
        }
        return false;
    }

    shuffle_row displacements_;
    shuffle_row indexes_;
    shuffle_row entries_;
};

}  // namespace emskit::avx2
