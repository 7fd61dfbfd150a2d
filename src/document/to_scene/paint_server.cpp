#include "document/to_scene/paint_server.hpp"

#include "document/keywords.hpp"
#include "document/to_scene/coordinates.hpp"
#include "scene/still.hpp"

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

translucent_color gradient_color(const element& gradient, const mark& ink, const scene::box& object,
                                 const setting& here, conversion& job) {
    const server_chain chain(gradient, job);
    const std::vector<gradient_stop> stops = stops_of(chain.content(), here.style.color, job);
    if (stops.empty()) return {.alpha = 0};
    if (std::ranges::all_of(stops, [&](const gradient_stop& each) { return each.color == stops.front().color; })) {
        return stops.front().color;
    }
    job.approximated(gradient.name, "a gradient was drawn in its mean colour");

    const bool in_user_space = chain.find("gradientUnits", "") == "userSpaceOnUse";
    const setting space{.viewport = in_user_space ? here.viewport : point{1, 1}};
    const auto measure = [&](std::string_view name, std::string_view otherwise, axis along) {
        return space.resolve(parse_length(chain.find(name, otherwise)).value_or(length{}), along);
    };
    const bool linear = gradient.name == "linearGradient";
    const point start = linear ? point{measure("x1", "0", axis::x), measure("y1", "0", axis::y)}
                               : point{measure("cx", "50%", axis::x), measure("cy", "50%", axis::y)};
    const point span = point{measure("x2", "100%", axis::x), measure("y2", "0", axis::y)} - start;
    const double radius = measure("r", "50%", axis::diagonal);
    const auto to_gradient = inverse(here.placement * (in_user_space ? scene::matrix{} : onto_box(object)) *
                                     transform_of(chain.owner_of("gradientTransform"), "gradientTransform", job));
    color_mean mean;
    const std::string_view spread = chain.find("spreadMethod", "pad");
    for (const point sample : sample_points(ink)) {
        const point p = to_gradient.value_or(scene::matrix{}) * sample - start;
        const double offset = linear ? dot(p, span) / dot(span, span) : scene::length(p) / radius;
        const translucent_color found = color_along(stops, to_gradient && std::isfinite(offset) ? offset : 1, spread);
        mean.add(found.color, found.alpha);
    }
    return {mean.color(), mean.alpha()};
}

}  // namespace emskit::document
