#include "optimizer/prepare/stroking.hpp"

#include <algorithm>
#include <numeric>

#include "optimizer/prepare/chains.hpp"
#include "scene/arc.hpp"
#include "scene/flatten.hpp"
#include "scene/path.hpp"

namespace emskit::codec {

namespace {

using scene::point;

/// Draws one side of a chain after the other, each on the left of its direction of travel.
class pen_tracer {
public:
    pen_tracer(const scene::stroke& pen, double tolerance) noexcept
        : pen_(pen), radius_(pen.width / 2), tolerance_(tolerance) {}

    void trace(chain points, bool closed, std::vector<ring>& out) const {
        const auto coincide = [&](point a, point b) { return scene::distance(a, b) < tolerance_ / 16; };
        points.erase(std::unique(points.begin(), points.end(), coincide), points.end());
        if (closed && points.size() > 1 && coincide(points.front(), points.back())) points.pop_back();
        if (points.size() == 1) return trace_dot(points.front(), out);
        out.emplace_back();
        for (int side = 0; side < 2; ++side) {
            if (closed && side == 1) out.emplace_back();
            trace_side(points, closed, out.back());
            std::ranges::reverse(points);
        }
    }

private:
    void trace_dot(point at, std::vector<ring>& out) const {
        if (pen_.cap == scene::line_cap::butt) return;
        cap(at, {1, 0}, out.emplace_back());
        cap(at, {-1, 0}, out.back());
    }

    void trace_side(const chain& points, bool closed, ring& out) const {
        const std::size_t count = points.size();
        for (std::size_t index = closed ? 0 : 1; index < (closed ? count : count - 1); ++index) {
            join(points[(index + count - 1) % count], points[index], points[(index + 1) % count], out);
        }
        const point last_edge = points.back() - points[count - 2];
        if (!closed) cap(points.back(), last_edge / scene::length(last_edge), out);
    }

    void cap(point end, point onward, ring& out) const {
        const point side = scene::left_of(onward) * radius_;
        const point beyond = pen_.cap == scene::line_cap::square ? end + onward * radius_ : end;
        out.push_back(beyond + side);
        const double bulge = pen_.cap == scene::line_cap::round ? 0.5 : 0;
        scene::append_flattened(out, beyond + side, scene::arc_to{bulge, beyond - side}, tolerance_);
    }

    void join(point before, point corner, point after, ring& out) const {
        constexpr double miter_limit = 4;  // SVG's default
        const double length_in = scene::distance(before, corner);
        const double length_out = scene::distance(corner, after);
        const point from = scene::left_of(corner - before) * (radius_ / length_in);
        const point to = scene::left_of(after - corner) * (radius_ / length_out);
        const double turn = std::atan2(scene::cross(from, to), scene::dot(from, to));
        const double reach = 1 / std::cos(turn / 2);  // of the miter, in radii

        const bool outer = turn >= 0;
        const bool sharp =
            outer ? (reach - 1) * radius_ < tolerance_ || (pen_.join == scene::line_join::miter && reach <= miter_limit)
                  : radius_ * std::tan(-turn / 2) <= std::min(length_in, length_out) / 2;
        if (sharp) return out.push_back(corner + (from + to) * (reach * reach / 2));
        out.push_back(corner + from);
        // By way of the corner, the inner side winds rightly however short the edges are.
        if (!outer) out.push_back(corner);
        const double bulge = outer && pen_.join == scene::line_join::round ? std::tan(turn / 4) / 2 : 0;
        scene::append_flattened(out, corner + from, scene::arc_to{bulge, corner + to}, tolerance_);
    }

    const scene::stroke& pen_;
    double radius_;
    double tolerance_;
};

/// Dashes too many to tell apart are drawn as an unbroken line.
bool shows_dashes(const chain& points, std::span<const double> pattern) {
    constexpr double most_dashes = 1024;
    const double period = std::accumulate(pattern.begin(), pattern.end(), 0.0);
    return period > 0 && std::ranges::min(pattern) >= 0 &&
           chain_length(points) / period * static_cast<double>(pattern.size()) < most_dashes;
}

std::vector<chain> dashes_of(const chain& points, std::span<const double> pattern) {
    std::vector<chain> dashes{{points.front()}};
    std::size_t phase = 0;
    double left = pattern.front();  // of this dash or gap, from the start of the edge
    for (std::size_t index = 1; index < points.size(); ++index) {
        const double length = scene::distance(points[index - 1], points[index]);
        for (; left < length; left += pattern[++phase % pattern.size()]) {
            if (phase % 2 == 1) dashes.emplace_back();
            dashes.back().push_back(scene::lerp(points[index - 1], points[index], left / length));
        }
        left -= length;
        if (phase % 2 == 0) dashes.back().push_back(points[index]);
    }
    return dashes;
}

}  // namespace

std::vector<ring> stroke_rings(const scene::geometry& outline, const scene::stroke& pen, double tolerance) {
    std::vector<ring> rings;
    if (!(pen.width > 0)) return rings;
    const pen_tracer tracer(pen, tolerance);
    for (const scene::contour& line : scene::to_path(outline).contours) {
        chain points = scene::flattened(line, tolerance);
        if (shows_dashes(points, pen.dashes)) {
            for (chain& dash : dashes_of(points, pen.dashes)) tracer.trace(std::move(dash), false, rings);
        } else {
            tracer.trace(std::move(points), line.closed, rings);
        }
    }
    return rings;
}

}  // namespace emskit::codec
