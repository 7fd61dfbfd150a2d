// How well some octets fit a TPDU, for a caller that must tell TPDUs from other hex.
#pragma once

#include <emskit/tpdu/inspect.hpp>

namespace emskit::tp {

struct plausibility {
    int weight = 0;      ///< Roughly the bits by which these fields are likelier in a TPDU than in random octets.
    bool exact = false;  ///< It uses every octet but padding, and is neither a deliver report nor a submit report.
};

/// Of the reading that `guess_reading` gives.
plausibility plausibility_of(byte_view octets, const reading_hints& hints);

/// `parse_any` into a newly made `unit`, if the reading is exact and has at least this weight.
std::optional<reading> parse_if_plausible(byte_view octets, const reading_hints& hints, int least_weight, tpdu& unit,
                                          warning_sink warnings);

}  // namespace emskit::tp
