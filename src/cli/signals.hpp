// SIGINT and SIGTERM, for the commands that must end in good order.
#pragma once

namespace emskit::cli {

/// The first signal asks for a clean stop; a second has its usual effect.
void stop_on_signals();

bool stop_was_asked() noexcept;

}  // namespace emskit::cli
