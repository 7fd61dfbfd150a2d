#include "core/random.hpp"

#include <random>

#include <unistd.h>

namespace emskit {

std::uint64_t system_random() {
    // Opening a random_device takes microseconds, which is longer than composing a message.
    if (std::uint64_t bits = 0; getentropy(&bits, sizeof bits) == 0) return bits;
    std::random_device device;
    return std::uniform_int_distribution<std::uint64_t>{}(device);
}

}  // namespace emskit
