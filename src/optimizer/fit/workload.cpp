#include "optimizer/fit/workload.hpp"

#include <algorithm>
#include <cmath>

#include "core/sentence.hpp"
#include "optimizer/prepare/view.hpp"
#include "scene/flatten.hpp"
#include "scene/geometry/polyline.hpp"
#include "scene/path.hpp"

namespace emskit::codec::fit {
namespace {

constexpr int counted_pixels = 128;  // along the longer side

/// Counts a step for each point of an outline, and for each pixel of its length.
class step_counter {
public:
    static constexpr std::size_t most_steps = 3'000'000;

    step_counter(const view& seen, bool draws_letters) : seen_(seen), draws_letters_(draws_letters) {}

    [[nodiscard]] bool allows(const std::vector<scene::node>& nodes) {
        return std::ranges::all_of(nodes, [&](const scene::node& each) {
            if (const auto* inner = std::get_if<scene::group>(&each)) return allows(inner->children);
            add(std::get<scene::shape>(each).geometry);
            return steps_ <= most_steps;
        });
    }

private:
    void add(const scene::geometry& outline) {
        constexpr double steps_in_a_letter = 100;
        if (const auto* words = std::get_if<scene::text>(&outline)) {
            if (draws_letters_) steps_ += steps_in_a_letter * static_cast<double>(words->content.size());
            return;
        }
        for (const scene::contour& line : scene::to_path(outline).contours) {
            std::vector<scene::point> points = scene::flattened(line, seen_.pixel());
            // These two also put what is not a number on the picture.
            for (scene::point& at : points) {
                at = {std::fmin(std::fmax(at.x, 0.0), seen_.width), std::fmin(std::fmax(at.y, 0.0), seen_.height)};
            }
            steps_ += static_cast<double>(points.size()) + scene::polyline_length(points) / seen_.pixel();
        }
    }

    view seen_;
    bool draws_letters_;
    double steps_ = 0;
};

}  // namespace

result<void> check_workload(const scene::picture& picture, bool draws_letters) {
    step_counter counter({picture.width, picture.height, counted_pixels}, draws_letters);
    if (std::ranges::all_of(picture.pages, [&](const scene::page& each) { return counter.allows(each.nodes); }))
        return {};
    return error{errc::unsupported, "picture",
                 sentence("its outlines have more than ", step_counter::most_steps,
                          " points and pixels, and the encoder fits at most that; simplify the drawing")};
}

result<void> check_samples(std::size_t samples, std::size_t shapes) {
    constexpr std::size_t most_samples = 300'000;
    if (samples <= most_samples) return {};
    return error{shapes > 1 ? errc::does_not_fit : errc::unsupported, "picture",
                 sentence("its outlines take ", samples, " points to follow, and the encoder fits at most ",
                          most_samples, "; simplify the drawing")};
}

}  // namespace emskit::codec::fit
