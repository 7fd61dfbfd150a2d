#pragma once

#include <string_view>

namespace emskit::json_codec {

/// `length` code points from `start`, or as many as there are.
inline std::string_view code_points(std::string_view text, std::size_t start, std::size_t length) {
    const auto skip = [text](std::size_t at, std::size_t count) {
        const auto continues = [](std::string_view octet) { return octet >= "\x80" && octet <= "\xBF"; };
        for (; count > 0 && at < text.size(); --count) {
            for (++at; continues(text.substr(at, 1));) ++at;
        }
        return at;
    };
    const std::size_t first = skip(0, start);
    return text.substr(first, skip(first, length) - first);
}

}  // namespace emskit::json_codec
