// What the targets that take TPDUs share.
#pragma once

#include <vector>

#include <emskit/message/join.hpp>
#include <emskit/transport/carried.hpp>

namespace emskit::fuzz {

/// Every type of TPDU, in each alphabet, with and without a header, as the library makes them.
std::vector<tpdu> sample_tpdus();

/// The text is UTF-8, all that is placed in it lies within it, and every object is valid.
void check_joined(const joined_message& joined);

/// What a gateway's request turns into joins into a message.
void check_carried(const carried_tpdus& carried);

}  // namespace emskit::fuzz
