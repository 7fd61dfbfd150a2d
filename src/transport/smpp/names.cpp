#include <algorithm>

#include <emskit/core/hex.hpp>

#include "core/byte_writer.hpp"
#include "transport/smpp/layout.hpp"

namespace emskit::smpp {
namespace {

const char* request_name(command_id command) {
    switch (command) {
        case command_id::bind_receiver: return "bind_receiver";
        case command_id::bind_transmitter: return "bind_transmitter";
        case command_id::submit_sm: return "submit_sm";
        case command_id::deliver_sm: return "deliver_sm";
        case command_id::unbind: return "unbind";
        case command_id::bind_transceiver: return "bind_transceiver";
        case command_id::enquire_link: return "enquire_link";
        case command_id::data_sm: return "data_sm";
        default: return nullptr;
    }
}

const char* tag_name(tag parameter) noexcept {
    switch (parameter) {
        case tag::dest_addr_subunit: return "dest_addr_subunit";
        case tag::receipted_message_id: return "receipted_message_id";
        case tag::ms_msg_wait_facilities: return "ms_msg_wait_facilities";
        case tag::source_port: return "source_port";
        case tag::destination_port: return "destination_port";
        case tag::sar_msg_ref_num: return "sar_msg_ref_num";
        case tag::sar_total_segments: return "sar_total_segments";
        case tag::sar_segment_seqnum: return "sar_segment_seqnum";
        case tag::network_error_code: return "network_error_code";
        case tag::message_payload: return "message_payload";
        case tag::message_state: return "message_state";
    }
    return nullptr;
}

}  // namespace

std::string to_string(command_id command) {
    if (command == command_id::generic_nack) return "generic_nack";
    const auto number = static_cast<std::uint32_t>(command);
    const command_id request{number & ~static_cast<std::uint32_t>(command_id::generic_nack)};
    const char* const name = request_name(request);
    if (name == nullptr) return "command " + to_hex(big_endian(number));
    return std::string(name) + (request == command ? "" : "_resp");
}

bool is_known(tag parameter) noexcept { return tag_name(parameter) != nullptr; }

std::string name_of(tag parameter) {
    const char* const name = tag_name(parameter);
    return name != nullptr ? name : "parameter " + to_hex(big_endian(static_cast<std::uint16_t>(parameter)));
}

std::string describe_value(byte_view value) {
    if (value.empty()) return "nothing";
    std::string_view text = as_text(value);
    if (text.ends_with('\0')) text.remove_suffix(1);
    const bool is_text = text.size() > 2 && std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; });
    return to_hex(value) + (is_text ? " (\"" + std::string(text) + "\")" : "");
}

}  // namespace emskit::smpp
