#include "scene/arc.hpp"

#include "scene/matrix.hpp"

namespace emskit::scene {
namespace {

/// Below this the centre is too far away to compute with, and nobody could see the bend.
constexpr double least_bulge = 1e-7;

/// Keeps a quarter or half turn that rounding has lengthened in one piece.
constexpr double sweep_slack = 1e-3;

/// Appends part of the unit circle, placed by `onto`, ending exactly at `end`.
void append_unit_arc(std::vector<piece>& out, const matrix& onto, double start_angle, double sweep, point end) {
    if (!std::isfinite(sweep)) {
        out.emplace_back(line_to{end});
        return;
    }
    const int count = std::max(1, static_cast<int>(std::ceil(std::abs(sweep) / quarter_turn - sweep_slack)));
    const double step = sweep / count;
    const double handle = 4.0 / 3.0 * std::tan(radians(step) / 4);
    for (int index = 0; index < count; ++index) {
        const point from = heading(start_angle + step * index);
        const point to = heading(start_angle + step * (index + 1));
        out.emplace_back(cubic_to{onto * (from - left_of(from) * handle), onto * (to + left_of(to) * handle),
                                  index + 1 == count ? end : onto * to});
    }
}

}  // namespace

double bulge_of_sweep(double sweep) { return std::tan(radians(sweep) / 4) / 2; }

double sweep_of_bulge(double bulge) { return 4 * degrees(std::atan(2 * bulge)); }

std::optional<circular_arc> center_form(point from, const arc_to& arc) {
    if (!(std::abs(arc.bulge) >= least_bulge) || from == arc.end) return std::nullopt;
    const double radius_in_chords = (0.25 + arc.bulge * arc.bulge) / (2 * arc.bulge);
    const point center = lerp(from, arc.end, 0.5) + left_of(arc.end - from) * (arc.bulge - radius_in_chords);
    return circular_arc{center, distance(center, from), angle_of(from - center), sweep_of_bulge(arc.bulge)};
}

void append_as_cubics(std::vector<piece>& out, point from, const arc_to& arc) {
    if (const auto round = center_form(from, arc)) {
        const matrix onto = translation(round->center) * scaling(round->radius, round->radius);
        append_unit_arc(out, onto, round->start_angle, round->sweep, arc.end);
    } else {
        out.emplace_back(line_to{arc.end});
    }
}

void append_arc(std::vector<piece>& out, point from, const elliptical_arc& arc) {
    if (from == arc.end) return;
    const matrix axes = rotation(arc.angle) * scaling(std::abs(arc.radius_x), std::abs(arc.radius_y));
    const auto undo = inverse(axes);
    // In the space where the ellipse is the unit circle. Radii that are too small grow until they reach.
    const point chord = undo ? linear(*undo, arc.end - from) : point{};
    const double half_chord = length(chord) / 2;
    if (!(half_chord > least_bulge && std::isfinite(half_chord))) {
        out.emplace_back(line_to{arc.end});
        return;
    }
    const double radius = std::max(1.0, half_chord);
    const double short_sweep = 2 * degrees(std::asin(half_chord / radius));
    const double sweep = (arc.large ? full_turn - short_sweep : short_sweep) * (arc.clockwise ? 1 : -1);
    const double start_angle = angle_of(chord) - sweep / 2 - std::copysign(quarter_turn, sweep);
    const matrix onto = translation(from) * axes * scaling(radius, radius) * translation(-heading(start_angle));
    if (!keeps_circles(axes)) {
        append_unit_arc(out, onto, start_angle, sweep, arc.end);
    } else if (std::abs(sweep) <= half_turn + sweep_slack) {
        out.emplace_back(arc_to{bulge_of_sweep(sweep), arc.end});
    } else {
        out.emplace_back(arc_to{bulge_of_sweep(sweep / 2), onto * heading(start_angle + sweep / 2)});
        out.emplace_back(arc_to{bulge_of_sweep(sweep / 2), arc.end});
    }
}

}  // namespace emskit::scene
