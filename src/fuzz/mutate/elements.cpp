#include <climits>

#include "fuzz/element_builder.hpp"
#include "fuzz/mutate/edits.hpp"
#include "fuzz/samples.hpp"

namespace emskit::fuzz {
namespace {

/// The data of an element that fills a segment alone.
constexpr std::size_t largest_element = max_user_data - 1 - element::overhead;
constexpr std::size_t most_elements = max_user_data / element::overhead;

/// Values for a new element. Most are small, as valid counts and positions are.
class random_fields : public field_source {
public:
    random_fields(iei id, random_choices& random) noexcept : id_(id), random_(random) {}

    unsigned number(std::string_view name, unsigned width) override {
        if (random_.one_in(8)) return random_.near_or_extreme(0, width);
        return name == "reserved" ? 0 : static_cast<unsigned>(1 + random_.mostly_small(7));
    }

    bytes octets(std::optional<std::size_t> count) override {
        const byte_view file = sample_file(id_);
        if (!file.empty() && random_.one_in(2)) return {file.begin(), file.end()};
        return random_.octets(count ? std::min(*count, largest_element) : random_.mostly_small(largest_element));
    }

    bytes address_field(std::string_view /*name*/) override {
        return address_of_digits(random_.one_in(4) ? random_.octet() : random_.below(address::max_digits + 1));
    }

    bool has_optional_fields() override { return random_.one_in(2); }

private:
    iei id_;
    random_choices& random_;
};

/// The values that an element has now, but for one field. Whatever that field counts is then made to fit it.
class changed_fields : public field_source {
public:
    static constexpr std::size_t no_field = SIZE_MAX;

    changed_fields(byte_view old, std::size_t changed, random_choices& random) noexcept
        : old_(old), changed_(changed), random_(random) {}

    unsigned number(std::string_view /*name*/, unsigned width) override {
        unsigned value = 0;
        for (unsigned bit = 0; bit < width; ++bit, ++bits_read_) {
            const unsigned octet = unread().empty() ? 0 : unread()[0];
            value = value << 1 | (octet >> (CHAR_BIT - 1 - bits_read_ % CHAR_BIT) & 1);
        }
        return fields_++ == changed_ ? random_.near_or_extreme(value, width) : value;
    }

    bytes octets(std::optional<std::size_t> count) override {
        return take(count ? std::min(*count, max_counted) : unread().size());
    }

    bytes address_field(std::string_view /*name*/) override {
        const bytes old = take(address_of_digits(unread().empty() ? 0 : unread()[0]).size());
        return fields_++ == changed_ ? address_of_digits(random_.near_or_extreme(old[0], CHAR_BIT)) : old;
    }

    bool has_optional_fields() override { return !unread().empty(); }

    /// How many numbers and addresses have been asked for.
    [[nodiscard]] std::size_t fields() const noexcept { return fields_; }

private:
    [[nodiscard]] byte_view unread() const noexcept {
        return old_.subspan(std::min(bits_read_ / CHAR_BIT, old_.size()));
    }

    /// Zeros stand for those past the end.
    bytes take(std::size_t count) {
        const byte_view rest = unread();
        bytes taken(rest.begin(), rest.end());
        taken.resize(count);
        bits_read_ += count * CHAR_BIT;
        return taken;
    }

    byte_view old_;
    std::size_t changed_;
    random_choices& random_;
    std::size_t bits_read_ = 0;
    std::size_t fields_ = 0;
};

iei random_identifier(random_choices& random) {
    return random.one_in(16) ? iei{random.octet()} : random.pick(known_identifiers());
}

raw_element random_element(iei id, random_choices& random) {
    random_fields source(id, random);
    return build_element(id, source).raw;
}

void change_element_field(raw_element& chosen, random_choices& random) {
    changed_fields unchanged(chosen.data, changed_fields::no_field, random);
    build_element(chosen.id, unchanged);
    changed_fields source(chosen.data, random.below(unchanged.fields()), random);
    chosen = build_element(chosen.id, source).raw;
}

/// What a count in the element counts stays as it is. The fields come first, so they are chosen most often.
void change_element_octet(raw_element& chosen, random_choices& random) {
    if (!chosen.data.empty()) random.change(chosen.data[random.mostly_small(chosen.data.size() - 1)]);
}

void resize_element(raw_element& chosen, random_choices& random) { random.resize(chosen.data, largest_element); }

void change_identifier(raw_element& chosen, random_choices& random) { chosen.id = random_identifier(random); }

}  // namespace

void edit_elements(std::vector<raw_element>& elements, random_choices& random) {
    if (elements.empty() || random.one_in(4)) {
        // A second of one kind tries the rules on repeats.
        const iei id = !elements.empty() && random.one_in(4) ? random.pick(elements).id : random_identifier(random);
        raw_element added = random_element(id, random);
        elements.insert(random.place_in(elements), std::move(added));
    } else if (random.one_in(4)) {
        rearrange(elements, most_elements, random);
    } else {
        static constexpr std::array edits{change_element_field, change_element_field, change_element_octet,
                                          change_element_octet, resize_element,       change_identifier};
        const auto edit = random.pick(edits);
        edit(random.pick(elements), random);
    }
}

}  // namespace emskit::fuzz
