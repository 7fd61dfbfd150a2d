#pragma once

#include <optional>
#include <string>
#include <vector>

#include <emskit/field/codes.hpp>
#include <emskit/field/timestamp.hpp>
#include <emskit/message/message.hpp>

#include "json/values.hpp"

namespace emskit::json_codec {

/// An object that is given by the path of a file, in place of its data.
struct named_file {
    std::string path;
    std::string kind;
    std::optional<std::uint8_t> type;
    std::size_t position = end_of_text;
    bool prompt = false;
    bool forward = true;
};

/// A message, and what its JSON says of the envelope.
struct described_message {
    message content;
    std::vector<named_file> named_files;
    std::optional<std::string> to;
    std::optional<std::string> from;
    std::optional<timestamp> time;
    std::optional<protocol_id> pid;
};

/// Reads an object in the form that `write_message` gives. The field of an error or warning is the path to its key.
result<described_message> read_message(const json::value& value, warning_sink warnings);

}  // namespace emskit::json_codec
