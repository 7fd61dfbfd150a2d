#include "cli/link/link_settings.hpp"

#include <cstdlib>

#include "cli/options/values.hpp"

namespace emskit::cli {
namespace {

constexpr const char* smpp_port = "2775";
constexpr const char* smpps_port = "3550";
constexpr const char* usual_baud_rate = "115200";
constexpr std::size_t widest_window = 10'000;

[[noreturn]] void refuse_via(std::string_view why) {
    throw usage_error("--via", std::string(why) + "; write smpp://ID@HOST[:PORT], smpps://... or serial:DEVICE");
}

void refuse_options(std::initializer_list<std::pair<const char*, bool>> options, const char* why) {
    for (const auto& [name, given] : options) {
        if (given) throw usage_error(name, why);
    }
}

std::size_t parse_count(const std::string& text, std::size_t most, const char* option) {
    const std::size_t count = parse_number(text, most, option);
    if (count == 0) throw usage_error(option, "it must be above 0");
    return count;
}

void set_period(std::chrono::milliseconds& period, const typed& text, const char* option) {
    if (text) period = parse_duration(*text, option);
    if (period.count() <= 0) throw usage_error(option, "it must be above 0");
}

/// "HOST", "HOST:PORT" or "[IPv6]:PORT".
server_address parse_server(std::string_view text, bool tls) {
    constexpr std::size_t longest_port = 5;
    server_address server{.port = tls ? smpps_port : smpp_port, .tls = tls};
    if (text.ends_with('/')) text.remove_suffix(1);
    if (const std::size_t colon = text.rfind(':'); colon != std::string_view::npos && !text.ends_with(']')) {
        server.port = text.substr(colon + 1);
        text = text.substr(0, colon);
    }
    if (server.port.empty() || server.port.size() > longest_port ||
        server.port.find_first_not_of("0123456789") != std::string::npos || std::stoul(server.port) - 1 >= UINT16_MAX) {
        refuse_via("the port is not a number from 1 to 65535");
    }
    const bool is_ipv6 = text.starts_with('[') && text.ends_with(']');
    server.host = is_ipv6 ? text.substr(1, text.size() - 2) : text;
    if (server.host.empty() || server.host.find_first_of(is_ipv6 ? "/?# " : "/?# :") != std::string::npos) {
        refuse_via("it names no host");
    }
    return server;
}

smpp::command_id bind_for(link_purpose purpose, bool transceiver) {
    if (transceiver || purpose == link_purpose::send_and_wait) return smpp::command_id::bind_transceiver;
    return purpose == link_purpose::send ? smpp::command_id::bind_transmitter : smpp::command_id::bind_receiver;
}

link_settings smpp_link(const link_arguments& arguments, const std::string& scheme, std::string_view place,
                        link_purpose purpose, bool packed) {
    refuse_options({{"--baud", arguments.baud.has_value()}, {"--direct", arguments.direct}}, "it is only for a modem");
    const std::size_t at = place.rfind('@');
    if (at == std::string_view::npos) refuse_via("it has no system id");
    if (place.find(':') < at) {
        throw usage_error("--via", "other users can read a command line, so put the password in EMSKIT_SMPP_PASSWORD");
    }
    smpp_settings smsc{.server = parse_server(place.substr(at + 1), scheme == "smpps")};
    if (smsc.server.tls) smsc.server.ca_file = arguments.ca_file.value_or("");

    const char* const password = std::getenv("EMSKIT_SMPP_PASSWORD");
    smpp::session_options& options = smsc.session;
    options.bind = {.command = bind_for(purpose, arguments.transceiver),
                    .system_id = std::string(place.substr(0, at)),
                    .password = password != nullptr ? password : "",
                    .system_type = arguments.system_type.value_or("")};
    need<usage_error>(smpp::write_bind(options.bind), "the account");
    options.dialect = dialect_of(packed, arguments.smsc_charset, "--smsc-charset");
    if (arguments.window) options.window = parse_count(*arguments.window, widest_window, "--window");
    set_period(options.response_timeout, arguments.timeout, "--timeout");
    set_period(options.enquire_link_interval, arguments.keep_alive, "--keep-alive");
    options.inactivity_timeout = 2 * (options.enquire_link_interval + options.response_timeout);

    const bool is_ipv6 = smsc.server.host.find(':') != std::string::npos;
    const std::string host = is_ipv6 ? '[' + smsc.server.host + ']' : smsc.server.host;
    return {scheme + "://" + host + ':' + smsc.server.port, std::move(smsc)};
}

link_settings modem_link(const link_arguments& arguments, const std::string& device, link_purpose purpose) {
    refuse_options({{"--system-type", arguments.system_type.has_value()},
                    {"--smsc-charset", arguments.smsc_charset.has_value()},
                    {"--window", arguments.window.has_value()},
                    {"--transceiver", arguments.transceiver}},
                   "it is only for SMPP");
    if (device.empty()) refuse_via("it names no device");
    const std::size_t baud_rate = parse_count(arguments.baud.value_or(usual_baud_rate), UINT32_MAX, "--baud");
    modem_settings line{.device = device, .baud_rate = static_cast<unsigned>(baud_rate)};
    modem::session_options& options = line.session;
    options.direct = arguments.direct;
    if (purpose == link_purpose::send) options.indications = modem::indications::none;
    if (purpose == link_purpose::send_and_wait) options.indications = modem::indications::status_reports;
    set_period(options.response_timeout, arguments.timeout, "--timeout");
    set_period(options.send_timeout, arguments.timeout, "--timeout");
    set_period(options.poll_interval, arguments.keep_alive, "--keep-alive");
    return {device, std::move(line)};
}

}  // namespace

link_settings link_settings_of(const link_arguments& arguments, link_purpose purpose, bool packed) {
    const auto [typed_scheme, rest] = split_at(arguments.via, ':');
    const std::string scheme = lower_case(typed_scheme);
    if (scheme == "serial") return modem_link(arguments, rest.starts_with("///") ? rest.substr(2) : rest, purpose);
    if ((scheme != "smpp" && scheme != "smpps") || !rest.starts_with("//")) refuse_via("it is of no known kind");
    return smpp_link(arguments, scheme, std::string_view(rest).substr(2), purpose, packed);
}

}  // namespace emskit::cli
