// Markers (SVG 1.1, 11.6).
#include "document/to_scene/coordinates.hpp"
#include "document/to_scene/tree_walker.hpp"
#include "scene/geometry/vertices.hpp"

namespace emskit::document {

using scene::point;

void tree_walker::draw_markers(const scene::path& lines, const graphics_state& state) {
    const style& now = state.style;
    if (now.marker_start.empty() && now.marker_mid.empty() && now.marker_end.empty()) return;
    const std::vector<scene::path_vertex> vertices = vertices_of(lines);
    for (std::size_t i = 0; i < vertices.size() && job_.tracker.ok(); ++i) {
        const auto& [position, in, out] = vertices[i];
        const double heading = angle_of(in + out);
        if (i == 0) draw_marker(now.marker_start, position, heading, true, state);
        if (i > 0)
            draw_marker(i + 1 < vertices.size() ? now.marker_mid : now.marker_end, position, heading, false, state);
    }
}

void tree_walker::draw_marker(std::string_view link, point position, double heading, bool first,
                              const graphics_state& state) {
    if (link.empty() || !job_.tracker.spend_text(link.size())) return;
    const element* const marker = job_.find(link, "marker");
    if (marker == nullptr || marker->name != "marker") return;
    const point size{state.measure(*marker, "markerWidth", axis::x).value_or(3),
                     state.measure(*marker, "markerHeight", axis::y).value_or(3)};
    if (size.x <= 0 || size.y <= 0) return;

    const std::string_view orient = marker->find("orient").value_or("0");
    double angle = orient.starts_with("auto") ? heading : parse_angle(orient).value_or(0);
    if (first && orient == "auto-start-reverse") angle += scene::half_turn;
    const double scale = marker->find("markerUnits") == "userSpaceOnUse" ? 1 : state.style.stroke_width;
    const view_box view = view_box_of(*marker).value_or(view_box{0, 0, size.x, size.y});
    const scene::matrix fit = fitted(view, size, *marker);
    const scene::matrix frame = state.placement * scene::translation(position) * scene::rotation(angle) *
                                scene::scaling(scale, scale) *
                                scene::translation(-(fit * state.position(*marker, "refX", "refY")));
    graphics_state inside = state;
    inside.placement = frame * fit;
    inside.viewport = {view.width, view.height};
    const std::size_t start = job_.marks.size();
    draw_resource(*marker, inside);
    if (hides_overflow(*marker)) apply_stencil(job_, start, state.group, {{placed_box({}, size, frame)}}, "marker");
}

}  // namespace emskit::document
