// How a structure-aware target reads its input: as the choices of a generator. Any octets are a valid script, so every
// engine's own mutations work, and lengths and checks that the format demands come out right unless chosen otherwise.
#pragma once

#include <algorithm>
#include <initializer_list>

#include "target.hpp"

namespace emskit::fuzz {

/// Past the end of the input every choice is 0, which callers make the plainest one.
class choices {
public:
    explicit choices(byte_view input) noexcept : rest_(input) {}

    [[nodiscard]] bool done() const noexcept { return rest_.empty(); }

    std::uint8_t octet() noexcept {
        const byte_view next = take(1);
        return next.empty() ? 0 : next.front();
    }

    /// From 0 to `count - 1`, which is at most 65535.
    template <class Value = std::size_t>
    Value below(std::size_t count) noexcept {
        std::size_t value = octet();
        if (count > 256) value |= std::size_t{octet()} << 8;
        return static_cast<Value>(value % count);
    }

    bool one_in(std::size_t count) noexcept { return below(count) == count - 1; }
    bool flag() noexcept { return one_in(2); }

    template <class Value>
    Value pick(std::initializer_list<Value> values) {
        return values.begin()[below(values.size())];
    }

    /// So many octets of the input, or all that are left.
    byte_view take(std::size_t count) noexcept {
        const byte_view taken = rest_.first(std::min(count, rest_.size()));
        rest_ = rest_.subspan(taken.size());
        return taken;
    }

    byte_view rest() noexcept { return take(rest_.size()); }

    /// Exactly so many octets from a short pattern, so that a short input can make a large object.
    bytes filler(std::size_t count);

private:
    byte_view rest_;
};

/// Seeds for a target that reads choices: the same random scripts each time.
inputs random_scripts();

}  // namespace emskit::fuzz
