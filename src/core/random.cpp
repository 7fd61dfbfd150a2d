#include "core/random.hpp"

#include <array>
#include <random>

#include <pthread.h>
#include <unistd.h>

namespace emskit {
namespace {

/// A call to the system takes longer than building a segment, so each thread draws as much at once as it may.
struct random_pool {
    std::array<std::uint64_t, 32> words;
    std::size_t left;
};

thread_local random_pool pool{};

}  // namespace

std::uint64_t system_random() {
    // A forked child must not give the same references as its parent.
    static const bool emptied_by_fork = pthread_atfork(nullptr, nullptr, [] { pool.left = 0; }) == 0;
    if (pool.left == 0 && emptied_by_fork && getentropy(pool.words.data(), sizeof pool.words) == 0) {
        pool.left = pool.words.size();
    }
    if (pool.left > 0) return pool.words[--pool.left];
    std::random_device device;
    return std::uniform_int_distribution<std::uint64_t>{}(device);
}

}  // namespace emskit
