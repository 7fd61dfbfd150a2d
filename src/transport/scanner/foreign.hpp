// Things that people take for an SMS PDU, each known by its shape so that it can be refused by its name.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <emskit/core/bytes.hpp>
#include <emskit/core/error.hpp>

namespace emskit::scanning {

error broadcast_refusal();
error cdma_refusal();

/// `text` is the string of a +CUSD, which may be in hex.
error ussd_refusal(std::string_view text);

/// For a CDMA message, a page of cell broadcast or UCS-2 in an alphabet, which random octets are not taken for.
std::optional<error> name_unmistakable(byte_view octets);

/// For those, and also for a header, packed septets or any text alone.
std::optional<error> name_foreign(byte_view octets);

/// For the line with which Kannel's log opens its listing of a message's fields.
std::optional<error> name_field_listing(std::string_view line);

/// For a file that is not text, by its first bytes.
std::optional<error> name_binary_file(std::string_view opening);

/// For an input in which nothing was found, if its first bytes say why.
std::optional<error> name_fruitless_file(std::string_view opening);

/// Whether every 16-bit unit is a character that people write.
bool is_plausible_ucs2(byte_view octets);

/// The same, where all are of alphabets such as Latin, Cyrillic and Arabic: other hex seldom looks like that.
bool is_alphabetic_ucs2(byte_view octets);

/// Whether nearly all the septets are letters, digits and spaces.
bool reads_as_words(byte_view septets);

}  // namespace emskit::scanning
