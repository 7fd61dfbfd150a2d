// Which shapes to leave out first: greedy backward elimination by visible change per bit.
//
// The shape whose removal shows least, for the bits that it saves, goes first. Its neighbours are then priced again, so
// of shapes that hide each other the last one stays, and a dense scatter keeps its dense part.
#pragma once

#include <cstddef>
#include <vector>

#include "optimizer/prepare/prepare.hpp"

namespace emskit::codec {

class shape_ranking {
public:
    /// Unless the shapes are `stacked`, they are never all seen at once, and each is priced as if it were alone.
    shape_ranking(const layer& drawn, const view& seen, bool stacked);

    /// How many shapes show at least this much for each of their bits; never 0 unless there are none. The unit is a
    /// pixel that differs by about what just shows.
    [[nodiscard]] std::size_t count_worth(double change_per_bit) const;

    /// For each shape in painting order, whether it is among the `count` that matter most.
    [[nodiscard]] std::vector<bool> most_important(std::size_t count) const;

    /// About what those shapes take, if their outlines may move by so many pixels.
    [[nodiscard]] double likely_bits(std::size_t count, double tolerance) const;

    [[nodiscard]] std::size_t size() const noexcept { return order_.size(); }

private:
    struct entry {
        std::size_t shape = 0;
        double change_per_bit = 0;
        double fixed_bits = 0;  ///< Summed over this entry and those before it, as are the next.
        double curve_bits = 0;
    };

    std::vector<entry> order_;  ///< The most important first.
};

}  // namespace emskit::codec
