// The customary text of a delivery receipt (SMPP 3.4 appendix B), which each vendor spells a little differently:
//
//   id:7788 sub:001 dlvrd:001 submit date:2603151430 done date:2603151431 stat:DELIVRD err:000 text:Meet here
#pragma once

#include <string>
#include <string_view>

#include <emskit/transport/smpp.hpp>

namespace emskit::smpp {

/// The user data of a receipt as UTF-8. SMSCs write the fields in ASCII, but often copy `data_coding` and the header
/// flag from the message that the receipt is about, so those are believed only where the octets agree.
std::string decode_receipt_text(const fields& message, const dialect& smsc, warning_sink warnings);

/// The value after a label, such as "done date"; empty if there is none. The quoted message is not searched.
std::string receipt_field(std::string_view text, std::string_view label);

}  // namespace emskit::smpp
