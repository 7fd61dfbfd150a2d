// The one encoder behind all four formats. It stages the picture, lets the search choose a tolerance, and at each
// tolerance walks from a likely header to the best one near it. A format only turns outlines into its own elements.
#pragma once

#include <compare>
#include <span>
#include <vector>

#include <emskit/codec/encoding.hpp>

#include "codec/pen/plotter.hpp"
#include "codec/pen/staging.hpp"

namespace emskit::pen {

struct axis_choice {
    int bits = 0;
    std::size_t density = 0;  ///< An index into `header_options::densities`.
    friend auto operator<=>(const axis_choice&, const axis_choice&) = default;
};

/// The choices of a header that bear on the fitting.
struct setting {
    axis_choice x;
    axis_choice y;
    int offset_bits = 0;
    int local_bits = 0;
    bool shapes = true;  ///< Whether to offer shapes in place of lines.
    friend auto operator<=>(const setting&, const setting&) = default;
};

/// What a header can say. In each list of widths the likeliest comes first.
struct header_options {
    field_widths fewest_bits;  ///< Up to three more may be had.
    std::vector<codec::density> densities;
    std::vector<int> offset_bits;
    std::vector<int> local_bits{0};
};

/// The outlines of a stage at one tolerance.
struct sketch {
    const pen::stage& stage;
    std::vector<item> items;
};

struct attempt {
    bytes data;
    codec::fit::misfit error;
};

class format {
public:
    virtual ~format() = default;

    [[nodiscard]] virtual repertoire can_show() const = 0;
    [[nodiscard]] virtual header_options options() const = 0;
    [[nodiscard]] virtual result<attempt> encode(const sketch& wanted, const setting& chosen) const = 0;
    [[nodiscard]] virtual result<scene::picture> decode(byte_view stream) const = 0;
};

/// The densities of a format's axes.
template <class Axis>
std::vector<codec::density> densities_of(const std::vector<Axis>& axes) {
    std::vector<codec::density> found;
    found.reserve(axes.size());
    for (const Axis& along : axes) found.push_back(spacing_of(along).density);
    return found;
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
