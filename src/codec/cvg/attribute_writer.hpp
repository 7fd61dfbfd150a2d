#pragma once

#include <map>
#include <set>

#include "codec/cvg/prepare.hpp"
#include "codec/cvg/value_writer.hpp"

namespace emskit::cvg {

/// Writes the attributes of one element after another, and remembers what later ones depend on.
class attribute_writer {
public:
    attribute_writer(const prepared_document& source, value_writer& values) : source_(source), values_(values) {}

    /// The required values, the presence bits and the optional values; nothing if a required one has no coding.
    std::optional<number_writer> write(const document::element& node, const element_type& type,
                                       const element_scale& on_screen);

    /// A property's code and value; nothing if it has no code, or its value no coding.
    std::optional<number_writer> code_property(const document::attribute& property, const element_scale& on_screen,
                                               need necessity);

private:
    using coded = std::optional<number_writer>;

    coded code_field(const field& wanted, need necessity);
    coded code_plain(const field& wanted, need necessity);
    coded code_id(const field& wanted);
    coded code_style();
    coded code_shorthand_style();
    coded code_tests();
    coded code_extensions();
    coded code_transform_type();
    coded code_attribute_name();
    coded code_animated(const field& wanted);
    coded code_target();

    [[nodiscard]] std::optional<std::size_t> target_position() const;
    [[nodiscard]] std::optional<std::string_view> default_value(const field& wanted) const;
    [[nodiscard]] std::optional<std::string_view> find(std::string_view name) const;
    coded consume_attribute(std::string_view name, coded bits);

    const prepared_document& source_;
    value_writer& values_;
    std::map<std::string, std::size_t, std::less<>> link_positions_;  ///< Of the IDs written so far.
    std::set<std::string_view> declared_;                             ///< Namespace prefixes.

    // Of the current element.
    const document::element* node_ = nullptr;
    element_scale on_screen_;
    std::vector<const document::attribute*> left_;
    std::optional<field> animated_;
};

}  // namespace emskit::cvg
