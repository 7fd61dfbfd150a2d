// From an SVG document to a scene, in four steps.
//
// 1. The cascade turns style sheets into plain attributes (cascade.cpp).
// 2. `tree_walker` visits the elements in painting order, and makes a flat list of marks: one for each fill or stroke.
// Clips and masks cut the marks as it goes.
// 3. Compositing replaces gradients and translucent colours with opaque ones (compositing.cpp).
// 4. The marks are gathered into shapes and animated groups.
#include <emskit/document/convert.hpp>

#include "core/try.hpp"
#include "document/css.hpp"
#include "document/scanner.hpp"
#include "document/to_scene/compositing.hpp"
#include "document/to_scene/coordinates.hpp"
#include "document/to_scene/tree_walker.hpp"
#include "document/to_scene/view_box.hpp"
#include "scene/still.hpp"

namespace emskit::document {
namespace {

using scene::point;

/// Where a document is shown.
struct canvas {
    view_box view;
    point size;             ///< Of the picture, in the view box's units.
    double pixel_size = 1;  ///< Likewise.
};

/// The root's `width` or `height` in pixels, unless it depends on a window.
std::optional<double> stated_side(const element& root, std::string_view name) {
    const auto size = parse_length(root.find(name).value_or(""));
    if (!size || size->unit == length_unit::percent) return {};
    return user_units(*size, 0);
}

/// A viewport of another shape than the view box adds margins to the picture, or crops it.
canvas canvas_for(const element& root, const view_box& view) {
    const auto width = stated_side(root, "width"), height = stated_side(root, "height");
    canvas made{view, {view.width, view.height}};
    if (!width || !height) {
        if (width || height) made.pixel_size = width ? view.width / *width : view.height / *height;
        return made;
    }
    constexpr double rounding = 1e-4;
    made.pixel_size = 1 / fitted(view, {*width, *height}, root).a;
    const point size = point{*width, *height} * made.pixel_size;
    if (std::abs(size.x / view.width - 1) > rounding) made.size.x = size.x;
    if (std::abs(size.y / view.height - 1) > rounding) made.size.y = size.y;
    return made;
}

result<void> draw_on(const canvas& area, const element& root, conversion& job) {
    constexpr double smallest = 1e-9, largest = 1e12;
    if (!(std::min(area.size.x, area.size.y) >= smallest && std::max(area.size.x, area.size.y) <= largest)) {
        return error{errc::malformed, "svg",
                     sentence("a drawing cannot be ", area.size.x, " by ", area.size.y,
                              "; check its width, height and viewBox")};
    }
    job.size = area.size;
    job.pixel_size = area.pixel_size;
    job.geometry.picture_size = std::max(area.size.x, area.size.y);
    tree_walker(root, job).draw_document(
        {.placement = fitted(area.view, area.size, root), .viewport = {area.view.width, area.view.height}});
    return job.tracker.status();
}

std::optional<scene::color> background_of(const element& root) {
    for (const char* name : {"background-color", "background", "viewport-fill"}) {
        const auto color = parse_color(property_of(root, name));
        if (color && color->alpha > 0) return scene::blend(scene::white, color->color, color->alpha);
    }
    return {};
}

/// The text of a node, with its white space tidied.
std::string tidy_text(const element& node) {
    const std::string content = text_content(node);
    std::string tidy;
    for (const std::string_view word : split(content, white_space)) tidy.append(tidy.empty() ? "" : " ").append(word);
    return tidy;
}

std::string creator_in(const element& node) {
    if (node.name == "dc:creator") return tidy_text(node);
    for (const element& child : node.children) {
        if (std::string found = creator_in(child); !found.empty()) return found;
    }
    return {};
}

void read_credits(const element& root, scene::picture& picture) {
    for (const element& child : root.children) {
        if (child.name == "title" && picture.title.empty()) picture.title = tidy_text(child);
        if (child.name == "metadata" && picture.author.empty()) picture.author = creator_in(child);
    }
}

/// Comes first, so that nothing else recurses into a tree that is too deep.
void check_tree(const element& node, std::size_t depth, scene::limit_tracker& tracker) {
    if (node.kind == node_kind::element && (!tracker.allow_depth(depth) || !tracker.spend_elements(1))) return;
    for (const element& child : node.children) check_tree(child, depth + 1, tracker);
}

/// Cutting and blending make points that the document did not have.
result<void> check_marks(const std::vector<mark>& marks, const scene::limits& limits) {
    scene::limit_tracker tracker(limits);
    for (std::size_t i = 0; i < marks.size(); ++i) {
        if (i > 0 && marks[i].pen && !marks[i - 1].pen && marks[i].geometry == marks[i - 1].geometry) continue;
        if (!tracker.spend_elements(1) || !tracker.spend_points(count_points(marks[i].geometry))) break;
    }
    return tracker.status();
}

}  // namespace

result<view_box> view_of(const element& root, const scene::limits& limits) {
    if (const auto view = view_box_of(root)) return *view;
    const auto width = stated_side(root, "width"), height = stated_side(root, "height");
    if (width && height) return view_box{0, 0, *width, *height};

    constexpr double usual_side = 100;
    view_box view{0, 0, width.value_or(usual_side), height.value_or(usual_side)};
    conversion trial(root, limits, {});
    EMSKIT_CHECK(draw_on({view, {view.width, view.height}}, root, trial));
    scene::box extent;
    for (const mark& ink : trial.marks) extent.include(bounds(ink.geometry).grown(ink.pen ? ink.pen->width / 2 : 0));
    if (!width && extent.width() > 0) view = {extent.low.x, view.y, extent.width(), view.height};
    if (!height && extent.height() > 0) view = {view.x, extent.low.y, view.width, extent.height()};
    return view;
}

result<scene::picture> to_scene(const element& root, const scene::limits& limits, warning_sink warnings) {
    if (root.name != "svg")
        return error{errc::malformed, "svg", sentence("the root element is '", excerpt(root.name), "', not 'svg'")};
    scene::limit_tracker tree_tracker(limits);
    check_tree(root, 1, tree_tracker);
    EMSKIT_CHECK(tree_tracker.status());
    element styled = root;
    EMSKIT_CHECK(apply_styles(styled, limits, warnings));

    EMSKIT_TRY(const view_box view, view_of(styled, limits));
    const canvas area =
        view.width > 0 && view.height > 0 ? canvas_for(styled, view) : canvas{view, {view.width, view.height}};
    conversion job(styled, limits, warnings);
    EMSKIT_CHECK(draw_on(area, styled, job));
    const auto background = background_of(styled);
    make_opaque(job, background.value_or(scene::white));
    EMSKIT_CHECK(check_marks(job.marks, limits));

    scene::picture picture{.width = area.size.x, .height = area.size.y};
    picture.pages.push_back({gather_nodes(job), background});
    read_credits(styled, picture);
    return picture;
}

}  // namespace emskit::document
