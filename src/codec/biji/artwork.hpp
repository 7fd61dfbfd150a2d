// The predefined elements. The proposal's annex is lost, so the artwork is our own.
#pragma once

#include <emskit/codec/biji/model.hpp>
#include <emskit/scene/geometry.hpp>

namespace emskit::biji {

/// Artwork fills a square of this side, whose top left corner is the origin.
inline constexpr double artwork_side = 100;

/// Empty for a reserved index.
scene::path artwork_path(artwork picture);

}  // namespace emskit::biji
