#pragma once

#include <emskit/document/element.hpp>

#include "document/keywords.hpp"

namespace emskit::image {

/// Makes an `image` a group, and gives its position and size to the viewport that will stand in for it.
inline void move_placement(document::element& viewport, document::element& image_node) {
    std::erase_if(image_node.attributes, [&](const document::attribute& each) {
        const bool places = document::is_one_of(each.name, "x y width height preserveAspectRatio");
        if (places && each.value != "auto") viewport.set(each.name, each.value);
        return places || each.name.ends_with("href");
    });
    image_node.name = "g";
}

}  // namespace emskit::image
