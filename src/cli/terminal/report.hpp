// What goes to standard error, and how a stranger's text is made safe for a terminal.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include <emskit/core/error.hpp>
#include <emskit/text/transliterate.hpp>

namespace emskit::cli {

/// The text with its control characters and direction overrides spelt out, as in `\x1B` and `\n`.
std::string printable(std::string_view text);

/// Prints "emskit: LOCATION: TEXT" on one line. The location may be empty.
void report(std::string_view location, std::string_view text);

void report_warnings(std::string_view location, std::span<const warning> warnings);

/// "'…' to '...' at character 12".
std::string describe_change(const substitution& change);

/// "error at most 1.20% of the picture's size".
std::string describe_deviation(double deviation);

/// On a terminal, a line that the next one replaces. `report` clears it.
void show_status_line(std::string_view text);
void clear_status_line();

/// On a terminal, shows the progress of work that turns out to be long, and clears it at the end.
class progress_line {
public:
    progress_line() = default;
    progress_line(const progress_line&) = delete;
    progress_line& operator=(const progress_line&) = delete;
    ~progress_line();

    std::function<void(double)> callback();
};

}  // namespace emskit::cli
