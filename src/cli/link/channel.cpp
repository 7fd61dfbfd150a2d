#include "cli/link/channel.hpp"

#include <array>
#include <utility>

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/serial_port.hpp>
#include <sys/file.h>
#include <termios.h>
#ifdef EMSKIT_WITH_TLS
#include <boost/asio/ssl/context.hpp>
#include <boost/asio/ssl/stream.hpp>
#endif

namespace emskit::cli {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using boost::system::error_code;

constexpr std::size_t read_size = 65536;
constexpr std::chrono::milliseconds waiting_step{100};

// Each type of handler makes Asio's templates anew, so all operations share these two.
using transfer_handler = std::function<void(const error_code&, std::size_t)>;
using completion_handler = std::function<void(const error_code&)>;

/// Keeps one read and at most one write running on whatever stream a derived class has.
class asio_channel : public channel {
public:
    bool write(byte_view octets) final {
        if (!unwritten_.empty() || write_fault_) return false;
        outgoing_.assign(octets.begin(), octets.end());
        unwritten_ = outgoing_;
        continue_writing();
        run_ready();
        return true;
    }

    byte_view read(time_point deadline) final {
        if (!reading_ && received_ == 0 && !read_fault_) {
            reading_ = true;
            read_some(asio::buffer(incoming_), [this](const error_code& fault, std::size_t count) {
                reading_ = false;
                received_ = count;
                read_fault_ = fault;
            });
        }
        const bool was_writing = !unwritten_.empty();
        run_ready();
        while (reading_ && !write_fault_ && was_writing != unwritten_.empty() && run_one(deadline)) {
        }
        was_silent_ = received_ == 0;
        return byte_view(incoming_).first(std::exchange(received_, 0));
    }

    [[nodiscard]] std::optional<std::string> fault() const final {
        const error_code& cause = read_fault_ ? read_fault_ : write_fault_;
        if (!cause || !was_silent_) return {};
        return is_hang_up(cause) ? "the other end closed the connection" : cause.message();
    }

    void close(time_point deadline) final {
        while (!unwritten_.empty() && run_one(deadline)) {
        }
        if (unwritten_.empty() && !read_fault_ && !write_fault_) say_goodbye();
        run_ready();
    }

protected:
    asio::io_context& loop() { return loop_; }

    /// Starts an operation, and waits for it to end.
    error_code await(const std::function<void(completion_handler)>& start, const std::function<bool()>& keep_waiting) {
        const auto outcome = std::make_shared<std::optional<error_code>>();
        start([outcome](const error_code& fault) { *outcome = fault; });
        while (!outcome->has_value()) {
            if (!keep_waiting()) return asio::error::timed_out;
            run_one(std::chrono::steady_clock::now() + waiting_step);
        }
        return **outcome;
    }

    void connect(tcp::socket& socket, const server_address& server, const std::function<bool()>& keep_waiting) {
        error_code fault;
        const auto places =
            tcp::resolver(loop_).resolve(server.host, server.port, tcp::resolver::numeric_service, fault);
        if (fault) throw channel_error("cannot find the host: " + fault.message());
        for (const auto& place : places) {
            socket = tcp::socket(loop_);
            fault = await([&](completion_handler done) { socket.async_connect(place.endpoint(), std::move(done)); },
                          keep_waiting);
            if (!fault) return socket.set_option(tcp::no_delay(true));
        }
        throw channel_error("cannot connect: " + fault.message());
    }

private:
    virtual void read_some(asio::mutable_buffer room, transfer_handler done) = 0;
    virtual void write_some(asio::const_buffer octets, transfer_handler done) = 0;
    virtual void say_goodbye() {}
    [[nodiscard]] virtual bool is_hang_up(const error_code& fault) const { return fault == asio::error::eof; }

    void continue_writing() {
        if (unwritten_.empty()) return;
        write_some({unwritten_.data(), unwritten_.size()}, [this](const error_code& fault, std::size_t count) {
            write_fault_ = fault;
            unwritten_ = unwritten_.subspan(fault ? unwritten_.size() : count);
            continue_writing();
        });
    }

    void run_ready() {
        loop_.restart();
        loop_.poll();
    }

    bool run_one(time_point deadline) {
        loop_.restart();
        return loop_.run_one_until(deadline) > 0;
    }

    asio::io_context loop_{1};
    std::array<std::uint8_t, read_size> incoming_{};
    std::size_t received_ = 0;
    bool reading_ = false;
    bool was_silent_ = false;
    bytes outgoing_;
    byte_view unwritten_;
    error_code read_fault_;
    error_code write_fault_;
};

class tcp_channel final : public asio_channel {
public:
    tcp_channel(const server_address& server, const std::function<bool()>& keep_waiting) {
        connect(socket_, server, keep_waiting);
    }

private:
    void read_some(asio::mutable_buffer room, transfer_handler done) override {
        socket_.async_read_some(room, std::move(done));
    }
    void write_some(asio::const_buffer octets, transfer_handler done) override {
        socket_.async_write_some(octets, std::move(done));
    }

