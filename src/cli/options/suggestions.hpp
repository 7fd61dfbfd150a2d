#pragma once

#include <optional>
#include <span>
#include <string>

#include "cli/options/manual.hpp"

namespace emskit::cli {

/// If a command line names a command, an option or a choice that does not exist, says so, with the likeliest one meant.
std::optional<std::string> advice_on(const command_help& program, std::span<const std::string> words);

}  // namespace emskit::cli
