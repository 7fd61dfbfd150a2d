// Octets to a finding: which form they have, and what they hold.
#pragma once

#include <emskit/transport/scanner.hpp>

namespace emskit::scanning {

/// How much some octets look like a message. Random octets are `none` in all but about one case in a million.
enum class likeness : std::uint8_t {
    none,
    partial,  ///< They open as one does, but are cut short or damaged, or are something that is refused by name.
    whole,    ///< They are one, with nothing left over.
};

likeness likeness_of(byte_view octets, const scan_options& options);

/// Fills in the rest of a finding that has only its `octets` and `announced`.
void read_octets(finding& found, const scan_options& options);

/// The same, but quickly, and only for an ordinary PDU that raises no doubt. If it gives false, the finding is
/// unusable.
bool read_if_ordinary(finding& found, const scan_options& options);

/// Whether some octets, as far as they go, are the header of an SMPP PDU.
bool may_open_smpp(byte_view octets);

}  // namespace emskit::scanning
