#pragma once

#include <vector>

#include <emskit/reassembly/memory_store.hpp>

namespace emskit::reassembly {

/// `store::add` without its checks, for a store from `make_memory_store` and a segment from `pack`. Appends to `out`.
void add_unchecked(store& in_memory, byte_view segment, instant now, std::vector<stored_message>& out);

}  // namespace emskit::reassembly
