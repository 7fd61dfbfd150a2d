// emskit's reading of an input, as lines that a harness can compare with its own parser's. The form of each kind of
// line is public, and is listed in docs/guides/fuzzing.md.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <emskit/message/message.hpp>

#include "fuzz/input_format.hpp"

namespace emskit::fuzz {

/// `kinds` are the first words of the lines to keep, with spaces between; with none, all are kept.
std::string read_as_referee(input_format format, byte_view input, std::optional<std::string_view> kinds);

/// Only those lines that say what a message shows.
std::string lines_of(const message& shown);

}  // namespace emskit::fuzz
