#include "fuzz/input_format.hpp"

#include <algorithm>

#include "core/byte_writer.hpp"

namespace emskit::fuzz {

std::vector<bytes> split_units(input_kind kind, byte_view input) {
    if (kind != input_kind::segments) return {bytes(input.begin(), input.end())};
    std::vector<bytes> units;
    while (!input.empty()) {
        const byte_view unit = input.subspan(1, std::min<std::size_t>(input[0], input.size() - 1));
        units.emplace_back(unit.begin(), unit.end());
        input = input.subspan(1 + unit.size());
    }
    return units;
}

bytes join_units(input_kind kind, const std::vector<bytes>& units) {
    if (kind != input_kind::segments) return units.at(0);
    bytes input;
    for (const bytes& unit : units) {
        const std::size_t size = std::min(unit.size(), max_counted);
        input.push_back(static_cast<std::uint8_t>(size));
        append(input, byte_view(unit).first(size));
    }
    return input;
}

}  // namespace emskit::fuzz
