#include <limits>

#include "core/byte_writer.hpp"
#include "core/first_fault.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "transport/smpp/layout.hpp"

namespace emskit::smpp {
namespace {

/// A visitor of `visit_mandatory`.
class field_writer : public first_fault {
public:
    void octet(std::string_view /*name*/, std::uint8_t field) { body_.push_back(field); }

    void text(std::string_view name, std::string_view field, std::size_t longest) {
        check_size(name, field.size(), longest);
        if (field.find('\0') != std::string_view::npos) {
            fail({errc::invalid_argument, std::string(name), "it holds a NUL, which would end it"});
        }
        append(body_, as_bytes(field));
        body_.push_back(0);
    }

    void message(byte_view field) {
        check_size("short_message", field.size(), max_short_message);
        body_.push_back(static_cast<std::uint8_t>(field.size()));
        append(body_, field);
    }

    void parameter(const optional_parameter& field) {
        check_size(name_of(field.tag), field.value.size(), std::numeric_limits<std::uint16_t>::max());
        append(body_, big_endian(static_cast<std::uint16_t>(field.tag)));
        append(body_, big_endian(static_cast<std::uint16_t>(field.value.size())));
        append(body_, field.value);
    }

    [[nodiscard]] byte_view body() const noexcept { return body_; }

private:
    void check_size(std::string_view name, std::size_t size, std::size_t longest) {
        if (size <= longest) return;
        fail({errc::does_not_fit, std::string(name), sentence("it has ", size, " octets, and SMPP allows ", longest)});
    }

    bytes body_;
};

bytes framed(command_id command, command_status status, std::uint32_t sequence_number, byte_view body) {
    bytes octets(header::wire_size + body.size());
    byte_writer out(octets);
    out.u32(static_cast<std::uint32_t>(octets.size()));
    out.u32(static_cast<std::uint32_t>(command));
    out.u32(static_cast<std::uint32_t>(status));
    out.u32(sequence_number);
    out.put(body);
    return octets;
}

bool fits_data_sm(const fields& message) {
    return message.protocol_id == 0 && message.priority_flag == 0 && message.schedule_delivery_time.empty() &&
           message.validity_period.empty() && message.replace_if_present_flag == 0 && message.sm_default_msg_id == 0 &&
           message.short_message.empty();
}

bool is_bind(command_id command) {
    return command == command_id::bind_receiver || command == command_id::bind_transmitter ||
           command == command_id::bind_transceiver;
}

}  // namespace

result<bytes> write(const fields& message) {
    if (!header{.command = message.command}.carries_message()) {
        return error{errc::invalid_argument, "command_id", sentence(to_string(message.command), " carries no message")};
    }
    if (message.command == command_id::data_sm && !fits_data_sm(message)) {
        return error{errc::unsupported, "data_sm",
                     "it has no short_message, protocol_id, priority, times or replacement; use submit_sm"};
    }
    field_writer out;
    visit_mandatory(message, out);
    for (const optional_parameter& parameter : message.optional_parameters) out.parameter(parameter);
    EMSKIT_CHECK(out.status());
    return framed(message.command, command_status::ok, message.sequence_number, out.body());
}

result<bytes> write_bind(const bind_options& options) {
    constexpr std::size_t longest_system_id = 15;
    constexpr std::size_t longest_password = 8;
    constexpr std::size_t longest_system_type = 12;
    constexpr std::uint8_t version_3_4 = 0x34;
    if (!is_bind(options.command)) {
        return error{errc::invalid_argument, "command_id", sentence(to_string(options.command), " is not a bind")};
    }
    field_writer out;
    out.text("system_id", options.system_id, longest_system_id);
    out.text("password", options.password, longest_password);
    out.text("system_type", options.system_type, longest_system_type);
    out.octet("interface_version", version_3_4);
    out.octet("addr_ton", 0);
    out.octet("addr_npi", 0);
    out.text("address_range", "", 0);
    EMSKIT_CHECK(out.status());
    return framed(options.command, command_status::ok, options.sequence_number, out.body());
}

bytes write_request(command_id command, std::uint32_t sequence_number) {
    return framed(command, command_status::ok, sequence_number, {});
}

bytes write_response(const header& request, command_status status) {
    if (status == command_status::invalid_command_id) {
        return framed(command_id::generic_nack, status, request.sequence_number, {});
    }
    const command_id response{static_cast<std::uint32_t>(request.command) |
                              static_cast<std::uint32_t>(command_id::generic_nack)};
    // A refused submit_sm or bind is answered by the header alone.
    const bool refusal_is_bare = request.command == command_id::submit_sm || is_bind(request.command);
    const bool has_id = refusal_is_bare ? status == command_status::ok : request.carries_message();
    return framed(response, status, request.sequence_number, bytes(has_id ? 1 : 0));
}

}  // namespace emskit::smpp
