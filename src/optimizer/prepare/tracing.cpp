// Marching squares, on the share of each cell that is covered.
#include "optimizer/prepare/tracing.hpp"

#include <array>
#include <map>

#include "scene/geometry/polyline.hpp"

namespace emskit::codec {

namespace {

class edge_tracer {
public:
    edge_tracer(const region& area, const sampling& cells) : cells_(cells), covered_(coverage_of(area, cells)) {}

    region run() {
        for (int row = -1; row < cells_.rows; ++row) {
            for (int column = -1; column < cells_.columns; ++column) link_square({column, row});
        }
        region made;
        while (!links_.empty()) made.rings.push_back(follow(links_.begin()->first));
        return made;
    }

private:
    using cell = std::array<int, 2>;

    /// Where the outline passes between a covered cell and its uncovered neighbour.
    using crossing = std::array<cell, 2>;

    [[nodiscard]] double share(cell at) const noexcept {
        const auto [column, row] = at;
        if (column < 0 || column >= cells_.columns || row < 0) return 0;
        const std::size_t index = static_cast<std::size_t>(row) * cells_.columns + column;
        if (index < covered_.first || index - covered_.first >= covered_.shares.size()) return 0;
        return covered_.shares[index - covered_.first];
    }

    /// Going clockwise round four cells, the outline runs from each way out of the region back to the way in.
    void link_square(cell top_left) {
        const auto [column, row] = top_left;
        const std::array<cell, 4> corners{{{column, row}, {column + 1, row}, {column + 1, row + 1}, {column, row + 1}}};
        std::array<bool, 4> inside{};
        std::ranges::transform(corners, inside.begin(), [&](cell at) { return share(at) >= 0.5; });
        for (std::size_t last = 0; last < 4; ++last) {
            if (!inside[last] || inside[(last + 1) % 4]) continue;
            std::size_t first = last;
            while (inside[(first + 3) % 4]) first = (first + 3) % 4;
            links_[{corners[last], corners[(last + 1) % 4]}] = {corners[first], corners[(first + 3) % 4]};
        }
    }

    [[nodiscard]] scene::point place(const crossing& between) const noexcept {
        const auto middle = [&](cell at) {
            return cells_.origin + scene::point{at[0] + 0.5, at[1] + 0.5} * cells_.step;
        };
        // An edge across the pair lies as far into them as their shares add up to.
        const double along = std::clamp(share(between[0]) + share(between[1]) - 0.5, 0.0, 1.0);
        return scene::lerp(middle(between[0]), middle(between[1]), along);
    }

    ring follow(crossing at) {
        std::vector<scene::point> points{place(at)};
        while (const auto link = links_.extract(at)) {
            at = link.mapped();
            points.push_back(place(at));
        }
        return scene::simplified(points, cells_.step / 4);
    }

    sampling cells_;
    coverage covered_;
    std::map<crossing, crossing> links_;
};

}  // namespace

region traced(const region& area, const sampling& cells) { return edge_tracer(area, cells).run(); }

}  // namespace emskit::codec
