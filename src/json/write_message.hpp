#pragma once

#include <span>
#include <string>
#include <vector>

#include <emskit/message/compose.hpp>
#include <emskit/reassembly/received_message.hpp>

#include "json/values.hpp"

namespace emskit::json_codec {

/// Writes a line of `decode --json`. `paths` has the files of each object and then any payload's, or is empty.
void write_message(json_lines& line, const received_message& whole, std::span<const std::vector<std::string>> paths,
                   bool with_id);

/// The same as a string, with no line feed.
inline std::string message_line(const received_message& whole, bool with_id) {
    return written_line([&](json_lines& line) { write_message(line, whole, {}, with_id); });
}

/// Those keys of `decode --json` that do not depend on how the message travelled.
json::object content_to_json(const message& content);

/// A line of `count --json`.
json::object cost_to_json(const message_cost& cost, std::size_t characters);

/// Adds the keys of `inspect --json` that the TPDU has fields for.
void add_tpdu(json::object& out, const tpdu& unit);

}  // namespace emskit::json_codec
