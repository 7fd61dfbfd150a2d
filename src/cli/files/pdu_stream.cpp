#include "cli/files/pdu_stream.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <optional>

#include <unistd.h>

#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>

#include "cli/failure.hpp"
#include "cli/files/files.hpp"
#include "cli/options/values.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

enum class stream_end { read, refused, stopped };

bool names_file(const std::string& argument) { return argument == "-" || access(argument.c_str(), F_OK) == 0; }

/// Whether an argument is meant as a PDU, even a mistyped one, rather than as the name of a file.
bool is_hex_argument(const std::string& argument) {
    constexpr std::size_t digits_for_each_stray = 8;
    const auto is_stray = [](char letter) {
        return std::string_view("0123456789ABCDEFabcdefx :,-\r\n").find(letter) == std::string_view::npos;
    };
    const auto strays = static_cast<std::size_t>(std::ranges::count_if(argument, is_stray));
    return strays * digits_for_each_stray <= argument.size() && argument.find_first_of("./") == std::string::npos &&
           !names_file(argument);
}

/// Joins the hex arguments at the start of `inputs` if they are the parts of one PDU, as in `decode 00 01 00 0B ...`.
/// Gives how many it took.
std::size_t join_hex_arguments(std::span<const std::string> inputs, std::string& joined) {
    constexpr std::size_t shortest_pdu_digits = 14;
    const auto is_short = [](const std::string& part) { return part.size() < shortest_pdu_digits; };
    // A file that happens to be called "00" does not part them.
    const auto is_part = [](const std::string& part) {
        return is_hex_argument(part) || (part.size() == 2 && from_hex(part));
    };
    const std::span parts(inputs.begin(), std::ranges::find_if_not(inputs, is_part));
    if (parts.size() < 2 || std::ranges::none_of(parts, is_short) || std::ranges::all_of(parts, names_file)) return 0;
    for (const std::string& part : parts) joined += part + ' ';
    return parts.size();
}

/// The streams of the drawing formats have no signature, so they are known by their names.
bool is_named_as_drawing(const std::string& path) {
    constexpr auto extensions = std::to_array<std::string_view>(
        {".wvg", ".wvg-glyph", ".cvg", ".line-drawing", ".line-glyph", ".biji-drawing", ".biji-character"});
    const std::string name = lower_case(path);
    return std::ranges::any_of(extensions, [&](std::string_view extension) { return name.ends_with(extension); });
}

/// Puts a file's name into advice that says FILE, in a form that a shell takes as one word.
void name_file_in(error& fault, const std::string& path) {
    constexpr std::string_view placeholder = "-r FILE";
    const std::size_t at = fault.field.starts_with("pcap") ? fault.message.find(placeholder) : std::string::npos;
    if (at == std::string::npos || path == "-" || path.find('\'') != std::string::npos) return;
    const bool is_plain = std::ranges::all_of(path, [](unsigned char letter) {
        return std::isalnum(letter) != 0 ||
               std::string_view("./_-").find(static_cast<char>(letter)) != std::string_view::npos;
    });
    fault.message.replace(at, placeholder.size(), is_plain ? "-r " + path : "-r '" + path + '\'');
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

stream_end read_file(const std::string& path, input_file& file, const scan_options& options,
                     const pdu_handlers& handlers) {
    bool found_any = false;
    scanner reader(
        [&](finding& found) {
            found_any = found_any || found.fault || !found.carried.units.empty() || !handlers.wants_messages;
            if (found.fault) name_file_in(*found.fault, path);
            handlers.on_finding(file.name(), found);
        },
        options);

    // Longer than any gap within what a modem prints at once.
    constexpr std::chrono::seconds quiet_time{2};
    constexpr std::size_t read_size = 65536;
    std::vector<char> buffer(read_size);
    auto last_read = std::chrono::steady_clock::now();
    bool is_blank = true;
    stream_end outcome = stream_end::read;
    while (const auto chunk = next_chunk(file, buffer, outcome)) {
        if (!chunk->empty()) {
            is_blank = is_blank && chunk->find_first_not_of(" \t\r\n") == std::string_view::npos;
            reader.read(*chunk);
            last_read = std::chrono::steady_clock::now();
        } else if (std::chrono::steady_clock::now() - last_read > quiet_time) {
            reader.idle();
        }
        if (!handlers.on_pause()) {
            reader.idle();
            return stream_end::stopped;
        }
    }
    reader.finish();
    if (!found_any && outcome == stream_end::read) {
        report(file.name(),
               is_blank ? "warning: it is empty, and so holds no PDUs" : "warning: no message was found in it");
    }
    return outcome;
}

/// False if the argument holds nothing like a message.
bool read_argument(std::string_view text, const scan_options& options, const pdu_handlers& handlers) {
    std::vector<finding> all = scan(text, options);
    for (finding& found : all) {
        if (handlers.wants_messages && !found.fault && found.carried.units.empty() && all.size() == 1) {
            report("argument", "warning: no message was found in it");
        }
        handlers.on_finding("", found);
    }
    return !all.empty();
}

void read_hex_argument(const std::string& digits, const scan_options& options, const pdu_handlers& handlers) {
    if (read_argument(digits, options, handlers)) return;
    const auto octets = from_hex(digits);
    finding found = octets ? scan_octets(*octets, options) : finding{.fault = octets.error()};
    handlers.on_finding("", found);
}

stream_end read_input(const std::string& input, const scan_options& options, const pdu_handlers& handlers) {
    if (is_hex_argument(input)) {
        read_hex_argument(input, options, handlers);
        return stream_end::read;
    }
    const bool may_be_pasted = !names_file(input) && input.find_first_of(" \n:=\"'") != std::string::npos;
    if (may_be_pasted && read_argument(input, options, handlers)) return stream_end::read;
    std::optional<input_file> file;
    try {
        file.emplace(input);
    } catch (const failure& unreadable) {
        report("", unreadable.what());
        return stream_end::refused;
    }
    if (is_named_as_drawing(input)) {
        report(input, "this is a drawing, and no PDU; emskit convert FILE --to json shows its elements");
        return stream_end::refused;
    }
    return read_file(input, *file, options, handlers);
}

}  // namespace

scan_options scan_options_of(const reading_arguments& arguments, const limits& bounds) {
    scan_options options{.dialect = dialect_of(arguments.packed, arguments.charset, "--charset"),
                         .max_line = bounds.max_line};
    if (arguments.format != "auto")
        options.format = need<usage_error>(parse_input_format(arguments.format), "--format");
    if (arguments.direction != "auto") options.way = arguments.direction == "mt" ? direction::mt : direction::mo;
    return options;
}

bool read_pdus(std::span<const std::string> inputs, const scan_options& options, const pdu_handlers& handlers) {
    const std::string standard_input = "-";
    if (inputs.empty()) inputs = std::span(&standard_input, 1);
    bool all_read = true;
    while (!inputs.empty()) {
        std::string joined;
        if (const std::size_t parts = join_hex_arguments(inputs, joined)) {
            read_hex_argument(joined, options, handlers);
            inputs = inputs.subspan(parts);
            continue;
        }
        const stream_end outcome = read_input(inputs.front(), options, handlers);
        all_read = all_read && outcome != stream_end::refused;
        if (outcome == stream_end::stopped) break;
        inputs = inputs.subspan(1);
    }
    handlers.on_pause();
    return all_read;
}

std::string location_of(const std::string& file, const finding& found) {
    return file.empty() ? "argument" : file + ": line " + std::to_string(found.line);
}

}  // namespace emskit::cli
