#include "document/to_scene/smil_poses.hpp"

#include "document/to_scene/shapes.hpp"
#include "document/transform_list.hpp"
#include "scene/geometry/sections.hpp"
#include "scene/path.hpp"

namespace emskit::document {
namespace {

using scene::point;
using scene::pose;

void warn_of_shear(const conversion& job) {
    job.approximated("animateTransform", "an animation was drawn without the shear that its transforms give it");
}

std::optional<animated_value> parse_transform_value(std::string_view text, transform_kind kind) {
    const auto numbers = parse_numbers(text).value_or(std::vector<double>{});
    if (numbers.empty() || numbers.size() > 3) return {};
    animated_value value{};
    std::ranges::copy(numbers, value.begin());
    if (kind == transform_kind::scale && numbers.size() == 1) value[1] = value[0];
    return value;
}

animated_value neutral_value(transform_kind kind) {
    return kind == transform_kind::scale ? animated_value{1, 1, 0} : animated_value{};
}

pose turning_pose(const scene::matrix& frame, point center, double angle, const conversion& job) {
    if (angle != 0 && !keeps_circles(frame)) warn_of_shear(job);
    return {.center = frame * center, .angle = determinant(frame) < 0 ? -angle : angle};
}

pose transform_pose(const scene::matrix& frame, transform_kind kind, const animated_value& value,
                    const conversion& job) {
    if (kind == transform_kind::scale) return scaling_pose(frame, {}, {value[0], value[1]}, job);
    if (kind == transform_kind::rotate) return turning_pose(frame, {value[1], value[2]}, value[0], job);
    return {.shift = linear(frame, {value[0], value[1]})};
}

/// The inverse of an element's own transform, which applies while an animation replaces that transform.
pose undoing_pose(const scene::matrix& frame, const scene::matrix& own, const conversion& job) {
    const scene::matrix m = frame * inverse(frame * own).value_or(scene::matrix{});
    const point x{m.a, m.b}, y{m.c, m.d};
    if (std::abs(dot(x, y)) > scene::length(x) * scene::length(y) / 64) warn_of_shear(job);
    return {.shift = {m.e, m.f},
            .angle = angle_of(x),
            .scale_x = scene::length(x),
            .scale_y = determinant(m) / scene::length(x)};
}

bool replaces_for_good(const timeline& line) {
    return !line.additive && line.when.begin <= 0 &&
           (line.when.freezes || !std::isfinite(line.when.active) ||
            (line.when.period > 0 && line.when.active >= line.when.period));
}

/// One pose while any timeline replaces the element's own transform, and the other for the rest of the time.
std::vector<scene::animation> switching_poses(std::vector<timeline> timelines, const pose& plain, const pose& replaced,
                                              conversion& job) {
    if (plain != pose{}) {
        include_base_value(timelines, {});
        timelines.front().additive = true;
    }
    const auto choose = [&](const sandwich& values) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (values[i] && !timelines[i].additive) return replaced;
        }
        return plain;
    };
    std::vector<scene::animation> poses;
    for (const animation_interval& played : sample_timelines(timelines, job))
        poses.push_back(animation_from(played, choose));
    return poses;
}

/// Plays timelines, and gives each its own track, the last first. If none can override another they are played apart,
/// which keeps each as simple as it was written.
template <class Convert>
void append_tracks(std::vector<scene::animation>& out, std::span<const timeline> timelines, conversion& job,
                   Convert convert) {
    if (timelines.empty()) return;
    const bool apart = std::ranges::all_of(timelines.subspan(1), [&](const timeline& line) {
        return line.additive && (timelines.front().additive || line.when.begin >= timelines.front().when.begin);
    });
    const std::vector<animation_interval> together =
        apart ? std::vector<animation_interval>{} : sample_timelines(timelines, job);
    for (std::size_t index = timelines.size(); index-- > 0 && job.tracker.ok();) {
        for (const animation_interval& played : apart ? sample_timelines(timelines.subspan(index, 1), job) : together) {
            out.push_back(animation_from(
                played, [&](const sandwich& values) { return convert(index, values[apart ? 0 : index]); }));
        }
    }
}

