#include "reassembly/redis/url.hpp"

#include <algorithm>

#include "core/decimal.hpp"
#include "core/percent.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"

namespace emskit::redis {
namespace {

error bad_url(std::string_view why) {
    return {errc::invalid_argument, "Redis URL",
            sentence(why, "; write redis://[[user]:password@]host[:port][/database]")};
}

/// Removes what follows the last `separator` from `text`, and returns it.
std::optional<std::string_view> cut_tail(std::string_view& text, char separator) {
    const std::size_t at = text.rfind(separator);
    if (at == std::string_view::npos) return {};
    const std::string_view tail = text.substr(at + 1);
    text = text.substr(0, at);
    return tail;
}

result<account> parse_account(std::string_view text) {
    const std::size_t colon = text.find(':');
    const bool has_user = colon != std::string_view::npos;
    const auto user = percent_decode(has_user ? text.substr(0, colon) : "");
    const auto password = percent_decode(has_user ? text.substr(colon + 1) : text);
    if (!user || !password) return bad_url("a % in the user or password must be written %25");
    return account{*user, *password};
}

result<endpoint> parse_endpoint(std::string_view text) {
    endpoint server;
    if (const auto digits = text.ends_with(']') ? std::nullopt : cut_tail(text, ':')) {
        server.port = parse_decimal<std::uint16_t>(*digits).value_or(0);
        if (server.port == 0) return bad_url("the port is not a number from 1 to 65535");
    }
    const bool is_ipv6 = text.starts_with('[') && text.ends_with(']');
    if (is_ipv6) text = text.substr(1, text.size() - 2);
    if (text.empty() || text.find_first_of(is_ipv6 ? "/?# " : "/?# :") != std::string_view::npos) {
        return bad_url("there is no host");
    }
    server.host = text;
    return server;
}

}  // namespace

result<url> parse_url(std::string_view text) {
    url parsed{.wants_tls = text.starts_with("rediss://")};
    const std::string_view scheme = parsed.wants_tls ? "rediss://" : "redis://";
    if (!text.starts_with(scheme)) return bad_url("the scheme is not redis or rediss");
    text.remove_prefix(scheme.size());

    if (const auto host_and_port = cut_tail(text, '@')) {
        EMSKIT_TRY(parsed.login, parse_account(text));
        text = *host_and_port;
    }
    if (const auto digits = cut_tail(text, '/'); digits && !digits->empty()) {
        const auto database = parse_decimal<unsigned>(*digits);
        if (!database) return bad_url("the database is not a number");
        parsed.login.database = *database;
    }
    EMSKIT_TRY(parsed.server, parse_endpoint(text));
    return parsed;
}

std::optional<endpoint> parse_redirection(std::string_view reply, const endpoint& from) {
    std::string_view host = cut_tail(reply, ' ').value_or("");
    const auto port = parse_decimal<std::uint16_t>(cut_tail(host, ':').value_or(""));
    if (!port) return {};
    return endpoint{host.empty() ? from.host : std::string(host), *port};
}

}  // namespace emskit::redis
