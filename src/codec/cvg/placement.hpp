// How much each element's numbers matter, which is what tells the encoder how far it may round them.
#pragma once

#include <unordered_map>

#include <emskit/document/element.hpp>

#include "document/transform_list.hpp"

namespace emskit::cvg {

/// Distances here are shares of the picture's longer side.
struct placement {
    double weight = 0;        ///< Of one of the element's own units.
    double outer_weight = 0;  ///< Of one unit outside its transform.
    double reach = 1;         ///< How far from its origin something may still be in the picture.
};

using placement_map = std::unordered_map<const document::element*, placement>;

/// The most by which a transform stretches an axis.
double growth_of(const document::transform_item& item);

/// Each element at the largest that it is shown, whether in place or through `use`.
placement_map survey(const document::element& root);

}  // namespace emskit::cvg
