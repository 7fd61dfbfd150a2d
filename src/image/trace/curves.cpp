// Corners are found where two straight arms meet close to the ring, and are sharpened to where they meet. Between
// corners, cubics are fitted by least squares and split where they miss most (Schneider, "An Algorithm for
// Automatically Fitting Digitized Curves", Graphics Gems, 1990).
#include "image/trace/curves.hpp"

#include <limits>
#include <optional>
#include <tuple>
#include <vector>

#include "scene/geometry/polyline.hpp"
#include "scene/path.hpp"
#include "scene/vector.hpp"

namespace emskit::image {
namespace {

using scene::point;
using point_span = std::span<const point>;

/// A ring is sampled this often in each length of blur, and the distances below count those samples.
constexpr std::ptrdiff_t samples_per_blur = 2;
constexpr std::ptrdiff_t arm_start = 2, arm_middle = 5, arm_end = 8;

point unit_vector(point vector) { return vector / std::max(length(vector), std::numeric_limits<double>::min()); }

/// From one direction to another, in degrees clockwise.
double turn_between(point a, point b) { return scene::angle_of({dot(a, b), cross(a, b)}); }

class sampled_ring {
public:
    sampled_ring(point_span ring, double blur) {
        constexpr std::size_t fewest_samples = 8;
        std::vector<point> closed(ring.begin(), ring.end());
        closed.push_back(ring.front());
        const auto count = static_cast<std::size_t>(scene::polyline_length(closed) / blur * samples_per_blur);
        samples_ = scene::resampled(closed, std::max(count, fewest_samples));
    }

    [[nodiscard]] std::ptrdiff_t size() const { return std::ssize(samples_); }
    [[nodiscard]] point operator[](std::ptrdiff_t index) const {
        return samples_[static_cast<std::size_t>((index % size() + size()) % size())];
    }

private:
    std::vector<point> samples_;
};

struct corner {
    std::ptrdiff_t index = 0;
    point apex;
    double turn = 0;  ///< In degrees.
};

/// How much the ring turns from one arm to the other.
double turn_at(const sampled_ring& ring, std::ptrdiff_t index) {
    return turn_between(ring[index - arm_start] - ring[index - arm_middle],
                        ring[index + arm_middle] - ring[index + arm_start]);
}

/// A round curve goes on turning the same way in its arms, and a corner does not.
bool turn_is_concentrated(const sampled_ring& ring, std::ptrdiff_t index, double turn) {
    constexpr double most_bend_in_both = 0.36, most_bend_in_one = 0.12, plain_corner = 65;
    const auto bend = [&](std::ptrdiff_t first, std::ptrdiff_t middle, std::ptrdiff_t last) {
        const point joint = ring[index + middle];
        return std::max(0.0, turn_between(joint - ring[index + first], ring[index + last] - joint) / turn);
    };
    const double before = bend(-arm_end, -arm_middle, -arm_start), after = bend(arm_start, arm_middle, arm_end);
    // One arm may run into the next corner, as at the end of a narrow bar.
    return before + after <= most_bend_in_both ||
           (std::abs(turn) >= plain_corner && std::min(before, after) <= most_bend_in_one);
}

std::optional<corner> corner_at(const sampled_ring& ring, std::ptrdiff_t index, edge_precision precision) {
    constexpr double most_turn = 160;
    // Blur cuts more off a sharper corner. A curve that is cut more than this was drawn round.
    constexpr double least_cut = 0.15, cut_per_tangent = 0.55, most_cut = 2.5;
    const double signed_turn = turn_at(ring, index), turn = std::abs(signed_turn);
    if (turn < precision.least_corner || turn > most_turn || !turn_is_concentrated(ring, index, signed_turn))
        return std::nullopt;
    const point before = ring[index - arm_start], after = ring[index + arm_start];
    const point in = before - ring[index - arm_middle], out = ring[index + arm_middle] - after;
    const double along_in = cross(after - before, out) / cross(in, out),
                 along_out = cross(in, after - before) / cross(in, out);
    const point apex = before + in * along_in;
    const double allowed = std::min(most_cut, least_cut + cut_per_tangent * std::tan(scene::radians(turn / 2)));
    if (along_in < 0 || along_out < 0 || distance(apex, ring[index]) > allowed * precision.blur) return std::nullopt;
    return corner{index, apex, turn};
}

/// In order. Of corners that are close together, only the sharpest.
std::vector<corner> find_corners(const sampled_ring& ring, edge_precision precision) {
    constexpr std::ptrdiff_t least_gap = 2 * arm_start;
    std::vector<corner> corners;
    if (ring.size() < 2 * arm_end) return corners;
    for (std::ptrdiff_t index = 0; index < ring.size(); ++index) {
        const auto found = corner_at(ring, index, precision);
        if (!found) continue;
        if (corners.empty() || index - corners.back().index >= least_gap) {
            corners.push_back(*found);
        } else if (found->turn > corners.back().turn) {
            corners.back() = *found;
        }
    }
    if (corners.size() > 1 && corners.front().index + ring.size() - corners.back().index < least_gap) {
        corners.erase(corners.front().turn < corners.back().turn ? corners.begin() : corners.end() - 1);
    }
    return corners;
}

/// Taubin's smoothing, which does not shrink curves as a plain mean would. The ends stay.
void smooth(std::vector<point>& points) {
    constexpr int passes = 6;
    constexpr double inwards = 0.5, outwards = -0.52;
    for (int step = 0; step < 2 * passes; ++step) {
        point previous = points.front();
        for (std::size_t i = 1; i + 1 < points.size(); ++i) {
            const point middle = lerp(previous, points[i + 1], 0.5);
            previous = points[i];
            points[i] = lerp(points[i], middle, step % 2 == 0 ? inwards : outwards);
        }
    }
}

/// Appends the pieces that follow runs of points to a contour.
class curve_fitter {
public:
    curve_fitter(scene::contour& out, double tolerance) : out_(out), tolerance_(tolerance) {}

