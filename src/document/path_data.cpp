#include "document/path_data.hpp"

#include "document/scanner.hpp"
#include "document/values.hpp"

namespace emskit::document {
namespace {

bool is_arc_flag(char letter, std::size_t index) {
    return (letter == 'A' || letter == 'a') && (index == 3 || index == 4);
}

/// A flag is one digit, and needs nothing after it.
std::optional<double> scan_arc_flag(scanner& in) {
    if (in.accept("0")) return 0;
    if (in.accept("1")) return 1;
    return {};
}

/// The command that numbers mean when they follow a complete one; none after a closepath.
char implied_letter(char previous) {
    if (previous == 'M') return 'L';
    if (previous == 'm') return 'l';
    return argument_count(previous) == 0 ? '\0' : previous;
}

std::optional<path_command> scan_path_command(scanner& in, char previous) {
    path_command command{.letter = is_letter(in.peek()) ? in.take(1).front() : implied_letter(previous)};
    const std::size_t count = argument_count(command.letter);
    if (count == 0 && command.letter != 'Z' && command.letter != 'z') return {};
    if (previous == '\0' && command.letter != 'M' && command.letter != 'm') return {};
    in.skip_space();
    for (std::size_t i = 0; i < count; ++i) {
        const auto argument = is_arc_flag(command.letter, i) ? scan_arc_flag(in) : in.number();
        if (!argument) return {};
        command.arguments[i] = *argument;
        in.skip_separator();
    }
    return command;
}

}  // namespace

std::size_t argument_count(char letter) noexcept {
    constexpr std::size_t three_points = 6;
    switch (letter) {
        case 'H':
        case 'h':
        case 'V':
        case 'v': return 1;
        case 'M':
        case 'm':
        case 'L':
        case 'l':
        case 'T':
        case 't': return 2;
        case 'Q':
        case 'q':
        case 'S':
        case 's': return 4;
        case 'C':
        case 'c': return three_points;
        case 'A':
        case 'a': return path_command::max_arguments;
        default: return 0;
    }
}

path_data parse_path_data(std::string_view text, std::size_t max_commands) {
    path_data data;
    if (trimmed(text) == "none") return data;
    for (scanner in(trimmed(text)); data.complete && !in.done() && data.commands.size() <= max_commands;) {
        const auto command = scan_path_command(in, data.commands.empty() ? '\0' : data.commands.back().letter);
        if (command) data.commands.push_back(*command);
        data.complete = command.has_value();
    }
    return data;
}

std::string format_path_data(std::span<const path_command> commands) {
    std::string text;
    char previous = '\0';
    for (const path_command& command : commands) {
        if (command.letter != implied_letter(previous)) text += command.letter;
        previous = command.letter;
        for (std::size_t i = 0; i < argument_count(command.letter); ++i) {
            const std::string number = format_number(command.arguments[i]);
            if (!is_letter(text.back()) && number.front() != '-') text += ' ';
            text += number;
        }
    }
    return text;
}

}  // namespace emskit::document
