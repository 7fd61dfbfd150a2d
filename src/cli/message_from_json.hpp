#pragma once

#include <optional>
#include <string>
#include <vector>

#include <emskit/drawing/attach.hpp>
#include <emskit/field/codes.hpp>
#include <emskit/field/timestamp.hpp>
#include <emskit/message/message.hpp>

namespace emskit::cli {

/// A message to encode, and what its JSON says of the envelope.
struct outgoing {
    message content;
    std::vector<drawing::attachment> files;  ///< Named, but not yet read.
    std::optional<std::string> to;
    std::optional<std::string> from;
    std::optional<timestamp> time;
    std::optional<protocol_id> pid;
};

/// Reads one JSON object, or several in a row, in the form that `decode --json` prints. A fault is a `failure` that
/// names the file and the key; a key that means nothing here is reported as a warning.
std::vector<outgoing> messages_from_json(std::string_view text, const std::string& file);

}  // namespace emskit::cli
