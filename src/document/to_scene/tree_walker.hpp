#pragma once

#include <optional>
#include <vector>

#include "document/to_scene/conversion.hpp"
#include "document/to_scene/graphics_state.hpp"
#include "document/to_scene/stencil.hpp"
#include "document/to_scene/text_layout.hpp"

namespace emskit::document {

/// Goes through a document in painting order, following its references, and adds its marks to a conversion.
class tree_walker {
public:
    tree_walker(const element& root, conversion& job);

    /// `outer` has the root's viewport and view box.
    void draw_document(const graphics_state& outer) { draw(root_, outer); }

private:
    // The structure: walker.cpp. `own` stands for the element's attributes, which an animation may have changed.
    void draw(const element& node, const graphics_state& outer, const element* user = nullptr);
    void draw_content(const element& node, const element& own, const graphics_state& state, const element* user);
    void draw_children(const element& node, const graphics_state& state);
    void draw_switch(const element& node, const graphics_state& state);
    void draw_use(const element& own, graphics_state state);
    void draw_viewport(const element& node, const element& own, graphics_state state, const element* user);
    scene::matrix own_transform(const element& own, const graphics_state& state);

    /// Notes that an element is being drawn. False if it already is, or past a limit; otherwise `leave` must follow.
    bool enter(const element& node);
    void leave() { active_.pop_back(); }

    /// Draws the content of a marker, pattern, clip or mask, which inherits from where it is defined.
    void draw_resource(const element& resource, graphics_state where);

    /// The same, but hands the marks back.
    std::vector<mark> capture(const element& resource, const graphics_state& where);

    // Shapes and text: painting.cpp.
    void draw_shape(const element& own, const graphics_state& state);
    void draw_text(const element& node, const graphics_state& state);
    void draw_foreign_object(const element& node, const element& own, const graphics_state& state);
    void paint_text_run(text_run run, const element& own, const graphics_state& state);
    void paint_shape(const scene::geometry& outline, const element& own, const graphics_state& state);
    void paint_stroke(const scene::geometry& outline, const element& own, const graphics_state& state);
    void add_mark(mark ink, const paint& source, const scene::geometry& outline, const graphics_state& state);

    // patterns.cpp. `object` is the bounds of the mark's shape, in user units.
    struct pattern_tile;
    void paint_pattern(const element& pattern, mark ink, const scene::box& object, const graphics_state& state);
    /// False if the tiles are too many or too small to be worth drawing, or hold nothing that can be drawn.
    bool draw_tiles(const pattern_tile& tile, const mark& ink, graphics_state where);
    translucent_color mean_of_tile(const pattern_tile& tile, scene::point viewport);

    // markers.cpp.
    void draw_markers(const scene::path& lines, const graphics_state& state);
    void draw_marker(std::string_view link, scene::point position, double heading, bool first,
                     const graphics_state& state);

    // What is done to all the marks of an element, from `first` on: effects.cpp.
    void apply_effects(const element& own, const graphics_state& state, std::size_t first);
    void apply_clip(std::string_view value, const graphics_state& state, std::size_t first, const scene::box& object);
    void apply_mask(std::string_view value, const graphics_state& state, std::size_t first, const scene::box& object);
    void apply_filter(std::string_view value, const graphics_state& state, std::size_t first);
    void cut(const std::optional<stencil>& bands, std::string_view feature, const graphics_state& state,
             std::size_t first);

    /// The element that `url(#name)` means, if it is of that kind.
    const element* resource_at(std::string_view value, std::string_view property, std::string_view kind);

    void index_parents(const element& node);

    const element& root_;
    conversion& job_;
    std::map<const element*, const element*> parents_;
    std::vector<const element*> active_;
    std::size_t layers_ = 0;
};

/// Whether an element that sets up a viewport cuts off what lies outside it.
bool hides_overflow(const element& node);

}  // namespace emskit::document
