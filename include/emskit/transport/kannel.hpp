// TPDUs to and from the HTTP interface of the Kannel gateway.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <emskit/transport/carried.hpp>

namespace emskit::kannel {

/// The query for an `sms-service`'s `get-url` that gives `to_tpdus` all it can use.
inline constexpr std::string_view service_query = "from=%p&to=%P&coding=%c&charset=%C&mclass=%m&mwi=%M&udh=%u&text=%b";

/// Settings of `sendsms_query`.
struct send_options {
    /// The sender of a SUBMIT, or the recipient of a DELIVER. Empty leaves it out.
    address other_party;
    /// More names and values, such as `username`, `password` and `smsc`; they are encoded here.
    std::vector<std::pair<std::string, std::string>> parameters;
};

/// What follows `/cgi-bin/sendsms?` to send one SUBMIT or DELIVER. Fails for the other TPDUs, for user data too long
/// for a TPDU, and for national shift tables, which Kannel lacks. Warns of a field that Kannel cannot be given.
EMSKIT_API result<std::string> sendsms_query(const tpdu& unit, const send_options& options = {},
                                             warning_sink warnings = {});

/// Settings of `to_tpdus`.
struct receive_options {
    /// `mt` makes DELIVERs, from what Kannel sends to a service; `mo` makes SUBMITs, from a `sendsms` query.
    direction way = direction::mt;
    /// For the segments of a body too long for one; random by default.
    std::optional<std::uint16_t> reference;
};

/// Reads a query, or a URL that ends in one, with the names of `sendsms`; others are ignored. An error names the
/// parameter. A body that is not valid in its character set is kept as 8-bit data, with a warning.
EMSKIT_API result<carried_tpdus> to_tpdus(std::string_view query, const receive_options& options = {},
                                          warning_sink warnings = {});

}  // namespace emskit::kannel
