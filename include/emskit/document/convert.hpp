// Between a document and the picture that it shows.
#pragma once

#include <cstddef>

#include <emskit/core/result.hpp>
#include <emskit/document/element.hpp>
#include <emskit/scene/limits.hpp>
#include <emskit/scene/picture.hpp>

namespace emskit::document {

/// The picture, of one page, in the units of the root's `viewBox`. What a scene cannot hold is approximated or left
/// out, and named in a warning. Fails if the root is not `svg`, if its size is not above zero, or past a limit.
EMSKIT_API result<scene::picture> to_scene(const element& root, const scene::limits& limits = {},
                                           warning_sink warnings = {});

/// One page, counted from 0, with its animations as SMIL. Fails if there is no such page.
EMSKIT_API result<element> from_scene(const scene::picture& picture, std::size_t page = 0);

}  // namespace emskit::document
