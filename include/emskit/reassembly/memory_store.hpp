#pragma once

#include <memory>

#include <emskit/reassembly/store.hpp>

namespace emskit {

/// A store in this process's memory. It is never unavailable, and needs no confirming. Threads that add segments of
/// different senders rarely wait for each other.
///
///     emskit::durable_reassembler inbox(emskit::make_memory_store({.max_age = std::chrono::hours{1}}));
EMSKIT_API std::unique_ptr<store> make_memory_store(const reassembly_limits& limits = {});

}  // namespace emskit
