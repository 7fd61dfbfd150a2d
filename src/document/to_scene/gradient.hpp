// Gradients, and the plain colours that stand for them in a scene.
#pragma once

#include <string_view>
#include <vector>

#include "document/color.hpp"
#include "document/to_scene/mark.hpp"
#include "scene/matrix.hpp"

namespace emskit::document {

struct gradient_stop {
    double offset = 0;
    translucent_color color;
};

/// A gradient in a space of its own, where the offset is x, or for a radial one the distance from the origin.
struct placed_gradient {
    std::vector<gradient_stop> stops;  ///< At least one.
    std::string_view spread;
    bool linear = true;
    scene::matrix placement;  ///< From that space to the picture's.
    scene::point focus;

    [[nodiscard]] translucent_color at(double offset) const;

    /// Of a point in the gradient's own space.
    [[nodiscard]] double offset_of(scene::point p) const;

    [[nodiscard]] std::string_view element_name() const { return linear ? "linearGradient" : "radialGradient"; }
};

/// Gives a mark that has a gradient the mean colour and alpha of that gradient over its present shape.
void take_mean_of_gradient(mark& ink);

struct band_options {
    static constexpr int smooth_band_count = 24;

    scene::color backdrop;
    int most_bands = smooth_band_count;
    /// Each band reaches under the next, so that no seam shows, and is meant to replace what it covers.
    bool overlapping = true;
};

/// A mark that has a gradient, as marks of one colour each, in painting order. There are as many as look different on
/// the backdrop. Empty if the mean colour will do, or the steps run out.
std::vector<mark> gradient_bands(const mark& ink, const band_options& options, geometry_context& context);

}  // namespace emskit::document
