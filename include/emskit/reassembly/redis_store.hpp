// In libemskit-redis.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include <emskit/reassembly/store.hpp>

namespace emskit {

/// Settings of `open_redis_store`.
struct redis_options {
    reassembly_limits limits;
    durability_options durability;
    /// Begins the name of every key, so that several stores can share a server. It may not hold braces.
    std::string prefix = "emskit";
    /// As it is, with no `%XX`. It is used if the URL has none.
    std::string password;
    /// For `rediss://`: a PEM file of the certificates to trust, in place of the system's. `redis://` refuses one.
    std::string ca_file;
};

/// Opens a store on a Redis server, or on the cluster of which it is a node, that many machines may share. The URL is
/// `redis://[[user]:password@]host[:port][/database]`, with `%XX` for special characters; no error repeats the
/// password. `rediss://` is the same over TLS, with the certificate and its name verified. Fails with
/// `errc::invalid_argument` on a bad URL, password or certificate, `errc::incompatible` if the keys hold a newer format
/// or something else, `errc::unavailable` if a server does not answer, and `errc::unsupported` if the build has no TLS.
///
///     emskit::durable_reassembler inbox(emskit::open_redis_store("redis://localhost", {.prefix = "sms"}).value());
EMSKIT_API result<std::unique_ptr<store>> open_redis_store(std::string_view url, const redis_options& options = {});

}  // namespace emskit
