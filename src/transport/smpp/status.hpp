// Delivery receipts (SMPP 3.4 appendix B) as STATUS-REPORTs.
#pragma once

#include <emskit/transport/smpp.hpp>

namespace emskit::smpp {

/// Sets `esm_class`, the text and the optional parameters of a receipt, and leaves the parties to the caller.
void write_receipt(const sms_status_report& report, fields& message);

/// All but the recipient and the user data.
sms_status_report to_status_report(const receipt& news);

}  // namespace emskit::smpp
