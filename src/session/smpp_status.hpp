// The values of command_status (SMPP 3.4 section 5.1.3).
#pragma once

#include <emskit/transport/smpp/pdu.hpp>

namespace emskit::smpp {

inline constexpr command_status invalid_command_length{0x02};

/// Such as "the password is wrong (ESME_RINVPASWD)".
std::string status_in_words(command_status status);

/// Whether the same request may succeed after a pause.
bool means_busy(command_status status) noexcept;

/// Whether a bind was refused for what it said, and so would be again.
bool means_wrong_account(command_status status) noexcept;

}  // namespace emskit::smpp
