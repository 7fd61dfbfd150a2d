// The ways to write one shape under a given header, and what each costs.
#pragma once

#include <optional>
#include <vector>

#include "codec/wvg/encoder/layout.hpp"
#include "codec/wvg/encoder/paints.hpp"
#include "optimizer/fit/fitter.hpp"

namespace emskit::wvg::encoder {

/// Angles are searched in this unit, 5.625 degrees, and the header's is coarsened afterwards if they allow it.
inline constexpr angle_format search_angles{.unit = 1, .bits = 6};

/// All that a header fixes, while elements are being chosen.
struct header_params {
    header_params(const layout& grid_layout, const paint_plan& colors, const canvas& page, unsigned bulge_bits,
                  std::size_t sources);

    /// The same, but for the widths of the offsets.
    header_params(const header_params& other, const layout& widened);

    const layout& axes;
    const paint_plan& paints;
    header head;
    bool try_bezier = false;

    /// Without the type field, whose width depends on what else is chosen.
    [[nodiscard]] int bits_of(const element& any) const;

    /// The head of an element, with the levels if it is relative.
    [[nodiscard]] basic_head head_for(const paint& style, std::optional<offset_levels> levels = {}) const;
};

struct element_option {
    element made;
    int bits = 0;  ///< As `header_params::bits_of`.
    fit::fit_error error;
    std::optional<fit::run> line;  ///< What a line element was made from.

    [[nodiscard]] double cost() const { return bits + error.penalty; }
};

/// Keeps the cheaper.
inline void offer(std::optional<element_option>& best, element_option other) {
    if (!best || other.cost() < best->cost()) best = std::move(other);
}

/// The ways to write a line, in step: `blanks[n]` is an element with no points that is written as `codes[n]` says.
struct line_codes {
    std::vector<fit::run_code> codes;
    std::vector<line> blanks;
};

/// Those of the kinds in the mask; `type_bits` is added to each.
line_codes codes_for(const paint& style, const header_params& params, kind_mask kinds, int type_bits = 0);

line to_line(const fit::coded_run& coded, const line_codes& line_forms, const layout& axes);

/// The best line of each kind that can draw the shape.
std::vector<element_option> line_options(const source_shape& wanted, const header_params& params);

/// The best simple shape and the best special one, where the shape is like one.
std::vector<element_option> shape_options(const source_shape& wanted, const header_params& params);

}  // namespace emskit::wvg::encoder
