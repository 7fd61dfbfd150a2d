#include "codec/common/notes.hpp"

#include <algorithm>
#include <array>

#include <emskit/core/hex.hpp>

#include "core/sentence.hpp"

namespace emskit::codec {

note::note(std::string_view name, std::size_t first_bit, std::size_t end_bit)
    : built_{.name = std::string(name), .bit_offset = first_bit, .bit_length = end_bit - first_bit} {}

note& note::add(std::string_view name, bool value) { return record({std::string(name), value}, value ? "yes" : "no"); }

note& note::add(std::string_view name, double value) { return record({std::string(name), value}, sentence(value)); }

note& note::add(std::string_view name, std::string_view value) {
    return record({std::string(name), std::string(value)}, value);
}

note& note::add(std::string_view name, scene::color value) {
    return add(name, "#" + to_hex(std::array{value.red, value.green, value.blue}));
}

note& note::add(std::string_view name, std::vector<double> values) {
    constexpr std::size_t most_shown = 16;
    std::string shown = "(";
    for (std::size_t index = 0; index < std::min(values.size(), most_shown); ++index) {
        shown += sentence(index == 0 ? "" : " ", values[index]);
    }
    shown += values.size() > most_shown ? " ...)" : ")";
    return record({std::string(name), std::move(values)}, shown);
}

note& note::add_integer(std::string_view name, std::int64_t value) {
    return record({std::string(name), value}, sentence(value));
}

note& note::record(annotation::property property, std::string_view shown) {
    std::string words = property.name;
    std::ranges::replace(words, '_', ' ');
    built_.meaning += sentence(built_.meaning.empty() ? "" : ", ", words, " ", shown);
    built_.properties.push_back(std::move(property));
    return *this;
}

}  // namespace emskit::codec
