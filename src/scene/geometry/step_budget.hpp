#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>

namespace emskit::scene {

/// Bounds work that can grow faster than its input. It counts steps and not time, so results are repeatable.
/// Running out is no error: the caller makes do with a rougher result.
class step_budget {
public:
    explicit step_budget(std::size_t steps) noexcept : steps_left_(steps) {}

    static step_budget unlimited() noexcept { return step_budget(std::numeric_limits<std::size_t>::max()); }

    /// Returns whether any steps are left afterwards.
    bool spend(std::size_t steps) noexcept {
        steps_left_ -= std::min(steps, steps_left_);
        return !exhausted();
    }

    [[nodiscard]] bool exhausted() const noexcept { return steps_left_ == 0; }
    [[nodiscard]] std::size_t steps_left() const noexcept { return steps_left_; }

private:
    std::size_t steps_left_;
};

}  // namespace emskit::scene
