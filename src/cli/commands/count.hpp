// emskit count
#pragma once

#include "cli/commands/encode.hpp"

namespace emskit::cli {

struct count_arguments {
    encode_arguments message;  ///< Only its text and attachments.
    bool json = false;
};

exit_status run_count(const count_arguments& arguments, const limits& bounds);

}  // namespace emskit::cli