/// The path of an `animateMotion`, in one contour, and how far along it each of its values lies.
struct motion_path {
    scene::contour line;
    std::vector<scene::contour_sample> samples;
    std::vector<animated_value> distances;
};

motion_path motion_path_of(const element& animation, double tolerance, conversion& job) {
    auto data = animation.find("path");
    for (const element& child : animation.children) {
        const element* const source =
            child.name == "mpath" && job.read(child) ? job.find(link_of(child).value_or(""), child.name) : nullptr;
        if (source != nullptr) data = source->find("d");
    }
    const auto parse = [](std::string_view text) { return parse_transform_value(text, transform_kind::translate); };
    std::vector<point> corners;
    for (const animated_value& value : data ? std::vector<animated_value>{} : values_of(animation, parse, {}))
        corners.push_back({value[0], value[1]});
    const scene::path lines =
        corners.empty() ? path_from(data.value_or(""), job) : scene::path{{scene::polyline(corners, false)}};
    if (lines.contours.empty()) return {};
    if (lines.contours.size() > 1) job.left_out(animation.name, "all but the first part of a motion path");

    motion_path route{lines.contours[0].closed ? with_closing_edge(lines.contours[0]) : lines.contours[0]};
    route.samples = samples_of(route.line, tolerance);
    const double total = route.samples.back().distance;
    if (!job.tracker.spend_points(route.samples.size()) || !std::isfinite(total)) return {};
    for (const std::string_view text : split(animation.find("keyPoints").value_or(""), ";")) {
        route.distances.push_back({std::clamp(parse_number(text).value_or(0), 0.0, 1.0) * total});
    }
    if (!route.distances.empty()) return route;
    for (const scene::contour_sample& each : route.samples) {
        if (each.t == std::floor(each.t)) route.distances.push_back({each.distance});
    }
    return route;
}

/// Turns keys that hold a distance along a route into keys that hold a position and an angle.
scene::track<animated_value> follow_route(const motion_path& route, const scene::track<animated_value>& keys,
                                          std::string_view rotate, conversion& job) {
    const double total = route.samples.back().distance, step = total * 1e-5;
    const auto position = [&](double along) { return point_at(route.line, parameter_at(route.samples, along)); };
    scene::track<animated_value> followed;
    const auto reach = [&](double at, double along) {
        double angle = parse_number(rotate).value_or(rotate == "auto-reverse" ? scene::half_turn : 0);
        if (rotate.starts_with("auto")) angle += angle_of(position(along + step) - position(along - step));
        if (!followed.empty())
            angle = followed.back().value[2] + std::remainder(angle - followed.back().value[2], scene::full_turn);
        followed.push_back({at, {position(along).x, position(along).y, angle}});
    };
    for (std::size_t i = 0; i < keys.size() && job.tracker.spend_points(1); ++i) {
        const auto &from = keys[i == 0 ? 0 : i - 1], &to = keys[i];
        const auto [low, high] = std::minmax(from.value[0], to.value[0]);
        const auto first = std::ranges::upper_bound(route.samples, low, {}, &scene::contour_sample::distance);
        std::vector<scene::contour_sample> passed(
            first, std::ranges::lower_bound(first, route.samples.end(), high, {}, &scene::contour_sample::distance));
        if (from.value[0] > to.value[0]) std::ranges::reverse(passed);
        job.tracker.spend_points(passed.size());
        for (const scene::contour_sample& each : passed) {
            reach(std::lerp(from.at, to.at, (each.distance - from.value[0]) / (to.value[0] - from.value[0])),
                  each.distance);
        }
        reach(to.at, to.value[0]);
    }
    return followed;
}

}  // namespace

pose scaling_pose(const scene::matrix& frame, point center, point factors, const conversion& job) {
    constexpr double slack = 1e-3;
    const bool upright = std::abs(frame.b) + std::abs(frame.c) < slack * mean_scale(frame);
    const bool sideways = std::abs(frame.a) + std::abs(frame.d) < slack * mean_scale(frame);
    if (!upright && !sideways && factors.x != factors.y) warn_of_shear(job);
    return {.center = frame * center,
            .scale_x = sideways ? factors.y : factors.x,
            .scale_y = sideways ? factors.x : factors.y};
}

