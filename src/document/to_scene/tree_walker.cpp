#include "document/to_scene/tree_walker.hpp"

#include <ranges>

#include "document/keywords.hpp"
#include "document/to_scene/coordinates.hpp"
#include "document/to_scene/shapes.hpp"
#include "document/to_scene/smil_reader.hpp"

namespace emskit::document {
namespace {

/// What draws nothing where it stands, and loses nothing by that.
constexpr std::string_view silent_elements =
    "defs title desc metadata symbol marker clipPath mask pattern linearGradient radialGradient filter view font "
    "font-face color-profile cursor solidColor mpath";

bool is_drawable(const element& node) {
    return is_one_of(node.name, shape_elements) || is_one_of(node.name, "g a svg use text switch foreignObject");
}

/// SVG 1.1, 5.8. The only extension is HTML, and the reader's language is taken to be English.
bool passes_conditions(const element& node) {
    constexpr std::string_view html_namespace = "http://www.w3.org/1999/xhtml";
    if (trimmed(node.find("requiredExtensions").value_or(html_namespace)) != html_namespace) return false;
    const auto languages = node.find("systemLanguage");
    return !languages || std::ranges::any_of(split(*languages, ","), [](std::string_view tag) {
        return tag == "en" || tag.starts_with("en-");
    });
}

bool holds_text(const element& node, conversion& job) {
    if (node.kind == node_kind::text) return !trimmed(node.text).empty();
    return std::ranges::any_of(node.children,
                               [&](const element& child) { return job.read(child) && holds_text(child, job); });
}

void warn_of_undrawn(const element& node, const conversion& job) {
    if (node.kind == node_kind::markup) job.left_out("markup", "unread markup");
    const bool foreign = node.name.find(':') != std::string::npos;
    if (node.kind != node_kind::element || foreign || is_one_of(node.name, silent_elements)) return;
    if (is_one_of(node.name, animation_elements) || node.find("display") == "none") return;
    job.left_out(node.name, node.name == "image" ? "an image" : "an element that a drawing cannot hold");
}

}  // namespace

bool hides_overflow(const element& node) { return !is_one_of(node.find("overflow").value_or(""), "visible auto"); }

tree_walker::tree_walker(const element& root, conversion& job) : root_(root), job_(job) { index_parents(root); }

void tree_walker::index_parents(const element& node) {
    if (node.name == "font" || node.name == "font-face") job_.left_out("font", "a font that the file brings or names");
    for (const element& child : node.children) {
        if (child.children.empty()) continue;
        parents_.emplace(&child, &node);
        index_parents(child);
    }
}

bool tree_walker::enter(const element& node) {
    if (std::ranges::find(active_, &node) != active_.end()) {
        job_.left_out(node.name, "a reference that leads back to itself");
        return false;
    }
    if (!job_.tracker.allow_depth(active_.size() + 1) || !job_.tracker.spend_elements(1) || !job_.read(node))
        return false;
    active_.push_back(&node);
    return true;
}

void tree_walker::draw(const element& node, const graphics_state& outer, const element* user) {
    if (!is_drawable(node) && (node.name != "symbol" || user == nullptr)) return warn_of_undrawn(node, job_);
    if (!enter(node)) return;
    element_animator animator(node, job_);
    const element& own = animator.attributes();
    const bool displayed = trimmed(own.find("display").value_or("")) != "none";
    if (passes_conditions(own) && (displayed || animator.changes("display"))) {
        graphics_state state = outer;
        apply_properties(state, own, job_);
        animator.place(state, own_transform(own, state), displayed);
        const std::size_t first = job_.marks.size();
        if (inverse(state.placement)) draw_content(node, own, state, user);
        if (job_.marks.size() > first) apply_effects(own, state, first);
    }
    leave();
}

scene::matrix tree_walker::own_transform(const element& own, const graphics_state& state) {
    const scene::matrix transform = transform_of(own, "transform", job_);
    if (own.find("style").value_or("").find("transform:") != std::string_view::npos) {
        if (const std::string unread = property_of(own, "transform"); !unread.empty())
            job_.unreadable("transform", unread);
    }
    for (const std::string_view name : {"translate", "rotate", "scale"}) {
        const std::string value = own.find(name) ? "" : property_of(own, name);  // as an attribute it is something else
        if (!value.empty() && value != "none") job_.left_out(name, "a transform that has a CSS property of its own");
    }
    if (transform == scene::matrix{}) return transform;
    const std::string origin = property_of(own, "transform-origin");
    scene::box reference{{}, state.viewport};
    if (property_of(own, "transform-box") == "fill-box") {
        const auto outline = is_one_of(own.name, shape_elements) ? geometry_of(own, state, job_) : std::nullopt;
        if (outline) reference = bounds(*outline);
        if (!outline) job_.left_out("transform-box", "the box of a group");
    }
    return about(origin.empty() ? reference.low : transform_origin(origin, reference), transform);
}

void tree_walker::draw_content(const element& node, const element& own, const graphics_state& state,
                               const element* user) {
    if (is_one_of(node.name, shape_elements)) return draw_shape(own, state);
    if (node.name == "text") return draw_text(node, state);
    if (node.name == "foreignObject") return draw_foreign_object(node, own, state);
    if (node.name == "use") return draw_use(own, state);
    if (node.name == "switch") return draw_switch(node, state);
    if (&node != &root_ && is_one_of(node.name, "svg symbol")) return draw_viewport(node, own, state, user);
    if (node.name == "a") job_.left_out("a", "a link");
    draw_children(node, state);
}

void tree_walker::draw_children(const element& node, const graphics_state& state) {
    for (const element& child : node.children) {
        if (job_.tracker.spend_text(1 + child.attributes.size())) draw(child, state);
    }
}

void tree_walker::draw_switch(const element& node, const graphics_state& state) {
    const auto chosen = std::ranges::find_if(node.children, [&](const element& child) {
        // Only the text of HTML is drawn, so without any the fallback is better.
        if (child.name == "foreignObject" && &child != &node.children.back() && !holds_text(child, job_)) return false;
        return (is_drawable(child) || child.name == "image") && job_.read(child) && passes_conditions(child);
    });
    if (chosen != node.children.end()) draw(*chosen, state);
}

void tree_walker::draw_use(const element& own, graphics_state state) {
    const element* const target = job_.find(link_of(own).value_or("#"), "use");
    if (target == nullptr) return;
    // SVG 1.1, 14.3.5: viewers ignore it too.
    if (state.clipping && target->name != "text" && !is_one_of(target->name, shape_elements)) {
        return job_.left_out("clip-path", "a use of something other than a shape, within a clip");
    }
    state.placement = state.placement * scene::translation(state.position(own, "x", "y"));
    state.style.context_fill = state.style.fill;
    state.style.context_stroke = state.style.stroke;
    draw(*target, state, &own);
}

void tree_walker::draw_viewport(const element& node, const element& own, graphics_state state, const element* user) {
    const auto side = [&](std::string_view name, axis along, double whole) {
        const auto asked = user != nullptr ? state.measure(*user, name, along) : std::nullopt;
        return asked.value_or(state.measure(own, name, along).value_or(whole));
    };
    const scene::point corner = state.position(own, "x", "y");
    const scene::point size{side("width", axis::x, state.viewport.x), side("height", axis::y, state.viewport.y)};
    if (size.x <= 0 || size.y <= 0) return;
    const stencil frame{{placed_box(corner, size, state.placement)}};
    const view_box view = view_box_of(own).value_or(view_box{0, 0, size.x, size.y});
    state.placement = state.placement * scene::translation(corner) * fitted(view, size, own);
    state.viewport = {view.width, view.height};
    const std::size_t first = job_.marks.size();
    draw_children(node, state);
    if (hides_overflow(own)) apply_stencil(job_, first, state.group, frame, "overflow");
}

void tree_walker::draw_resource(const element& resource, graphics_state where) {
    if (!enter(resource)) return;
    std::vector<const element*> ancestors{&resource};
    for (auto found = parents_.find(&resource); found != parents_.end(); found = parents_.find(found->second)) {
        ancestors.push_back(found->second);
    }
    where.style = {.context_fill = where.style.fill, .context_stroke = where.style.stroke};
    for (const element* each : ancestors | std::views::reverse) {
        // The root's children are not read again here, so only attributes count.
        for (const auto& [name, value] : each->attributes) job_.tracker.spend_text(name.size() + value.size() + 1);
        if (job_.tracker.ok()) apply_properties(where, *each, job_);
    }
    draw_children(resource, where);
    leave();
}

std::vector<mark> tree_walker::capture(const element& resource, const graphics_state& where) {
    const std::size_t first = job_.marks.size(), groups = job_.groups.size();
    draw_resource(resource, where);
    if (job_.groups.size() > groups) job_.left_out(resource.name, "the animation of its content");
    const auto made = std::span(job_.marks).subspan(first);
    std::vector<mark> taken(std::make_move_iterator(made.begin()), std::make_move_iterator(made.end()));
    job_.marks.resize(first);
    return taken;
}

}  // namespace emskit::document
