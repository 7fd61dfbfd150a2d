#include "fuzz/element_builder.hpp"

#include <climits>

#include "core/byte_writer.hpp"
#include "udh/identifiers.hpp"
#include "udh/layouts.hpp"

namespace emskit::fuzz {
namespace {

/// The `io` of layouts.hpp that takes each field from a source, and both stores it in the value and writes it.
class layout_walker {
public:
    layout_walker(field_source& source, built_element& built) noexcept : source_(source), built_(built) {}

    template <class Value>
    void bits(const char* name, Value& value, unsigned width) {
        value = static_cast<Value>(put_bits(name, width));
    }
    void flag(const char* name, bool& value) { bits(name, value, 1); }
    void number(const char* name, auto& value) { bits(name, value, sizeof value * CHAR_BIT); }
    void reserved(unsigned width) { built_.sets_reserved_bits |= put_bits("reserved", width) != 0; }

    void octets(const char* /*name*/, byte_view& value, std::size_t count) {
        value = put_octets(source_.octets(count));
        require(value.size() == count, "");
    }
    void rest(const char* /*name*/, byte_view& value) {
        value = put_octets(source_.octets({}));
        built_.takes_any_length = true;
    }
    void surplus() { built_.ignores_surplus = true; }

    void address_field(const char* name, address& value) {
        const auto party = address::from_octets(put_octets(source_.address_field(name)));
        require(party.has_value(), "");
        if (party) value = *party;
    }

    void present(const char* name, std::optional<byte_view>& value) {
        if (put_bits(name, 1) != 0) value.emplace();
    }
    bool trailing(auto& value) {
        if (source_.has_optional_fields()) value.emplace();
        return value.has_value();
    }
    void count(const char* name, auto& entries, unsigned width) { entries.resize(put_bits(name, width)); }

    void require(bool condition, const char* /*why*/) { built_.breaks_layout |= !condition; }
    void explain(const char* /*words*/) {}

private:
    unsigned put_bits(const char* name, unsigned width) {
        const unsigned value = source_.number(name, width) & ((1U << width) - 1);
        pending_ = pending_ << width | value;
        for (pending_bits_ += width; pending_bits_ >= CHAR_BIT; pending_bits_ -= CHAR_BIT) {
            built_.raw.data.push_back(static_cast<std::uint8_t>(pending_ >> (pending_bits_ - CHAR_BIT)));
        }
        return value;
    }

    byte_view put_octets(bytes content) {
        append(built_.raw.data, content);
        return built_.contents.emplace_back(std::move(content));
    }

    field_source& source_;
    built_element& built_;
    unsigned pending_ = 0;
    unsigned pending_bits_ = 0;
};

}  // namespace

built_element build_element(iei id, field_source& source) {
    built_element built;
    built.raw.id = id;
    built.value = ie::blank_value(id);
    layout_walker walker(source, built);
    std::visit([&](auto& typed) { ie::layout(walker, typed); }, built.value);
    return built;
}

std::span<const iei> known_identifiers() {
    static const std::vector<iei> known = [] {
        std::vector<iei> found;
        for (unsigned number = 0; number <= UCHAR_MAX; ++number) {
            const auto id = static_cast<iei>(number);
            const bool shares_a_layout = id > iei::first_sim_security && id <= iei::last_sim_security;
            if (!shares_a_layout && !std::holds_alternative<element>(ie::blank_value(id))) found.push_back(id);
        }
        return found;
    }();
    return known;
}

bytes address_of_digits(std::size_t digits) {
    // No country has the code 999, so no such number reaches anybody.
    constexpr std::uint8_t international = 0x91, two_nines = 0x99, nine_and_filler = 0xF9;
    bytes field(2 + (digits + 1) / 2, two_nines);
    field[0] = static_cast<std::uint8_t>(digits);
    field[1] = international;
    if (digits % 2 != 0) field.back() = nine_and_filler;
    return field;
}

std::size_t header_size_of(std::span<const raw_element> elements) noexcept {
    std::size_t size = 1;
    for (const raw_element& each : elements) size += element::overhead + each.data.size();
    return size;
}

bytes header_of(std::span<const raw_element> elements) {
    const std::size_t size = header_size_of(elements);
    bytes header;
    header.reserve(size);
    header.push_back(static_cast<std::uint8_t>(size - 1));
    for (const auto& [id, data] : elements) {
        header.push_back(static_cast<std::uint8_t>(id));
        header.push_back(static_cast<std::uint8_t>(data.size()));
        append(header, data);
    }
    return header;
}

}  // namespace emskit::fuzz
