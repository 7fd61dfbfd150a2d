#pragma once

#include <cstddef>

#include <malloc.h>

namespace emskit::bench {

inline std::size_t heap_in_use() {
    const auto heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

}  // namespace emskit::bench
