// Patterns (SVG 1.1, 13.3): a few large tiles are drawn one by one, and any others as their mean colour.
#include <cmath>

#include "document/to_scene/coordinates.hpp"
#include "document/to_scene/paint_server.hpp"
#include "document/to_scene/stencil.hpp"
#include "document/to_scene/tree_walker.hpp"
#include "scene/transform.hpp"

namespace emskit::document {

struct tree_walker::pattern_tile {
    const element& content;
    scene::point size;
    scene::matrix placement;  ///< Of the tile whose corner is at the origin, to the picture.
    scene::matrix inside;     ///< From the content's units to the tile's.
};

void tree_walker::paint_pattern(const element& pattern, mark ink, const scene::box& object,
                                const graphics_state& state) {
    const paint_server_chain chain(pattern, job_);
    const bool in_user_space = chain.find("patternUnits", "") == "userSpaceOnUse";
    const graphics_state space{.viewport = in_user_space ? state.viewport : scene::point{1, 1}};
    const auto pair_of = [&](std::string_view x, std::string_view y) {
        return scene::point{space.measure(chain.owner_of(x), x, axis::x).value_or(0),
                            space.measure(chain.owner_of(y), y, axis::y).value_or(0)};
    };
    const scene::matrix units = in_user_space ? scene::matrix{} : onto_box(object);
    pattern_tile tile{chain.content(), linear(units, pair_of("width", "height")),
                      state.placement * transform_of(chain.owner_of("patternTransform"), "patternTransform", job_) *
                          scene::translation(units * pair_of("x", "y"))};
    if (!(tile.size.x > 0 && tile.size.y > 0)) return;
    if (const auto view = view_box_of(chain.owner_of("viewBox"))) {
        tile.inside = fitted(*view, tile.size, chain.owner_of("preserveAspectRatio"));
    } else if (chain.find("patternContentUnits", "") == "objectBoundingBox") {
        tile.inside = scene::scaling(object.width(), object.height());
    }
    if (!ink.is_text() && draw_tiles(tile, ink, state)) {
        return job_.approximated("pattern", "a pattern was drawn tile by tile");
    }
    job_.approximated("pattern", "a pattern was drawn in its mean colour");
    const translucent_color mean = mean_of_tile(tile, state.viewport);
    ink.color = mean.color;
    ink.alpha *= mean.alpha;
    job_.marks.push_back(std::move(ink));
}

bool tree_walker::draw_tiles(const pattern_tile& tile, const mark& ink, graphics_state where) {
    constexpr double most_tiles = 64, least_share_of_picture = 1.0 / 16, slack = 1e-3;
    constexpr std::size_t steps_for_a_tile = 1 << 16;
    const scene::matrix grid = tile.placement * scene::scaling(tile.size.x, tile.size.y);
    const auto back = inverse(grid);
    if (!back || !spend_steps_on_bounds({&ink, 1}, job_.geometry)) return false;
    const fill_region area = area_of(ink, job_.geometry);
    const scene::box extent = bounds(transformed(area.outline, *back)).grown(-slack);
    const scene::point corner{std::floor(extent.low.x), std::floor(extent.low.y)};
    const double columns = std::ceil(extent.high.x) - corner.x, rows = std::ceil(extent.high.y) - corner.y;
    if (!(columns >= 1 && rows >= 1 && columns * rows <= most_tiles)) return false;
    const auto count = static_cast<std::size_t>(columns * rows), across = static_cast<std::size_t>(columns);
    if (count > 1 && mean_scale(grid) < least_share_of_picture * job_.geometry.picture_size) return false;
    if (!job_.geometry.spend(count * steps_for_a_tile)) return false;

    const std::size_t first = job_.marks.size();
    for (std::size_t index = 0; index < count; ++index) {
        const std::size_t start = job_.marks.size(), row = index / across;
        const scene::point cell = corner + scene::point{static_cast<double>(index % across), static_cast<double>(row)};
        where.placement =
            tile.placement * scene::translation({cell.x * tile.size.x, cell.y * tile.size.y}) * tile.inside;
        draw_resource(tile.content, where);
        if (job_.marks.size() == start) break;
        apply_stencil(job_, start, where.group, {{placed_box(cell, {1, 1}, grid)}}, "pattern");
    }
    if (job_.marks.size() == first) return false;
    apply_stencil(job_, first, where.group, {{area, ink.alpha}}, "pattern");
    return true;
}

translucent_color tree_walker::mean_of_tile(const pattern_tile& tile, scene::point viewport) {
    // Drawn as large as the picture, so that the tolerance is fine enough for it.
    const double scale = job_.geometry.picture_size / std::max(tile.size.x, tile.size.y);
    const fill_region cell = placed_box({}, tile.size * scale, {});
    const std::vector<mark> content =
        capture(tile.content, {.placement = scene::scaling(scale, scale) * tile.inside, .viewport = viewport});
    constexpr scene::color grey{0xC0, 0xC0, 0xC0};
    if (content.empty()) return {grey, tile.content.children.empty() ? 0.0 : 1.0};  // as for an image

    translucent_color seen{.alpha = 0};
    for (const mark& ink : content) {
        const auto both = job_.geometry.combine(area_of(ink, job_.geometry), cell);
        const double share = both ? both->area(boolean_op::intersect) /
                                        (both->area(boolean_op::intersect) + both->area(boolean_op::reverse_difference))
                                  : 0.5;
        const double cover = share > 0 ? std::min(share, 1.0) * ink.opacity() : 0;
        color_mean mean;
        mean.add(seen.color, seen.alpha, 1 - cover);
        mean.add(ink.color, 1, cover);
        seen = {mean.color(), mean.alpha()};
    }
    return seen;
}

}  // namespace emskit::document
