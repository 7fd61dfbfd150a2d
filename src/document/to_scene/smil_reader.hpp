#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "document/to_scene/graphics_state.hpp"
#include "document/to_scene/timeline.hpp"

namespace emskit::document {

/// Turns the SMIL animations of one element into a scene's.
class element_animator {
public:
    element_animator(const element& node, conversion& job);

    /// The element, with the attributes that it is best drawn with: where an animation cannot be kept, its last value.
    [[nodiscard]] const element& attributes() const noexcept { return changed_ ? *changed_ : node_; }

    [[nodiscard]] bool changes(std::string_view attribute) const { return by_attribute_.contains(attribute); }

    /// Adds the element's transform to a graphics state that has its style, and puts it in a group if it is animated.
    void place(graphics_state& state, const scene::matrix& transform, bool displayed);

private:
    using animation_list = std::vector<scene::animation>;

    void use_final_value(std::string_view attribute, const std::vector<const element*>& animations);
    void change(std::string_view attribute, std::string value);

    /// Those that can be read.
    std::vector<timeline> timelines_of(std::string_view attribute, const value_parser& parse, animated_value base,
                                       bool discrete = false);

    shared_animations color_animations(std::string_view attribute, const paint& base, const style& now);
    animation_list visibility_animations(std::string_view attribute, bool base);
    animation_list opacity_animations(std::string_view attribute);
    animation_list geometry_animations(std::string_view attribute, const graphics_state& state);

    const element& node_;
    conversion& job_;
    std::map<std::string_view, std::vector<const element*>> by_attribute_;
    std::vector<const element*> motions_;
    std::optional<element> changed_;
};

}  // namespace emskit::document
