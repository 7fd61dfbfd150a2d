// emskit send
#pragma once

#include "cli/commands/encode.hpp"
#include "cli/link/link_settings.hpp"

namespace emskit::cli {

struct send_arguments {
    encode_arguments encode;
    link_arguments link;
    typed wait, rate;
    std::string receipt_ids = "auto";
};

exit_status run_send(const send_arguments& arguments, const limits& bounds);

}  // namespace emskit::cli
