#pragma once

#include <boost/container/small_vector.hpp>

#include <emskit/reassembly/memory_store.hpp>

#include "reassembly/outbox.hpp"
#include "reassembly/resolver.hpp"

namespace emskit::reassembly {

/// The messages that a call hands over. One segment seldom releases more than one, which then needs no allocation.
using handed_over = boost::container::small_vector<stored_message, 1>;

/// `how_long` applies to each segment as it is added.
std::unique_ptr<store> make_memory_store(const reassembly_limits& limits, patience how_long);

/// `store::add` without its checks, for a store from `make_memory_store` and a segment from `pack`. Appends to `out`.
void add_unchecked(store& in_memory, byte_view segment, instant now, handed_over& out);

/// For a store from `make_memory_store`. Its `collect` and `drain` give what is kept there, once they have no others.
outbox& outbox_of(store& in_memory) noexcept;

}  // namespace emskit::reassembly
