#include "optimizer/prepare/cell_outline.hpp"

#include <array>
#include <deque>
#include <list>
#include <optional>

namespace emskit::codec {
namespace {

/// The grid with a border of one unmarked cell. A cell and its top left corner have the same index.
class padded_grid {
public:
    explicit padded_grid(const cell_mask& cells)
        : columns_(cells.columns), rows_(cells.rows), stride_(cells.columns + 2), windings_(size()) {
        std::vector<std::uint8_t> marked(size());
        for (int cell = 0; cell < columns_ * rows_; ++cell) {
            marked[(cell / columns_ + 1) * stride_ + cell % columns_ + 1] = cells.marked[cell];
        }
        wind_regions(marked);
    }

    [[nodiscard]] std::size_t size() const noexcept { return static_cast<std::size_t>(stride_) * (rows_ + 2); }

    /// Right, down, left and up.
    [[nodiscard]] std::array<int, 4> steps() const noexcept { return {1, stride_, -1, -stride_}; }

    [[nodiscard]] grid_corner corner(int index) const noexcept { return {index % stride_ - 1, index / stride_ - 1}; }

    [[nodiscard]] bool has_corner(int index) const noexcept {
        const grid_corner at = corner(index);
        return at.column >= 0 && at.row >= 0 && at.row <= rows_;
    }

    /// Whether the outline leaves a corner in a direction: the winding number on its right is then the higher.
    [[nodiscard]] bool leaves(int index, std::size_t direction) const noexcept {
        const std::array around{index - stride_, index, index - 1, index - stride_ - 1};
        return windings_[around[(direction + 1) % 4]] > windings_[around[direction]];
    }

private:
    /// Gives each region the winding opposite to that of the first region found to touch it at a corner.
    void wind_regions(const std::vector<std::uint8_t>& marked) {
        std::deque<std::pair<int, std::int8_t>> waiting;
        for (int first = 0; first < std::ssize(marked); ++first) {
            for (waiting.emplace_back(first, 1); !waiting.empty();) {
                const auto [cell, winding] = waiting.front();
                waiting.pop_front();
                if (marked[cell] == 0 || windings_[cell] != 0) continue;
                windings_[cell] = winding;
                for (const int step : steps()) waiting.emplace_front(cell + step, winding);
                for (const int step : {stride_ + 1, stride_ - 1, 1 - stride_, -1 - stride_}) {
                    waiting.emplace_back(cell + step, -winding);
                }
            }
        }
    }

    int columns_;
    int rows_;
    int stride_;
    std::vector<std::int8_t> windings_;
};

/// Grows one tour from the first cycle, each time adding the nearest other cycle (Prim's algorithm, by a breadth-first
/// search along the grid's lines).
class tour_builder {
public:
    explicit tour_builder(const cell_mask& cells)
        : grid_(cells), used_(grid_.size()), positions_(grid_.size()), parents_(grid_.size(), unreached) {}

    std::vector<grid_corner> build() {
        for (int index = 0; index < std::ssize(used_) && tour_.empty(); ++index) {
            if (!grid_.has_corner(index) || !unused_exit(index, 0)) continue;
            positions_[index] = tour_.insert(tour_.end(), index);
            add_cycle(index);
        }
        while (!frontier_.empty()) {
            const int index = frontier_.front();
            frontier_.pop_front();
            if (unused_exit(index, 0)) {
                link(index);
                add_cycle(index);
            }
            for (const int step : grid_.steps()) {
                if (!grid_.has_corner(index + step) || parents_[index + step] != unreached) continue;
                parents_[index + step] = index;
                frontier_.push_back(index + step);
            }
        }
        return corners();
    }

private:
    static constexpr int unreached = -1;

    /// Straight on if it can be, and otherwise to the right, so that the outline turns as seldom as it can.
    [[nodiscard]] std::optional<std::size_t> unused_exit(int index, std::size_t heading) const {
        for (std::size_t turn = 0; turn < 4; ++turn) {
            const std::size_t direction = (heading + turn) % 4;
            if ((used_[index] >> direction & 1) == 0 && grid_.leaves(index, direction)) return direction;
        }
        return std::nullopt;
    }

    /// Makes the tour go out to a corner and back, along the path by which the search reached it.
    void link(int index) {
        std::vector<int> path{index};
        while (!positions_[path.back()]) path.push_back(parents_[path.back()]);
        for (std::size_t at = path.size() - 1; at > 0; --at) {
            const auto back = tour_.insert(std::next(*positions_[path[at]]), path[at]);
            positions_[path[at - 1]] = tour_.insert(back, path[at - 1]);
        }
    }

    /// Follows unused edges from a corner of the tour until none leads on, which can only be back at that corner.
    void add_cycle(int start) {
        const auto after = std::next(*positions_[start]);
        int index = start;
        for (auto exit = unused_exit(index, 0); exit; exit = unused_exit(index, *exit)) {
            used_[index] |= 1U << *exit;
            index += grid_.steps()[*exit];
            positions_[index] = tour_.insert(after, index);
            parents_[index] = index;
            frontier_.push_front(index);
        }
    }

    [[nodiscard]] std::vector<grid_corner> corners() const {
        // The tour ends with its first corner again.
        const std::vector<int> all(tour_.begin(), tour_.end());
        std::vector<grid_corner> turns;
        for (std::size_t at = 0; at + 1 < all.size(); ++at) {
            const int before = all[at == 0 ? all.size() - 2 : at - 1];
            if (all[at] - before != all[at + 1] - all[at]) turns.push_back(grid_.corner(all[at]));
        }
        return turns;
    }

    padded_grid grid_;
    std::vector<std::uint8_t> used_;  ///< For each corner, a bit for each direction in which the tour has left it.
    std::list<int> tour_;
    std::vector<std::optional<std::list<int>::iterator>> positions_;  ///< Where the tour passes each corner.
    std::vector<int> parents_;
    std::deque<int> frontier_;
};

}  // namespace

std::vector<grid_corner> outline_of(const cell_mask& cells) { return tour_builder(cells).build(); }

}  // namespace emskit::codec
