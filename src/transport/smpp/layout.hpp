// The mandatory fields of submit_sm, deliver_sm and data_sm, and the flags within them (SMPP 3.4 sections 4 and 5.2).
#pragma once

#include <emskit/transport/smpp/pdu.hpp>

#include "field/bits.hpp"

namespace emskit::smpp {

namespace esm {
inline constexpr bit_field mode{0, 2}, message_type{2, 4}, has_header{6}, reply_path{7};
inline constexpr unsigned delivery_receipt = 1, intermediate_notification = 8;  ///< Message types.
}  // namespace esm
inline constexpr bit_field receipt_request{0, 2};  ///< Of `registered_delivery`.

inline constexpr std::size_t max_short_message = 254;

/// Shows a visitor each mandatory field in order: `octet(name, field)`, `text(name, field, longest)` for a string
/// that ends in NUL, or `message(field)` for `sm_length` and `short_message`.
template <class Fields, class Visitor>
void visit_mandatory(Fields& message, Visitor& visitor) {
    constexpr std::size_t longest_service_type = 5;
    constexpr std::size_t longest_time = 16;
    const bool is_data_sm = message.command == command_id::data_sm;
    const std::size_t longest_address = is_data_sm ? 64 : 20;

    visitor.text("service_type", message.service_type, longest_service_type);
    visitor.octet("source_addr_ton", message.source.ton);
    visitor.octet("source_addr_npi", message.source.npi);
    visitor.text("source_addr", message.source.address, longest_address);
    visitor.octet("dest_addr_ton", message.destination.ton);
    visitor.octet("dest_addr_npi", message.destination.npi);
    visitor.text("destination_addr", message.destination.address, longest_address);
    visitor.octet("esm_class", message.esm_class);
    if (is_data_sm) {
        visitor.octet("registered_delivery", message.registered_delivery);
        visitor.octet("data_coding", message.data_coding);
        return;
    }
    visitor.octet("protocol_id", message.protocol_id);
    visitor.octet("priority_flag", message.priority_flag);
    visitor.text("schedule_delivery_time", message.schedule_delivery_time, longest_time);
    visitor.text("validity_period", message.validity_period, longest_time);
    visitor.octet("registered_delivery", message.registered_delivery);
    visitor.octet("replace_if_present_flag", message.replace_if_present_flag);
    visitor.octet("data_coding", message.data_coding);
    visitor.octet("sm_default_msg_id", message.sm_default_msg_id);
    visitor.message(message.short_message);
}

/// Where a field lies in a PDU.
struct extent {
    std::string name;
    std::size_t offset = 0;
    std::size_t size = 0;
};

/// `read`, which fills `message` as far as it can and, if `extents` is given, lists the fields that it found whole.
result<void> read_into(byte_view octets, fields& message, std::vector<extent>* extents, warning_sink warnings);

/// The specification's name, or the number in hex.
std::string name_of(tag parameter);

/// Whether it is one of the enumerators.
bool is_known(tag parameter) noexcept;

/// The value of an unknown parameter in hex, and as text too if it is that.
std::string describe_value(byte_view value);

/// `message_payload` where `short_message` is empty.
byte_view user_data_of(const fields& message) noexcept;

/// An optional parameter of one or two octets.
std::optional<std::uint16_t> number_in(byte_view value) noexcept;
std::optional<std::uint16_t> number_in(const fields& message, tag wanted) noexcept;

}  // namespace emskit::smpp
