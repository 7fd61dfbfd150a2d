// `data_coding`, which is TP-DCS only in part, and the user data that it governs.
#pragma once

#include <emskit/transport/smpp.hpp>

#include "transport/payload.hpp"

namespace emskit::smpp {

/// The header and body of `short_message` or `message_payload`.
result<transport::payload> read_payload(const fields& message, const dialect& smsc, warning_sink warnings);

struct coded_user_data {
    std::uint8_t data_coding = 0;
    bytes octets;
};

result<coded_user_data> write_payload(const segment& user_data, const send_options& options, warning_sink warnings);

std::string describe_coding(std::uint8_t data_coding);

/// `annotate`, with the text as this SMSC means it.
listing annotate_in_dialect(byte_view octets, const dialect& smsc);

}  // namespace emskit::smpp
