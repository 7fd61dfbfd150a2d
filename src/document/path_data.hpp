// The `d` attribute (SVG 1.1, 8.3), as the commands that were written.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace emskit::document {

struct path_command {
    static constexpr std::size_t max_arguments = 7;

    char letter = 'M';                              ///< Lower case for relative coordinates.
    std::array<double, max_arguments> arguments{};  ///< In SVG's order; an arc's flags are 0 or 1.
    friend bool operator==(const path_command&, const path_command&) = default;
};

/// How many arguments a command takes; 0 for `Z` and for what is no command.
std::size_t argument_count(char letter) noexcept;

struct path_data {
    std::vector<path_command> commands;  ///< A repeat whose letter was left out is a command of its own.
    bool complete = true;                ///< False if an error ended the reading; SVG draws what came before it.
};

/// Reads at most `max_commands`, and one more if there is one, so that the caller can tell.
path_data parse_path_data(std::string_view text, std::size_t max_commands = std::string_view::npos);

/// Compact text, with every number exact.
std::string format_path_data(std::span<const path_command> commands);

}  // namespace emskit::document
