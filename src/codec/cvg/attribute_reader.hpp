#pragma once

#include <map>
#include <set>

#include "codec/cvg/animated_attribute.hpp"
#include "codec/cvg/value_reader.hpp"

namespace emskit::cvg {

/// Reads the attributes of one element after another, and remembers what later ones depend on.
class attribute_reader {
public:
    attribute_reader(number_reader& in, value_reader& values, warning_sink warnings)
        : in_(in), values_(values), warnings_(warnings) {}

    /// The required values, the presence bits and the optional values.
    attribute_list read(const element_type& type);

    /// A style, with its end.
    attribute_list read_style();

    /// The `xmlns:` attributes met so far, which a document keeps on its root.
    [[nodiscard]] const std::map<std::string, std::string>& namespaces() const noexcept { return namespaces_; }

private:
    void read_field(const field& wanted);
    void read_id();
    void read_tests();
    void read_extensions();
    void read_target();
    void read_transform_type();
    void read_attribute_name();
    void declare(const document::attribute& declaration, std::size_t at);
    void put(std::string_view name, std::optional<std::string> value);
    void put(attribute_list more);

    number_reader& in_;
    value_reader& values_;
    warning_sink warnings_;
    std::vector<integer> ids_;  ///< In stream order.
    std::set<integer> known_ids_;
    std::map<std::string, std::string> namespaces_;

    // Of the current element.
    document::element found_;
    std::optional<field> animated_;
};

}  // namespace emskit::cvg
