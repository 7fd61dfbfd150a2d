#pragma once

#include <span>
#include <string>
#include <vector>

#include <emskit/reassembly/received_message.hpp>

#include "cli/json.hpp"

namespace emskit::cli {

/// Adds the keys of `decode --json`. `paths` has the files of each object, or is empty.
void add_message(json::object& out, const received_message& whole, std::span<const std::vector<std::string>> paths);

/// Adds the keys of `inspect --json` that the TPDU has fields for.
void add_tpdu(json::object& out, const tpdu& unit);

}  // namespace emskit::cli
