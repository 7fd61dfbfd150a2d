#include "optimizer/prepare/polygons.hpp"

#include <algorithm>
#include <numeric>

#include "optimizer/prepare/tracing.hpp"
#include "scene/path.hpp"

namespace emskit::codec {

namespace {

sampling cells_for(const region& area, const scene::box& window, double pixel) {
    const scene::box extent = area.bounds();
    if (extent.empty() || !extent.meets(window)) return {};
    return sampling::around({{std::max(extent.low.x, window.low.x), std::max(extent.low.y, window.low.y)},
                             {std::min(extent.high.x, window.high.x), std::min(extent.high.y, window.high.y)}},
                            pixel / samples_per_pixel);
}

std::vector<scene::contour> contours_of(const region& area) {
    std::vector<scene::contour> contours;
    contours.reserve(area.rings.size());
    for (const ring& points : area.rings) contours.push_back(scene::polyline(points, true));
    return contours;
}

/// Paints a region's rings, largest first, each as ink or as a hole by what the region has where that ring is on top.
class nesting {
public:
    nesting(const region& area, std::vector<scene::contour> contours, const sampling& cells)
        : owners_(cells.size(), nobody) {
        for (std::size_t index = 0; index < contours.size(); ++index) {
            const ring& points = area.rings[index];
            parts_.push_back({std::move(contours[index]), scene::signed_area(points), footprint({{points}}, cells)});
        }
        std::ranges::stable_sort(parts_, std::ranges::greater{}, [](const part& each) { return std::abs(each.area); });
        vote(footprint(area, cells));
        std::ranges::fill(owners_, nobody);
        found_.apart = true;
        for (part& each : parts_) place(each);
    }

    /// How many samples the polygons get wrong.
    [[nodiscard]] std::size_t faults() const noexcept { return faults_; }

    polygon_list take() { return std::move(found_); }

private:
    static constexpr std::uint32_t nobody = ~std::uint32_t{0};

    struct part {
        scene::contour line;
        double area = 0;
        footprint print;
        std::size_t shown = 0;  ///< Samples on which it lies on top.
        std::size_t inked = 0;  ///< Those of them that the region covers.
    };

    void vote(const footprint& inked) {
        for (std::uint32_t index = 0; index < parts_.size(); ++index) parts_[index].print.paint(owners_, index);
        for (const std::uint32_t owner : owners_) {
            if (owner != nobody) ++parts_[owner].shown;
        }
        inked.for_each(
            [&](std::size_t sample) { ++(owners_[sample] == nobody ? faults_ : parts_[owners_[sample]].inked); });
        for (const part& each : parts_) faults_ += std::min(each.inked, each.shown - each.inked);
    }

    void place(part& next) {
        const auto [parent, elsewhere, size] =
            next.print.commonest([&](std::size_t sample) { return owners_[sample]; }, [](std::size_t) { return true; });
        const bool is_ink = 2 * next.inked > next.shown;
        found_.apart = found_.apart && is_ink && parent == nobody && elsewhere == 0;
        next.line.closed = true;

        if (is_ink && (parent == nobody || elsewhere > 0)) {
            next.print.paint(owners_, static_cast<std::uint32_t>(found_.polygons.size()));
            found_.polygons.push_back({std::move(next.line)});
            clockwise_.push_back(next.area > 0);
        } else if (!is_ink && next.shown > 0) {
            faults_ += elsewhere;
            if (parent == nobody) return;
            next.print.paint(owners_, nobody);
            const bool runs_along = (next.area > 0) == clockwise_[parent];
            found_.polygons[parent].holes.push_back(runs_along ? scene::reversed(next.line) : std::move(next.line));
        }
    }

    std::vector<part> parts_;
    std::vector<std::uint32_t> owners_;  ///< For each sample: the part on top while voting, and then the polygon.
    std::vector<bool> clockwise_;        ///< For each polygon.
    polygon_list found_;
    std::size_t faults_ = 0;
};

polygon_list traced_polygons(const region& area, const sampling& cells) {
    const region edges = traced(area, cells);
    return {nesting(edges, contours_of(edges), cells).take().polygons};
}

polygon_list nested_or_traced(const region& area, std::vector<scene::contour> contours, const sampling& cells) {
    constexpr std::size_t unseen_faults = samples_per_pixel * samples_per_pixel / 2;
    nesting nested(area, std::move(contours), cells);
    return nested.faults() <= unseen_faults ? nested.take() : traced_polygons(area, cells);
}

/// The pieces of a closed contour, with the edge that closes it.
std::vector<scene::piece> whole_round(const scene::contour& line) {
    std::vector<scene::piece> pieces = line.pieces;
    if (pieces.empty() || scene::end_of(line) != line.start) pieces.emplace_back(scene::line_to{line.start});
    return pieces;
}

/// The two pieces, one from each round, whose ends are nearest; of a long round only some are tried.
std::pair<std::size_t, std::size_t> shortest_bridge(std::span<const scene::piece> outer,
                                                    std::span<const scene::piece> hole) {
    constexpr std::size_t most_tried = 64;
    std::pair<std::size_t, std::size_t> best;
    const auto length = [&](auto ends) {
        return scene::distance(scene::end_of(outer[ends.first]), scene::end_of(hole[ends.second]));
    };
    for (std::size_t from = 0; from < outer.size(); from += outer.size() / most_tried + 1) {
        for (std::size_t to = 0; to < hole.size(); to += hole.size() / most_tried + 1) {
            if (length(std::pair{from, to}) < length(best)) best = {from, to};
        }
    }
    return best;
}

}  // namespace

polygon_list polygons_of(const scene::path& outline, scene::fill_rule rule, const scene::box& window, double pixel) {
    const region area = filled_region({outline, scene::fill{.rule = rule}}, pixel);
    return nested_or_traced(area, outline.contours, cells_for(area, window, pixel));
}

polygon_list polygons_of(const region& inked, const scene::box& window, double pixel) {
    constexpr double unseen_overlap = 1.02;
    const sampling cells = cells_for(inked, window, pixel);
    double wound = 0;
    for (const ring& points : inked.rings) wound += scene::signed_area(points);
    const std::vector<float> shares = coverage_of(inked, cells).shares;
    const double covered = std::accumulate(shares.begin(), shares.end(), 0.0) * cells.step * cells.step;
    if (std::abs(wound) > unseen_overlap * covered) return traced_polygons(inked, cells);
    return nested_or_traced(inked, contours_of(inked), cells);
}

scene::contour bridged(const polygon_with_holes& whole) {
    const std::vector<scene::piece> outer = whole_round(whole.outline);
    std::vector<std::vector<scene::piece>> detours(outer.size());
    for (const scene::contour& hole : whole.holes) {
        std::vector<scene::piece> round = whole_round(hole);
        const auto [from, to] = shortest_bridge(outer, round);
        std::ranges::rotate(round, round.begin() + static_cast<std::ptrdiff_t>(to + 1));
        detours[from].emplace_back(scene::line_to{scene::end_of(round.back())});
        detours[from].insert(detours[from].end(), round.begin(), round.end());
        detours[from].emplace_back(scene::line_to{scene::end_of(outer[from])});
    }
    scene::contour joined{.start = whole.outline.start, .closed = true};
    for (std::size_t index = 0; index < outer.size(); ++index) {
        joined.pieces.push_back(outer[index]);
        joined.pieces.insert(joined.pieces.end(), detours[index].begin(), detours[index].end());
    }
    return joined;
}

}  // namespace emskit::codec
