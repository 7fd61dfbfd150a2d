#pragma once

#include <cmath>

#include <emskit/core/result.hpp>
#include <emskit/scene/picture.hpp>

#include "core/sentence.hpp"

namespace emskit::document {

/// Whether the picture has that page, and an area to show it in.
inline result<void> check_page(const scene::picture& picture, std::size_t page) {
    if (page >= picture.pages.size()) {
        return error{
            errc::invalid_argument, "page",
            sentence("there is no page ", page, ": the drawing has ", picture.pages.size(), ", counted from 0")};
    }
    if (!(picture.width > 0 && picture.height > 0 && std::isnormal(picture.width * picture.height))) {
        return error{errc::invalid_argument, "picture", "the drawing has no area"};
    }
    return {};
}

}  // namespace emskit::document
