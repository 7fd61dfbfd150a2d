#pragma once

#include <optional>
#include <string>

#include <emskit/message/join.hpp>
#include <emskit/reassembly/store.hpp>

namespace emskit {

/// A message with its envelope. A plain value that owns everything.
struct received_message : joined_message {
    message_id id{};
    closure reason = closure::complete;
    tpdu_type type = tpdu_type::deliver;
    emskit::address address;  ///< The other party; empty for a deliver or submit report.

    /// TP-SCTS of `first`. A default-constructed time stamp, as SMPP and Kannel give, counts as none.
    std::optional<emskit::timestamp> timestamp;

    std::string scope;  ///< As it was given with the segments.
    tpdu first;         ///< The lowest-numbered TPDU that came, for its other fields.
};

/// A scope keeps apart messages whose senders and references may be equal: give the recipient or the account wherever
/// one reassembler serves several. One that is longer than this is cut to this size, and ends in a digest of the whole.
inline constexpr std::size_t max_scope_size = 1024;

}  // namespace emskit
