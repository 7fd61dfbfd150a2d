// What CVG has codes for: elements and their attributes, style properties, transforms and units.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string_view>

#include "codec/cvg/header.hpp"
#include "document/transform_list.hpp"
#include "document/values.hpp"

namespace emskit::cvg {

/// How a value is written. docs/reference/cvg.md has the grammar of each.
enum class coding {
    text,
    keyword,
    color,
    paint,          ///< A colour or `none`.
    number,         ///< Signed, in space steps.
    signed_ratio,   ///< In scale steps.
    ratio,          ///< Not negative.
    opacity,        ///< A ratio of at most 1.
    length,         ///< With a unit, which all of a field's attributes share.
    signed_length,  ///< Likewise.
    coordinates,    ///< One for each of a field's attributes.
    box,
    points,
    dashes,
    angles,
    path,
    transform,
    transform_arguments,  ///< One item of a transform, without its type.
    id,
    reference,
    image,
    time,
    repeat_count,
    // The rest depend on more than their own attributes.
    style,
    test,
    extension,
    transform_type,
    attribute_name,
    animated_value,
    animated_values,
    target,
};

/// One coded value, which stands for one attribute or for several.
struct field {
    coding form = coding::text;
    std::array<std::string_view, 4> names{};
    std::string_view keywords;  ///< In the order of their codes, between spaces.
    document::transform_kind kind = document::transform_kind::translate;  ///< Of `transform_arguments`.

    [[nodiscard]] std::string_view name() const noexcept { return names.front(); }
    [[nodiscard]] std::size_t attribute_count() const noexcept;
};

struct code_word {
    unsigned value = 0;
    unsigned width = 0;
    friend bool operator==(const code_word&, const code_word&) = default;
};

inline void write_word(number_writer& out, code_word word) { out.bits(word.value, word.width); }

/// Reads the word if it comes next.
bool accept_word(number_reader& in, code_word word);

/// The entry of a table whose `code` comes next, which is then read; otherwise null.
template <class Table>
const auto* accept_entry(number_reader& in, const Table& table) {
    const auto found = std::ranges::find_if(table, [&](const auto& entry) { return accept_word(in, entry.code); });
    return found == table.end() ? nullptr : &*found;
}

struct element_type {
    std::string_view name;
    code_word code;
    std::span<const field> required;
    std::span<const field> optional;  ///< In the order of their presence bits.
};

inline constexpr code_word character_data_code{0b00110, 5};
inline constexpr code_word unknown_element_code{0b1111000, 7};
inline constexpr unsigned reserved_element_width = 7;

std::span<const element_type> element_types() noexcept;

/// Null if the element has no code.
const element_type* find_element_type(std::string_view name) noexcept;

bool is_animation(std::string_view element_name) noexcept;

/// A field with a code of its own: an attribute of the root, a style property, or a test.
struct coded_field {
    code_word code;
    field value;
};

std::span<const coded_field> global_attributes() noexcept;
std::span<const coded_field> style_properties() noexcept;
std::span<const coded_field> test_attributes() noexcept;

/// Null if there is none of that name.
const coded_field* find_field(std::span<const coded_field> table, std::string_view name) noexcept;

inline constexpr code_word end_of_list{0b1111, 4};  ///< Of global attributes, and of a style.
inline constexpr code_word next_definition{0b1110, 4};
inline constexpr code_word style_definitions{0b000000, 6};
inline constexpr code_word end_of_definitions{0b111111, 6};
inline constexpr code_word end_of_transform{0b111, 3};

struct transform_type {
    document::transform_kind kind;
    code_word code;
    std::size_t required = 0;  ///< How many arguments must be there.
    std::size_t most = 0;
};

std::span<const transform_type> transform_types() noexcept;

/// The same with the codes of `animateTransform`, which has no matrix.
std::span<const transform_type> animated_transform_types() noexcept;

const transform_type& type_of(document::transform_kind kind) noexcept;
quantity argument_quantity(document::transform_kind kind, std::size_t index) noexcept;

struct unit_type {
    document::length_unit unit;
    code_word code;
};
std::span<const unit_type> unit_types() noexcept;

struct image_type {
    std::string_view uri_prefix;  ///< What comes before the Base64 of its data URI.
    code_word code;
};
std::span<const image_type> image_types() noexcept;
inline constexpr code_word linked_image{0b1000, 4};

/// The attributes that are each one coordinate or length.
inline constexpr std::string_view geometry_attributes = "x y cx cy r rx ry width height x1 y1 x2 y2";

inline constexpr codebook vertex_count_book{number_form::natural, 5};
inline constexpr codebook repeat_count_book{number_form::natural, 7};
inline constexpr unsigned repeat_fraction_width = 4;

/// The width of a position among so many choices.
unsigned index_width(std::size_t choices) noexcept;

}  // namespace emskit::cvg
