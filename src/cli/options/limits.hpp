#pragma once

#include <string_view>

#include <emskit/message/join.hpp>
#include <emskit/scene/limits.hpp>

namespace emskit::cli {

/// All that `--limit` can change.
struct limits {
    scene::limits drawing;
    join_limits message;
    /// Bytes in a line of PDUs; SMPP's longest needs a quarter of it.
    std::size_t max_line = std::size_t{1024} * 1024;

    /// Takes "NAME=SIZE".
    void set(std::string_view assignment);
};

}  // namespace emskit::cli
