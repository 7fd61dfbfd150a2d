#include "choices.hpp"

#include <random>

namespace emskit::fuzz {

bytes choices::filler(std::size_t count) {
    const bool compressible = !one_in(4);
    const byte_view pattern = take(1 + below(8));
    std::minstd_rand noise(pattern.empty() ? 0 : pattern.front());
    bytes filled(count);
    for (std::size_t at = 0; at < count && !pattern.empty(); ++at) {
        filled[at] = compressible ? pattern[at % pattern.size()] : static_cast<std::uint8_t>(noise());
    }
    return filled;
}

inputs random_scripts() {
    std::mt19937 random(1);
    inputs scripts;
    for (std::size_t size = 4; size <= 128; size += 4) {
        bytes& script = scripts.emplace_back(size);
        // Small numbers make valid fields more often.
        std::ranges::generate(script, [&] { return static_cast<std::uint8_t>(random() % (size % 8 == 0 ? 256 : 24)); });
    }
    return scripts;
}

}  // namespace emskit::fuzz
