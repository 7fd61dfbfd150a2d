#include "codec/wvg/space.hpp"

#include <array>
#include <cmath>

#include <boost/container/static_vector.hpp>

#include "codec/common/bulge.hpp"
#include "codec/common/shapes.hpp"
#include "core/overloaded.hpp"
#include "scene/vector.hpp"

namespace emskit::wvg {

namespace {

using control_points = boost::container::static_vector<scene::point, 2>;

scene::piece piece_through(const control_points& controls, scene::point end) {
    if (controls.empty()) return scene::line_to{end};
    if (controls.size() == 1) return scene::quadratic_to{controls[0], end};
    return scene::cubic_to{controls[0], controls[1], end};
}

/// A peak's width in tenths of the axis.
constexpr unsigned tenths_wide(const peak& band) noexcept { return 3 + band.width; }
constexpr unsigned tenths_in_an_axis = 10;

}  // namespace

double angle_unit(const angle_format& format) noexcept {
    constexpr std::array units{1.40625, 5.625, 11.25, 22.5};
    return units[format.unit % units.size()];
}

double scale_unit(const scale_format& format) noexcept { return 1.0 / (4U << 2 * (format.unit % 4)); }

bool is_allowed(const peak& band) noexcept {
    const unsigned density_in_halves = 2 + band.value;
    return band.value >= 1 && band.value <= 3 && band.width <= 3 && band.position <= last_peak_position &&
           density_in_halves * tenths_wide(band) <= 2 * tenths_in_an_axis;
}

codec::density density_of(const std::optional<peak>& band) noexcept {
    if (!band) return {};
    return {.peak = 1 + band->value / 2.0,
            .position = static_cast<double>(band->position) / last_peak_position,
            .width = static_cast<double>(tenths_wide(*band)) / tenths_in_an_axis};
}

space::space(const header& head)
    : angle_unit_(angle_unit(head.angles.value_or(angle_format{}))),
      scale_unit_(scale_unit(head.scales.value_or(scale_format{}))),
      bulge_bits_(head.bulge_bits) {
    if (const auto* flat = std::get_if<flat_coordinates>(&head.coordinates)) {
        envelope_ = {static_cast<double>(flat->width), static_cast<double>(flat->height.value_or(flat->width))};
        return;
    }
    const auto& compact = std::get<compact_coordinates>(head.coordinates);
    envelope_ = codec::envelope_of(compact.aspect, compact.portrait, compact_side);
    grids_ = {codec::axis(codec::grid_lines(compact.x.bits), envelope_.width, density_of(compact.x.peak)),
              codec::axis(codec::grid_lines(compact.y.bits), envelope_.height, density_of(compact.y.peak))};
}

void space::enter(const local_start& local) noexcept {
    leave();
    local_ = {place(local.origin), codec::resolution_step(local.resolution, envelope_.shorter_side())};
}

scene::point space::place(point coordinates) const noexcept {
    const scene::point as_written{static_cast<double>(coordinates.x), static_cast<double>(coordinates.y)};
    if (local_) return local_->origin + as_written * local_->step;
    if (grids_) return {grids_->x.position(coordinates.x), grids_->y.position(coordinates.y)};
    return as_written;
}

point space::nearest(scene::point place) const noexcept {
    if (grids_ && !local_) return {grids_->x.nearest(place.x), grids_->y.nearest(place.y)};
    const scene::point steps = local_ ? (place - local_->origin) / local_->step : place;
    return {static_cast<int>(std::lround(steps.x)), static_cast<int>(std::lround(steps.y))};
}

scene::point space::units(std::optional<unsigned> resolution) const noexcept {
    if (local_) return {local_->step, local_->step};
    if (!grids_) return {1, 1};
    if (!resolution) return {grids_->x.unit(), grids_->y.unit()};
    const double step = codec::resolution_step(*resolution, envelope_.shorter_side());
    return {step, step};
}

scene::pose space::pose_of(const transform& change) const noexcept {
    const scene::point unit = units();
    const scene::point center = place({change.center_x.value_or(0), change.center_y.value_or(0)});
    const double scale_x = change.scale_x ? *change.scale_x * scale_unit_ : 1;
    return {.shift = {change.shift_x.value_or(0) * unit.x, change.shift_y.value_or(0) * unit.y},
            .center = {change.center_x ? center.x : 0, change.center_y ? center.y : 0},
            .angle = degrees(change.angle),
            .scale_x = scale_x,
            .scale_y = change.scale_y ? *change.scale_y * scale_unit_ : std::abs(scale_x)};
}

std::vector<scene::point> space::points_of(const line& drawn) const {
    const bool relative = drawn.head.levels || !grids_;
    const double redefined_step = units(drawn.head.resolution).x;
    std::vector<scene::point> points;
    points.reserve(drawn.vertices.size() + 1);
    points.push_back(place(drawn.start));
    point lines = drawn.start;
    for (const vertex& next : drawn.vertices) {
        const bool is_step = relative && (drawn.form != line_form::circular || points.size() > 1);
        if (is_step && drawn.head.resolution) {
            points.push_back(points.back() + scene::point{next.to.x * redefined_step, next.to.y * redefined_step});
        } else {
            // A step counts grid lines, so equal steps are shorter inside a peak.
            lines = is_step ? point{lines.x + next.to.x, lines.y + next.to.y} : next.to;
            points.push_back(place(lines));
        }
    }
    return points;
}

scene::contour space::contour_of(const line& drawn) const {
    const std::vector<scene::point> points = points_of(drawn);
    scene::contour outline{.start = points.front(), .closed = drawn.polygon};
    outline.pieces.reserve(drawn.vertices.size());
    control_points controls;
    for (std::size_t index = 0; index < drawn.vertices.size(); ++index) {
        const vertex& next = drawn.vertices[index];
        const scene::point to = points[index + 1];
        if (drawn.form == line_form::bezier && !next.on_curve && controls.size() < control_points::static_capacity) {
            controls.push_back(to);
        } else if (drawn.form == line_form::circular && next.bulge != 0 && points[index] != to) {
            outline.pieces.emplace_back(scene::arc_to{codec::bulge_ratio(next.bulge, bulge_bits_), to});
        } else {
            outline.pieces.push_back(piece_through(controls, to));
            controls.clear();
        }
    }
    if (!controls.empty()) outline.pieces.push_back(piece_through(controls, outline.start));
    return outline;
}

scene::rectangle space::box_of(const basic_head& head, point center, const extent& size,
                               std::optional<int> angle) const noexcept {
    const scene::point unit = units(head.resolution);
    const double width = size.width * unit.x;
    return {.center = place(center),
            .width = width,
            .height = size.height ? *size.height * unit.y : width,
            .angle = degrees(angle)};
}

scene::geometry space::geometry_of(const simple_shape& drawn) const {
    scene::rectangle box = box_of(drawn.head, drawn.center, drawn.size, drawn.angle);
    if (drawn.form == simple_form::ellipse) return scene::ellipse{box.center, box.width, box.height, box.angle};
    if (drawn.form == simple_form::rounded_rectangle) box.corner_radius = codec::corner_radius(box.width, box.height);
    return box;
}

scene::path space::path_of(const special_shape& drawn) const {
    const scene::point center = place(drawn.center);
    const double radius_unit = units(drawn.head.resolution).x / 2;
    const double angle = degrees(drawn.angle);
    return std::visit(overloaded{
                          [&](const regular_polygon& form) {
                              return codec::regular_polygon_path(center, form.diameter * radius_unit, form.corners,
                                                                 angle);
                          },
                          [&](const star& form) {
                              const double tip = codec::star_tip_angles[form.tip % codec::star_tip_angles.size()];
                              return codec::star_path(center, form.diameter * radius_unit, form.corners, tip, angle);
                          },
                          [&](const grid& form) {
                              return codec::grid_path(box_of(drawn.head, drawn.center, form.size, drawn.angle),
                                                      form.rows, form.columns);
                          },
                      },
                      drawn.form);
}

}  // namespace emskit::wvg
