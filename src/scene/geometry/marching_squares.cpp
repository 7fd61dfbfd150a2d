#include "scene/geometry/marching_squares.hpp"

#include <algorithm>

#include "scene/vector.hpp"

namespace emskit::scene {
namespace {

/// A cell, or a step from one to the next.
struct cell_index {
    std::ptrdiff_t x = 0;
    std::ptrdiff_t y = 0;

    friend cell_index operator+(cell_index a, cell_index b) { return {a.x + b.x, a.y + b.y}; }
    friend cell_index operator-(cell_index a) { return {-a.x, -a.y}; }
    friend bool operator==(cell_index, cell_index) = default;
};

constexpr cell_index upwards{0, -1};

class ring_tracer {
public:
    ring_tracer(std::span<const float> shares, std::size_t columns, const std::vector<bool>* marked)
        : shares_(shares),
          columns_(static_cast<std::ptrdiff_t>(columns)),
          rows_(columns == 0 ? 0 : std::ssize(shares) / columns_),
          marked_(marked),
          top_is_traced_(shares.size()) {}

    std::vector<std::vector<point>> run() {
        std::vector<std::vector<point>> rings;
        for (cell_index at; at.y < rows_; ++at.y) {
            for (at.x = 0; at.x < columns_; ++at.x) {
                if (is_inside(at) && !is_inside(at + upwards) && !top_is_traced_[index_of(at)])
                    rings.push_back(follow(at));
            }
        }
        return rings;
    }

private:
    static constexpr double half = 0.5;

    [[nodiscard]] bool exists(cell_index at) const { return at.x >= 0 && at.y >= 0 && at.x < columns_ && at.y < rows_; }
    [[nodiscard]] std::size_t index_of(cell_index at) const { return static_cast<std::size_t>(at.y * columns_ + at.x); }
    [[nodiscard]] double share(cell_index at) const { return exists(at) ? shares_[index_of(at)] : 0; }

    [[nodiscard]] bool is_inside(cell_index at) const {
        if (marked_ == nullptr) return share(at) >= half;
        return exists(at) && (*marked_)[index_of(at)];
    }

    /// Walks along the sides of cells with the inside on its right, from the top of `start`.
    std::vector<point> follow(cell_index start) {
        std::vector<point> ring;
        cell_index at = start, out = upwards;
        do {
            if (out == upwards) top_is_traced_[index_of(at)] = true;
            const point middle{static_cast<double>(at.x) + half, static_cast<double>(at.y) + half};
            const point outwards{static_cast<double>(out.x), static_cast<double>(out.y)};
            ring.push_back(middle + outwards * std::clamp(edge_offset(at, out), 0.0, 1.0));
            const cell_index ahead{-out.y, out.x};
            if (is_inside(at + ahead + out) && (marked_ != nullptr || is_inside(at + ahead))) {
                at = at + ahead + out;
                out = -ahead;
            } else if (is_inside(at + ahead)) {
                at = at + ahead;
            } else {
                out = ahead;
            }
        } while (at != start || out != upwards);
        return ring;
    }

    /// How far the edge lies from the middle of an inside cell, towards its neighbour outside.
    [[nodiscard]] double edge_offset(cell_index at, cell_index out) const {
        constexpr double least_sharp_step = 0.45, nearly_whole = 0.95;
        const double behind = share(at + -out), own = share(at), next = share(at + out), beyond = share(at + out + out);
        if (marked_ != nullptr && own < nearly_whole && !is_inside(at + -out)) return half_extent(behind, own, next);
        if (marked_ != nullptr && next > 1 - nearly_whole && is_inside(at + out + out)) {
            return 1 - half_extent(1 - beyond, 1 - next, 1 - own);
        }
        // A slow ramp is cut where it passes one half. A sharp edge lies as far into the pair as their shares add up
        // to.
        if (own >= half && next < half && own - next < least_sharp_step) return (own - half) / (own - next);
        return own + next - half;
    }

    /// How far a thin line reaches from the middle of three cells towards the last: to its centroid, and half its
    /// width.
    static double half_extent(double first, double middle, double last) {
        const double width = first + middle + last;
        return width > 0 ? (last - first) / width + width / 2 : 0;
    }

    std::span<const float> shares_;
    std::ptrdiff_t columns_;
    std::ptrdiff_t rows_;
    const std::vector<bool>* marked_;
    std::vector<bool> top_is_traced_;
};

}  // namespace

std::vector<std::vector<point>> trace_coverage(std::span<const float> shares, std::size_t columns) {
    return ring_tracer(shares, columns, nullptr).run();
}

std::vector<std::vector<point>> trace_coverage(std::span<const float> shares, std::size_t columns,
                                               const std::vector<bool>& inside) {
    return ring_tracer(shares, columns, &inside).run();
}

}  // namespace emskit::scene
