// What the store and its script (lua/) say to each other. None of this is stored, so it may change with the script.
#pragma once

#include <array>
#include <optional>
#include <string>

#include <emskit/reassembly/redis_store.hpp>

#include "reassembly/resolver.hpp"
#include "reassembly/rules.hpp"

namespace emskit::redis {

/// The script's reply has three elements for each of these.
struct handed_item {
    /// A `kind` below these is a closure. The others say that the bundle is a log to be resolved.
    static constexpr std::uint8_t log_waits = 64;    ///< The first of three, in the order of `patience`.
    static constexpr std::uint8_t log_closed = 128;  ///< Plus the closure.

    std::size_t partition = 0;
    std::string serial;
    std::uint8_t kind = 0;
    bytes bundle;

    [[nodiscard]] bool is_log() const noexcept { return kind >= log_waits; }
};

/// The format's version after its length (1), and then the time and one partition's limits as doubles, which the script
/// reads far more quickly than decimals.
std::string settings_item(reassembly::moment now, const redis_options& options, std::size_t partitions);

/// The 16 octets that name one call to add.
std::string token_item(std::uint64_t caller, std::uint64_t attempt);

/// The three items of a segment for `add`: its key, its fingerprint and its entry.
std::array<std::string, 3> segment_items(const reassembly::bundle_view& segment);

/// Resolves a log, and gives an item for `settle` unless the script need do nothing. It has the log's kind (1), serial
/// and key after their lengths (1, 2), its size (4) and the count of repeats (4). Then for each message, and for the
/// rest of the log: its closure or `log_waits` (1), its notes' flags (1), and its fingerprints and its bundle
/// after their lengths (2, 4).
std::optional<std::string> settlement_item(const handed_item& log, const reassembly_limits& limits);

}  // namespace emskit::redis
