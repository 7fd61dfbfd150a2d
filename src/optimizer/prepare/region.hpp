// Areas, and the samples that they cover.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <emskit/scene/picture.hpp>

#include "optimizer/prepare/view.hpp"
#include "scene/flatten.hpp"
#include "scene/geometry/scan_conversion.hpp"

namespace emskit::codec {

/// Along each side of a pixel, wherever it matters what lies on what.
inline constexpr int samples_per_pixel = 2;

/// How closely curves are followed, in pixels.
inline constexpr double flatness = 1.0 / 32;

/// A closed polyline; the last point is joined to the first.
using ring = std::vector<scene::point>;
using region = scene::polygon_set;
using scene::coverage;

/// What a shape's fill or stroke inks; it must have one. Text gives the box that it is guessed to cover.
region filled_region(const scene::shape& drawn, double pixel);
region stroked_region(const scene::shape& drawn, double pixel);

/// Square cells, each sampled at its middle.
struct sampling : scene::pixel_grid {
    static sampling of(const view& seen) noexcept { return {{{}, seen.pixel(), seen.columns(), seen.rows()}}; }

    /// Over a box and an empty margin, at about `step`, but with neither very few cells nor very many.
    static sampling around(const scene::box& area, double step) noexcept;
};

/// Neighbouring samples of a row, counted row by row.
struct stretch {
    std::uint32_t first = 0;
    std::uint32_t end = 0;
};

template <class Value>
struct tally {
    Value value{};
    std::size_t others = 0;  ///< Samples with another value.
    std::size_t count = 0;
};

/// The samples inside a region, in order.
class footprint {
public:
    footprint(const region& area, const sampling& cells);

    [[nodiscard]] std::size_t size() const noexcept;

    void for_each(auto visit) const {
        for (const stretch& run : stretches_) {
            for (std::size_t sample = run.first; sample < run.end; ++sample) visit(sample);
        }
    }

    template <class Value>
    void paint(std::vector<Value>& samples, Value value) const {
        for (const stretch& run : stretches_) std::fill(samples.begin() + run.first, samples.begin() + run.end, value);
    }

    /// Among the samples that `counts` accepts, the value that more than half have, if any does; otherwise any value.
    auto commonest(auto value_at, auto counts) const {
        tally<decltype(value_at(0))> found;
        std::size_t lead = 0;  // Boyer and Moore's vote
        for_each([&](std::size_t sample) {
            if (!counts(sample)) return;
            if (lead == 0) found.value = value_at(sample);
            lead = value_at(sample) == found.value ? lead + 1 : lead - 1;
            ++found.count;
        });
        for_each(
            [&](std::size_t sample) { found.others += counts(sample) && value_at(sample) != found.value ? 1 : 0; });
        return found;
    }

private:
    std::vector<stretch> stretches_;
};

/// The width that an area would have as an even band: twice its area over its perimeter.
double mean_width(const region& area);

/// The samples that a shape's fill or stroke inks; it must have one. However thin it is, it misses none along its way.
footprint fill_footprint(const scene::shape& drawn, const sampling& cells);
footprint stroke_footprint(scene::shape drawn, const sampling& cells);

}  // namespace emskit::codec
