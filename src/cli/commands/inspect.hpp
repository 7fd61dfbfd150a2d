// emskit inspect
#pragma once

#include "cli/options/arguments.hpp"

namespace emskit::cli {

exit_status run_inspect(const reading_arguments& arguments, const limits& bounds);

}  // namespace emskit::cli
