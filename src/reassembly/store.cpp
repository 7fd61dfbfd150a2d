#include <ostream>

#include <emskit/core/hex.hpp>
#include <emskit/reassembly/store.hpp>

#include "core/byte_writer.hpp"

namespace emskit {

const char* to_string(closure reason) noexcept {
    switch (reason) {
        case closure::complete: return "complete";
        case closure::expired: return "expired";
        case closure::reference_reused: return "reference_reused";
        case closure::sender_limit: return "sender_limit";
        case closure::memory_limit: return "memory_limit";
        case closure::drained: return "drained";
    }
    return "unknown";
}

std::string to_string(message_id id) { return to_hex(big_endian(static_cast<std::uint64_t>(id))); }

std::ostream& operator<<(std::ostream& out, closure reason) { return out << to_string(reason); }

std::ostream& operator<<(std::ostream& out, message_id id) { return out << to_string(id); }

}  // namespace emskit
