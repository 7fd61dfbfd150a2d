#pragma once

#include <vector>

#include "cli/commands.hpp"
#include "cli/message_from_json.hpp"

namespace emskit::cli {

/// The messages that the options describe, with their attachments read. Options outrank `--message`.
std::vector<outgoing> messages_to_encode(const encode_arguments& arguments, const limits& bounds);

}  // namespace emskit::cli
