// What SMPP and Kannel have in common: both carry the pieces of a TPDU, of any length and in several character sets.
#pragma once

#include <optional>
#include <string_view>

#include <emskit/transport/carried.hpp>

namespace emskit::transport {

/// User data that may be too long for a segment.
struct payload {
    data_coding dcs;
    bytes header;  ///< With its length octet; empty if there is none.
    bytes body;    ///< Unpacked.

    /// Sets the body from UTF-8: as septets if the default alphabet has every character, or else as UCS-2.
    /// The header must be in place. `dcs` becomes the plain one of the alphabet.
    result<void> set_text(std::string_view text);

    /// The same from a character set that iconv knows. What is not valid in it becomes 8-bit data, with a warning.
    void set_text(byte_view text, std::string_view charset, std::string_view field, warning_sink warnings);

    /// Each puts its value in `dcs`, or warns under the name `field` that TP-DCS cannot say it beside what it has.
    void set_class(message_class destination, std::string_view field, warning_sink warnings);
    void set_waiting(waiting_indication waiting, std::string_view field, warning_sink warnings);

    /// Appends an element to the header, or replaces a header that is not well formed.
    result<void> add_element(const ie::any& value, warning_sink warnings);
};

/// The start of a body that fits in `room` without parting an escape pair or a surrogate pair.
byte_view leading_piece(byte_view body, std::size_t room, alphabet coding);

/// One copy of `envelope`, a DELIVER or a SUBMIT, for each segment that the payload needs.
result<std::vector<tpdu>> fill_segments(const tpdu& envelope, const payload& whole,
                                        std::optional<std::uint16_t> reference);

/// The nearest that a TPDU can hold: a number, else a name, else the start of a name with a warning.
address nearest_address(number_type type, numbering_plan plan, std::string_view text, std::string_view field,
                        warning_sink warnings);

/// The other party, and the peer as well if its address could not be held whole.
std::string scope_for(std::string_view other_party, std::string_view peer_text, const address& peer);

/// Refuses user data that no service centre could pass on.
result<void> check_fits_tpdu(const segment& user_data);

/// The period of a relative or enhanced TP-VP.
std::optional<std::chrono::seconds> period_of(const validity& period);

/// The nearest relative TP-VP.
relative_validity nearest_validity(std::chrono::seconds period, std::string_view field, warning_sink warnings);

}  // namespace emskit::transport
