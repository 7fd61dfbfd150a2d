#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace emskit::document {

/// The start of a stranger's text, made safe to quote in a message.
inline std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 40;
    std::string shown(text.substr(0, longest));
    std::ranges::replace_if(shown, [](char c) { return c < ' ' || c > '~'; }, '?');
    return text.size() > longest ? shown + "..." : shown;
}

}  // namespace emskit::document
