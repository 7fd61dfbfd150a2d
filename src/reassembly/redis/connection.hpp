#pragma once

#include <chrono>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include <hiredis/hiredis.h>

#include "reassembly/redis/tls.hpp"

namespace emskit::redis {

struct hiredis_deleter {
    void operator()(redisContext* context) const noexcept { redisFree(context); }
    void operator()(redisReply* answer) const noexcept { freeReplyObject(answer); }
    void operator()(char* command) const noexcept { redisFreeCommand(command); }
};

using reply = std::unique_ptr<redisReply, hiredis_deleter>;

/// Of a string, status or error reply.
inline std::string_view text_of(const redisReply& answer) noexcept { return {answer.str, answer.len}; }

/// An error of the store that names a server.
error fault_at(const endpoint& server, errc code, std::string_view why);

/// A logged-in connection to one server. After any error it must be dropped.
class connection {
public:
    /// `access` gives the account, and whether to use TLS.
    static result<connection> open(const endpoint& server, const url& access, std::chrono::milliseconds timeout);

    result<void> send(std::span<const std::string_view> command);

    /// An error reply is a reply.
    result<reply> receive();

    result<reply> ask(std::initializer_list<std::string_view> command);

    /// The error for a command that the server does not have. It names a Sentinel, which is the usual cause.
    error refusal(const redisReply& answer);

    /// Whether the server has closed the connection, or has sent something that was not asked for.
    [[nodiscard]] bool interrupted() const noexcept;

private:
    result<void> log_in(const account& login);
    [[nodiscard]] error with_hint(error fault) const;

    endpoint server_;
    std::unique_ptr<redisContext, hiredis_deleter> context_;  ///< Owns the socket, and parses the replies.
    std::unique_ptr<stream> stream_;
    std::string_view silence_hint_;  ///< The usual reason why a server gives no reply. Empty once it has given one.
};

}  // namespace emskit::redis
