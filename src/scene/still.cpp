#include "scene/still.hpp"

#include "core/overloaded.hpp"
#include "scene/transform.hpp"

namespace emskit::scene {
namespace {

pose between(const pose& from, const pose& to, double share) {
    return {lerp(from.shift, to.shift, share), lerp(from.center, to.center, share),
            std::lerp(from.angle, to.angle, share), std::lerp(from.scale_x, to.scale_x, share),
            std::lerp(from.scale_y, to.scale_y, share)};
}

tint between(const tint& from, const tint& to, double share) {
    const auto mix = [share](std::optional<color> a, std::optional<color> b) {
        return a && b ? blend(*a, *b, share) : a;
    };
    return {mix(from.stroke, to.stroke), mix(from.fill, to.fill)};
}

visibility between(visibility from, visibility /*to*/, double /*share*/) { return from; }

template <class Value>
Value value_at(const track<Value>& frames, double progress) {
    const auto next = std::ranges::upper_bound(frames, progress, {}, &key_frame<Value>::at);
    if (next == frames.begin()) return next->value;
    const auto& last = *std::prev(next);
    if (next == frames.end()) return last.value;
    return between(last.value, next->value, (progress - last.at) / (next->at - last.at));
}

/// How far the animation has got, from 0 to 1, if it is in effect.
std::optional<double> progress_at(const animation& change, double seconds) {
    if (seconds < change.begin) return std::nullopt;
    const double runs = change.duration > 0 ? (seconds - change.begin) / change.duration : 1;
    if (runs < 1) return runs;
    switch (change.then) {
        case ending::release: return std::nullopt;
        case ending::hold: return 1;
        case ending::repeat: return runs - std::floor(runs);
    }
    return std::nullopt;
}

void overlay(tint& under, const tint& over) {
    if (over.stroke) under.stroke = over.stroke;
    if (over.fill) under.fill = over.fill;
}

shape under_effects(shape drawn, const effects& outer) {
    if (outer.placement != matrix{}) drawn.geometry = transformed(drawn.geometry, outer.placement);
    if (drawn.stroke && outer.colors.stroke) drawn.stroke->color = *outer.colors.stroke;
    if (drawn.fill && outer.colors.fill) drawn.fill->color = *outer.colors.fill;
    return drawn;
}

void gather(std::vector<shape>& out, std::span<const node> nodes, const effects& outer, double seconds) {
    for (const node& child : nodes) {
        if (const auto* drawn = std::get_if<shape>(&child)) {
            out.push_back(under_effects(*drawn, outer));
            continue;
        }
        const auto& parent = std::get<group>(child);
        effects inner = effects_at(parent, seconds);
        inner.placement = outer.placement * inner.placement;
        overlay(inner.colors, outer.colors);
        if (inner.shown) gather(out, parent.children, inner, seconds);
    }
}

}  // namespace

std::optional<std::variant<pose, tint, visibility>> value_of(const animation& change, double seconds) {
    const auto progress = progress_at(change, seconds);
    return std::visit(
        [&](const auto& frames) -> std::optional<std::variant<pose, tint, visibility>> {
            if (!progress || frames.empty()) return std::nullopt;
            return value_at(frames, *progress);
        },
        change.key_frames);
}

effects effects_at(const group& parent, double seconds) {
    effects own{.shown = parent.shown};
    const overloaded apply{[&](const pose& now) { own.placement = to_matrix(now) * own.placement; },
                           [&](const tint& now) { overlay(own.colors, now); },
                           [&](visibility now) { own.shown = now.shown; }};
    for (const animation& change : parent.animations) {
        if (const auto now = value_of(change, seconds)) std::visit(apply, *now);
    }
    return own;
}

std::vector<shape> still(std::span<const node> nodes, double seconds) {
    std::vector<shape> shapes;
    gather(shapes, nodes, {}, seconds);
    return shapes;
}

bool is_animated(std::span<const node> nodes) {
    return std::ranges::any_of(nodes, [](const node& child) {
        const auto* parent = std::get_if<group>(&child);
        return parent != nullptr && (!parent->animations.empty() || is_animated(parent->children));
    });
}

color blend(color from, color to, double share) {
    const auto channel = [share](double a, double b) {
        return static_cast<std::uint8_t>(std::lround(std::lerp(a, b, share)));
    };
    return {channel(from.red, to.red), channel(from.green, to.green), channel(from.blue, to.blue)};
}

}  // namespace emskit::scene
