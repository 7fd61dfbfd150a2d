#include "core/random.hpp"

#include <random>

namespace emskit {

std::uint64_t system_random() {
    std::random_device device;
    return std::uniform_int_distribution<std::uint64_t>{}(device);
}

}  // namespace emskit
