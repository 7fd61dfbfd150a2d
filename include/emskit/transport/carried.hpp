#pragma once

#include <string>
#include <vector>

#include <emskit/tpdu/tpdu.hpp>

namespace emskit {

/// What one SMPP PDU or one Kannel request carries, ready for a reassembler.
struct carried_tpdus {
    /// One TPDU, or the concatenated segments of a body too long for one. A DELIVER has the default time stamp, which
    /// stands for none. A segment that its sender numbered is never split, so it may be too long to write as a TPDU.
    std::vector<tpdu> units;

    /// The party that a TPDU has no field for: the recipient of a DELIVER, or the sender of a SUBMIT.
    std::string scope;
};

}  // namespace emskit
