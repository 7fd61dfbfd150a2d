#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include <emskit/scene/limits.hpp>
#include <emskit/scene/picture.hpp>

#include "core/first_fault.hpp"

namespace emskit::codec {

/// Holds a drawing to its `scene::limits` as it is read or expanded. Each call says whether all is still well; the
/// first refusal stays in `fault()`. Spend before copying, so that a refusal is quick.
class budget : public first_fault {
public:
    explicit budget(const scene::limits& limits) noexcept : limits_(limits) {}

    bool allow_input(std::size_t octets);
    bool allow_depth(std::size_t depth);

    bool spend_elements(std::size_t count = 1);
    bool spend_points(std::size_t count);
    bool spend_frame();

    [[nodiscard]] std::size_t points_left() const noexcept {
        return limits_.max_points - std::min(points_, limits_.max_points);
    }

    /// One element and the points of its geometry.
    bool spend(const scene::shape& drawn);

    /// All the shapes and groups of these nodes.
    bool spend(std::span<const scene::node> drawn);

private:
    bool allow(std::size_t amount, std::size_t limit, const char* name, const char* what);

    scene::limits limits_;
    std::size_t elements_ = 0;
    std::size_t points_ = 0;
    std::size_t frames_ = 0;
};

}  // namespace emskit::codec
