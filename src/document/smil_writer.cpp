#include "document/smil_writer.hpp"

#include <utility>

#include "document/color.hpp"
#include "document/values.hpp"
#include "scene/still.hpp"

namespace emskit::document {
namespace {

using scene::pose;

constexpr int fine_decimals = 5;  ///< For times, angles and factors.

/// Stroke widths are divided by the scale, so it is kept at least this far from zero.
constexpr double least_scale = 0.02;

std::string seconds_text(double seconds) {
    // SMIL's clock values need a digit before the point.
    std::string text = format_number(seconds, fine_decimals);
    if (std::abs(seconds) < 1 && text.find('.') != std::string::npos) text.insert(text.find('.'), "0");
    return text + 's';
}

std::string pair_text(scene::point p, int decimals) {
    return format_number(p.x, decimals) + ' ' + format_number(p.y, decimals);
}

scene::effects opening_effects(const scene::animation& change) {
    return scene::effects_at({.animations = {change}}, 0);
}

/// Whether the animation is in effect at time 0 and later is not, so that the plain attribute must then be undone.
bool opens_and_releases(const scene::animation& change) {
    return change.then == scene::ending::release && change.begin <= 0 && change.begin + change.duration > 0;
}

/// An animation element with its timing, whose `values` are what `describe` makes of the key frames.
template <class Value, class Describe>
element timed(element tag, const scene::animation& change, const scene::track<Value>& frames, Describe describe) {
    std::string values, times;
    const auto add = [&](double at, const Value& value) {
        values.append(times.empty() ? "" : ";").append(describe(value));
        times.append(times.empty() ? "" : ";").append(format_number(std::clamp(at, 0.0, 1.0), fine_decimals));
    };
    if (frames.front().at > 0) add(0, frames.front().value);
    for (const auto& frame : frames) add(frame.at, frame.value);
    if (frames.back().at < 1 && !tag.find("calcMode")) add(1, frames.back().value);

    tag.set("values", std::move(values));
    if (times != "0;1" || tag.find("calcMode")) tag.set("keyTimes", std::move(times));
    if (change.begin != 0) tag.set("begin", seconds_text(change.begin));
    tag.set("dur", seconds_text(change.duration));
    if (change.then == scene::ending::hold) tag.set("fill", "freeze");
    if (change.then == scene::ending::repeat) tag.set("repeatCount", "indefinite");
    return tag;
}

element animate_tag(const char* property) { return {.name = "animate", .attributes = {{"attributeName", property}}}; }

element transform_tag(const char* type) {
    return {.name = "animateTransform", .attributes = {{"attributeName", "transform"}, {"type", type}}};
}

/// Holds a value from the end of an animation on.
element afterwards(element tag, const scene::animation& change, const std::string& value) {
    const scene::animation rest{.begin = change.begin + change.duration, .then = scene::ending::hold};
    return timed(std::move(tag), rest, scene::track<std::string>{{0, value}}, [](const auto& text) { return text; });
}

double scale_of(const scene::matrix& placement) { return std::max(least_scale, scene::mean_scale(placement)); }

void animate_color(element& drawn, const char* property, const scene::animation& tints,
                   std::optional<scene::color> scene::tint::* part, scene::color own) {
    const auto& frames = std::get<scene::track<scene::tint>>(tints.key_frames);
    if (std::ranges::none_of(frames, [&](const auto& frame) { return (frame.value.*part).has_value(); })) return;
    if (const auto opening = opening_effects(tints).colors.*part) drawn.set(property, format_color(*opening));
    drawn.children.push_back(timed(animate_tag(property), tints, frames,
                                   [&](const scene::tint& now) { return format_color((now.*part).value_or(own)); }));
    if (opens_and_releases(tints))
        drawn.children.push_back(afterwards(animate_tag(property), tints, format_color(own)));
}

std::string matrix_text(const scene::matrix& m, int decimals) {
    if (m == scene::translation({m.e, m.f})) return "translate(" + pair_text({m.e, m.f}, decimals) + ')';
    return "matrix(" + pair_text({m.a, m.b}, fine_decimals) + ' ' + pair_text({m.c, m.d}, fine_decimals) + ' ' +
           pair_text({m.e, m.f}, decimals) + ')';
}

}  // namespace

double opening_scale(const scene::animation& poses) { return scale_of(opening_effects(poses).placement); }

bool changes_scale(const scene::animation& change) {
    const auto* frames = std::get_if<scene::track<pose>>(&change.key_frames);
    return frames != nullptr && std::ranges::any_of(*frames, [](const auto& frame) {
               return frame.value.scale_x != 1 || frame.value.scale_y != 1;
           });
}

void animate_placement(element& group, const scene::animation& poses, int decimals) {
    const auto& frames = std::get<scene::track<pose>>(poses.key_frames);
    if (frames.empty()) return;
    const scene::matrix opening = opening_effects(poses).placement;
    if (opening != scene::matrix{}) group.set("transform", matrix_text(opening, decimals));

    // The first step replaces the plain attribute, and the others follow it in the transform list.
    bool first = true;
    const auto add_step = [&](const char* type, auto describe) {
        group.children.push_back(timed(transform_tag(type), poses, frames, describe));
        if (!std::exchange(first, false)) group.children.back().set("additive", "sum");
    };
    const bool turns = std::ranges::any_of(frames, [](const auto& frame) { return frame.value.angle != 0; });
    const bool shifts =
        std::ranges::any_of(frames, [](const auto& frame) { return frame.value.shift != scene::point{}; });
    if (changes_scale(poses)) {
        add_step("translate", [&](const pose& now) { return pair_text(now.shift + now.center, decimals); });
        if (turns) add_step("rotate", [](const pose& now) { return format_number(now.angle, fine_decimals); });
        add_step("scale", [](const pose& now) { return pair_text({now.scale_x, now.scale_y}, fine_decimals); });
        add_step("translate", [&](const pose& now) { return pair_text(-now.center, decimals); });
    } else {
        if (shifts) add_step("translate", [&](const pose& now) { return pair_text(now.shift, decimals); });
        const auto turn = [&](const pose& now) {
            return format_number(now.angle, fine_decimals) + ' ' + pair_text(now.center, decimals);
        };
        if (turns) add_step("rotate", turn);
    }
    if (opens_and_releases(poses) && opening != scene::matrix{}) {
        group.children.push_back(afterwards(transform_tag("translate"), poses, "0 0"));
    }
}

void animate_display(element& group, const scene::group& source) {
    const auto display = [](scene::visibility now) { return std::string(now.shown ? "inline" : "none"); };
    element tag = animate_tag("display");
    tag.set("calcMode", "discrete");
    const bool opening = scene::effects_at({.animations = source.animations, .shown = source.shown}, 0).shown;
    if (!opening) group.set("display", "none");
    // An animation that began earlier gives way to all the others, so this one stands in for the plain attribute.
    if (opening != source.shown) {
        double earliest = 0;
        for (const scene::animation& change : source.animations) earliest = std::min(earliest, change.begin);
        group.children.push_back(afterwards(tag, {.begin = earliest, .duration = 0}, display({source.shown})));
    }
    for (const scene::animation& change : source.animations) {
        const auto* frames = std::get_if<scene::track<scene::visibility>>(&change.key_frames);
        if (frames != nullptr && !frames->empty()) group.children.push_back(timed(tag, change, *frames, display));
    }
}

void animate_colors(element& drawn, const scene::shape& source, const scene::animation& tints) {
    if (source.fill) animate_color(drawn, "fill", tints, &scene::tint::fill, source.fill->color);
    if (source.stroke) animate_color(drawn, "stroke", tints, &scene::tint::stroke, source.stroke->color);
}

void animate_pen(element& drawn, const scene::animation& poses, double width, int decimals) {
    // The scale changes linearly, so its reciprocal is a curve. A few steps follow that closely enough.
    constexpr double steps_in_all = 16;
    const auto& frames = std::get<scene::track<pose>>(poses.key_frames);
    scene::track<double> widths;
    // Every stroke gets its own copy of the track, so a long one keeps only some of its key frames.
    constexpr std::size_t most_frames = 64;
    const std::size_t stride = frames.size() / most_frames + 1;
    for (std::size_t i = 0; i < frames.size(); i += stride) {
        const auto& from = frames[i == 0 ? 0 : i - stride];
        const auto& to = frames[i];
        const int steps = std::max(1, static_cast<int>(std::clamp(to.at - from.at, 0.0, 1.0) * steps_in_all));
        for (int step = 1; step <= steps; ++step) {
            const double share = static_cast<double>(step) / steps;
            const auto now = scene::scaling(std::lerp(from.value.scale_x, to.value.scale_x, share),
                                            std::lerp(from.value.scale_y, to.value.scale_y, share));
            widths.push_back({std::lerp(from.at, to.at, share), width / scale_of(now)});
        }
    }
    const auto describe = [&](double now) { return format_number(now, decimals); };
    drawn.children.push_back(timed(animate_tag("stroke-width"), poses, widths, describe));
    if (opens_and_releases(poses))
        drawn.children.push_back(afterwards(animate_tag("stroke-width"), poses, describe(width)));
}

}  // namespace emskit::document
