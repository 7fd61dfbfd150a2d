#include "codec/cvg/animated_attribute.hpp"

#include <algorithm>

#include "document/keywords.hpp"

namespace emskit::cvg {
namespace {

using document::transform_kind;

constexpr code_word style_subject{0b010, 3};
constexpr code_word named_subject{0b111, 3};

constexpr auto fixed_subjects = std::to_array<coded_field>({
    {{0b000, 3}, {coding::id, {"id"}}},
    {{0b001, 3}, {coding::transform, {"transform"}}},
    {{0b011, 3}, {coding::coordinates, {"x", "y"}}},
    {{0b100, 3}, {coding::length, {"width", "height"}}},
});

struct property_group {
    code_word code;
    unsigned index_bits = 0;
    std::string_view names;
};

// Table 5 of the proposal.
constexpr auto property_groups = std::to_array<property_group>({
    {{0b000, 3}, 3, "clip color cursor display overflow visibility"},
    {{0b001, 3},
     4,
     "letter-spacing text-decoration word-spacing alignment-baseline baseline-shift dominant-baseline kerning "
     "text-anchor"},
    {{0b010, 3}, 3, "clip-path clip-rule mask opacity"},
    {{0b011, 3}, 3, "filter flood-color flood-opacity lighting-color"},
    {{0b100, 3}, 2, "pointer-events stop-color stop-opacity"},
    {{0b101, 3},
     5,
     "color-interpolation color-interpolation-filters color-profile color-rendering fill fill-opacity fill-rule"
     " image-rendering marker marker-end marker-mid marker-start shape-rendering stroke stroke-dasharray "
     "stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit stroke-opacity stroke-width "
     "text-rendering"},
    {{0b110, 3}, 4, "font font-family font-size font-size-adjust font-stretch font-style font-variant font-weight"},
});

field property_field(std::string_view name) {
    const coded_field* property = find_field(style_properties(), name);
    return property ? property->value : field{coding::text, {name}};
}

animated_attribute read_animated_property(number_reader& in) {
    const std::size_t at = in.offset();
    if (const property_group* group = accept_entry(in, property_groups)) {
        const auto names = document::split(group->names, " ");
        const std::size_t index = in.bits(group->index_bits);
        if (index < names.size()) return {std::string(names[index]), property_field(names[index])};
    }
    in.refuse(at, "no animated property has this code");
    return {};
}

}  // namespace

field transform_field(transform_kind kind) {
    return {.form = coding::transform_arguments, .names = {"to"}, .kind = kind};
}

animated_attribute read_animated_attribute(number_reader& in) {
    if (accept_word(in, named_subject)) return {in.text()};
    if (accept_word(in, style_subject)) return read_animated_property(in);
    if (const coded_field* fixed = accept_entry(in, fixed_subjects)) {
        if (fixed->value.attribute_count() == 1) return {std::string(fixed->value.name()), fixed->value};
        return {std::string(fixed->value.form == coding::length ? size_pair : position_pair), fixed->value};
    }
    in.refuse(in.offset(), "this kind of attribute name is reserved");
    return {};
}

animated_attribute write_named_attribute(number_writer& out, std::string_view name) {
    write_word(out, named_subject);
    out.text(name);
    return {std::string(name)};
}

animated_attribute write_animated_attribute(number_writer& out, std::string_view name) {
    if (name == "transform") {
        const coded_field* fixed = find_field(fixed_subjects, name);
        write_word(out, fixed->code);
        return {std::string(name), fixed->value};
    }
    for (const property_group& group : property_groups) {
        if (!document::is_one_of(name, group.names)) continue;
        const auto names = document::split(group.names, " ");
        const auto found = std::ranges::find(names, name);
        write_word(out, style_subject);
        write_word(out, group.code);
        out.bits(found - names.begin(), group.index_bits);
        return {std::string(name), property_field(*found)};
    }
    return write_named_attribute(out, name);
}

std::optional<value_list> list_form_of(const field& value) {
    switch (value.form) {
        case coding::text: return value_list{quantity::space, 1};
        case coding::coordinates:
        case coding::length:
        case coding::signed_length: return value_list{quantity::space, value.attribute_count()};
        case coding::ratio:
        case coding::opacity: return value_list{quantity::scale, 1};
        case coding::transform_arguments: {
            const quantity first = argument_quantity(value.kind, 0);
            return value_list{first, first == quantity::angle ? 1U : 2U};
        }
        default: return {};
    }
}

}  // namespace emskit::cvg
