// Delivery receipts (SMPP 3.4 appendix B) as STATUS-REPORTs.
#pragma once

#include <emskit/transport/smpp.hpp>

namespace emskit::smpp {

/// Whether an SMSC sent this as a delivery receipt or an intermediate notification.
bool is_receipt(const fields& message) noexcept;

/// Sets `esm_class`, the text and the optional parameters of a receipt, and leaves the addresses to the caller.
void write_receipt(const sms_status_report& report, fields& message);

/// A receipt as a report with no recipient. The receipt's text is the user data.
sms_status_report to_status_report(const fields& message, const dialect& smsc, warning_sink warnings);

}  // namespace emskit::smpp
