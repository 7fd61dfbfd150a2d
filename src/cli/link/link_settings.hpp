// The options that `send` and `receive` share: as typed, and in the library's terms.
#pragma once

#include <variant>

#include <emskit/session/modem_session.hpp>
#include <emskit/session/smpp_session.hpp>

#include "cli/link/channel.hpp"
#include "cli/options/arguments.hpp"

namespace emskit::cli {

struct link_arguments {
    std::string via;
    typed ca_file, system_type, smsc_charset, window, baud, timeout, keep_alive;
    bool transceiver = false, direct = false;
};

enum class link_purpose { send, send_and_wait, receive };

struct smpp_settings {
    server_address server;
    smpp::session_options session;
};

struct modem_settings {
    std::string device;
    unsigned baud_rate = 0;
    modem::session_options session;
};

struct link_settings {
    std::string name;  ///< For messages. It never holds a password.
    std::variant<smpp_settings, modem_settings> way;

    [[nodiscard]] bool has_tls() const noexcept {
        const auto* const smsc = std::get_if<smpp_settings>(&way);
        return smsc != nullptr && smsc->server.tls;
    }
};

/// Throws `usage_error`, which never repeats `--via`, since a password may have been typed there.
link_settings link_settings_of(const link_arguments& arguments, link_purpose purpose, bool packed);

}  // namespace emskit::cli
