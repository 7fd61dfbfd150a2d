// Between CVG's styles and the three places where SVG keeps properties: attributes, `style` and style sheets.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include <emskit/core/error.hpp>
#include <emskit/document/element.hpp>

namespace emskit::cvg {

using attribute_list = std::vector<document::attribute>;

/// The class that selects a style definition.
std::string definition_class(std::size_t number);

/// `font` and `marker`, which have no attribute.
bool is_shorthand(std::string_view property) noexcept;

/// Whether children take a property from their parent.
bool is_inherited(std::string_view property) noexcept;

/// Whether a value can stand in a CSS declaration without ending it or running into the next.
bool is_plain_css(std::string_view value) noexcept;

/// A `style` element with one rule for each definition. A value that is not plain CSS is left out, with a warning.
document::element sheet_of(std::span<const attribute_list> definitions, warning_sink warnings);

/// Moves an element's properties into its `style` attribute, where they outrank any rule.
void move_properties_to_style(document::element& node);

/// Whether anything could run: a `script` element or an event attribute.
bool is_scripted(const document::element& root);

bool has_sheet(const document::element& root);

/// If the style sheets are only rules for single classes, with values that `is_coded` accepts, removes them, renames
/// the classes, and gives the rules as definitions. Otherwise changes nothing.
std::vector<attribute_list> take_definitions(document::element& root,
                                             const std::function<bool(const document::attribute&)>& is_coded);

/// Turns the declarations of a `style` attribute into attributes, in order, where that means the same.
void fold_style(document::element& node);

}  // namespace emskit::cvg
