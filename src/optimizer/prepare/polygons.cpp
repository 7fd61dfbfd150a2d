#include "optimizer/prepare/polygons.hpp"

#include <algorithm>

#include "optimizer/prepare/tracing.hpp"
#include "scene/geometry/boolean.hpp"
#include "scene/geometry/stroking.hpp"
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

    /// Whether some ring is too thin, or lies too near another, for the samples to tell what it is.
    [[nodiscard]] bool has_unseen_ring() const noexcept {
        return std::ranges::any_of(parts_, [](const part& each) { return each.shown == 0 && each.area != 0; });
    }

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

/// Gives each hole of a path that never crosses itself to the smallest outline around it.
polygon_list grouped(scene::path simple, double pixel) {
    struct measured {
        scene::contour line;
        ring points;
        scene::box extent;
        double area = 0;
    };
    std::vector<measured> all;
    for (scene::contour& line : simple.contours) {
        ring points = scene::flattened(line, flatness * pixel);
        const scene::box extent = scene::bounds(points);
        const double area = scene::signed_area(points);
        line.closed = true;
        all.push_back({std::move(line), std::move(points), extent, area});
    }
    std::ranges::stable_sort(all, std::ranges::greater{}, [](const measured& each) { return std::abs(each.area); });
    polygon_list found;
    std::vector<const measured*> outlines;
    for (measured& each : all) {
        if (each.area > 0) {
            found.polygons.push_back({std::move(each.line)});
            outlines.push_back(&each);
            continue;
        }
        const scene::point inside = scene::lerp(each.points.front(), each.points[each.points.size() > 1 ? 1 : 0], 0.5);
        for (std::size_t index = outlines.size(); index-- > 0;) {
            const measured& around = *outlines[index];
            if (index > 0 && (!around.extent.contains(inside) || scene::winding_number(around.points, inside) == 0)) {
                continue;
            }
            found.polygons[index].holes.push_back(std::move(each.line));
            break;
        }
    }
    return found;
}

/// Nothing if the steps run out. One shape may take only so many, and leaves the rest for the others.
std::optional<polygon_list> uncrossed(const scene::fill_region& area, double pixel, scene::step_budget& steps) {
    constexpr std::size_t most_for_a_shape = 2'000'000;
    const std::size_t granted = std::min(steps.steps_left(), most_for_a_shape);
    scene::step_budget own(granted);
    std::optional<scene::path> simple = scene::without_overlaps(area, flatness * pixel, own);
    steps.spend(granted - own.steps_left());
    if (!simple) return std::nullopt;
    return grouped(std::move(*simple), pixel);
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

polygon_list polygons_of(const scene::path& outline, scene::fill_rule rule, const scene::box& window, double pixel,
                         scene::step_budget& steps) {
    constexpr std::size_t unseen_faults = samples_per_pixel * samples_per_pixel;
    const region area = filled_region({outline, scene::fill{.rule = rule}}, pixel);
    const sampling cells = cells_for(area, window, pixel);
    nesting nested(area, outline.contours, cells);
    if (nested.faults() <= unseen_faults && !nested.has_unseen_ring()) return nested.take();
    if (auto exact = uncrossed({outline, rule}, pixel, steps)) return std::move(*exact);
    return nested.faults() <= unseen_faults ? nested.take() : traced_polygons(area, cells);
}

polygon_list polygons_of(const scene::contour& line, const scene::stroke& pen, double pixel,
                         scene::step_budget& steps) {
    scene::path inked = scene::stroke_outline({{line}}, pen, flatness * pixel);
    if (inked.contours.empty()) return {};
    // Losing the overlaps saves points at each corner, but adds them wherever the line crosses itself.
    const auto pieces_in = [](const scene::contour& each) { return each.pieces.size(); };
    std::size_t with_overlaps = 0;
    for (const scene::contour& each : inked.contours) with_overlaps += pieces_in(each);
    if (auto exact = uncrossed({inked}, pixel, steps)) {
        std::size_t without = 0;
        for (const polygon_with_holes& each : exact->polygons) {
            without += pieces_in(each.outline);
            for (const scene::contour& hole : each.holes) without += pieces_in(hole) + 2;
        }
        if (2 * without <= 3 * with_overlaps) return std::move(*exact);
    }
    // The non-zero rule fills overlaps rightly, and the inner side of a closed line is already wound as a hole.
    polygon_list whole;
    for (scene::contour& each : inked.contours) {
        each.closed = true;
        if (whole.polygons.empty() || !line.closed || !pen.dashes.empty()) {
            whole.polygons.push_back({std::move(each)});
        } else {
            whole.polygons.back().holes.push_back(std::move(each));
        }
    }
    whole.overlapping = true;
    return whole;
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
