#include "document/to_scene/paint_server.hpp"

#include "document/keywords.hpp"
#include "document/to_scene/coordinates.hpp"
#include "document/to_scene/stencil.hpp"
#include "scene/path.hpp"
#include "scene/still.hpp"
#include "scene/transform.hpp"

namespace emskit::document {
namespace {

using scene::point;

struct gradient_stop {
    double offset = 0;
    translucent_color color;
};

std::vector<gradient_stop> stops_of(const element& holder, translucent_color current, conversion& job) {
    std::vector<gradient_stop> stops;
    for (const element& stop : holder.children) {
        if (stop.name != "stop" || !job.read(stop)) continue;
        const std::string name = lower_case(stop.find("stop-color").value_or("black"));
        translucent_color color = name == "currentcolor" ? current : parse_color(name).value_or(translucent_color{});
        color.alpha *= alpha_of(stop, "stop-opacity");
        const double offset = parse_share(stop.find("offset").value_or("")).value_or(0);
        stops.push_back({std::clamp(offset, stops.empty() ? 0 : stops.back().offset, 1.0), color});
        if (!job.animations_of(stop).empty()) job.left_out("stop", "the animation of a gradient");
    }
    return stops;
}

translucent_color color_along(const std::vector<gradient_stop>& stops, double offset, std::string_view spread) {
    if (spread == "repeat") offset -= std::floor(offset);
    if (spread == "reflect") offset = std::abs(std::remainder(offset, 2));
    const auto next = std::ranges::upper_bound(stops, offset, {}, &gradient_stop::offset);
    if (next == stops.begin()) return next->color;
    const gradient_stop& last = *std::prev(next);
    if (next == stops.end()) return last.color;
    const double share = (offset - last.offset) / (next->offset - last.offset);
    return {scene::blend(last.color.color, next->color.color, share),
            std::lerp(last.color.alpha, next->color.alpha, share)};
}

/// A gradient in a space of its own, where the offset is x, or for a radial one the distance from the origin.
struct placed_gradient {
    std::vector<gradient_stop> stops;
    std::string_view spread;
    bool linear = true;
    scene::matrix placement;  ///< From that space to the picture's.
    point focus;

    [[nodiscard]] translucent_color at(double offset) const {
        return color_along(stops, std::isfinite(offset) ? offset : 1, spread);
    }
    [[nodiscard]] double offset_of(point p) const {
        if (linear) return p.x;
        // The circle of offset t has radius t, and its centre that share of the way from the focus to the origin.
        const point ray = p - focus;
        const double room = 1 - dot(focus, focus), lean = dot(ray, focus);
        return (lean + std::sqrt(lean * lean + room * dot(ray, ray))) / room;
    }
};

placed_gradient place_gradient(const element& gradient, const scene::box& object, const setting& here,
                               conversion& job) {
    const server_chain chain(gradient, job);
    placed_gradient made{stops_of(chain.content(), here.style.color, job), chain.find("spreadMethod", "pad"),
                         gradient.name == "linearGradient"};
    const bool in_user_space = chain.find("gradientUnits", "") == "userSpaceOnUse";
    const setting space{.viewport = in_user_space ? here.viewport : point{1, 1}};
    const auto measure = [&](std::string_view name, std::string_view otherwise, axis along) {
        return space.resolve(parse_length(chain.find(name, otherwise)).value_or(length{}), along);
    };
    point start{measure("x1", "0", axis::x), measure("y1", "0", axis::y)};
    point span = point{measure("x2", "100%", axis::x), measure("y2", "0", axis::y)} - start;
    if (!made.linear) {
        constexpr double farthest_focus = 0.99;
        start = {measure("cx", "50%", axis::x), measure("cy", "50%", axis::y)};
        span = {measure("r", "50%", axis::diagonal), 0};
        const point focus{measure("fx", chain.find("cx", "50%"), axis::x),
                          measure("fy", chain.find("cy", "50%"), axis::y)};
        if (span.x > 0) made.focus = (focus - start) / std::max(span.x, distance(focus, start) / farthest_focus);
    }
    made.placement = here.placement * (in_user_space ? scene::matrix{} : onto_box(object)) *
                     transform_of(chain.owner_of("gradientTransform"), "gradientTransform", job) *
                     scene::matrix{span.x, span.y, -span.y, span.x, start.x, start.y};
    return made;
}

/// The offsets at which one band gives way to the next, from `low` to `high`; none if `mean` is near enough to all.
std::vector<double> band_edges(const placed_gradient& paint, double low, double high, double narrowest,
                               scene::color mean) {
    constexpr int steps = 128, tolerable_difference = 40, smooth_step = 16;
    constexpr double most_bands = 16;
    narrowest = std::max(narrowest, (high - low) / (2 * most_bands));
    std::vector<double> edges{low};
    bool needed = false;
    for (int step = 0; step <= steps; ++step) {
        const double offset = std::lerp(low, high, static_cast<double>(step) / steps);
        const scene::color color = paint.at(offset).color;
        needed = needed || color_difference(color, mean) > tolerable_difference;
        const bool has_room = std::min(offset - edges.back(), 2 * (high - offset)) >= narrowest;
        if (has_room && color_difference(color, paint.at(edges.back()).color) >= smooth_step) edges.push_back(offset);
    }
    edges.push_back(high);
    return needed && edges.size() > 2 ? edges : std::vector<double>{};
}

/// The whole mark in the colour of one end, and then the other bands on top of it. Each reaches under the next, so
/// that no seam shows. Nothing if one colour will do, or the steps run out.
std::vector<mark> in_bands(const placed_gradient& paint, const scene::matrix& back, const mark& ink,
                           geometry_context& context) {
    constexpr double narrowest_share = 1.0 / 48;
    constexpr std::size_t steps_for_a_band = 4096;
    if (!afford_bounds({&ink, 1}, context)) return {};
    const scene::box extent = bounds(transformed(ink.geometry, back));
    double low = extent.low.x, high = extent.high.x;
    if (!paint.linear) {
        low = paint.offset_of(
            {std::clamp(paint.focus.x, low, high), std::clamp(paint.focus.y, extent.low.y, extent.high.y)});
        high =
            std::max({paint.offset_of(extent.low), paint.offset_of(extent.high),
                      paint.offset_of({extent.low.x, extent.high.y}), paint.offset_of({extent.high.x, extent.low.y})});
    }
    if (!(high > low) || !std::isfinite(high - low)) return {};
    const double narrowest = narrowest_share * context.picture_size / mean_scale(paint.placement);
    std::vector<double> edges = band_edges(paint, low, high, narrowest, ink.color);
    if (!paint.linear) std::ranges::reverse(edges);

    std::vector<mark> bands;
    for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
        std::optional<mark> band = ink;
        if (i > 0) {
            const double from = edges[i], to = i + 2 < edges.size() ? edges[i + 2] : high + narrowest;
            const fill_region area =
                paint.linear ? placed_box({from, extent.low.y - narrowest},
                                          {to - from, extent.height() + 2 * narrowest}, paint.placement)
                             : fill_region{transformed(scene::ellipse{paint.focus * (1 - from), 2 * from, 2 * from},
                                                       paint.placement)};
            const auto both =
                context.spend(steps_for_a_band) ? context.combine(area_of(ink, context), area) : std::nullopt;
            if (!both) return {};
            band = part_within(ink, area, *both, context);
        }
        if (!band) continue;
        band->color = paint.at((edges[i] + edges[i + 1]) / 2).color;
        bands.push_back(std::move(*band));
    }
    return bands;
}

}  // namespace

