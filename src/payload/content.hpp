// The readers of what a push holds. Each fills in a payload, its kind too, and leaves it alone if it fails.
#pragma once

#include <emskit/payload/payload.hpp>

#include "payload/wsp.hpp"

namespace emskit::wap {

/// An MMS PDU other than a notification is no fault, and stays a plain push.
result<void> read_mms(const push& pushed, payload& into);

result<void> read_service_indication(const push& pushed, payload& into);
result<void> read_service_loading(const push& pushed, payload& into);

}  // namespace emskit::wap
