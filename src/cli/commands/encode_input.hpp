#pragma once

#include <vector>

#include "cli/commands/encode.hpp"
#include "cli/json/message_from_json.hpp"

namespace emskit::cli {

/// The messages of `--message`, or else an empty one.
json_messages messages_to_encode(const encode_arguments& arguments, const limits& bounds);

/// Adds what the options say, which outranks the JSON, and reads the attachments.
void apply_options(const encode_arguments& arguments, const limits& bounds, outgoing& next);

/// The same for all but the addresses and other fields of the TPDU.
void apply_content_options(const encode_arguments& arguments, const limits& bounds, outgoing& next);

/// Those of `--tlv`.
std::vector<smpp::optional_parameter> optional_parameters_of(const encode_arguments& arguments);

}  // namespace emskit::cli
