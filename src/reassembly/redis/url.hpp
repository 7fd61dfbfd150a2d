#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <emskit/core/result.hpp>

namespace emskit::redis {

struct endpoint {
    static constexpr std::uint16_t default_port = 6379;

    std::string host;
    std::uint16_t port = default_port;

    friend auto operator<=>(const endpoint&, const endpoint&) = default;
};

struct account {
    std::string user;
    std::string password;
    unsigned database = 0;
};

class tls_client;

struct url {
    endpoint server;
    account login;
    bool wants_tls = false;
    std::shared_ptr<const tls_client> tls;  ///< Set by the store, if it is wanted.
};

/// An error quotes no part of the text, since a mistyped URL may have its password anywhere.
result<url> parse_url(std::string_view text);

/// The node that a `MOVED` or `ASK` reply names. One with no host is on that of the node that replied.
std::optional<endpoint> parse_redirection(std::string_view reply, const endpoint& from);

}  // namespace emskit::redis
