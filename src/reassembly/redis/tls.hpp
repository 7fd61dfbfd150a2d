// TLS for rediss://. hiredis's own is in a library that distributions often leave out.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "reassembly/redis/url.hpp"

namespace emskit::redis {

/// The octets to and from one server.
class stream {
public:
    stream() = default;
    stream(const stream&) = delete;
    stream& operator=(const stream&) = delete;
    virtual ~stream() = default;

    virtual result<void> write(std::string_view octets) = 0;

    /// Waits for at least one octet, and gives their number.
    virtual result<std::size_t> read(std::span<char> buffer) = 0;
};

/// Whom to trust. Loading the authorities is slow, so a store does it once.
class tls_client {
public:
    tls_client() = default;
    tls_client(const tls_client&) = delete;
    tls_client& operator=(const tls_client&) = delete;
    virtual ~tls_client() = default;

    /// Shakes hands over `plain`, and verifies the certificate and its name.
    virtual result<std::unique_ptr<stream>> secure(std::unique_ptr<stream> plain, const endpoint& server) const = 0;
};

/// With no `ca_file`, the system's authorities are trusted. A cluster names its nodes by address, so a node's
/// certificate may be for either that or `first_host`, which the user gave.
result<std::shared_ptr<const tls_client>> make_tls_client(const std::string& ca_file, const std::string& first_host);

}  // namespace emskit::redis
