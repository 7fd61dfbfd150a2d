// Replaces `operator new` in this program, so that a test can make any one allocation fail.
#pragma once

#include <cstddef>

namespace emskit::test {

/// Which allocation fails.
struct failure_plan {
    std::size_t successes = 0;  ///< So many come before it.
    bool lasts = false;         ///< All later ones fail too.
};

/// Allocations fail as planned while it lives.
class failing_allocations {
public:
    /// Counts down in `plan`, so that one plan can run through several calls.
    explicit failing_allocations(failure_plan* plan) noexcept;
    failing_allocations(const failing_allocations&) = delete;
    failing_allocations& operator=(const failing_allocations&) = delete;
    ~failing_allocations();

private:
    failure_plan* outer_;
};

/// Since the program began.
std::size_t failed_allocations() noexcept;

/// Blocks that have been allocated and not yet freed.
std::size_t live_allocations() noexcept;

}  // namespace emskit::test
