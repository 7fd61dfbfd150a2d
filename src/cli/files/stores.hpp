#pragma once

#include <chrono>
#include <memory>
#include <thread>

#include <emskit/reassembly/store.hpp>

#include "cli/commands/decode.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {

bool store_has_tls(const decode_arguments& arguments);

/// Opens the store that the options name. No message repeats `--store`, which may hold a password.
std::unique_ptr<store> open_store(const decode_arguments& arguments);

/// Makes a call on a store, and makes it again for so long as the store is unavailable and patience lasts.
template <class Call>
auto patiently(std::chrono::seconds patience, const Call& call) {
    constexpr std::chrono::milliseconds pause{100};
    auto outcome = call();
    const auto is_unavailable = [&] { return !outcome && outcome.error().code == errc::unavailable; };
    if (is_unavailable()) {
        report("store", "warning: " + to_string(outcome.error()) + "; trying again");
        const auto deadline = std::chrono::steady_clock::now() + patience;
        do {
            std::this_thread::sleep_for(pause);
            outcome = call();
        } while (is_unavailable() && std::chrono::steady_clock::now() < deadline);
    }
    return need(std::move(outcome), "store");
}

}  // namespace emskit::cli
