#include "codec/pen/rendering.hpp"

#include "scene/limit_tracker.hpp"
#include "scene/transform.hpp"

namespace emskit::pen {

scene::path dot_path(scene::point at) { return {{scene::contour{.start = at}}}; }

scene::path line_path(scene::contour line, bool filled) {
    line.closed = filled && !line.pieces.empty();
    scene::path drawn;
    drawn.contours.push_back(std::move(line));
    return drawn;
}

scene::shape shadow_of(const scene::shape& drawn) {
    scene::shape shadow{transformed(drawn.geometry, scene::translation({shadow_offset, shadow_offset})), drawn.fill,
                        drawn.stroke};
    if (shadow.fill) shadow.fill->color = shadow_color;
    if (shadow.stroke) shadow.stroke->color = shadow_color;
    return shadow;
}

scene::animation blinking(double from, double until) {
    scene::track<scene::visibility> frames;
    if (from > 0) frames.push_back({0, {false}});
    frames.push_back({from, {true}});
    if (until < 1) frames.push_back({until, {false}});
    return {.key_frames = std::move(frames), .duration = cycle};
}

scene::picture single_page(const codec::envelope& area, scene::page only) {
    scene::picture drawn{.width = area.width, .height = area.height};
    drawn.pages.push_back(std::move(only));
    return drawn;
}

result<scene::picture> glyph_picture(int half_heights, std::vector<scene::contour> strokes, std::string title,
                                     const scene::limits& limits) {
    scene::limit_tracker tracker(limits);
    scene::page page;
    for (scene::contour& line : strokes) {
        scene::shape drawn{.geometry = line_path(std::move(line), false),
                           .stroke = scene::stroke{.color = scene::black, .width = glyph_pen_width}};
        if (!tracker.spend(drawn)) return tracker.fault();
        page.nodes.emplace_back(std::move(drawn));
    }
    scene::picture whole = single_page(glyph_envelope(half_heights), std::move(page));
    whole.title = std::move(title);
    return whole;
}

}  // namespace emskit::pen
