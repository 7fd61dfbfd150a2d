#include "cli/files/pdu_stream.hpp"

#include <algorithm>
#include <optional>

#include <unistd.h>

#include <emskit/core/hex.hpp>

#include "cli/failure.hpp"
#include "cli/files/files.hpp"
#include "cli/files/line_splitter.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

enum class stream_end { read, refused, stopped };

/// Whether an argument is meant as a PDU, even a mistyped one, rather than as the name of a file.
bool is_hex_argument(const std::string& argument) {
    const auto is_stray = [](char letter) {
        return std::string_view("0123456789ABCDEFabcdefx :,-\r\n").find(letter) == std::string_view::npos;
    };
    const auto strays = static_cast<std::size_t>(std::ranges::count_if(argument, is_stray));
    return argument != "-" && strays * 8 <= argument.size() && argument.find_first_of("./") == std::string::npos &&
           access(argument.c_str(), F_OK) != 0;
}

/// Nothing at the end of the file, or on a fault, which it reports; empty if nothing has come for a while.
std::optional<std::string_view> next_chunk(input_file& file, std::span<char> buffer, stream_end& outcome) {
    constexpr int idle_milliseconds = 100;
    if (!file.ready(idle_milliseconds)) return "";
    try {
        if (const std::string_view chunk = file.read(buffer); !chunk.empty()) return chunk;
    } catch (const failure& unreadable) {
        report("", unreadable.what());
        outcome = stream_end::refused;
    }
    return std::nullopt;
}

stream_end read_file(input_file& file, std::size_t max_line, const pdu_handlers& handlers) {
    modem::transcript transcript;
    std::vector<modem::entry> found;
    bool any_line = false;
    const auto hand_over = [&] {
        for (const modem::entry& entry : found) handlers.on_entry(file.name(), entry);
        found.clear();
    };
    line_splitter lines(max_line, [&](std::string_view line, std::size_t number, bool too_long) {
        any_line = any_line || too_long || line.find_first_not_of(" \t") != std::string_view::npos;
        if (too_long) {
            const error fault{errc::limit_exceeded, "max_line",
                              "the line has more than " + std::to_string(max_line) + " bytes"};
            handlers.on_entry(file.name(), {number, fault});
        }
        transcript.read(line, number, found);
        hand_over();
    });

    constexpr std::size_t read_size = 65536;
    std::vector<char> buffer(read_size);
    stream_end outcome = stream_end::read;
    while (const auto chunk = next_chunk(file, buffer, outcome)) {
        lines.add(*chunk);
        if (!handlers.on_pause()) return stream_end::stopped;
    }
    lines.finish();
    transcript.finish(found);
    hand_over();
    if (!any_line && outcome == stream_end::read) report(file.name(), "warning: it is empty, and so holds no PDUs");
    return outcome;
}

stream_end read_input(const std::string& input, std::size_t max_line, const pdu_handlers& handlers) {
    if (is_hex_argument(input)) {
        handlers.on_entry("", {0, from_hex(input)});
        return stream_end::read;
    }
    std::optional<input_file> file;
    try {
        file.emplace(input);
    } catch (const failure& unreadable) {
        report("", unreadable.what());
        return stream_end::refused;
    }
    return read_file(*file, max_line, handlers);
}

}  // namespace

bool read_pdus(std::span<const std::string> inputs, std::size_t max_line, const pdu_handlers& handlers) {
    const std::string standard_input = "-";
    bool all_read = true;
    for (const std::string& input : inputs.empty() ? std::span(&standard_input, 1) : inputs) {
        const stream_end outcome = read_input(input, max_line, handlers);
        all_read = all_read && outcome != stream_end::refused;
        if (outcome == stream_end::stopped) break;
    }
    handlers.on_pause();
    return all_read;
}

std::string place_of(const std::string& file, const modem::entry& entry) {
    return file.empty() ? "argument" : file + ": line " + std::to_string(entry.line);
}

}  // namespace emskit::cli
