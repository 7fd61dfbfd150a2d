// The `json` layer's writers of messages, under the command's namespace.
#pragma once

#include "cli/json/json.hpp"
#include "json/write_message.hpp"

namespace emskit::cli {

using json_codec::add_tpdu;
using json_codec::content_to_json;
using json_codec::cost_to_json;
using json_codec::write_message;

}  // namespace emskit::cli
