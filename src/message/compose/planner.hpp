// Which codings and carriers give the fewest segments: branch and bound. Heuristics propose a few assignments of
// carriers to objects, and then all are enumerated if they are few. The packer drops each as soon as it cannot beat
// the best so far.
#pragma once

#include "message/compose/packer.hpp"

namespace emskit::composing {

/// Everything that there was to decide about a message.
struct decision {
    const coding_set* codings = nullptr;  ///< One of `checked_message::codings`.
    carrier_plan plan;
    segmentation ends;
};

/// Of choices that tie, one that sends equal objects once wins, and then the one that more handsets understand. Fails
/// if no choice can be laid out, or if the best has more segments than the options allow.
result<decision> decide(const checked_message& input);

}  // namespace emskit::composing
