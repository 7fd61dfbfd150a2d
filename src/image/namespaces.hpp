#pragma once

#include <string_view>

namespace emskit::image {

inline constexpr std::string_view svg_namespace = "http://www.w3.org/2000/svg";
inline constexpr std::string_view xlink_namespace = "http://www.w3.org/1999/xlink";

/// How an attribute that declares a prefix begins.
inline constexpr std::string_view declaration_prefix = "xmlns:";

inline bool declares_namespace(std::string_view attribute) noexcept {
    return attribute == "xmlns" || attribute.starts_with(declaration_prefix);
}

/// Empty if the name has none.
inline std::string_view prefix_of(std::string_view name) noexcept {
    const std::size_t colon = name.find(':');
    return name.substr(0, colon == std::string_view::npos ? 0 : colon);
}

}  // namespace emskit::image
