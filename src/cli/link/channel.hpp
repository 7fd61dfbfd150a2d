// A TCP connection, a TLS connection or a serial line. Only channel.cpp includes Boost.Asio, which is slow to compile.
#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

#include <emskit/core/bytes.hpp>

namespace emskit::cli {

/// A channel could not be opened.
struct channel_error : std::runtime_error {
    using runtime_error::runtime_error;
};

class channel {
public:
    using time_point = std::chrono::steady_clock::time_point;

    channel() = default;
    channel(const channel&) = delete;
    channel& operator=(const channel&) = delete;
    virtual ~channel() = default;

    /// Starts to write a copy of the octets. False, and takes none, while earlier ones are still being written.
    virtual bool write(byte_view octets) = 0;

    /// Waits for octets until the deadline, or until a write that was held up has finished. The view lasts until the
    /// next call.
    virtual byte_view read(time_point deadline) = 0;

    /// Why the connection has gone, if it has and all that came before has been read.
    [[nodiscard]] virtual std::optional<std::string> fault() const = 0;

    /// Finishes writing, unless the deadline comes first, and closes.
    virtual void close(time_point deadline) = 0;
};

struct server_address {
    std::string host;
    std::string port;
    bool tls = false;
    std::string ca_file;  ///< Empty for the system's authorities.
};

/// `keep_waiting` is asked every so often. With TLS, the certificate and the name in it are verified.
std::unique_ptr<channel> connect_to(const server_address& server, const std::function<bool()>& keep_waiting);

/// Eight data bits, no parity and no flow control. It takes a lock, so that two of us cannot share one modem.
std::unique_ptr<channel> open_serial_line(const std::string& device, unsigned baud_rate);

}  // namespace emskit::cli
