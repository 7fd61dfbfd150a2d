#pragma once

#include <map>
#include <span>
#include <string_view>
#include <vector>

#include <emskit/document/element.hpp>

#include "core/sentence.hpp"
#include "document/excerpt.hpp"
#include "document/to_scene/mark.hpp"
#include "scene/limit_tracker.hpp"

namespace emskit::document {

/// A scene's group before it has its children. Number 0 is the page.
struct pending_group {
    std::size_t parent = 0;
    std::vector<scene::animation> animations;
    bool shown = true;
    std::size_t motion_root =
        0;                  ///< The nearest group that moves, itself included. Marks with one motion root move as one.
    std::size_t depth = 0;  ///< Each track of poses counts as a level, as it will be one in SVG.
};

/// What all the steps of turning one document into a scene share. It borrows the document, whose styles have been
/// applied and whose depth has been checked.
class conversion {
public:
    conversion(const element& root, const scene::limits& limits, warning_sink warnings);

    /// The element that `#name` means. Anything else gives null, with a warning.
    const element* find(std::string_view link, std::string_view referrer);

    [[nodiscard]] const element* find_id(std::string_view id) const;

    /// The animation elements that act on an element, in document order.
    [[nodiscard]] std::span<const element* const> animations_of(const element& target) const;

    /// Counts the reading of an element's own text against the limits.
    bool read(const element& node);

    std::size_t add_group(std::size_t parent, std::vector<scene::animation> animations, bool shown);

    [[nodiscard]] bool move_together(std::size_t a, std::size_t b) const {
        return groups[a].motion_root == groups[b].motion_root;
    }

    void approximated(std::string_view feature, std::string_view how) const;
    void left_out(std::string_view feature, std::string_view what) const;
    void too_intricate(std::string_view feature) const;
    void unreadable(std::string_view name, std::string_view value) const;

    scene::limit_tracker tracker;
    geometry_context geometry;
    scene::point size;      ///< Of the picture.
    double pixel_size = 1;  ///< One pixel of the root's viewport, in the picture's units.
    std::vector<mark> marks;
    std::vector<pending_group> groups{1};

private:
    void index(const element& node);
    void index_animations(const element& node);

    warning_sink warnings_;
    std::map<std::string_view, const element*> by_id_;
    std::map<const element*, std::vector<const element*>> animations_;
};

inline constexpr std::string_view animation_elements = "animate set animateColor animateTransform animateMotion";

}  // namespace emskit::document
