#include "reassembly/redis/connection.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <vector>

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>

#include "core/sentence.hpp"
#include "core/standard_descriptors.hpp"
#include "core/try.hpp"

namespace emskit::redis {
namespace {

timeval to_timeval(std::chrono::milliseconds period) {
    // Zero would mean no limit.
    period = std::max(period, std::chrono::milliseconds{1});
    const auto seconds = std::chrono::floor<std::chrono::seconds>(period);
    return {seconds.count(), std::chrono::microseconds{period - seconds}.count()};
}

std::string socket_fault(int code) {
    return code == EAGAIN ? "the server did not answer in time" : std::system_category().message(code);
}

/// Whether an error reply means only that the server cannot serve just now.
bool is_temporary(std::string_view reply_text) {
    constexpr auto codes = std::to_array<std::string_view>({"BUSY", "LOADING", "MASTERDOWN", "ERR max number"});
    return std::ranges::any_of(codes, [&](std::string_view code) { return reply_text.starts_with(code); });
}

constexpr std::size_t read_buffer_size = 16384;

/// A blocking socket with a time limit. hiredis's own writing would raise SIGPIPE when the server has gone.
class socket_stream final : public stream {
public:
    socket_stream(int descriptor, endpoint server) : descriptor_(descriptor), server_(std::move(server)) {}

    result<void> write(std::string_view octets) override {
        while (!octets.empty()) {
            const ssize_t sent = ::send(descriptor_, octets.data(), octets.size(), MSG_NOSIGNAL);
            if (sent < 0 && errno != EINTR) return fault_at(server_, errc::unavailable, socket_fault(errno));
            if (sent > 0) octets.remove_prefix(static_cast<std::size_t>(sent));
        }
        return {};
    }

    result<std::size_t> read(std::span<char> buffer) override {
        for (;;) {
            const ssize_t count = ::recv(descriptor_, buffer.data(), buffer.size(), 0);
            if (count > 0) return static_cast<std::size_t>(count);
            if (count == 0) return fault_at(server_, errc::unavailable, "the server closed the connection");
            if (errno != EINTR) return fault_at(server_, errc::unavailable, socket_fault(errno));
        }
    }

private:
    int descriptor_;
    endpoint server_;
};

}  // namespace

error fault_at(const endpoint& server, errc code, std::string_view why) {
    return {code, "Redis store", sentence(server.host, ':', server.port, ": ", why)};
}

result<connection> connection::open(const endpoint& server, const url& access, std::chrono::milliseconds timeout) {
    const standard_descriptor_guard guard;
    connection opened;
    opened.server_ = server;
    opened.context_.reset(redisConnectWithTimeout(server.host.c_str(), server.port, to_timeval(timeout)));
    redisContext* const context = opened.context_.get();
    if (context == nullptr) return fault_at(server, errc::unavailable, "out of memory");
    if (context->err != 0 || redisSetTimeout(context, to_timeval(timeout)) != REDIS_OK ||
        redisEnableKeepAlive(context) != REDIS_OK) {
        return fault_at(server, errc::unavailable, context->errstr);
    }
    // A child that kept the socket would make a dead taker seem alive.
    ::fcntl(context->fd, F_SETFD, FD_CLOEXEC);
    opened.stream_ = std::make_unique<socket_stream>(context->fd, server);
    if (access.tls) {
        EMSKIT_TRY(opened.stream_, access.tls->secure(std::move(opened.stream_), server));
    }
    opened.silence_hint_ = access.tls ? "if the server wants a client certificate, set tls-auth-clients no"
                                      : "if this is a TLS port, write rediss://";
    EMSKIT_CHECK(opened.log_in(access.login));
    return opened;
}

result<void> connection::log_in(const account& login) {
    if (!login.password.empty() || !login.user.empty()) {
        EMSKIT_TRY(const reply answer,
                   login.user.empty() ? ask({"AUTH", login.password}) : ask({"AUTH", login.user, login.password}));
        if (is_temporary(text_of(*answer))) return fault_at(server_, errc::unavailable, text_of(*answer));
        // Any other error text is not passed on, because it may quote the password.
        if (answer->type == REDIS_REPLY_ERROR) {
            const char* const hint =
                login.user.empty() ? "; to name a user, write redis://USER:@HOST, with the colon" : "";
            return fault_at(server_, errc::invalid_argument, sentence("the server refused the user or password", hint));
        }
    }
    if (login.database == 0) return {};
    EMSKIT_TRY(const reply answer, ask({"SELECT", std::to_string(login.database)}));
    if (answer->type != REDIS_REPLY_ERROR) return {};
    if (is_temporary(text_of(*answer))) return fault_at(server_, errc::unavailable, text_of(*answer));
    return refusal(*answer);
}

error connection::with_hint(error fault) const {
    if (!silence_hint_.empty()) fault.message += sentence("; ", silence_hint_);
    return fault;
}

error connection::refusal(const redisReply& answer) {
    const auto role = ask({"ROLE"});
    if (role && (*role)->elements > 0 && text_of(*(*role)->element[0]) == "sentinel") {
        return fault_at(server_, errc::invalid_argument,
                        "this is a Redis Sentinel, which holds no data; name the primary, or a proxy that follows it");
    }
    return fault_at(server_, errc::invalid_argument, text_of(answer));
}

result<void> connection::send(std::span<const std::string_view> command) {
    std::vector<const char*> words;
    std::vector<std::size_t> sizes;
    for (const std::string_view word : command) {
        words.push_back(word.empty() ? "" : word.data());
        sizes.push_back(word.size());
    }
    char* formatted = nullptr;
    const auto size = redisFormatCommandArgv(&formatted, static_cast<int>(words.size()), words.data(), sizes.data());
    const std::unique_ptr<char, hiredis_deleter> owned(formatted);
    if (size < 0) return fault_at(server_, errc::unavailable, "out of memory");
    const auto written = stream_->write({formatted, static_cast<std::size_t>(size)});
    if (!written) return with_hint(written.error());
    return {};
}

result<reply> connection::receive() {
    std::array<char, read_buffer_size> buffer;
    for (;;) {
        void* answer = nullptr;
        if (redisGetReplyFromReader(context_.get(), &answer) != REDIS_OK) break;
        if (answer != nullptr) {
            silence_hint_ = {};
            return reply(static_cast<redisReply*>(answer));
        }
        const auto count = stream_->read(buffer);
        if (!count) return with_hint(count.error());
        if (redisReaderFeed(context_->reader, buffer.data(), *count) != REDIS_OK) break;
    }
    return fault_at(server_, errc::unavailable, context_->reader->errstr);
}

result<reply> connection::ask(std::initializer_list<std::string_view> command) {
    EMSKIT_CHECK(send(command));
    return receive();
}

bool connection::interrupted() const noexcept {
    pollfd watched{.fd = context_->fd, .events = POLLIN};
    return ::poll(&watched, 1, 0) > 0;
}

}  // namespace emskit::redis
