// The options that several commands share, in the library's terms.
#pragma once

#include <emskit/message/compose.hpp>
#include <emskit/message/join.hpp>

#include "cli/commands.hpp"

namespace emskit::cli {

/// Empty if neither a text nor a file is given.
std::string text_of(const text_arguments& arguments, const limits& bounds);

compose_options compose_options_of(const text_arguments& arguments);

join_options join_options_of(const draft_arguments& arguments, const limits& bounds);

}  // namespace emskit::cli
