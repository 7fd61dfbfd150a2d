#include "cli/terminal/report.hpp"

#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <utility>

#include <unistd.h>

#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>

namespace emskit::cli {
namespace {

constexpr const char* clear_line = "\r\x1B[K";

bool status_line_is_shown = false;

constexpr double percent = 100;

struct character_range {
    std::string_view first;
    std::string_view last;
};

/// C0, DEL, C1, and the overrides and isolates of text direction. UTF-8 sorts as its code points do, so the ranges
/// can be compared as strings.
constexpr std::array unsafe_characters{
    character_range{{"\0", 1}, "\x1F"},
    character_range{"\x7F", "\x7F"},
    character_range{"\xC2\x80", "\xC2\x9F"},
    character_range{"\xE2\x80\xAA", "\xE2\x80\xAE"},
    character_range{"\xE2\x81\xA6", "\xE2\x81\xA9"},
};

/// The unsafe character that the text opens with, if it does.
std::string_view leading_unsafe_character(std::string_view text) {
    for (const auto& [first, last] : unsafe_characters) {
        const std::string_view opening = text.substr(0, first.size());
        if (first <= opening && opening <= last) return opening;
    }
    return {};
}

std::string spelt_out(std::string_view character) {
    if (character == "\n") return "\\n";
    if (character == "\r") return "\\r";
    if (character == "\t") return "\\t";
    return character.size() == 1 ? "\\x" + to_hex(as_bytes(character)) : "\\u" + to_hex(*to_utf16(character));
}

}  // namespace

std::string printable(std::string_view text) {
    const std::string repaired = repair_utf8(text);
    std::string shown;
    shown.reserve(repaired.size());
    for (std::string_view rest = repaired; !rest.empty();) {
        const bool plain = rest.front() >= ' ' && rest.front() <= '~';
        const std::string_view unsafe = plain ? "" : leading_unsafe_character(rest);
        if (unsafe.empty()) {
            shown += rest.front();
        } else {
            shown += spelt_out(unsafe);
        }
        rest.remove_prefix(unsafe.empty() ? 1 : unsafe.size());
    }
    return shown;
}

void report(std::string_view location, std::string_view text) {
    const std::string line = "emskit: " + printable(location) + (location.empty() ? "" : ": ") + printable(text) + '\n';
    clear_status_line();
    std::fputs(line.c_str(), stderr);
}

void report_warnings(std::string_view location, std::span<const warning> warnings) {
    for (const warning& fault : warnings) report(location, "warning: " + to_string(fault));
}

std::string describe_change(const substitution& change) {
    return "'" + change.from + "' to '" + change.to + "' at character " + std::to_string(change.position);
}

std::string describe_deviation(double deviation) {
    std::array<char, 128> words{};
    std::snprintf(words.data(), words.size(), "error at most %.2f%% of the picture's size", deviation * percent);
    return words.data();
}

void show_status_line(std::string_view text) {
    if (isatty(STDERR_FILENO) == 0) return;
    std::fputs(std::string(clear_line).append(text).c_str(), stderr);
    status_line_is_shown = true;
}

void clear_status_line() {
    if (std::exchange(status_line_is_shown, false)) std::fputs(clear_line, stderr);
}

progress_line::~progress_line() { clear_status_line(); }

std::function<void(double)> progress_line::callback() {
    if (isatty(STDERR_FILENO) == 0) return {};
    constexpr std::chrono::milliseconds delay{300};
    return [from = std::chrono::steady_clock::now() + delay](double share) {
        if (std::chrono::steady_clock::now() < from) return;
        show_status_line("Searching for the smallest drawing: " + std::to_string(std::lround(share * percent)) + '%');
    };
}

}  // namespace emskit::cli
