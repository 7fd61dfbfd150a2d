// A document brought into the shape that CVG can carry, before any resolution is chosen.
#pragma once

#include <map>

#include <emskit/core/result.hpp>

#include "codec/cvg/styles.hpp"

namespace emskit::cvg {

struct prepared_document {
    document::element root;  ///< Every attribute that it still has can be coded.
    std::vector<attribute_list> definitions;
    std::map<std::string, document::attribute, std::less<>> namespaces;  ///< The root's declarations, by prefix.
    bool has_sheet = false;                                              ///< One that travels as markup.

    /// The declaration that a name's prefix needs, or null.
    [[nodiscard]] const document::attribute* namespace_of(std::string_view name) const;
};

/// Fails if the root is not `svg`.
result<prepared_document> prepare(document::element root, warning_sink warnings);

}  // namespace emskit::cvg