server_chain::server_chain(const element& server, conversion& job) : chain_{&server} {
    constexpr std::size_t longest_chain = 8;  // which also ends a circle
    for (auto link = link_of(server); link && chain_.size() < longest_chain;) {
        const element* const next = job.find(*link, server.name);
        if (next == nullptr) break;
        chain_.push_back(next);
        link = link_of(*next);
    }
}

const element& server_chain::owner_of(std::string_view name) const {
    const auto found = std::ranges::find_if(chain_, [&](const element* each) { return each->find(name).has_value(); });
    return found == chain_.end() ? *chain_.front() : **found;
}

std::string_view server_chain::find(std::string_view name, std::string_view otherwise) const {
    return owner_of(name).find(name).value_or(otherwise);
}

const element& server_chain::content() const {
    const auto found = std::ranges::find_if(chain_, [](const element* each) { return !each->children.empty(); });
    return found == chain_.end() ? *chain_.front() : **found;
}

void paint_gradient(const element& gradient, mark ink, const scene::box& object, const setting& here, conversion& job) {
    const placed_gradient paint = place_gradient(gradient, object, here, job);
    if (paint.stops.empty()) return;
    const auto back = inverse(paint.placement);
    color_mean mean;
    for (const point sample : sample_points(ink)) {
        const translucent_color found = back ? paint.at(paint.offset_of(*back * sample)) : paint.stops.back().color;
        mean.add(found.color, found.alpha);
    }
    ink.color = mean.color();
    // Bands overlap, so they must be opaque.
    const bool opaque =
        ink.alpha >= 1 && std::ranges::all_of(paint.stops, [](const auto& each) { return each.color.alpha >= 1; });
    std::vector<mark> bands =
        opaque && back && !ink.pen && !ink.is_text() ? in_bands(paint, *back, ink, job.geometry) : std::vector<mark>{};
    if (!bands.empty()) {
        job.approximated(gradient.name, "a gradient was drawn as bands of colour");
        std::ranges::move(bands, std::back_inserter(job.marks));
        return;
    }
    if (std::ranges::any_of(paint.stops, [&](const auto& each) { return each.color != paint.stops.front().color; })) {
        job.approximated(gradient.name, "a gradient was drawn in its mean colour");
    }
    if (!opaque) ink.alpha *= mean.alpha();
    job.marks.push_back(std::move(ink));
}

}  // namespace emskit::document
