#pragma once

#include <cstddef>
#include <cstdint>

#include <emskit/core/bytes.hpp>
#include <emskit/core/export.hpp>

namespace emskit {

/// An information element identifier (TS 23.040 9.2.3.24). It holds any other octet as received.
enum class iei : std::uint8_t {
    concatenation_8 = 0x00,
    special_message = 0x01,
    ports_8 = 0x04,
    ports_16 = 0x05,
    smsc_control = 0x06,
    source_indicator = 0x07,
    concatenation_16 = 0x08,
    wcmp = 0x09,
    text_format = 0x0A,
    predefined_sound = 0x0B,
    user_sound = 0x0C,
    predefined_animation = 0x0D,
    large_animation = 0x0E,
    small_animation = 0x0F,
    large_picture = 0x10,
    small_picture = 0x11,
    variable_picture = 0x12,
    user_prompt = 0x13,
    extended_object = 0x14,
    reused_object = 0x15,
    compression_control = 0x16,
    distribution_indicator = 0x17,
    standard_wvg = 0x18,
    character_wvg = 0x19,
    data_request = 0x1A,
    email_header = 0x20,
    hyperlink = 0x21,
    reply_address = 0x22,
    enhanced_voice_mail = 0x23,
    single_shift = 0x24,
    locking_shift = 0x25,
    filler = 0x26,  ///< Zeros that a receiver ignores.
    first_sim_security = 0x70,
    last_sim_security = 0x7F,
};

/// An information element as it lies in a header. The data is borrowed.
struct element {
    /// The identifier and length octets that come before the data.
    static constexpr std::size_t overhead = 2;

    iei id{};
    byte_view data;
};

/// The standard's three classes of element.
enum class element_class : std::uint8_t { sms_control, ems_control, ems_content };

/// Which segments of a concatenated message carry an element.
enum class element_placement : std::uint8_t {
    every_segment,
    first_segment,
    as_needed,  ///< Wherever what it describes lies.
};

/// What the standard says of an identifier.
struct element_rules {
    const char* name = "";  ///< In lower case, such as "text formatting" or "reserved".
    element_class category = element_class::sms_control;
    bool repeatable = true;  ///< If not, the last in a header wins.
    element_placement placement = element_placement::as_needed;
};

/// The rules of any identifier, reserved and private ones included.
EMSKIT_API element_rules rules_of(iei id) noexcept;

/// The name that `rules_of` gives, such as "text formatting".
EMSKIT_API const char* to_string(iei id) noexcept;

}  // namespace emskit
