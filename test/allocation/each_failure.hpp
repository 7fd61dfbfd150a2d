#pragma once

#include <new>

#include "allocation/failing_allocator.hpp"
#include "support/support.hpp"

namespace emskit::test {

/// False if the work ran out of memory under the plan.
template <class Work>
bool succeeds(failure_plan& plan, Work work) {
    const failing_allocations failing(&plan);
    try {
        work();
    } catch (const std::bad_alloc&) {
        return false;
    }
    return true;
}

/// Calls `scenario(plan)` with each of its allocations failing in turn: first alone, and then with all that follow.
/// The scenario gives whether its outcome was right, and must free all that it allocated. Gives the number of failures.
template <class Scenario>
std::size_t for_each_failure(Scenario scenario) {
    // What is allocated once for the whole program is no leak.
    BOOST_TEST_REQUIRE(scenario(failure_plan{SIZE_MAX}), "it goes wrong with no failure at all");
    std::size_t count = 0;
    for (const bool lasts : {false, true}) {
        for (std::size_t successes = 0;; ++successes, ++count) {
            const std::size_t live_before = live_allocations();
            const std::size_t failed_before = failed_allocations();
            const bool is_right = scenario(failure_plan{successes, lasts});
            const bool leaks = live_allocations() != live_before;
            if (!is_right || leaks) {
                BOOST_ERROR((leaks ? "a leak" : "a wrong outcome")
                            << " when allocation " << successes << (lasts ? " and the rest fail" : " fails"));
            }
            if (failed_allocations() == failed_before) break;
        }
    }
    return count;
}

}  // namespace emskit::test
