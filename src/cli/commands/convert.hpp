// emskit convert
#pragma once

#include "cli/options/arguments.hpp"

namespace emskit::cli {

struct convert_arguments {
    std::string input, output;
    typed from, to, max_bytes, size;
    std::optional<std::size_t> max_segments, frame;
    std::optional<double> max_error;
    picture_arguments pictures;
    double time = 0;
    bool keep_active_content = false, transparent = false;
};

exit_status run_convert(const convert_arguments& arguments, const limits& bounds);

}  // namespace emskit::cli
