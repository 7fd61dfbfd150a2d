#pragma once

#include <emskit/core/annotation.hpp>
#include <emskit/transport/carried.hpp>
#include <emskit/transport/modem.hpp>
#include <emskit/transport/smpp.hpp>

#include "cli/options/arguments.hpp"

namespace emskit::cli {

/// Reads the octets of an entry as the options, or failing those the octets themselves, say.
class pdu_reader {
public:
    explicit pdu_reader(const reading_arguments& arguments);

    [[nodiscard]] bool is_smpp(byte_view octets) const;

    /// Gives no TPDUs for a bind, a response or the like.
    [[nodiscard]] result<carried_tpdus> read_smpp(byte_view octets, warning_sink warnings) const;

    /// The options outrank what a transcript says.
    [[nodiscard]] reading_hints hints_for(const modem::entry& entry) const {
        return {hints_.format ? hints_.format : entry.hints.format, hints_.way ? hints_.way : entry.hints.way};
    }

private:
    reading_hints hints_;
    bool always_smpp_;
    smpp::receive_options smpp_options_;
};

}  // namespace emskit::cli
