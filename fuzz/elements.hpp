// Information elements from choices.
#pragma once

#include <emskit/message/message.hpp>

#include "choices.hpp"

namespace emskit::fuzz {

/// An element of any identifier, usually with the length that the identifier calls for.
raw_element choose_element(choices& in);

/// An object of any type, whose data is as long as its dimensions call for.
object choose_object(choices& in);

/// Adds an identifier, a length octet and the data.
void append_element(bytes& header, iei id, byte_view data);

}  // namespace emskit::fuzz
