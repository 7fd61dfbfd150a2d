// emskit count
#pragma once

#include "cli/options/arguments.hpp"

namespace emskit::cli {

struct count_arguments {
    text_arguments text;
    bool json = false;
};

exit_status run_count(const count_arguments& arguments, const limits& bounds);

}  // namespace emskit::cli
