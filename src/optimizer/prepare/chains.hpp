// Measures on chains of straight edges.
#pragma once

#include <span>
#include <vector>

#include <emskit/scene/geometry.hpp>

namespace emskit::codec {

using chain = std::vector<scene::point>;

double chain_length(std::span<const scene::point> points) noexcept;

/// `count` points at even distances along a chain, from its start to just before its end.
chain resampled(std::span<const scene::point> points, std::size_t count);

/// Both ends, and enough of the points between to stay within `tolerance` of them all.
chain simplified(std::span<const scene::point> points, double tolerance);

/// The chain must not be empty.
scene::point nearest_on_chain(scene::point to, std::span<const scene::point> points) noexcept;

}  // namespace emskit::codec
