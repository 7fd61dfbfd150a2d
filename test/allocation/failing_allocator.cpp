#include "allocation/failing_allocator.hpp"

#include <cstdint>
#include <cstdlib>
#include <new>
#include <utility>

namespace emskit::test {
namespace {

failure_plan* current_plan = nullptr;
std::size_t failure_count = 0;
std::size_t live_count = 0;

// NOLINTBEGIN(cppcoreguidelines-no-malloc): this is the allocator
void* allocate(std::size_t size, std::size_t alignment = alignof(std::max_align_t)) noexcept {
    if (current_plan != nullptr && current_plan->successes-- == 0) {
        current_plan->successes = current_plan->lasts ? 0 : SIZE_MAX;
        ++failure_count;
        return nullptr;
    }
    void* block = nullptr;
    if (posix_memalign(&block, alignment, size) != 0) return nullptr;
    ++live_count;
    return block;
}

void release(void* block) noexcept {
    if (block != nullptr) --live_count;
    std::free(block);
}
// NOLINTEND(cppcoreguidelines-no-malloc)

void* or_throw(void* block) {
    if (block == nullptr) throw std::bad_alloc();
    return block;
}

}  // namespace

failing_allocations::failing_allocations(failure_plan* plan) noexcept : outer_(std::exchange(current_plan, plan)) {}

failing_allocations::~failing_allocations() { current_plan = outer_; }

std::size_t failed_allocations() noexcept { return failure_count; }

std::size_t live_allocations() noexcept { return live_count; }

}  // namespace emskit::test

// A sanitizer has its own of each form, so the array forms do not fall back on the others.
void* operator new(std::size_t size) { return emskit::test::or_throw(emskit::test::allocate(size)); }
void* operator new[](std::size_t size) { return operator new(size); }
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept { return emskit::test::allocate(size); }
void* operator new(std::size_t size, std::align_val_t alignment) {
    return emskit::test::or_throw(emskit::test::allocate(size, static_cast<std::size_t>(alignment)));
}
void operator delete(void* block) noexcept { emskit::test::release(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { emskit::test::release(block); }
void operator delete[](void* block) noexcept { emskit::test::release(block); }
void operator delete[](void* block, std::size_t /*size*/) noexcept { emskit::test::release(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { emskit::test::release(block); }
void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
    emskit::test::release(block);
}
