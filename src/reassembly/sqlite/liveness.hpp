#pragma once

#include <cstdint>
#include <string>

#include <emskit/core/result.hpp>

namespace emskit::sqlite {

/// Tells which takers of messages are alive. Each locks the octet at its own number in an empty file; the system lifts
/// the lock the moment that its holder dies, and never before, however long the holder is busy.
class liveness {
public:
    liveness() = default;
    liveness(const liveness&) = delete;
    liveness& operator=(const liveness&) = delete;
    ~liveness();

    result<void> announce(const std::string& path);

    [[nodiscard]] std::int64_t self() const noexcept { return self_; }
    [[nodiscard]] bool alive(std::int64_t taker) const noexcept;

private:
    int file_ = -1;
    std::int64_t self_ = 0;
};

}  // namespace emskit::sqlite
