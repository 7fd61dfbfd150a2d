#include "codec/pen/motion.hpp"

#include <algorithm>

#include "codec/pen/rendering.hpp"
#include "scene/still.hpp"
#include "scene/transform.hpp"

namespace emskit::pen {

namespace {

constexpr double motion_slack = 1e-6;

/// Works out the motion of one group, and the transform that puts its children at rest.
class motion_reader {
public:
    motion_reader(const scene::matrix& placement, bool& exact) : placement_(placement), exact_(exact) {}

    /// False if no cycle can stand for the animation.
    bool add(const scene::animation& change) {
        if (change.then != scene::ending::repeat) return false;
        exact_ &= std::abs(change.duration - cycle) < motion_slack && change.begin <= first_moment;
        return std::visit([&](const auto& frames) { return !frames.empty() && add(frames, change.begin > 0); },
                          change.key_frames);
    }

    motion found;
    scene::matrix rest;

private:
    static bool add(const scene::track<scene::tint>&, bool) { return false; }

    bool add(const scene::track<scene::visibility>& frames, bool) {
        const auto shown_in = [&](int step) {
            const double middle = (step + 0.5) / blink_steps;
            const auto next = std::ranges::find_if(frames, [&](const auto& frame) { return frame.at > middle; });
            return (next == frames.begin() ? next : std::prev(next))->value.shown;
        };
        motion::showing blink;
        while (blink.start < blink_steps && !shown_in(blink.start)) ++blink.start;
        while (blink.start + blink.steps < blink_steps && shown_in(blink.start + blink.steps)) ++blink.steps;
        if (blink.steps == 0 || blink.steps == blink_steps) return false;
        exact_ &= !found.blink && std::ranges::all_of(frames, [&](const auto& frame) {
            const double step = frame.at * blink_steps;
            return step == 0 || step == blink_steps || step == blink.start || step == blink.start + blink.steps;
        });
        found.blink = blink;
        return true;
    }

    bool add(const scene::track<scene::pose>& frames, bool begins_late) {
        scene::pose resting = frames.front().value;
        const scene::point center = placement_ * (resting.center + resting.shift);
        exact_ &= frames.size() <= 3;
        add_spin(frames, center);
        add_zoom(frames, center, resting);
        add_slide(frames, begins_late, resting);
        rest = to_matrix(resting) * rest;
        return true;
    }

    void add_spin(const scene::track<scene::pose>& frames, scene::point center) {
        const double turned = frames.back().value.angle - frames.front().value.angle;
        const bool steady = std::ranges::all_of(frames, [&](const auto& frame) {
            return std::abs(frames.front().value.angle + turned * frame.at - frame.value.angle) < motion_slack;
        });
        exact_ &= steady && (turned == 0 || (std::abs(turned) == scene::full_turn && !found.spin && !found.slide));
        if (std::abs(turned) >= scene::half_turn) found.spin = {turned < 0, center};
    }

    void add_zoom(const scene::track<scene::pose>& frames, scene::point center, scene::pose& resting) {
        const auto size_of = [](const auto& frame) {
            return std::max(std::abs(frame.value.scale_x), std::abs(frame.value.scale_y));
        };
        exact_ &=
            std::ranges::all_of(frames, [](const auto& frame) { return frame.value.scale_x == frame.value.scale_y; });
        const auto least = std::ranges::min_element(frames, {}, size_of);
        const auto most = std::ranges::max_element(frames, {}, size_of);
        if (size_of(*most) - size_of(*least) < motion_slack) return;
        exact_ &= frames.size() == 2 && !found.moves();
        found.zoom = {most < least, size_of(*least) / size_of(*most), center};
        resting.scale_x = most->value.scale_x;
        resting.scale_y = most->value.scale_y;
    }

    void add_slide(const scene::track<scene::pose>& frames, bool begins_late, scene::pose& resting) {
        const scene::point first = frames.front().value.shift;
        const auto from_first = [&](const auto& frame) { return distance(first, frame.value.shift); };
        const auto farthest = std::ranges::max_element(frames, {}, from_first);
        if (from_first(*farthest) < motion_slack) return;
        const bool bounces = from_first(frames.back()) < from_first(*farthest) / 2;
        exact_ &=
            !found.slide && (bounces ? farthest->at == 0.5 && from_first(frames.back()) == 0 : frames.size() == 2);
        const bool arrives = begins_late && farthest->value.shift == scene::point{} && !bounces;
        if (arrives) resting.shift = {};
        found.slide = {linear(placement_, arrives ? first : farthest->value.shift - first), arrives, bounces};
    }

    scene::matrix placement_;
    bool& exact_;
};

void place_into(std::vector<scene::shape>& out, std::vector<scene::shape> shapes, const scene::matrix& moved,
                double pen_scale) {
    for (scene::shape& next : shapes) {
        next.geometry = transformed(next.geometry, moved);
        if (next.stroke) {
            next.stroke->width *= pen_scale;
            for (double& dash : next.stroke->dashes) dash *= pen_scale;
        }
        out.push_back(std::move(next));
    }
}

motion_group motion_group_of(const scene::group& animated, const scene::matrix& placement, bool& exact) {
    motion_reader reader(placement, exact);
    scene::group frozen{.children = animated.children, .shown = animated.shown};
    for (const scene::animation& change : animated.animations) {
        if (!reader.add(change)) frozen.animations.push_back(change);
    }
    exact &= frozen.animations.empty() && !scene::is_animated(frozen.children);
    frozen.shown |= reader.found.blink.has_value();
    motion_group made{.motion = reader.found};
    const scene::node whole = std::move(frozen);
    place_into(made.shapes, scene::still({&whole, 1}), placement * reader.rest, mean_scale(placement));
    return made;
}

void gather_motion_groups(std::vector<motion_group>& groups, const std::vector<scene::node>& nodes,
                          const scene::matrix& placement, bool& exact) {
    for (const scene::node& next : nodes) {
        const auto* parent = std::get_if<scene::group>(&next);
        if (parent == nullptr) {
            if (groups.empty() || groups.back().motion.blink || groups.back().motion.moves()) groups.emplace_back();
            place_into(groups.back().shapes, {std::get<scene::shape>(next)}, placement, mean_scale(placement));
        } else if (!parent->animations.empty()) {
            groups.push_back(motion_group_of(*parent, placement, exact));
        } else if (parent->shown) {
            gather_motion_groups(groups, parent->children, placement, exact);
        }
    }
}

}  // namespace

std::vector<motion_group> motion_groups_of(const std::vector<scene::node>& nodes, const scene::matrix& placement,
                                           bool& exact) {
    std::vector<motion_group> groups;
    gather_motion_groups(groups, nodes, placement, exact);
    return groups;
}

}  // namespace emskit::pen
