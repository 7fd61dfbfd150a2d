// SMPP 3.4 PDUs to and from octets. Fields have the names that the specification gives them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <emskit/core/annotation.hpp>
#include <emskit/core/bytes.hpp>
#include <emskit/core/result.hpp>

namespace emskit::smpp {

/// The requests in common use. Any other value is held as received.
enum class command_id : std::uint32_t {
    bind_receiver = 0x01,
    bind_transmitter = 0x02,
    submit_sm = 0x04,
    deliver_sm = 0x05,
    unbind = 0x06,
    bind_transceiver = 0x09,
    enquire_link = 0x15,
    data_sm = 0x103,
    generic_nack = 0x8000'0000,  ///< Its bit is set in every response.
};

/// The values of `command_status` that a receiver of messages needs. Any other is held as received.
enum class command_status : std::uint32_t {
    ok = 0x00,
    invalid_command_id = 0x03,
    temporary_error = 0x64,  ///< ESME_RX_T_APPN: the SMSC should offer the message again.
    permanent_error = 0x65,  ///< ESME_RX_P_APPN.
};

/// The optional parameters that bear on a TPDU. Any other is held as received.
enum class tag : std::uint16_t {
    dest_addr_subunit = 0x0005,
    receipted_message_id = 0x001E,
    ms_msg_wait_facilities = 0x0030,
    source_port = 0x020A,
    destination_port = 0x020B,
    sar_msg_ref_num = 0x020C,
    sar_total_segments = 0x020E,
    sar_segment_seqnum = 0x020F,
    network_error_code = 0x0423,
    message_payload = 0x0424,
    message_state = 0x0427,
};

/// What every PDU opens with.
struct header {
    static constexpr std::size_t wire_size = 16;
    static constexpr std::size_t default_max_length = std::size_t{128} * 1024;

    std::uint32_t command_length = wire_size;  ///< Of the whole PDU.
    command_id command = command_id::enquire_link;
    command_status status = command_status::ok;
    std::uint32_t sequence_number = 1;

    /// Whether this PDU answers another, as `generic_nack` does.
    [[nodiscard]] bool is_response() const noexcept { return command >= command_id::generic_nack; }

    /// Whether `read` takes this PDU.
    [[nodiscard]] bool carries_message() const noexcept {
        return command == command_id::submit_sm || command == command_id::deliver_sm || command == command_id::data_sm;
    }
};

/// An address, with its type of number and numbering plan.
struct party {
    std::uint8_t ton = 0;
    std::uint8_t npi = 0;
    std::string address;

    friend bool operator==(const party&, const party&) = default;
};

/// A tag and its value, known or not.
struct optional_parameter {
    smpp::tag tag{};
    bytes value;

    friend bool operator==(const optional_parameter&, const optional_parameter&) = default;
};

/// A `submit_sm`, `deliver_sm` or `data_sm`, as a plain value to fill from, or copy to, an SMPP stack of your own.
/// When you fill one, call `set_command`: the command decides which address is the sender.
struct EMSKIT_API fields {
    command_id command = command_id::submit_sm;
    std::uint32_t sequence_number = 1;
    std::string service_type;
    party source;
    party destination;
    std::uint8_t esm_class = 0;
    std::uint8_t registered_delivery = 0;
    std::uint8_t data_coding = 0;

    // A `data_sm` has none of these.
    std::uint8_t protocol_id = 0;
    std::uint8_t priority_flag = 0;
    std::string schedule_delivery_time;
    std::string validity_period;
    std::uint8_t replace_if_present_flag = 0;
    std::uint8_t sm_default_msg_id = 0;
    bytes short_message;

    std::vector<optional_parameter> optional_parameters;

    /// Tells a `submit_sm` that is meant from one that is only the default. It takes no part in comparisons.
    struct stated_flag {
        bool value = false;

        friend bool operator==(stated_flag, stated_flag) noexcept { return true; }
    };
    stated_flag command_stated;

    /// Sets `command`. `to_tpdus` warns of a `submit_sm` that was set in any other way.
    void set_command(command_id stated) noexcept {
        command = stated;
        command_stated.value = true;
    }

    /// The value of the last parameter with that tag; it borrows from these fields.
    [[nodiscard]] std::optional<byte_view> find(tag wanted) const noexcept;

    friend bool operator==(const fields&, const fields&) = default;
};

/// Reads the first 16 octets of any PDU, so that a stream can be cut into PDUs. Fails if there are fewer, or if
/// `command_length` is below 16 or above `max_length`.
EMSKIT_API result<header> read_header(byte_view octets, std::size_t max_length = header::default_max_length);

/// Reads a whole PDU that carries a message. An error names the field and its offset; it is `errc::unsupported` for
/// any other command. Octets after `command_length`, and a broken last optional parameter, are warnings.
EMSKIT_API result<fields> read(byte_view octets, warning_sink warnings = {});

/// Fails if a field is too long, a string holds a NUL, or the command has no place for a field that is set.
EMSKIT_API result<bytes> write(const fields& message);

/// Every field with its place and meaning, as far as the PDU can be read. Of other commands, only the header is shown.
EMSKIT_API listing annotate(byte_view octets);

/// The fields of a bind; `command` says which of the three.
struct bind_options {
    command_id command = command_id::bind_receiver;
    std::uint32_t sequence_number = 1;
    std::string system_id;
    std::string password;
    std::string system_type;
};

/// A request to bind. Fails if a string is too long or holds a NUL.
EMSKIT_API result<bytes> write_bind(const bind_options& options);

/// A request with no body: `enquire_link` or `unbind`.
EMSKIT_API bytes write_request(command_id command, std::uint32_t sequence_number);

/// The answer to a request, with an empty id where it has one; `generic_nack` for `invalid_command_id`.
EMSKIT_API bytes write_response(const header& request, command_status status = command_status::ok);

/// The specification's name, such as "submit_sm_resp", or the number in hex.
EMSKIT_API std::string to_string(command_id command);

}  // namespace emskit::smpp
