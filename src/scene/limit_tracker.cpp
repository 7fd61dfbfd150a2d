#include "scene/limit_tracker.hpp"

#include <algorithm>
#include <limits>

#include "core/sentence.hpp"

namespace emskit::scene {
namespace {

constexpr std::size_t largest_total = std::numeric_limits<std::size_t>::max();

/// Returns the new total.
std::size_t saturating_add(std::size_t& total, std::size_t count) noexcept {
    return total += std::min(count, largest_total - total);
}

std::size_t saturating_product(std::size_t limit, std::size_t factor) noexcept {
    return std::min(limit, largest_total / factor) * factor;
}

}  // namespace

error past_limit(const char* limit, std::size_t allowed, std::string_view things) {
    return {errc::limit_exceeded, limit,
            sentence("more than ", allowed, ' ', things, "; raise ", limit, " to allow it")};
}

std::size_t count_points(const geometry& outline) {
    if (const auto* words = std::get_if<text>(&outline)) return words->content.size();
    const auto* lines = std::get_if<path>(&outline);
    if (lines == nullptr) return 1;
    std::size_t count = 0;
    for (const contour& line : lines->contours) count += line.pieces.size() + 1;
    return count;
}

bool limit_tracker::allow_input(std::size_t octets) {
    return allow(octets, limits_.max_input_bytes, "max_input_bytes", "octets");
}

bool limit_tracker::allow_depth(std::size_t depth) {
    return allow(depth, limits_.max_depth, "max_depth", "levels of nesting");
}

bool limit_tracker::spend_elements(std::size_t count) {
    return allow(saturating_add(elements_, count), limits_.max_elements, "max_elements", "elements");
}

bool limit_tracker::spend_points(std::size_t count) {
    return allow(saturating_add(points_, count), limits_.max_points, "max_points", "points");
}

bool limit_tracker::spend_frame() { return allow(++frames_, limits_.max_frames, "max_frames", "pages"); }

bool limit_tracker::spend(const shape& drawn) { return spend_elements() && spend_points(count_points(drawn.geometry)); }

bool limit_tracker::spend(std::span<const node> drawn) {
    return std::ranges::all_of(drawn, [&](const node& each) {
        if (const auto* single = std::get_if<shape>(&each)) return spend(*single);
        return spend_elements() && spend(std::get<group>(each).children);
    });
}

bool limit_tracker::spend_text(std::size_t octets) {
    constexpr std::size_t rereadings = 4;
    return allow(saturating_add(text_, octets), saturating_product(limits_.max_input_bytes, rereadings),
                 "max_input_bytes", "octets once styles and references are expanded");
}

bool limit_tracker::spend_selector_step() {
    constexpr std::size_t steps_for_each_element = 64;
    return allow(++selector_steps_, saturating_product(limits_.max_elements, steps_for_each_element), "max_elements",
                 "steps to match the style sheet");
}

std::size_t limit_tracker::points_left() const noexcept {
    return limits_.max_points - std::min(points_, limits_.max_points);
}

bool limit_tracker::allow(std::size_t amount, std::size_t allowed, const char* limit, std::string_view things) {
    if (amount > allowed && ok()) fail(past_limit(limit, allowed, things));
    return ok();
}

}  // namespace emskit::scene
