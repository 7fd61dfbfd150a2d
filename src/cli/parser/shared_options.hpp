// Declares options to CLI11. Only this folder includes it, as it is slow to compile.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/options/arguments.hpp"

namespace emskit::cli {

CLI::Option* add_choice(CLI::App& command, const char* name, std::string& value, const char* help,
                        const std::vector<std::string>& choices);

CLI::Option* add_value(CLI::App& command, const char* name, typed& value, const char* placeholder, const char* help);

/// Each use takes one value, so that the option does not swallow the text after it.
CLI::Option* add_repeatable(CLI::App& command, const char* name, std::vector<std::string>& values,
                            const char* placeholder, const char* help);

void add_max_segments(CLI::App& command, std::optional<std::size_t>& value, const char* help);

void add_text_options(CLI::App& command, text_arguments& text);

void add_picture_options(CLI::App& command, picture_arguments& pictures);

void add_draft_options(CLI::App& command, draft_arguments& drafts);

void add_reading_options(CLI::App& command, reading_arguments& reading);

}  // namespace emskit::cli
