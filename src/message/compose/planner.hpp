// Which codings and carriers give the fewest segments.
#pragma once

#include "message/compose/packer.hpp"

namespace emskit::composing {

/// Everything that there was to decide about a message.
struct decision {
    const coding_set* codings = nullptr;  ///< One of the outline's.
    cargo load;
    layout ends;
};

/// Of choices that tie, one that sends equal objects once wins, and then the one that more handsets understand. Fails
/// if no choice can be laid out, or if the best has more segments than the options allow.
result<decision> decide(const outline& plan);

}  // namespace emskit::composing
