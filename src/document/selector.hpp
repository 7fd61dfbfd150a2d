// CSS selectors: types, classes, identifiers, attributes, a child's position, and the four combinators.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <emskit/document/element.hpp>

#include "core/sentence.hpp"
#include "scene/limit_tracker.hpp"

namespace emskit::document {

/// `[name]`, `[name=value]` and their kin. `.a` is `[class~=a]`, and `#a` is `[id=a]`.
struct attribute_test {
    std::string name;
    char operation = '\0';  ///< The first character of the operator, if there is one.
    std::string value;
    bool negated = false;
};

/// The conditions on one element.
struct compound_selector {
    char combinator = ' ';  ///< How the compound before this one is related to it.
    std::string type;       ///< Empty for any.
    std::vector<attribute_test> tests;
    std::optional<double> position;  ///< Among its siblings, from 1.
    bool last = false;
    bool root = false;
};

struct selector {
    std::vector<compound_selector> compounds;
    std::array<std::size_t, 3> specificity{};
};

/// Nothing for a selector that is malformed, or asks for more than is supported.
std::optional<selector> parse_selector(std::string_view text);

/// An element with its surroundings.
struct located_element {
    const element* node = nullptr;
    const located_element* parent = nullptr;
    const located_element* previous = nullptr;
    std::size_t position = 1;
    bool last = true;
};

bool matches(const selector& pattern, const located_element& subject, scene::limit_tracker& tracker);

}  // namespace emskit::document
