// emskit decode
#pragma once

#include "cli/options/arguments.hpp"

namespace emskit::cli {

struct decode_arguments {
    reading_arguments reading;
    typed extract, html, max_memory, max_age, max_per_sender, store_prefix;
    typed ca_file;
    std::string store = "memory";
    std::string scope;
};

exit_status run_decode(const decode_arguments& arguments, const limits& bounds);

}  // namespace emskit::cli
