// Any animation, brought down to the simple cycle that Line Drawing has, and of which Biji has the blink.
#pragma once

#include <optional>
#include <vector>

#include <emskit/scene/picture.hpp>

#include "scene/matrix.hpp"

namespace emskit::pen {

inline constexpr int blink_steps = 4;

/// A still picture shows each target as it is coded, so a cycle that starts in another state begins this late.
inline constexpr double first_moment = 0.001;

struct motion {
    struct showing {
        int start = 0;
        int steps = 0;
        friend bool operator==(const showing&, const showing&) = default;
    };
    struct spinning {
        bool anticlockwise = false;
        scene::point center;
    };
    struct zooming {
        bool shrinks = false;
        double small = 0;  ///< As a share of the size at rest.
        scene::point center;
    };
    struct sliding {
        scene::point shift;
        bool arrives = false;  ///< It comes from there, rather than goes.
        bool bounces = false;
    };

    std::optional<showing> blink;
    std::optional<spinning> spin;
    std::optional<zooming> zoom;
    std::optional<sliding> slide;

    [[nodiscard]] bool moves() const noexcept { return spin || zoom || slide; }
};

/// Shapes at rest, and what they do together.
struct motion_group {
    std::vector<scene::shape> shapes;
    pen::motion motion;
};

/// Divides a page into motion groups, in painting order, and places them. `exact` is cleared if an animation had to
/// change.
std::vector<motion_group> motion_groups_of(const std::vector<scene::node>& nodes, const scene::matrix& placement,
                                           bool& exact);

}  // namespace emskit::pen
