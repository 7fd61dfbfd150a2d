#include "optimizer/fit/workload.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "core/sentence.hpp"
#include "optimizer/prepare/view.hpp"
#include "scene/flatten.hpp"
#include "scene/geometry/polyline.hpp"
#include "scene/geometry/stroking.hpp"
#include "scene/path.hpp"

namespace emskit::codec::fit {
namespace {

constexpr int counted_pixels = 128;  // along the longer side

/// How many steps of work each part of a picture counts for.
struct step_prices {
    double contour = 0;
    double point = 1;
    double dash = 4;
    double letter = 0;  ///< Where letters are drawn as strokes.
    double pixel = 1;   ///< Of an outline's length.
};

constexpr double points_in_a_letter = 100;

/// Adds up the steps that a picture takes, and stops once they are too many.
class step_counter {
public:
    step_counter(const step_prices& prices, double most_steps) : prices_(prices), steps_left_(most_steps) {}

    [[nodiscard]] bool allows(const scene::picture& picture, std::size_t pages) {
        seen_ = {picture.width, picture.height, counted_pixels};
        return std::ranges::all_of(std::span(picture.pages).first(std::min(pages, picture.pages.size())),
                                   [&](const scene::page& each) { return allows(each.nodes); });
    }

private:
    [[nodiscard]] bool allows(const std::vector<scene::node>& nodes) {
        return std::ranges::all_of(nodes, [&](const scene::node& each) {
            if (const auto* inner = std::get_if<scene::group>(&each)) return allows(inner->children);
            steps_left_ -= steps_of(std::get<scene::shape>(each));
            return steps_left_ >= 0;
        });
    }

    [[nodiscard]] double steps_of(const scene::shape& drawn) const {
        if (const auto* words = std::get_if<scene::text>(&drawn.geometry)) {
            return prices_.contour + prices_.letter * static_cast<double>(words->content.size());
        }
        double steps = 0;
        for (const scene::contour& line : scene::to_path(drawn.geometry).contours) {
            std::vector<scene::point> points = scene::flattened(line, seen_.pixel());
            if (drawn.stroke) steps += steps_of(*drawn.stroke, scene::polyline_length(points));
            for (scene::point& at : points) at = {within(at.x, seen_.width), within(at.y, seen_.height)};
            steps += prices_.contour + prices_.point * static_cast<double>(points.size()) +
                     prices_.pixel * scene::polyline_length(points) / seen_.pixel();
        }
        return steps;
    }

    /// A wide pen has a long outline even around a dot, and each dash has an outline of its own.
    [[nodiscard]] double steps_of(const scene::stroke& pen, double length) const {
        constexpr double sides_of_a_dot = 4;
        const double period = std::accumulate(pen.dashes.begin(), pen.dashes.end(), 0.0);
        const double dashes = period > 0 ? length / period * static_cast<double>(pen.dashes.size()) / 2 : 0;
        const double drawn_dashes = dashes > 0 && dashes <= scene::most_dashes_of_a_contour ? dashes : 0;
        const double around_a_dot = sides_of_a_dot * within(pen.width / seen_.pixel(), counted_pixels);
        return prices_.dash * drawn_dashes + prices_.pixel * around_a_dot * (1 + drawn_dashes);
    }

    /// What is not a number gives 0.
    static double within(double value, double most) { return std::fmin(std::fmax(value, 0.0), most); }

    step_prices prices_;
    double steps_left_;
    view seen_;
};

}  // namespace

result<void> check_workload(const scene::picture& picture, bool draws_letters) {
    constexpr std::size_t most_steps = 3'000'000;
    if (step_counter({.letter = draws_letters ? points_in_a_letter : 0}, most_steps)
            .allows(picture, picture.pages.size()))
        return {};
    return error{errc::unsupported, "picture",
                 sentence("its outlines have more than ", most_steps,
                          " points and pixels, and the encoder fits at most that; simplify the drawing")};
}

result<void> check_expansion(const scene::picture& picture, std::size_t pages, std::size_t stream_size) {
    // In points. An octet of plain lines or shapes makes a few, so it takes copies of copies to go past this.
    constexpr std::size_t for_any_stream = 12'000, for_each_octet = 32;
    // Roughly in proportion to the time that each takes.
    constexpr step_prices in_points{.contour = 2, .dash = 1.0 / 4, .letter = 8, .pixel = 1.0 / 32};
    const std::size_t most_points = for_any_stream + for_each_octet * stream_size;
    if (step_counter(in_points, static_cast<double>(most_points)).allows(picture, pages)) return {};
    return error{errc::unsupported, "picture",
                 sentence("its ", stream_size, " bytes expand to the work of more than ", most_points,
                          " points, and the encoder fits at most that; take one page of it, or convert it to SVG first "
                          "if you trust it")};
}

result<void> check_samples(std::size_t samples, std::size_t shapes) {
    constexpr std::size_t most_samples = 300'000;
    if (samples <= most_samples) return {};
    return error{shapes > 1 ? errc::does_not_fit : errc::unsupported, "picture",
                 sentence("its outlines take ", samples, " points to follow, and the encoder fits at most ",
                          most_samples, "; simplify the drawing")};
}

}  // namespace emskit::codec::fit
