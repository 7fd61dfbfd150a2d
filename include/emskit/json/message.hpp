// Messages as the JSON that `emskit decode --json` prints and `emskit encode --message` reads. In libemskit-json.
#pragma once

#include <string>
#include <string_view>

#include <emskit/reassembly/received_message.hpp>

namespace emskit {

/// One JSON object on one line, with no line end: the message with its envelope.
EMSKIT_API std::string message_to_json(const received_message& whole);

/// The same with only the keys that do not depend on how the message travelled.
EMSKIT_API std::string message_to_json(const message& content);

/// The content that one JSON object describes; its envelope is checked, and left out. The field of an error is the path
/// to the key at fault, such as "formats[0].length". An unknown key gives a warning. No file is read, so an object
/// that has a `file` and no `data` is refused.
EMSKIT_API result<message> message_from_json(std::string_view text, warning_sink warnings = {});

}  // namespace emskit
