// Feeds the library's scanner from files, standard input and arguments.
#pragma once

#include <functional>
#include <span>
#include <string>

#include <emskit/transport/scanner.hpp>

#include "cli/options/arguments.hpp"

namespace emskit::cli {

scan_options scan_options_of(const reading_arguments& arguments, const limits& bounds);

struct pdu_handlers {
    /// Each finding, with the name of its file; that is empty for an argument.
    std::function<void(const std::string& file, finding&)> on_finding;

    /// After each read, and a few times a second while there is nothing to read. Returning false stops the stream.
    std::function<bool()> on_pause;

    /// Whether an input of nothing but binds, acknowledgements and the like gets a notice that it holds no message.
    bool wants_messages = false;
};

/// Reads files, standard input ("-", or no inputs at all) and arguments that are hex or a modem's lines themselves.
/// Returns false if a file could not be read, which it reports before going on to the next.
bool read_pdus(std::span<const std::string> inputs, const scan_options& options, const pdu_handlers& handlers);

/// "FILE: line N", for messages.
std::string location_of(const std::string& file, const finding& found);

}  // namespace emskit::cli
