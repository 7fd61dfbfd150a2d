// What nested animations do together, sampled over time. WVG cannot nest them, so each run of shapes gets their sum.
#pragma once

#include <span>
#include <vector>

#include <emskit/scene/picture.hpp>

namespace emskit::wvg {

/// The animated groups round some shapes, innermost first.
using stage_chain = std::span<const scene::group* const>;

struct moment {
    double seconds = 0;
    scene::pose pose;
    scene::tint colors;
    bool shown = true;
};

moment moment_at(stage_chain stages, double seconds);

struct schedule {
    double settled = 0;  ///< From then on nothing changes, but for what repeats.
    double period = 0;   ///< Of what repeats; 0 if nothing does.
    bool exact = true;   ///< False if the parts repeat out of step, and the period is only the longest of theirs.
};

schedule schedule_of(stage_chain stages);

/// Moments from one time to another, at every key frame and between. Where things jump, two have the same time.
std::vector<moment> moments_between(stage_chain stages, double from, double to);

}  // namespace emskit::wvg
