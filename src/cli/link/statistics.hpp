// The counters of `receive --stats`, in Prometheus's text format.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "cli/files/pipeline.hpp"

namespace emskit::cli {

struct receive_statistics {
    bool link_up = false;
    bool store_up = true;
    std::uint64_t connections = 0;
    std::uint64_t stored = 0;  ///< This and the next two count PDUs.
    std::uint64_t deferred = 0;
    std::uint64_t rejected = 0;
    message_totals written;
    std::optional<reassembly_counters> store;
};

std::string to_prometheus_text(const receive_statistics& counts);

}  // namespace emskit::cli
