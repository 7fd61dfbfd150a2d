// SMIL's transforms and motion as poses, which work in the picture's coordinates.
#pragma once

#include <span>
#include <vector>

#include "document/to_scene/timeline.hpp"
#include "scene/matrix.hpp"

namespace emskit::document {

/// The animation that `convert` makes of an interval, less key frames that only repeat their neighbours.
template <class Convert>
scene::animation animation_from(const animation_interval& played, Convert convert) {
    scene::track<decltype(convert(sandwich{}))> frames;
    for (const auto& [at, values] : played.frames) {
        const auto value = convert(values);
        const bool repeats =
            frames.size() > 1 && frames.back().value == value && frames[frames.size() - 2].value == value;
        if (repeats) frames.pop_back();
        frames.push_back({at, value});
    }
    return {std::move(frames), played.begin, played.duration, played.then};
}

/// Scaling about `center` in the space that `frame` places.
scene::pose scaling_pose(const scene::matrix& frame, scene::point center, scene::point factors, const conversion& job);

struct animated_transform {
    scene::matrix still;                  ///< What is left of the element's own transform.
    std::vector<scene::animation> poses;  ///< Innermost first.
};

/// The `animateTransform` elements of an element that has the transform `own`, and whose parent has `frame`.
animated_transform transform_poses(std::span<const element* const> animations, const scene::matrix& frame,
                                   const scene::matrix& own, conversion& job);

/// Its `animateMotion` elements.
std::vector<scene::animation> motion_poses(std::span<const element* const> animations, const scene::matrix& frame,
                                           conversion& job);

/// The parts of a timeline that all kinds of animation share. Nothing, with a warning, if it cannot be played.
std::optional<timeline> timeline_of(const element& animation, const std::vector<animated_value>& values,
                                    std::string_view mode, conversion& job);

}  // namespace emskit::document