std::optional<timeline> timeline_of(const element& animation, const std::vector<animated_value>& values,
                                    std::string_view mode, conversion& job) {
    if (values.empty()) job.left_out(animation.name, "an animation whose values cannot be used");
    const auto when =
        values.empty() || !job.tracker.spend_points(values.size()) ? std::nullopt : timing_of(animation, job);
    if (!when) return {};
    const bool only_by =
        animation.find("by") && !animation.find("from") && !animation.find("to") && !animation.find("values");
    return timeline{*when, key_frames_of(animation, values, mode), animation.find("additive") == "sum" || only_by,
                    animation.find("accumulate") == "sum"};
}

animated_transform transform_poses(std::span<const element* const> animations, const scene::matrix& frame,
                                   const scene::matrix& own, conversion& job) {
    std::vector<timeline> timelines;
    std::vector<transform_kind> kinds;
    for (const element* each : animations) {
        const auto kind =
            parse_transform_kind(each->find("type").value_or("translate")).value_or(transform_kind::matrix);
        if (each->name != "animateTransform" ||
            (kind != transform_kind::translate && kind != transform_kind::scale && kind != transform_kind::rotate)) {
            job.left_out(each->name, "an animation that skews, or sets a whole transform,");
            continue;
        }
        const auto values = values_of(
            *each, [&](std::string_view text) { return parse_transform_value(text, kind); }, neutral_value(kind));
        auto line = timeline_of(*each, values, each->find("calcMode").value_or("linear"), job);
        if (!line) continue;
        timelines.push_back(std::move(*line));
        kinds.push_back(kind);
    }

    animated_transform made{std::ranges::any_of(timelines, replaces_for_good) ? scene::matrix{} : own, {}};
    const bool adds_only = std::ranges::all_of(timelines, &timeline::additive);
    if (!adds_only && made.still != scene::matrix{}) {
        // A scale of zero has no inverse. So the element is drawn at full size, and a pose shrinks it until the
        // animation begins.
        const bool collapsed = !inverse(own);
        if (collapsed) made.still = {};
        if (inverse(frame * made.still)) {
            const pose replaced = collapsed ? pose{} : undoing_pose(frame, own, job);
            const pose plain = collapsed ? pose{.shift = frame * (own * point{}), .scale_x = 0, .scale_y = 0} : pose{};
            made.poses = switching_poses(timelines, plain, replaced, job);
        }
    }
    append_tracks(made.poses, timelines, job, [&](std::size_t index, const std::optional<animated_value>& value) {
        return transform_pose(adds_only ? frame * own : frame, kinds[index],
                              value.value_or(neutral_value(kinds[index])), job);
    });
    return made;
}

std::vector<scene::animation> motion_poses(std::span<const element* const> animations, const scene::matrix& frame,
                                           conversion& job) {
    std::vector<timeline> timelines;
    for (const element* each : animations) {
        const motion_path route = motion_path_of(*each, 8 * job.geometry.tolerance() / mean_scale(frame), job);
        const std::string_view mode = each->find("calcMode").value_or(each->find("keyPoints") ? "linear" : "paced");
        auto line = timeline_of(*each, route.distances, mode, job);
        if (line) line->keys = follow_route(route, line->keys, each->find("rotate").value_or("0"), job);
        if (line && !line->keys.empty()) timelines.push_back(std::move(*line));
    }
    std::vector<scene::animation> poses;
    append_tracks(poses, timelines, job, [&](std::size_t /*index*/, const std::optional<animated_value>& value) {
        const auto [x, y, angle] = value.value_or(animated_value{});
        pose moved = turning_pose(frame, {}, angle, job);
        moved.shift = linear(frame, {x, y});
        return moved;
    });
    return poses;
}

}  // namespace emskit::document
