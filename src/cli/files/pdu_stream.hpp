#pragma once

#include <functional>
#include <span>
#include <string>

#include <emskit/transport/modem.hpp>

namespace emskit::cli {

struct pdu_handlers {
    /// Each PDU, or line that should have been one, with the name of its file.
    std::function<void(const std::string& file, const modem::entry&)> on_entry;

    /// After each read, and a few times a second while there is nothing to read. Returning false stops the stream.
    std::function<bool()> on_pause;
};

/// Reads files, standard input ("-", or no inputs at all) and arguments that are hex themselves. Returns false if a
/// file could not be read, which it reports before going on to the next.
bool read_pdus(std::span<const std::string> inputs, std::size_t max_line, const pdu_handlers& handlers);

/// "FILE: line N", for messages.
std::string place_of(const std::string& file, const modem::entry& entry);

}  // namespace emskit::cli
