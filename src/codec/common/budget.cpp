#include "codec/common/budget.hpp"

#include <algorithm>
#include <limits>

#include "core/overloaded.hpp"
#include "core/sentence.hpp"

namespace emskit::codec {

namespace {

/// Adds without wrapping round, and returns the new total.
std::size_t raise_total(std::size_t& total, std::size_t count) noexcept {
    return total += std::min(count, std::numeric_limits<std::size_t>::max() - total);
}

std::size_t points_of(const scene::geometry& geometry) {
    return std::visit(overloaded{[](const scene::path& path) {
                                     std::size_t count = 0;
                                     for (const auto& contour : path.contours) count += 1 + contour.pieces.size();
                                     return count;
                                 },
                                 [](const scene::text& text) { return text.content.size(); },
                                 [](const auto&) { return std::size_t{1}; }},
                      geometry);
}

}  // namespace

bool budget::allow_input(std::size_t octets) {
    return allow(octets, limits_.max_input_bytes, "max_input_bytes", "octets");
}

bool budget::allow_depth(std::size_t depth) {
    return allow(depth, limits_.max_depth, "max_depth", "levels of groups and reuses");
}

bool budget::spend_elements(std::size_t count) {
    return allow(raise_total(elements_, count), limits_.max_elements, "max_elements", "elements");
}

bool budget::spend_points(std::size_t count) {
    return allow(raise_total(points_, count), limits_.max_points, "max_points", "points");
}

bool budget::spend_frame() { return allow(++frames_, limits_.max_frames, "max_frames", "pages"); }

bool budget::spend(const scene::shape& drawn) { return spend_elements() && spend_points(points_of(drawn.geometry)); }

bool budget::spend(std::span<const scene::node> drawn) {
    return std::ranges::all_of(drawn, [&](const scene::node& node) {
        if (const auto* shape = std::get_if<scene::shape>(&node)) return spend(*shape);
        return spend_elements() && spend(std::get<scene::group>(node).children);
    });
}

bool budget::allow(std::size_t amount, std::size_t limit, const char* name, const char* what) {
    if (amount > limit && ok()) {
        fail({errc::limit_exceeded, name,
              sentence("the drawing has more than ", limit, " ", what, "; raise the limit if you trust it")});
    }
    return ok();
}

}  // namespace emskit::codec