    tcp::socket socket_{loop()};
};

class serial_channel final : public asio_channel {
public:
    serial_channel(const std::string& device, unsigned baud_rate) {
        // Asio's own `open` would change the settings before the lock is held.
        const int descriptor = ::open(device.c_str(), O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
        if (descriptor < 0) {
            const std::string hint = errno == EACCES ? "; the group that owns it is usually dialout" : "";
            throw channel_error("cannot open it: " + std::generic_category().message(errno) + hint);
        }
        termios settings{};
        if (tcgetattr(descriptor, &settings) != 0) {
            ::close(descriptor);
            throw channel_error("it is not a serial device");
        }
        port_.assign(descriptor);
        if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) throw channel_error("another program is using it");
        cfmakeraw(&settings);
        settings.c_cflag = (settings.c_cflag | CLOCAL | CREAD) & ~static_cast<tcflag_t>(CSTOPB | CRTSCTS);
        error_code fault;
        fault = asio::serial_port::baud_rate(baud_rate).store(settings, fault);
        if (fault || tcsetattr(descriptor, TCSANOW, &settings) != 0) {
            throw channel_error("it cannot be set to " + std::to_string(baud_rate) + " baud");
        }
        // Answers to an earlier program would be taken for answers to us.
        tcflush(descriptor, TCIFLUSH);
    }

private:
    void read_some(asio::mutable_buffer room, transfer_handler done) override {
        port_.async_read_some(room, std::move(done));
    }
    void write_some(asio::const_buffer octets, transfer_handler done) override {
        port_.async_write_some(octets, std::move(done));
    }

    asio::serial_port port_{loop()};
};

#ifdef EMSKIT_WITH_TLS

asio::ssl::context verifying_context(const std::string& ca_file) {
    asio::ssl::context context(asio::ssl::context::tls_client);
    SSL_CTX_set_min_proto_version(context.native_handle(), TLS1_2_VERSION);
    context.set_verify_mode(asio::ssl::verify_peer);
    if (ca_file.empty()) {
        context.set_default_verify_paths();
    } else if (SSL_CTX_load_verify_locations(context.native_handle(), ca_file.c_str(), nullptr) != 1) {
        throw channel_error("--ca-file: no certificate in PEM form can be read from " + ca_file);
    }
    return context;
}

class tls_channel final : public asio_channel {
public:
    tls_channel(const server_address& server, const std::function<bool()>& keep_waiting)
        : context_(verifying_context(server.ca_file)) {
        expect_name(server.host);
        connect(stream_.next_layer(), server, keep_waiting);
        const error_code fault = await(
            [&](completion_handler done) { stream_.async_handshake(asio::ssl::stream_base::client, std::move(done)); },
            keep_waiting);
        if (const long verdict = SSL_get_verify_result(stream_.native_handle()); verdict != X509_V_OK) {
            throw channel_error(std::string("the server's certificate is refused: ") +
                                X509_verify_cert_error_string(verdict));
        }
        if (fault) throw channel_error("the TLS handshake failed, so this may not be a TLS port: " + fault.message());
    }

private:
    void expect_name(std::string host) {
        SSL* const connection = stream_.native_handle();
        if (X509_VERIFY_PARAM_set1_ip_asc(SSL_get0_param(connection), host.c_str()) == 1) return;
        if (SSL_set1_host(connection, host.c_str()) != 1 || SSL_set_tlsext_host_name(connection, host.data()) != 1) {
            throw channel_error("the host's name cannot be verified");
        }
    }

    void read_some(asio::mutable_buffer room, transfer_handler done) override {
        stream_.async_read_some(room, std::move(done));
    }
    void write_some(asio::const_buffer octets, transfer_handler done) override {
        stream_.async_write_some(octets, std::move(done));
    }
    void say_goodbye() override {
        stream_.async_shutdown(completion_handler([](const error_code& /*fault*/) {}));
    }
    [[nodiscard]] bool is_hang_up(const error_code& fault) const override {
        return fault == asio::error::eof || fault == asio::ssl::error::stream_truncated;
    }

    asio::ssl::context context_;
    asio::ssl::stream<tcp::socket> stream_{loop(), context_};
};

#endif

}  // namespace

std::unique_ptr<channel> connect_to(const server_address& server, const std::function<bool()>& keep_waiting) {
    if (!server.tls) return std::make_unique<tcp_channel>(server, keep_waiting);
#ifdef EMSKIT_WITH_TLS
    return std::make_unique<tls_channel>(server, keep_waiting);
#else
    throw channel_error("this build has no TLS");
#endif
}

std::unique_ptr<channel> open_serial_line(const std::string& device, unsigned baud_rate) {
    return std::make_unique<serial_channel>(device, baud_rate);
}

}  // namespace emskit::cli
