#include "codec/line_drawing/motion.hpp"

#include "codec/line_drawing/grammar.hpp"
#include "codec/pen/motion.hpp"
#include "codec/pen/rendering.hpp"
#include "scene/vector.hpp"

namespace emskit::line_drawing {

namespace {

scene::animation cycle_of(scene::track<scene::pose> frames, bool starts_as_coded) {
    return {.key_frames = std::move(frames), .begin = starts_as_coded ? 0 : pen::first_moment, .duration = pen::cycle};
}

scene::animation motion_of(const blink& change) {
    scene::animation shown = pen::blinking(static_cast<double>(change.start) / pen::blink_steps,
                                           static_cast<double>(change.start + change.steps) / pen::blink_steps);
    if (change.start > 0) shown.begin = pen::first_moment;
    return shown;
}

scene::animation motion_of(const scaling& change, scene::point center) {
    const double factor = change.sixteenths * scale_unit;
    const scene::pose full{.center = center};
    const scene::pose small{.center = center, .scale_x = factor, .scale_y = factor};
    return change.shrinks ? cycle_of({{0, full}, {1, small}}, true) : cycle_of({{0, small}, {1, full}}, false);
}

scene::animation motion_of(const rotation& change, scene::point center) {
    const double angle = change.anticlockwise ? -scene::full_turn : scene::full_turn;
    return cycle_of({{0, {.center = center}}, {1, {.center = center, .angle = angle}}}, true);
}

scene::animation motion_of(move_direction direction, scene::point shift) {
    const scene::pose home;
    const scene::pose away{.shift = shift};
    if (direction == move_direction::to_point) return cycle_of({{0, home}, {1, away}}, true);
    if (direction == move_direction::from_point) return cycle_of({{0, away}, {1, home}}, false);
    return cycle_of({{0, home}, {0.5, away}, {1, home}}, true);
}

}  // namespace

std::vector<scene::animation> motions_of(const animation& element, scene::point reference, const pen::grid& lines) {
    std::vector<scene::animation> motions;
    if (element.blink) motions.push_back(motion_of(*element.blink));
    if (element.scale) motions.push_back(motion_of(*element.scale, reference));
    if (const auto& turn = element.rotate) {
        motions.push_back(motion_of(*turn, turn->center ? lines.place(*turn->center) : reference));
    }
    if (const auto& move = element.move) {
        motions.push_back(motion_of(move->direction, lines.place(move->point) - reference));
    }
    return motions;
}

}  // namespace emskit::line_drawing
