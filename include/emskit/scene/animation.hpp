#pragma once

#include <optional>
#include <variant>
#include <vector>

#include <emskit/scene/geometry.hpp>
#include <emskit/scene/style.hpp>

namespace emskit::scene {

/// Scale, then turn, both about `center`, then shift. Between two poses each number runs linearly.
struct pose {
    point shift;
    point center;
    double angle = 0;
    double scale_x = 1;
    double scale_y = 1;
    friend bool operator==(const pose&, const pose&) = default;
};

/// Replaces the colour of every stroke, or every fill, that is there. Each channel runs linearly.
struct tint {
    std::optional<color> stroke;
    std::optional<color> fill;
    friend bool operator==(const tint&, const tint&) = default;
};

/// Whether the node is drawn, until the next key frame.
struct visibility {
    bool shown = true;
    friend bool operator==(const visibility&, const visibility&) = default;
};

template <class Value>
struct key_frame {
    double at = 0;  ///< The share of the duration: rising, from 0 for the first.
    Value value;
    friend bool operator==(const key_frame&, const key_frame&) = default;
};

template <class Value>
using track = std::vector<key_frame<Value>>;

/// What follows the last key frame.
enum class ending {
    release,  ///< The animation stops having an effect.
    hold,     ///< The last value stays.
    repeat,   ///< It starts again, for ever.
};

/// A change over time. It has no effect before `begin`.
struct animation {
    std::variant<track<pose>, track<tint>, track<visibility>> key_frames;
    double begin = 0;     ///< Seconds after the page appears.
    double duration = 1;  ///< Seconds, above 0.
    ending then = ending::repeat;
    friend bool operator==(const animation&, const animation&) = default;
};

}  // namespace emskit::scene
