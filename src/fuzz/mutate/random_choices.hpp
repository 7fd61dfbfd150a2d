// The mutators' random numbers. They use no distribution of the standard library, so that a seed means the same with
// every compiler. For the same reason no expression may draw twice where C++ leaves the order open.
#pragma once

#include <algorithm>
#include <bit>
#include <iterator>

#include <emskit/core/bytes.hpp>

namespace emskit::fuzz {

class random_choices {
public:
    explicit random_choices(std::uint64_t seed) noexcept : state_(seed) {}

    /// From 0 to `count - 1`; 0 if `count` is.
    std::size_t below(std::size_t count) noexcept { return count == 0 ? 0 : static_cast<std::size_t>(next() % count); }

    bool one_in(std::size_t count) noexcept { return below(count) == 0; }

    /// From 0 to `most`, with each order of magnitude about as likely as the next.
    std::size_t mostly_small(std::size_t most) noexcept {
        const std::size_t bits = 1 + below(std::bit_width(most));
        return below(std::min(most + 1, std::size_t{1} << bits));
    }

    std::uint8_t octet() noexcept { return static_cast<std::uint8_t>(next()); }

    /// Noise, or one octet over and over, which compresses.
    bytes octets(std::size_t count) {
        bytes made(count, octet());
        if (one_in(2)) {
            for (std::uint8_t& each : made) each = octet();
        }
        return made;
    }

    /// A new value for a field of `width` bits: near the old one, at an end of the range, small, or any.
    unsigned near_or_extreme(unsigned old, unsigned width) noexcept {
        const unsigned highest = (1U << width) - 1;
        const auto small = static_cast<unsigned>(mostly_small(highest));
        const auto any = static_cast<unsigned>(next());
        const unsigned bit = 1U << below(width);
        const unsigned values[]{0,           highest,   highest - 1, highest / 2, highest / 2 + 1, old + 1, old - 1,
                                old + small, old ^ bit, small,       any};
        return pick(values) & highest;
    }

    void change(std::uint8_t& octet) noexcept { octet = static_cast<std::uint8_t>(near_or_extreme(octet, 8)); }

    /// Makes it a little shorter or longer, empty, or any size up to `most`.
    void resize(bytes& data, std::size_t most) {
        const std::size_t old = data.size();
        const std::size_t sizes[]{0, old - (old != 0 ? 1 : 0), old + 1, below(old), old + mostly_small(most), most};
        const std::size_t size = std::min(pick(sizes), most);
        const bytes added = octets(size - std::min(size, old));
        data.resize(size - added.size());
        data.insert(data.end(), added.begin(), added.end());
    }

    /// One item of a range that is not empty.
    template <class Range>
    auto pick(Range&& items) noexcept -> decltype(items[0]) {
        return items[below(std::size(items))];
    }

    /// An item of a vector that is not empty.
    auto item_of(auto& items) noexcept { return items.begin() + static_cast<std::ptrdiff_t>(below(items.size())); }

    /// A place to insert at, from the start to the end.
    auto place_in(auto& items) noexcept { return items.begin() + static_cast<std::ptrdiff_t>(below(items.size() + 1)); }

private:
    /// SplitMix64, which costs nothing to seed.
    std::uint64_t next() noexcept {
        std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
        return mixed ^ mixed >> 31;
    }

    std::uint64_t state_;
};

/// Removes, repeats or moves one item of a list that is not empty. It does not grow past `most` items.
template <class Item>
void rearrange(std::vector<Item>& items, std::size_t most, random_choices& random) {
    enum { removed, repeated, moved, ways };
    const auto chosen = random.item_of(items);
    const Item item = *chosen;  // NOLINT(performance-unnecessary-copy-initialization): the list is about to change
    const std::size_t way = random.below(ways);
    if (way != repeated) items.erase(chosen);
    if (way == removed || items.size() >= most) return;
    const std::size_t more_copies =
        way == repeated && random.one_in(4) ? random.mostly_small(most - items.size() - 1) : 0;
    items.insert(random.place_in(items), 1 + more_copies, item);
}

}  // namespace emskit::fuzz
