// All of a picture that is not still geometry: pages, text and animations. It is set aside before the
// search, which sees only layers of shapes, and put back round the elements that the search makes of them.
#pragma once

#include <span>
#include <variant>
#include <vector>

#include <emskit/codec/wvg/drawing.hpp>

#include "codec/wvg/encoder/timeline.hpp"
#include "optimizer/prepare/prepare.hpp"
#include "scene/matrix.hpp"

namespace emskit::wvg {

/// The steps of a display list, in painting order.
namespace item {

/// The elements made of the next layer.
struct layer {};

struct label {
    scene::text text;
    scene::color color;
};

struct page {
    bool keep = false;
    std::optional<scene::color> background;  ///< Absent if it stays as it is.
};

/// Whatever lies between this and the next `animated_end` is animated.
struct animated {
    wvg::timeline timeline;
};

struct animated_end {};

using any = std::variant<layer, label, page, animated, animated_end>;

}  // namespace item

struct display_list {
    /// Still shapes with no text, each layer to be prepared and fitted alone. There is at least one, perhaps empty, and
    /// the first has the drawing's background.
    std::vector<codec::layer> layers;

    /// The layers move, or lie on each other or on text: the value for `preparation::isolated`.
    bool isolated = false;

    /// The most that animations enlarge any layer, and so its errors.
    double magnification = 1;

    /// Colours that the header's scheme must have, besides those of the layers.
    std::vector<scene::color> colors;

    std::vector<item::any> items;
    animation_mode animation = animation_mode::simple;
};

display_list make_display_list(const scene::picture& source, warning_sink warnings = {});

/// `fitted` holds the elements of all the layers in order, and layer n ends before element `layer_ends[n]`. A reuse may
/// copy from an earlier layer, and a group must end in the layer where it starts. `placement` takes the picture to the
/// envelope of `space`. Indexes and header are adjusted to what is added; with nothing to add, `fitted` comes back.
drawing merge_overlays(const display_list& plan, drawing fitted, std::span<const std::size_t> layer_ends,
                       const scene::matrix& placement, warning_sink warnings = {});

}  // namespace emskit::wvg
