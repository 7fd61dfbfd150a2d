#include "cli/signals.hpp"

#include <csignal>

namespace emskit::cli {
namespace {

volatile std::sig_atomic_t stop_asked = 0;

}  // namespace

void stop_on_signals() {
    struct sigaction action{};
    action.sa_handler = [](int /*signal*/) { stop_asked = 1; };
    action.sa_flags = static_cast<int>(SA_RESETHAND);
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
}

bool stop_was_asked() noexcept { return stop_asked != 0; }

}  // namespace emskit::cli
