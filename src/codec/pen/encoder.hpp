// The one encoder behind the drawings and glyphs of Line Drawing and Biji. It preprocesses the picture and lets the
// search choose a tolerance. At each tolerance it does a local search over header parameters, from a likely start. A
// format only turns outlines into its own elements.
#pragma once

#include <compare>
#include <functional>
#include <vector>

#include <emskit/codec/encoding.hpp>
#include <emskit/scene/limits.hpp>

#include "codec/pen/outline_fitting.hpp"
#include "codec/pen/preprocess.hpp"

namespace emskit::pen {

struct axis_choice {
    int bits = 0;
    std::size_t density = 0;  ///< An index into `header_options::densities`.
    friend auto operator<=>(const axis_choice&, const axis_choice&) = default;
};

/// The choices of a header that bear on the fitting.
struct header_params {
    axis_choice x;
    axis_choice y;
    int bulge_bits = 0;
    int local_bits = 0;
    bool shapes = true;     ///< Whether to offer shapes in place of lines.
    bool redefine = false;  ///< Whether a line may have a resolution of its own.
    friend auto operator<=>(const header_params&, const header_params&) = default;
};

/// What a header can say. In each list of widths the likeliest comes first.
struct header_options {
    field_widths fewest_bits;  ///< Up to three more may be had.
    std::vector<codec::density> densities;
    std::vector<int> bulge_bits;
    std::vector<int> local_bits{0};
    bool may_redefine = false;
};

/// The outlines of a prepared picture at one tolerance.
struct outline_set {
    const pen::prepared_picture& prepared;
    std::vector<source_outline> items;
    double tolerance = 0;  ///< In the scene's units.
};

struct attempt {
    bytes data;
    codec::fit::fit_error error;
};

/// What the encoder needs of a format.
struct format {
    capabilities can_show;
    header_options options;
    std::function<result<attempt>(const outline_set&, const header_params&)> encode;
    std::function<result<scene::picture>(byte_view)> decode;
};

/// A `format::decode` from a format's reader and the `to_scene` of its namespace.
template <class Model>
auto decoder_for(result<Model> (*read)(byte_view, const scene::limits&)) {
    return [read](byte_view stream) -> result<scene::picture> {
        const result<Model> model = read(stream, {});
        if (!model) return model.error();
        return to_scene(*model);
    };
}

/// Black strokes in an envelope of this width.
capabilities glyph_capabilities(int half_heights);

/// The densities of a format's axes.
template <class Axis>
std::vector<codec::density> densities_of(const std::vector<Axis>& axes) {
    std::vector<codec::density> found;
    found.reserve(axes.size());
    for (const Axis& along : axes) found.push_back(spacing_of(along).density);
    return found;
}

/// The even axis of a glyph, and its three with a peak.
template <class Axis>
std::vector<Axis> glyph_axes() {
    std::vector<Axis> axes(4);
    for (std::size_t code = 0; code < axes.size(); ++code) axes[code].peak = static_cast<decltype(Axis::peak)>(code);
    return axes;
}

/// The axis that a choice stands for.
template <class Axis>
Axis axis_for(const std::vector<Axis>& axes, axis_choice choice) {
    Axis along = axes[choice.density];
    along.bits = choice.bits;
    return along;
}

result<encoding> encode_with(const format& target, const scene::picture& source, const encoding_options& options,
                             warning_sink warnings);

/// A glyph's text, unless it would crowd out the strokes.
embedded_text text_within_budget(std::string_view title, alphabet coding, const encoding_options& options,
                                 warning_sink warnings);

}  // namespace emskit::pen
