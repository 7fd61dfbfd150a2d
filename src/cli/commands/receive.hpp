// emskit receive
#pragma once

#include "cli/commands/decode.hpp"
#include "cli/link/link_settings.hpp"

namespace emskit::cli {

struct receive_arguments {
    decode_arguments decode;
    link_arguments link;
    typed stats;
};

exit_status run_receive(const receive_arguments& arguments, const limits& bounds);

}  // namespace emskit::cli
