#pragma once

#include <cstdlib>
#include <string>
#include <string_view>

#include <emskit/codec/wvg/drawing.hpp>

#include "support/support.hpp"

namespace emskit::test {

/// The folder of the WVG vectors, with a slash at its end.
inline std::string wvg_vector_folder() {
    const char* source = std::getenv("EMSKIT_SOURCE");
    return std::string(source != nullptr ? source : ".") + "/test/codec/wvg/vectors/";
}

inline bytes read_octets(const std::string& path) {
    const std::string content = read_file(path);
    return {content.begin(), content.end()};
}

inline wvg::drawing wvg_vector(std::string_view name) {
    return must(wvg::read(read_octets(wvg_vector_folder().append(name).append(".wvg"))));
}

}  // namespace emskit::test
