// The `transform` attribute (SVG 1.1, 7.6).
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace emskit::document {

enum class transform_kind { matrix, translate, scale, rotate, skew_x, skew_y };

struct transform_item {
    transform_kind kind = transform_kind::translate;
    std::vector<double> arguments;  ///< As written: optional ones are not filled in.
    friend bool operator==(const transform_item&, const transform_item&) = default;
};

/// The items in the order written; nothing if any is malformed. CSS's units (`10px`, `.25turn`) and one-axis forms
/// (`translateX`) are read too, and `none` is an empty list.
std::optional<std::vector<transform_item>> parse_transform_list(std::string_view text);

/// From a name such as `skewX`, which is also the `type` of an `animateTransform`.
std::optional<transform_kind> parse_transform_kind(std::string_view name);

std::string_view name_of(transform_kind kind) noexcept;

std::string format_transform_list(std::span<const transform_item> items);

}  // namespace emskit::document
