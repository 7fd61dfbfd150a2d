// SMIL's timing and interpolation (SMIL Animation, 3.2 and 3.3), reduced to key frames.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "document/to_scene/conversion.hpp"

namespace emskit::document {

/// Whatever is animated, as up to three numbers.
using animated_value = std::array<double, 3>;

using value_parser = std::function<std::optional<animated_value>(std::string_view)>;

/// When an animation element is in effect, in seconds.
struct smil_timing {
    double begin = 0;
    double simple = 0;  ///< One run through the values; infinite if there is no `dur`.
    double active = 0;  ///< All the runs together; may be infinite.
    double period = 0;  ///< After how long it is begun again; 0 for never.
    bool freezes = false;
};

struct timeline {
    smil_timing when;
    scene::track<animated_value> keys;  ///< Over one simple duration; values are linear between them.
    bool additive = false;
    bool accumulates = false;
};

/// Nothing, with a warning, if it waits for an event.
std::optional<smil_timing> timing_of(const element& animation, conversion& job);

/// Spreads values over one run, as `calcMode`, `keyTimes` and `keySplines` say.
scene::track<animated_value> key_frames_of(const element& animation, const std::vector<animated_value>& values,
                                           std::string_view mode);

/// From `values`, or from `from`, `to` and `by`, which start at `base`. Empty if any cannot be read.
std::vector<animated_value> values_of(const element& animation, const value_parser& parse, animated_value base);

/// Makes the plain value part of the animation, for when the element is drawn with a different plain value.
void include_base_value(std::vector<timeline>& timelines, animated_value base);

/// SMIL's "sandwich": what each timeline gives at one moment. Nothing where it is not in effect, or is overridden.
using sandwich = std::vector<std::optional<animated_value>>;

/// Key frames that a scene can play.
struct animation_interval {
    double begin = 0;
    double duration = 1;
    scene::ending then = scene::ending::hold;
    scene::track<sandwich> frames;
};

/// Combines the timelines of one attribute into at most two intervals: one that runs once, and then a loop.
std::vector<animation_interval> sample_timelines(std::span<const timeline> timelines, conversion& job);

}  // namespace emskit::document
