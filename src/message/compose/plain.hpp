// Plain text straight into segments, which is what most messages need.
#pragma once

#include <boost/container/small_vector.hpp>

#include <emskit/message/compose.hpp>

namespace emskit::composing {

/// As many as most messages have, with no allocation.
using segment_list = boost::container::small_vector<segment, 8>;

/// The short path, for a bare text or bare data that leaves nothing to decide and fits in one segment. It gives false
/// for any other message, and for any that `compose` would refuse; `only` then means nothing.
bool fit_plain(const message& content, const compose_options& options, segment& only) noexcept;

/// The same for several segments, once `fit_plain` has failed. It allocates nothing for up to 8, and adds none if it
/// gives false.
bool split_plain(const message& content, const compose_options& options, segment_list& segments);

/// The reference that the options give, or else a random one.
ie::concatenation first_concatenation(const compose_options& options, bool wide, std::size_t total);

/// Whether the options call for a 16-bit reference.
bool wants_wide_reference(const compose_options& options) noexcept;

}  // namespace emskit::composing
