// What nested animations do together, sampled over time. WVG cannot nest them, so each run of shapes gets their sum.
#pragma once

#include <span>
#include <vector>

#include <emskit/scene/picture.hpp>

namespace emskit::wvg {

/// The animated groups round some shapes, innermost first.
using group_chain = std::span<const scene::group* const>;

struct animation_state {
    double seconds = 0;
    scene::pose pose;
    scene::tint colors;
    bool shown = true;
};

animation_state state_at(group_chain groups, double seconds);

struct schedule {
    double settled = 0;  ///< From then on nothing changes, but for what repeats.
    double period = 0;   ///< Of what repeats; 0 if nothing does.
    bool exact = true;   ///< False if the parts repeat out of step, and the period is only the longest of theirs.
};

schedule schedule_of(group_chain groups);

/// States from one time to another, at every key frame and between. Where things jump, two have the same time.
std::vector<animation_state> states_between(group_chain groups, double from, double to);

}  // namespace emskit::wvg
