#include "codec/common/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace emskit::codec {

namespace {

constexpr double half_turn = 180;

double in_radians(double degrees) noexcept { return degrees * std::numbers::pi / half_turn; }

/// Even steps are a regular polygon's corners, and odd ones lie midway between them in angle.
scene::point around(scene::point center, double radius, int half_steps, int corners, double angle) noexcept {
    const double direction = in_radians(angle + half_turn / 2 + (half_steps + 1) * half_turn / corners);
    return {center.x + radius * std::cos(direction), center.y + radius * std::sin(direction)};
}

scene::contour straight_stroke(scene::point from, scene::point to) { return {from, {scene::line_to{to}}}; }

}  // namespace

double corner_radius(double width, double height) noexcept {
    constexpr double share = 0.2;
    return share * std::min(width, height);
}

scene::path regular_polygon_path(scene::point center, double radius, int corners, double angle) {
    scene::contour outline{.start = around(center, radius, 0, corners, angle), .closed = corners > 2};
    for (int corner = 1; corner < corners; ++corner) {
        outline.pieces.emplace_back(scene::line_to{around(center, radius, 2 * corner, corners, angle)});
    }
    return {{std::move(outline)}};
}

scene::path star_path(scene::point center, double radius, int corners, double tip_angle, double angle) {
    if (tip_angle == 0) {
        scene::path spokes;
        for (int corner = 0; corner < corners; ++corner) {
            spokes.contours.push_back(straight_stroke(center, around(center, radius, 2 * corner, corners, angle)));
        }
        return spokes;
    }
    const double notch =
        radius * std::sin(in_radians(tip_angle / 2)) / std::sin(in_radians(tip_angle / 2 + half_turn / corners));
    scene::contour outline{.start = around(center, radius, 0, corners, angle), .closed = true};
    for (int step = 1; step < 2 * corners; ++step) {
        const double distance = step % 2 == 0 ? radius : notch;
        outline.pieces.emplace_back(scene::line_to{around(center, distance, step, corners, angle)});
    }
    return {{std::move(outline)}};
}

scene::path grid_path(const scene::rectangle& box, int rows, int columns) {
    const double cosine = std::cos(in_radians(box.angle));
    const double sine = std::sin(in_radians(box.angle));
    const auto crossing = [&](int column, int row) {
        const double x = box.width * column / columns - box.width / 2;
        const double y = box.height * row / rows - box.height / 2;
        return scene::point{box.center.x + x * cosine - y * sine, box.center.y + x * sine + y * cosine};
    };
    scene::path lines;
    lines.contours.push_back({.start = crossing(0, 0),
                              .pieces = {scene::line_to{crossing(columns, 0)}, scene::line_to{crossing(columns, rows)},
                                         scene::line_to{crossing(0, rows)}},
                              .closed = true});
    for (int row = 1; row < rows; ++row) {
        lines.contours.push_back(straight_stroke(crossing(0, row), crossing(columns, row)));
    }
    for (int column = 1; column < columns; ++column) {
        lines.contours.push_back(straight_stroke(crossing(column, 0), crossing(column, rows)));
    }
    return lines;
}

}  // namespace emskit::codec
