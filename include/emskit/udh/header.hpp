// The user data header (TS 23.040 9.2.3.24).
//
//     emskit::header_builder header;
//     header.add(emskit::ie::ports{.destination = 2948, .source = 9200}).value();
//     for (const emskit::element each : header.view()) std::cout << to_string(each.id) << '\n';
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <optional>
#include <variant>

#include <emskit/core/lifetime.hpp>
#include <emskit/udh/control_elements.hpp>
#include <emskit/udh/ems_elements.hpp>

namespace emskit {
namespace ie {

/// Any element as a typed value. One whose identifier is reserved or private stays an `element`.
/// Later releases may add alternatives at the end, so a visitor should have a catch-all.
using any =
    std::variant<element, concatenation, special_message, ports, smsc_control, source_indicator, wcmp, text_format,
                 predefined_sound, user_sound, predefined_animation, large_animation, small_animation, large_picture,
                 small_picture, variable_picture, user_prompt, extended_object, reused_object, compression_control,
                 distribution_indicator, standard_wvg, character_wvg, data_request, email_header, hyperlink,
                 reply_address, enhanced_voice_mail, single_shift, locking_shift, sim_security>;

/// The typed value, which borrows from the element's data. Fails on a wrong length or an impossible value, when a
/// receiver skips the element; the offset is within the data.
EMSKIT_API result<any> decode(element raw);

/// The identifier that a value is written under.
EMSKIT_API iei id_of(const any& value);

/// The octets that a value takes in a header, its identifier and length included.
EMSKIT_API std::size_t wire_size(const any& value);

}  // namespace ie

/// A header's elements, in order. It borrows the octets, and allocates nothing.
class EMSKIT_API header_view {
public:
    /// Yields each `element`.
    class iterator {
    public:
        using iterator_concept = std::forward_iterator_tag;
        using iterator_category = std::input_iterator_tag;
        using value_type = element;
        using difference_type = std::ptrdiff_t;

        iterator() = default;
        element operator*() const noexcept { return {iei{at_[0]}, {at_ + element::overhead, at_[1]}}; }
        iterator& operator++() noexcept {
            at_ += element::overhead + at_[1];
            return *this;
        }
        iterator operator++(int) noexcept {
            const iterator before = *this;
            ++*this;
            return before;
        }
        friend bool operator==(iterator, iterator) = default;

    private:
        friend class header_view;
        explicit iterator(const std::uint8_t* at) noexcept : at_(at) {}

        const std::uint8_t* at_ = nullptr;
    };

    /// No header at all.
    header_view() = default;

    /// Any octets, the length octet first. If the lengths do not add up, the view keeps the octets but yields no
    /// elements, as the standard asks of a receiver.
    explicit header_view(byte_view octets) noexcept : octets_(octets) {
        std::size_t at = 1;
        while (at + 1 < octets.size()) at += element::overhead + octets[at + 1];
        well_formed_ = octets.empty() || (at == octets.size() && octets[0] == at - 1);
    }

    template <std::same_as<bytes> Temporary>
    [[deprecated("the view would outlive these temporary octets; give them a name")]]
    explicit header_view(Temporary&& octets) noexcept
        : header_view(byte_view(octets)) {}

    /// The whole header, its length octet included; empty if there is none.
    [[nodiscard]] byte_view octets() const noexcept { return octets_; }

    /// Whether the lengths add up; true for no header.
    [[nodiscard]] bool well_formed() const noexcept { return well_formed_; }

    [[nodiscard]] iterator begin() const noexcept {
        return well_formed_ && !octets_.empty() ? iterator(octets_.data() + 1) : end();
    }
    [[nodiscard]] iterator end() const noexcept { return iterator(octets_.data() + octets_.size()); }

    /// The last valid element of a type, which is the one that counts: `header.find<ie::ports>()`.
    template <class Element>
    [[nodiscard]] std::optional<Element> find() const {
        std::optional<Element> last;
        for (const element raw : *this) {
            const auto value = ie::decode(raw);
            if (value && std::holds_alternative<Element>(*value)) last = std::get<Element>(*value);
        }
        return last;
    }

    /// As `find<ie::concatenation>()`, but quicker, and with no allocation even if an element is faulty.
    [[nodiscard]] std::optional<ie::concatenation> concatenation() const noexcept;

    /// The tables that the header selects; a reserved language is passed over.
    [[nodiscard]] shift_tables tables() const noexcept;

    /// Warns of all that a receiver ignores: the whole header, a faulty element, or one that a later one overrides.
    /// Offsets count from the length octet.
    void check(warning_sink warnings) const;

private:
    byte_view octets_;
    bool well_formed_ = true;
};

/// Builds a header inline, with no allocation. One thread at a time may change it.
class EMSKIT_API header_builder {
public:
    /// The most that any TPDU has room for. A SUBMIT or a DELIVER has 140 octets, which writing it checks.
    static constexpr std::size_t capacity = 159;

    /// Appends a typed value, or an `element` just as it is. Fails, changing nothing, if a field is out of range or
    /// there is no room. Repeats are not refused: `view().check()` finds them.
    [[nodiscard]] result<void> add(const ie::any& value);

    /// The header's octets, its length octet included; 0 until an element is added.
    [[nodiscard]] std::size_t size() const noexcept { return octets_[0] == 0 ? 0 : octets_[0] + std::size_t{1}; }

    /// Borrows from this builder, until it next changes.
    [[nodiscard]] header_view view() const noexcept EMSKIT_BORROWED { return header_view({octets_.data(), size()}); }

private:
    std::array<std::uint8_t, capacity> octets_{};
};

}  // namespace emskit
