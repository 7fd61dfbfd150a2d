// What an animation changes, which decides how its values are coded (section 1.4.5.27.8 of the proposal).
#pragma once

#include <string>

#include "codec/cvg/tables.hpp"

namespace emskit::cvg {

struct animated_attribute {
    std::string name;                   ///< The `attributeName`.
    field value{coding::text, {"to"}};  ///< The coding of `from`, `to` and `by`.
};

/// CVG can animate two attributes at once. SVG cannot, so these names last only until `split_pair_animations`.
inline constexpr std::string_view position_pair = "x y";
inline constexpr std::string_view size_pair = "width height";

/// The coding of the values of an `animateMotion`.
inline constexpr field motion_field{coding::coordinates, {"x", "y"}};

/// The coding of the values of an `animateTransform`.
field transform_field(document::transform_kind kind);

animated_attribute read_animated_attribute(number_reader& in);

/// By its code if it has one, and otherwise by its name.
animated_attribute write_animated_attribute(number_writer& out, std::string_view name);
animated_attribute write_named_attribute(number_writer& out, std::string_view name);

/// How `values` is made of the end points of a path.
struct value_list {
    quantity measured = quantity::space;
    std::size_t numbers = 1;  ///< In each value: x alone, or x and y.
};

/// Nothing if the values are not numbers.
std::optional<value_list> list_form_of(const field& value);

}  // namespace emskit::cvg
