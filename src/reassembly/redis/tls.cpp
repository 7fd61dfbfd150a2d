#include "reassembly/redis/tls.hpp"

#ifdef EMSKIT_WITH_TLS

#include <array>

#include <openssl/err.h>
#include <openssl/ssl.h>
#include <openssl/x509v3.h>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "reassembly/redis/connection.hpp"

namespace emskit::redis {
namespace {

constexpr std::size_t tls_record_size = 16384;

struct openssl_deleter {
    void operator()(SSL_CTX* context) const noexcept { SSL_CTX_free(context); }
    void operator()(SSL* state) const noexcept { SSL_free(state); }
    void operator()(ASN1_OCTET_STRING* octets) const noexcept { ASN1_OCTET_STRING_free(octets); }
};

template <class Object>
using openssl_ptr = std::unique_ptr<Object, openssl_deleter>;

bool is_ip_address(const std::string& host) {
    return openssl_ptr<ASN1_OCTET_STRING>(a2i_IPADDRESS(host.c_str())) != nullptr;
}

bool is_issued_for(X509* certificate, const std::string& host) {
    if (is_ip_address(host)) return X509_check_ip_asc(certificate, host.c_str(), 0) == 1;
    return X509_check_host(certificate, host.data(), host.size(), X509_CHECK_FLAG_NO_PARTIAL_WILDCARDS, nullptr) == 1;
}

/// OpenSSL works on memory, and this moves its octets. Given the socket itself, it would raise SIGPIPE.
class tls_stream final : public stream {
public:
    tls_stream(openssl_ptr<SSL> state, std::unique_ptr<stream> plain, endpoint server)
        : state_(std::move(state)), plain_(std::move(plain)), server_(std::move(server)) {}

    result<void> shake_hands(const std::string& other_name) {
        const auto shaken = complete([&] { return SSL_connect(state_.get()); });
        if (const long verdict = SSL_get_verify_result(state_.get()); verdict != X509_V_OK) {
            return refused_certificate(X509_verify_cert_error_string(verdict));
        }
        if (!shaken) {
            return error{shaken.error().code, shaken.error().field,
                         shaken.error().message + ", in the TLS handshake; this may not be a TLS port"};
        }
        X509* const certificate = SSL_get0_peer_certificate(state_.get());
        if (certificate == nullptr ||
            !(is_issued_for(certificate, server_.host) || is_issued_for(certificate, other_name))) {
            return refused_certificate("it is for another name");
        }
        return {};
    }

    result<void> write(std::string_view octets) override {
        std::size_t count = 0;
        return complete([&] { return SSL_write_ex(state_.get(), octets.data(), octets.size(), &count); });
    }

    result<std::size_t> read(std::span<char> buffer) override {
        std::size_t count = 0;
        EMSKIT_CHECK(complete([&] { return SSL_read_ex(state_.get(), buffer.data(), buffer.size(), &count); }));
        return count;
    }

private:
    /// Repeats a call of OpenSSL's until it has all the input that it needs.
    template <class Call>
    result<void> complete(const Call& call) {
        std::array<char, tls_record_size> buffer;
        for (;;) {
            ERR_clear_error();
            const int outcome = SSL_get_error(state_.get(), call());
            if (outcome != SSL_ERROR_NONE && outcome != SSL_ERROR_WANT_READ) return last_fault();
            EMSKIT_CHECK(flush());
            if (outcome == SSL_ERROR_NONE) return {};
            EMSKIT_TRY(const std::size_t count, plain_->read(buffer));
            BIO_write(SSL_get_rbio(state_.get()), buffer.data(), static_cast<int>(count));
        }
    }

    result<void> flush() {
        BIO* const output = SSL_get_wbio(state_.get());
        char* octets = nullptr;
        const auto count = static_cast<std::size_t>(BIO_ctrl(output, BIO_CTRL_INFO, 0, static_cast<void*>(&octets)));
        if (count == 0) return {};
        auto written = plain_->write({octets, count});
        BIO_ctrl(output, BIO_CTRL_RESET, 0, nullptr);
        return written;
    }

    [[nodiscard]] error last_fault() const {
        const char* const reason = ERR_reason_error_string(ERR_get_error());
        ERR_clear_error();
        return fault_at(server_, errc::unavailable, reason != nullptr ? reason : "the server closed the connection");
    }

    [[nodiscard]] error refused_certificate(std::string_view why) const {
        return fault_at(server_, errc::invalid_argument, sentence("the server's certificate is refused: ", why));
    }

    openssl_ptr<SSL> state_;
    std::unique_ptr<stream> plain_;
    endpoint server_;
};

class openssl_client final : public tls_client {
public:
    openssl_client(openssl_ptr<SSL_CTX> context, std::string first_host)
        : context_(std::move(context)), first_host_(std::move(first_host)) {}

    result<std::unique_ptr<stream>> secure(std::unique_ptr<stream> plain, const endpoint& server) const override {
        openssl_ptr<SSL> state(SSL_new(context_.get()));
        if (state) SSL_set_bio(state.get(), BIO_new(BIO_s_mem()), BIO_new(BIO_s_mem()));
        if (!state || SSL_get_rbio(state.get()) == nullptr || SSL_get_wbio(state.get()) == nullptr) {
            return fault_at(server, errc::unavailable, "out of memory");
        }
        // Server Name Indication takes only names.
        if (std::string name = is_ip_address(server.host) ? first_host_ : server.host; !is_ip_address(name)) {
            SSL_ctrl(state.get(), SSL_CTRL_SET_TLSEXT_HOSTNAME, TLSEXT_NAMETYPE_host_name, name.data());
        }
        auto secured = std::make_unique<tls_stream>(std::move(state), std::move(plain), server);
        EMSKIT_CHECK(secured->shake_hands(first_host_));
        return std::unique_ptr<stream>(std::move(secured));
    }

private:
    openssl_ptr<SSL_CTX> context_;
    std::string first_host_;
};

}  // namespace

result<std::shared_ptr<const tls_client>> make_tls_client(const std::string& ca_file, const std::string& first_host) {
    openssl_ptr<SSL_CTX> context(SSL_CTX_new(TLS_client_method()));
    if (!context) return error{errc::unavailable, "Redis store", "OpenSSL cannot start"};
    SSL_CTX_set_min_proto_version(context.get(), TLS1_2_VERSION);
    SSL_CTX_set_verify(context.get(), SSL_VERIFY_PEER, nullptr);
    if (ca_file.empty()) {
        SSL_CTX_set_default_verify_paths(context.get());
    } else if (SSL_CTX_load_verify_file(context.get(), ca_file.c_str()) != 1) {
        ERR_clear_error();
        return error{errc::invalid_argument, "ca_file", "no certificate in PEM form can be read from " + ca_file};
    }
    return std::shared_ptr<const tls_client>(std::make_shared<openssl_client>(std::move(context), first_host));
}

}  // namespace emskit::redis

#else

namespace emskit::redis {

result<std::shared_ptr<const tls_client>> make_tls_client(const std::string& /*ca_file*/,
                                                          const std::string& /*first_host*/) {
    return error{errc::unsupported, "Redis store", "this build has no TLS"};
}

}  // namespace emskit::redis

#endif
