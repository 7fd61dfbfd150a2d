#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include <emskit/scene/limits.hpp>
#include <emskit/scene/picture.hpp>

#include "core/first_fault.hpp"
#include "core/internal.hpp"

namespace emskit::scene {

/// The error for a drawing that has more of something than the named limit allows.
EMSKIT_INTERNAL error past_limit(const char* limit, std::size_t allowed, std::string_view things);

/// What a geometry counts as against `max_points`.
EMSKIT_INTERNAL std::size_t count_points(const geometry& outline);

/// Holds a drawing to its `limits` while it is read or expanded. Each call says whether work may go on, and the first
/// failure stays in `fault()`. Spend before copying, so that a failure is quick.
class limit_tracker : public first_fault {
public:
    explicit limit_tracker(const limits& allowed) noexcept : limits_(allowed) {}

    bool allow_input(std::size_t octets);
    EMSKIT_INTERNAL bool allow_depth(std::size_t depth);

    EMSKIT_INTERNAL bool spend_elements(std::size_t count = 1);
    EMSKIT_INTERNAL bool spend_points(std::size_t count);
    bool spend_frame();

    /// One element and the points of its geometry.
    bool spend(const shape& drawn);

    /// All the shapes and groups of these nodes.
    bool spend(std::span<const node> drawn);

    /// Text of a document, which is read once more for each reference to it.
    bool spend_text(std::size_t octets);

    /// One comparison of a CSS selector with an element.
    bool spend_selector_step();

    [[nodiscard]] std::size_t points_left() const noexcept;

private:
    bool allow(std::size_t amount, std::size_t allowed, const char* limit, std::string_view things);

    limits limits_;
    std::size_t elements_ = 0;
    std::size_t points_ = 0;
    std::size_t frames_ = 0;
    std::size_t text_ = 0;
    std::size_t selector_steps_ = 0;
};

}  // namespace emskit::scene