    /// The tangents are unit vectors in the direction of travel.
    void fit(point_span points, point first_tangent, point last_tangent) {
        if (is_straight(points, tolerance_ / 2)) return append(scene::line_to{points.back()});
        const auto [curve, worst] = best_cubic(points, first_tangent, last_tangent);
        if (!worst) return append(curve);
        const auto [first, last] = longest_upright_run(points);
        const point tangent = first < last ? unit_vector(points[last] - points[first]) : tangent_at(points, *worst);
        const std::size_t before = first < last ? first : *worst, after = first < last ? last : *worst;
        if (before > 0) fit(points.first(before + 1), first_tangent, tangent);
        if (before < after) append(scene::line_to{points[after]});
        if (after + 1 < points.size()) fit(points.subspan(after), tangent, last_tangent);
    }

    /// From one corner to the next.
    void fit(point_span points) {
        if (is_straight(points, tolerance_ * straight_side_slack)) {
            append(scene::line_to{points.back()});
        } else {
            fit(points, tangent_at(points, 0), tangent_at(points, points.size() - 1));
        }
    }

    static point tangent_at(point_span points, std::size_t index) {
        // Where there are as many points on both sides, more of them average out more noise and add no bias.
        constexpr std::size_t least_reach = 4, most_reach = 10;
        const std::size_t reach = std::clamp(std::min(index, points.size() - 1 - index) / 2, least_reach, most_reach);
        return unit_vector(points[std::min(index + reach, points.size() - 1)] - points[index - std::min(index, reach)]);
    }

private:
    /// A side between corners is more likely straight than nearly so, and the corners themselves are estimates.
    static constexpr double straight_side_slack = 1.4;

    void append(const scene::piece& next) { out_.pieces.push_back(next); }

    static bool is_straight(point_span points, double tolerance) {
        return std::ranges::all_of(points, [&](point each) {
            return distance(each, nearest_on_edge(each, points.front(), points.back())) <= tolerance;
        });
    }

    /// The first and last index of the longest level or plumb stretch, such as the side of a rounded box. Equal if none
    /// is long enough.
    static std::pair<std::size_t, std::size_t> longest_upright_run(point_span points) {
        constexpr double most_drift = 0.04;
        constexpr std::size_t fewest_samples = 16;
        std::pair<std::size_t, std::size_t> longest;
        for (const auto axis : {&point::x, &point::y}) {
            for (std::size_t first = 0, last = 0; last < points.size(); ++last) {
                while (std::abs(points[last].*axis - points[first].*axis) > most_drift) ++first;
                if (last - first > std::max(fewest_samples, longest.second - longest.first)) longest = {first, last};
            }
        }
        return longest;
    }

    /// The cubic, and the index of the point that it misses most, unless all are within the tolerance.
    [[nodiscard]] std::pair<scene::cubic_to, std::optional<std::size_t>> best_cubic(point_span points,
                                                                                    point first_tangent,
                                                                                    point last_tangent) const {
        constexpr int most_rounds = 12;
        constexpr double hopeless = 12;
        std::vector<double> parameters(points.size());
        for (std::size_t i = 1; i < points.size(); ++i)
            parameters[i] = parameters[i - 1] + distance(points[i - 1], points[i]);
        const double total = parameters.back();
        for (double& t : parameters) t /= total;
        for (int round = 1;; ++round) {
            const scene::cubic_to curve = least_squares(points, parameters, first_tangent, last_tangent, total);
            std::size_t worst = 1;
            double worst_miss = 0;
            for (std::size_t i = 1; i + 1 < points.size(); ++i) {
                parameters[i] = nearer_parameter(points.front(), curve, points[i], parameters[i]);
                const double miss = distance(scene::point_at(points.front(), curve, parameters[i]), points[i]);
                if (miss > worst_miss) std::tie(worst, worst_miss) = std::pair(i, miss);
            }
            if (worst_miss <= tolerance_) return {curve, std::nullopt};
            if (round == most_rounds || worst_miss > hopeless * tolerance_) return {curve, worst};
        }
    }

