// A record of EF_SMS, the file in which a SIM keeps messages (TS 31.102 4.2.25). The scanner reads them.
#pragma once

#include <emskit/tpdu/pdu.hpp>

namespace emskit::sim {

/// A status octet, the SMSC field, the TPDU, and FF to the end.
inline constexpr std::size_t record_size = 176;

/// A record marked as unread or, for a PDU from the handset, as not yet sent. Fails if the PDU does not fit.
EMSKIT_API result<bytes> to_record(const pdu& unit);

}  // namespace emskit::sim
