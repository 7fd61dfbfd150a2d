#include "document/to_scene/paint_server.hpp"

#include "document/keywords.hpp"
#include "document/to_scene/coordinates.hpp"
#include "document/to_scene/gradient.hpp"

namespace emskit::document {
namespace {

using scene::point;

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

placed_gradient place_gradient(const element& gradient, const scene::box& object, const graphics_state& state,
                               conversion& job) {
    const paint_server_chain chain(gradient, job);
    placed_gradient made{stops_of(chain.content(), state.style.color, job), chain.find("spreadMethod", "pad"),
                         gradient.name == "linearGradient"};
    const bool in_user_space = chain.find("gradientUnits", "") == "userSpaceOnUse";
    const graphics_state space{.viewport = in_user_space ? state.viewport : point{1, 1}};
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
    made.placement = state.placement * (in_user_space ? scene::matrix{} : onto_box(object)) *
                     transform_of(chain.owner_of("gradientTransform"), "gradientTransform", job) *
                     scene::matrix{span.x, span.y, -span.y, span.x, start.x, start.y};
    return made;
}

}  // namespace

paint_server_chain::paint_server_chain(const element& server, conversion& job) : chain_{&server} {
    constexpr std::size_t longest_chain = 8;  // this also stops a cycle of links
    for (auto link = link_of(server); link && chain_.size() < longest_chain;) {
        const element* const next = job.find(*link, server.name);
        if (next == nullptr) break;
        chain_.push_back(next);
        link = link_of(*next);
    }
}

const element& paint_server_chain::owner_of(std::string_view name) const {
    const auto found = std::ranges::find_if(chain_, [&](const element* each) { return each->find(name).has_value(); });
    return found == chain_.end() ? *chain_.front() : **found;
}

std::string_view paint_server_chain::find(std::string_view name, std::string_view otherwise) const {
    return owner_of(name).find(name).value_or(otherwise);
}

const element& paint_server_chain::content() const {
    const auto found = std::ranges::find_if(chain_, [](const element* each) { return !each->children.empty(); });
    return found == chain_.end() ? *chain_.front() : **found;
}

void paint_gradient(const element& gradient, mark ink, const scene::box& object, const graphics_state& state,
                    conversion& job) {
    placed_gradient paint = place_gradient(gradient, object, state, job);
    if (paint.stops.empty()) return;
    const bool varies =
        std::ranges::any_of(paint.stops, [&](const auto& each) { return each.color != paint.stops.front().color; });
    ink.gradient = std::make_shared<const placed_gradient>(std::move(paint));
    take_mean_of_gradient(ink);
    if (!varies) ink.gradient.reset();
    job.marks.push_back(std::move(ink));
}

}  // namespace emskit::document
