#include "fuzz/mutate/mutator.hpp"

#include <algorithm>

#include "fuzz/mutate/edits.hpp"

namespace emskit::fuzz {
namespace {

void edit_once(editable_segments& segments, input_format format, random_choices& random) {
    const bool several = format.kind == input_kind::segments;
    const bool bare_header = format.kind == input_kind::udh;
    if (several && random.one_in(4)) {
        edit_sequence(segments, random);
    } else if (random.one_in(several ? 2 : 4)) {
        edit_objects(segments, several, random);
    } else if (bare_header || !random.one_in(4)) {
        edit_elements(random.pick(segments).elements, random);
    } else if (random.one_in(4)) {
        edit_envelope(random.pick(segments), format.way, random);
    } else {
        edit_body(random.pick(segments), random);
    }
}

std::vector<bytes> mutated_units(input_format format, std::vector<bytes> units, random_choices& random) {
    const bool breaks_framing = random.one_in(6);
    // Taking an input apart mends its framing, so it is sometimes left whole for faults to add up.
    if (!breaks_framing || units.empty() || random.one_in(2)) {
        editable_segments segments = take_apart(format, units);
        do {
            edit_once(segments, format, random);
        } while (random.one_in(3));
        units = put_together(format, std::move(segments));
    }
    if (breaks_framing) edit_framing(random.pick(units), format, random);
    return units;
}

/// Keeps the start of one list, and then the end of another.
template <class Item>
void splice(std::vector<Item>& items, std::vector<Item>& donor, random_choices& random) {
    items.erase(random.place_in(items), items.end());
    if (!donor.empty()) items.insert(items.end(), random.item_of(donor), donor.end());
}

void mix(editable_segments& segments, editable_segments& donor, input_format format, random_choices& random) {
    const bool several = format.kind == input_kind::segments;
    if (several && random.one_in(3)) {
        splice(segments, donor, random);
        if (!random.one_in(4)) renumber(segments);
        return;
    }
    if (random.one_in(3)) return borrow_objects(segments, donor, several, random);
    editable_segment& taker = random.pick(segments);
    editable_segment& giver = random.pick(donor);
    if (format.kind != input_kind::udh && random.one_in(4)) {
        giver.elements = std::move(taker.elements);
        taker = std::move(giver);
    } else if (giver.elements.empty() || random.one_in(2)) {
        splice(taker.elements, giver.elements, random);
    } else {
        const raw_element& given = random.pick(giver.elements);
        taker.elements.insert(random.place_in(taker.elements), given);
    }
}

/// Calls `make_units` until the result fits and is new. If none does, the last is cut to size.
bytes first_usable(input_format format, byte_view old, std::size_t max_size, const auto& make_units) {
    constexpr int attempts = 8;
    bytes made;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        made = join_units(format.kind, make_units());
        if (!made.empty() && made.size() <= max_size && !std::ranges::equal(made, old)) return made;
    }
    made.resize(std::min(std::max<std::size_t>(made.size(), 1), max_size));
    return made;
}

}  // namespace

bytes mutate(input_format format, byte_view input, std::size_t max_size, unsigned seed) {
    random_choices random(seed);
    return first_usable(format, input, max_size,
                        [&] { return mutated_units(format, split_units(format.kind, input), random); });
}

bytes cross_over(input_format format, byte_view first, byte_view second, std::size_t max_size, unsigned seed) {
    random_choices random(seed);
    return first_usable(format, first, max_size, [&] {
        editable_segments segments = take_apart(format, split_units(format.kind, first));
        editable_segments donor = take_apart(format, split_units(format.kind, second));
        mix(segments, donor, format, random);
        return put_together(format, std::move(segments));
    });
}

}  // namespace emskit::fuzz
