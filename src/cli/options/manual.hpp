// The man page and the shells' completions, written from the command's own options.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace emskit::cli {

struct option_help {
    std::vector<std::string> names;  ///< With their dashes. A positional argument has none.
    std::string placeholder;         ///< Stands for the value; empty for a flag.
    std::vector<std::string> choices;
    std::string description;
};

struct command_help {
    std::string name;
    std::string description;
    std::string footer;
    std::vector<option_help> options;
    std::vector<command_help> commands;
};

/// `kind` is "man", "bash", "zsh" or "fish".
std::string write_manual(const command_help& program, std::string_view kind, std::string_view version);

}  // namespace emskit::cli
