// Builds an element by walking its layout in udh/layouts.hpp, so that the vectors and the mutators know every field of
// every element. Unlike `header_builder`, it also builds elements that break the layout's rules.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <emskit/message/message.hpp>

namespace emskit::fuzz {

/// Gives the value of each field, in the order of the layout.
class field_source {
public:
    virtual ~field_source() = default;

    /// Only the lowest `width` bits are used. Reserved bits have the name "reserved".
    virtual unsigned number(std::string_view name, unsigned width) = 0;

    /// `count` is how many the layout asks for; with none, it takes all that remain.
    virtual bytes octets(std::optional<std::size_t> count) = 0;

    /// An address as it lies in a TPDU.
    virtual bytes address_field(std::string_view name) = 0;

    /// Whether the optional fields at the end are there.
    virtual bool has_optional_fields() = 0;
};

/// `value` borrows from `contents`, so this can be moved but not copied.
struct built_element {
    raw_element raw;
    ie::any value;
    std::vector<bytes> contents;
    bool breaks_layout = false;  ///< A value is impossible, or a count differs from what it counts.
    bool sets_reserved_bits = false;
    bool takes_any_length = false;  ///< Its last field is all that remains.
    bool ignores_surplus = false;   ///< Octets after its last field are no reason to skip it.

    built_element() = default;
    built_element(built_element&&) = default;
    built_element& operator=(built_element&&) = default;
};

built_element build_element(iei id, field_source& source);

/// Every identifier that has a layout, in order. One stands for all those of SIM toolkit security.
std::span<const iei> known_identifiers();

/// The octets of an address of so many digits, which may be more than the standard allows.
bytes address_of_digits(std::size_t digits);

/// A header of these elements, with every length right. They must fit in one.
bytes header_of(std::span<const raw_element> elements);

/// The size of that header, whether or not they fit.
std::size_t header_size_of(std::span<const raw_element> elements) noexcept;

}  // namespace emskit::fuzz
