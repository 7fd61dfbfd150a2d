#pragma once

#include <string>
#include <vector>

#include <emskit/drawing/attach.hpp>

#include "cli/failure.hpp"
#include "json/read_message.hpp"

namespace emskit::cli {

/// A message to encode.
struct outgoing : json_codec::described_message {
    std::vector<drawing::attachment> files;  ///< Named, but not yet read.
    std::string place;                       ///< The file and line of its JSON; empty if it has none.
};

struct json_messages {
    std::vector<outgoing> messages;
    std::vector<failure> faults;  ///< Each names the file, the line and the key.
};

/// Reads one JSON object, or several in a row, in the form that `decode --json` prints. A key that means nothing
/// here is reported as a warning.
json_messages messages_from_json(std::string_view text, const std::string& file, std::size_t first_line = 1);

}  // namespace emskit::cli