    /// Solves for the lengths of the two handles. A third of the run's length each, if that gives nothing sensible.
    static scene::cubic_to least_squares(point_span points, std::span<const double> parameters, point first_tangent,
                                         point last_tangent, double total) {
        double aa = 0, ab = 0, bb = 0, ar = 0, br = 0;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const double t = parameters[i], u = 1 - t;
            const point a = first_tangent * (3 * u * u * t), b = last_tangent * (-3 * u * t * t);
            const point rest = points[i] - lerp(points.front(), points.back(), t * t * (t + 3 * u));
            aa += dot(a, a);
            ab += dot(a, b);
            bb += dot(b, b);
            ar += dot(a, rest);
            br += dot(b, rest);
        }
        const double determinant = aa * bb - ab * ab;
        double first = determinant > 0 ? (ar * bb - br * ab) / determinant : 0;
        double last = determinant > 0 ? (br * aa - ar * ab) / determinant : 0;
        if (!(first > 0 && last > 0 && first < total && last < total)) first = last = total / 3;
        return {points.front() + first_tangent * first, points.back() - last_tangent * last, points.back()};
    }

    /// One Gauss-Newton step towards the point of the curve that is nearest to `target`.
    static double nearer_parameter(point from, const scene::cubic_to& curve, point target, double t) {
        const double u = 1 - t;
        const point velocity =
            3 * ((curve.first_control - from) * (u * u) + (curve.second_control - curve.first_control) * (2 * u * t) +
                 (curve.end - curve.second_control) * (t * t));
        const double speed_squared = dot(velocity, velocity);
        if (speed_squared == 0) return t;
        return std::clamp(t + dot(target - scene::point_at(from, curve, t), velocity) / speed_squared, 0.0, 1.0);
    }

    scene::contour& out_;
    double tolerance_;
};

/// A ring with no corner is cut at its first point, and its two ends share a tangent.
scene::contour fit_smooth_ring(const sampled_ring& ring, double tolerance) {
    constexpr std::ptrdiff_t overrun = 2 * arm_end;
    std::vector<point> points;
    for (std::ptrdiff_t index = -overrun; index <= ring.size() + overrun; ++index) points.push_back(ring[index]);
    smooth(points);
    const point tangent = curve_fitter::tangent_at(points, overrun);
    const auto loop = std::span(points).subspan(overrun, static_cast<std::size_t>(ring.size()) + 1);
    loop.back() = loop.front();
    scene::contour fitted{.start = loop.front(), .closed = true};
    curve_fitter(fitted, tolerance).fit(loop, tangent, tangent);
    return fitted;
}

}  // namespace

scene::contour fit_curves(point_span ring, edge_precision precision) {
    const sampled_ring samples(ring, precision.blur);
    const std::vector<corner> corners = find_corners(samples, precision);
    if (corners.empty()) return fit_smooth_ring(samples, precision.tolerance);
    scene::contour fitted{.start = corners.front().apex, .closed = true};
    for (std::size_t number = 0; number < corners.size(); ++number) {
        const corner &from = corners[number], &to = corners[(number + 1) % corners.size()];
        const std::ptrdiff_t end = to.index > from.index ? to.index : to.index + samples.size();
        std::vector<point> points{from.apex};
        for (std::ptrdiff_t index = from.index + arm_start; index <= end - arm_start; ++index)
            points.push_back(samples[index]);
        points.push_back(to.apex);
        smooth(points);
        curve_fitter(fitted, precision.tolerance).fit(points);
    }
    return fitted;
}

scene::contour pixel_outline(point_span ring) {
    // Each point is the middle of a pixel's side, so one of its coordinates is whole. Two sides that are not in line
    // meet at the corner that has both whole coordinates.
    const auto is_on_upright_side = [](point at) { return at.x == std::round(at.x); };
    std::vector<point> corners;
    point previous = ring.back();
    for (const point next : ring) {
        if (is_on_upright_side(previous) != is_on_upright_side(next)) {
            corners.push_back(is_on_upright_side(previous) ? point{previous.x, next.y} : point{next.x, previous.y});
        }
        previous = next;
    }
    return scene::polyline(corners, true);
}

}  // namespace emskit::image
