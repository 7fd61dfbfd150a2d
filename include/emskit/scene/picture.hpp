// A drawing in no format's terms: what every codec reads into and writes from. All of it is plain values.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <emskit/scene/animation.hpp>
#include <emskit/scene/geometry.hpp>
#include <emskit/scene/style.hpp>

namespace emskit::scene {

/// Filled, then stroked. Its coordinates are the picture's own: still transforms have been applied.
struct shape {
    scene::geometry geometry;
    std::optional<scene::fill> fill;
    std::optional<scene::stroke> stroke;
    friend bool operator==(const shape&, const shape&) = default;
};

struct group;

using node = std::variant<shape, group>;

/// Nodes that are animated together. Poses apply in the order listed, after those of any inner group, and move the
/// geometry but leave pen widths alone. Of tints and visibilities in effect, the last listed wins, and
/// an outer tint beats an inner one.
struct group {
    std::vector<node> children;
    std::vector<animation> animations;
    bool shown = true;  ///< While no visibility animation is in effect.
    friend bool operator==(const group&, const group&) = default;
};

/// Nodes are painted in order, later ones on top, and clipped to the picture.
struct page {
    std::vector<node> nodes;
    std::optional<color> background;  ///< Absent where the viewer's own shows through, taken to be white.
    friend bool operator==(const page&, const page&) = default;
};

/// The area from (0, 0) to (width, height), and its pages, which a viewer shows one at a time.
struct picture {
    double width = 0;
    double height = 0;
    std::vector<page> pages;
    std::string title;
    std::string author;
    friend bool operator==(const picture&, const picture&) = default;
};

}  // namespace emskit::scene
