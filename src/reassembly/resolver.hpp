// Decides which segments of an ambiguous key were repeats.
//
// A segment with the same content as one of a message just finished is doubtful. It may be a repeat, or part of a new
// message that happens to have the same words. From then on the store only appends to that key's bundle, which is
// called a log, and asks `resolve` which messages the log is now sure to hold.
#pragma once

#include <optional>
#include <vector>

#include "core/internal.hpp"
#include "reassembly/rules.hpp"

namespace emskit::reassembly {

/// How long a message with a doubtful segment may still wait for a segment that replaces it.
enum class patience : std::uint8_t {
    wait,             ///< Until other segments settle the matter.
    unless_in_order,  ///< The same, but a message whose segments came in order does not wait.
    none,
};

/// Input may come in several runs, such as one for each PDU. A log from an earlier run may be continued by a later one.
inline patience patience_at_end_of_input(moment log_began, moment input_began) noexcept {
    return log_began >= input_began ? patience::none : patience::unless_in_order;
}

struct resolution {
    std::vector<stored_message> messages;  ///< In order. They have no ids yet.
    bytes rest;                            ///< The log that remains, or empty.
    std::size_t repeats = 0;               ///< Segments that were dropped.
};

/// Nothing if the log stays as it is. With `closing`, an unfinished message is given too, for that reason.
/// It is exported for the SQLite and Redis libraries only.
EMSKIT_INTERNAL std::optional<resolution> resolve(const bundle_view& log, patience how_long,
                                                  std::optional<closure> closing, const keyed_hash& hash,
                                                  const reassembly_limits& limits);

}  // namespace emskit::reassembly
