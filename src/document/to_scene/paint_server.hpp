// Reading paint servers: gradients and patterns (SVG 1.1, chapter 13).
#pragma once

#include <string_view>
#include <vector>

#include "document/to_scene/graphics_state.hpp"

namespace emskit::document {

/// A gradient or pattern, followed by those that it inherits from by its link.
class paint_server_chain {
public:
    paint_server_chain(const element& server, conversion& job);

    /// The first that has the attribute, or else the server itself.
    [[nodiscard]] const element& owner_of(std::string_view name) const;
    [[nodiscard]] std::string_view find(std::string_view name, std::string_view otherwise) const;

    /// The first that has stops or other content, or else the server itself.
    [[nodiscard]] const element& content() const;

private:
    std::vector<const element*> chain_;
};

/// Adds a mark, whose shape has the bounds `object` in user units, painted with a gradient.
void paint_gradient(const element& gradient, mark ink, const scene::box& object, const graphics_state& state,
                    conversion& job);

}  // namespace emskit::document
