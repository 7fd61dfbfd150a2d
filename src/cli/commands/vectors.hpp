// emskit vectors
#pragma once

#include "cli/options/arguments.hpp"

namespace emskit::cli {

struct vectors_arguments {
    typed output;
    typed corpus;
    std::string seed = "1";
    std::string direction = "mt";
    std::string format = "pdu";
};

exit_status run_vectors(const vectors_arguments& arguments);

}  // namespace emskit::cli
