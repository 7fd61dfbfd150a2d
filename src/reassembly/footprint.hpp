// What the memory store's allocations and tables really take, which is what it charges against `max_bytes`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>

namespace emskit::reassembly {

constexpr std::size_t heap_block = 16;

constexpr std::size_t whole_blocks(std::size_t size) { return (size + heap_block - 1) / heap_block * heap_block; }

/// What the heap spends on an allocation, with its length word.
constexpr std::size_t heap_cost(std::size_t size) { return whole_blocks(size + sizeof(std::size_t)); }

/// What a flat table spends on an element just after it has doubled, when it is seven sixteenths full.
constexpr std::size_t table_cost(std::size_t element) {
    constexpr std::size_t sixteenths_full = 7;
    return (element + 1) * 16 / sixteenths_full;
}

/// For upkeep that can be done without, in the middle of a change that must not stop half way.
template <class Work>
void if_memory_allows(Work work) noexcept {
    try {
        work();
    } catch (const std::bad_alloc&) {
        return;
    }
}

template <class Table>
[[gnu::noinline]] void shrink(Table& table) noexcept {
    if_memory_allows([&] { table.rehash(0); });
}

/// Gives back the room of a table that has emptied, since it is no longer charged for.
template <class Table>
void shrink_if_sparse(Table& table) noexcept {
    constexpr std::size_t not_worth_shrinking = 512;
    if (table.bucket_count() > not_worth_shrinking && table.size() < table.bucket_count() / 4) shrink(table);
}

}  // namespace emskit::reassembly
