// How large each element's units are on screen, which tells the encoder how far it may round the element's numbers.
#pragma once

#include <unordered_map>

#include <emskit/document/element.hpp>

#include "document/transform_list.hpp"

namespace emskit::cvg {

/// Distances here are shares of the picture's longer side.
struct element_scale {
    double weight = 0;        ///< Of one of the element's own units.
    double outer_weight = 0;  ///< Of one unit outside its transform.
    double reach = 1;         ///< How far from its origin something may still be in the picture.
};

using element_scales = std::unordered_map<const document::element*, element_scale>;

/// The most by which a transform stretches an axis.
double growth_of(const document::transform_item& item);

/// Each element at the largest that it is shown, whether in place or through `use`.
element_scales measure_scales(const document::element& root);

}  // namespace emskit::cvg
