#include "document/to_scene/smil_reader.hpp"

#include "document/keywords.hpp"
#include "document/to_scene/smil_poses.hpp"

namespace emskit::document {
namespace {

constexpr std::string_view fading_attributes = "opacity fill-opacity stroke-opacity";

bool is_position_of(std::string_view attribute, std::string_view owner) {
    if (is_one_of(owner, "circle ellipse")) return is_one_of(attribute, "cx cy");
    return is_one_of(owner, "rect use text svg") && is_one_of(attribute, "x y");
}

bool is_size_of(std::string_view attribute, std::string_view owner) {
    if (owner == "rect") return is_one_of(attribute, "width height");
    return owner == "circle" ? attribute == "r" : owner == "ellipse" && is_one_of(attribute, "rx ry");
}

/// The sum of the animations in effect, on top of `base` unless one of them replaces it.
animated_value combined(const sandwich& values, const std::vector<timeline>& timelines, animated_value base) {
    animated_value sum{};
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (!values[i]) continue;
        if (!timelines[i].additive) base = {};
        std::ranges::transform(sum, *values[i], sum.begin(), std::plus{});
    }
    std::ranges::transform(sum, base, sum.begin(), std::plus{});
    return sum;
}

/// Plays the timelines of an attribute, and converts each combined value.
template <class Convert>
std::vector<scene::animation> played_as(const std::vector<timeline>& timelines, animated_value base, conversion& job,
                                        Convert convert) {
    std::vector<scene::animation> made;
    for (const animation_interval& played :
         timelines.empty() ? std::vector<animation_interval>{} : sample_timelines(timelines, job)) {
        made.push_back(
            animation_from(played, [&](const sandwich& values) { return convert(combined(values, timelines, base)); }));
    }
    return made;
}

/// Adds a key wherever the value passes a level, so that a switch at that level happens on time.
void add_crossings(scene::track<animated_value>& keys, double level) {
    scene::track<animated_value> refined;
    for (const auto& key : keys) {
        if (!refined.empty() && (refined.back().value[0] > level) != (key.value[0] > level)) {
            const auto last = refined.back();
            const double at = std::lerp(last.at, key.at, (level - last.value[0]) / (key.value[0] - last.value[0]));
            refined.push_back({at, last.value});
            refined.push_back({at, key.value});
        }
        refined.push_back(key);
    }
    keys = std::move(refined);
}

/// The texts of the values that an animation passes through.
std::vector<std::string_view> value_texts(const element& animation) {
    if (const auto list = animation.find("values")) return split(*list, ";");
    std::vector<std::string_view> texts;
    for (const char* name : {"from", "to"}) {
        if (const auto text = animation.find(name)) texts.push_back(*text);
    }
    return texts;
}

double greatest_value(const std::vector<const element*>& animations) {
    double greatest = 0;
    for (const element* each : animations) {
        for (const std::string_view text : value_texts(*each)) {
            greatest = std::max(greatest, user_units(parse_length(text).value_or(length{}), 1));
        }
    }
    return greatest;
}

}  // namespace

element_animator::element_animator(const element& node, conversion& job) : node_(node), job_(job) {
    for (const element* each : job.animations_of(node)) {
        if (!job.read(*each) || !job.tracker.spend_elements(1)) break;
        const bool moves = each->name == "animateMotion";
        (moves ? motions_ : by_attribute_[trimmed(each->find("attributeName").value_or(""))]).push_back(each);
    }
    for (const auto& [attribute, animations] : by_attribute_) use_final_value(attribute, animations);
}

void element_animator::change(std::string_view attribute, std::string value) {
    if (!changed_) changed_ = element{.name = node_.name, .attributes = node_.attributes};
    if (job_.tracker.spend_text(changed_->attributes.size())) changed_->set(attribute, std::move(value));
}

void element_animator::use_final_value(std::string_view attribute, const std::vector<const element*>& animations) {
    if (is_one_of(attribute, "transform fill stroke visibility display") || is_position_of(attribute, node_.name))
        return;
    if (is_size_of(attribute, node_.name)) {
        // Nothing can be scaled up from no size.
        if (parse_length(node_.find(attribute).value_or("")).value_or(length{}).value > 0) return;
        return change(attribute, format_number(greatest_value(animations)));
    }
    if (is_one_of(attribute, fading_attributes)) {
        return change(attribute, format_number(std::max(alpha_of(node_, attribute), greatest_value(animations))));
    }
    job_.left_out(animations.front()->name, sentence("the animation of '", excerpt(attribute), "'"));
    const element& last = *animations.back();
    const auto texts = value_texts(last);
    const auto when = texts.empty() || attribute.ends_with("href") ? std::nullopt : timing_of(last, job_);
    if (when && (when->freezes || !std::isfinite(when->simple))) change(attribute, std::string(texts.back()));
}

std::vector<timeline> element_animator::timelines_of(std::string_view attribute, const value_parser& parse,
                                                     animated_value base, bool discrete) {
    std::vector<timeline> timelines;
    const auto found = by_attribute_.find(attribute);
    if (found == by_attribute_.end()) return timelines;
    for (const element* each : found->second) {
        const std::string_view mode = discrete ? "discrete" : each->find("calcMode").value_or("linear");
        if (auto line = timeline_of(*each, values_of(*each, parse, base), mode, job_))
            timelines.push_back(std::move(*line));
    }
    return timelines;
}

shared_animations element_animator::color_animations(std::string_view attribute, const paint& base, const style& now) {
    const auto as_value = [](scene::color color) {
        return animated_value{1.0 * color.red, 1.0 * color.green, 1.0 * color.blue};
    };
    const auto parse = [&](std::string_view text) -> std::optional<animated_value> {
        const auto color = lower_case(text) == "currentcolor" ? now.color : parse_color(text);
        return color ? std::optional(as_value(color->color)) : std::nullopt;
    };
    if (!changes(attribute)) return base.changes;
    if (!base.color && !base.current) job_.left_out("animate", "the animation of a paint that starts as no colour");
    const animated_value plain = as_value((base.current ? now.color : base.color.value_or(translucent_color{})).color);
    auto made = played_as(timelines_of(attribute, parse, plain), plain, job_, [&](const animated_value& value) {
        const auto channel = [](double level) {
            return static_cast<std::uint8_t>(std::lround(std::clamp<double>(level, 0, scene::white.red)));
        };
        const scene::color color{channel(value[0]), channel(value[1]), channel(value[2])};
        return attribute == "fill" ? scene::tint{.fill = color} : scene::tint{.stroke = color};
    });
    return made.empty() ? base.changes : std::make_shared<const animation_list>(std::move(made));
}

element_animator::animation_list element_animator::visibility_animations(std::string_view attribute, bool base) {
    const auto parse = [](std::string_view text) {
        return animated_value{is_one_of(text, "none hidden collapse") ? 0.0 : 1.0};
    };
    const animated_value plain{base ? 1.0 : 0.0};
    return played_as(timelines_of(attribute, parse, plain, true), plain, job_,
                     [](const animated_value& value) { return scene::visibility{value[0] > 0}; });
}

element_animator::animation_list element_animator::opacity_animations(std::string_view attribute) {
    constexpr double faint = 0.15;
    job_.approximated("animate", "fading became showing and hiding");
    const auto parse = [](std::string_view text) {
        const auto share = parse_share(text);
        return share ? std::optional(animated_value{*share}) : std::nullopt;
    };
    const animated_value plain{alpha_of(node_, attribute)};
    const double level = faint * alpha_of(attributes(), attribute);
    std::vector<timeline> timelines = timelines_of(attribute, parse, plain);
    for (timeline& line : timelines) add_crossings(line.keys, level);
    if (plain[0] <= level) include_base_value(timelines, plain);
    return played_as(timelines, plain, job_,
                     [&](const animated_value& value) { return scene::visibility{value[0] > level}; });
}

element_animator::animation_list element_animator::geometry_animations(std::string_view attribute,
                                                                       const graphics_state& state) {
    axis along = is_one_of(attribute, "x cx rx width") ? axis::x : axis::y;
    if (attribute == "r") along = axis::diagonal;
    const auto parse = [&](std::string_view text) {
        const auto size = parse_length(text);
        return size ? std::optional(animated_value{state.resolve(*size, along)}) : std::nullopt;
    };
    const animated_value plain{state.measure(node_, attribute, along).value_or(0)};
    const double drawn = state.measure(attributes(), attribute, along).value_or(0);
    std::vector<timeline> timelines = timelines_of(attribute, parse, plain);
    if (is_position_of(attribute, node_.name)) {
        return played_as(timelines, plain, job_, [&](const animated_value& value) {
            const double shift = value[0] - drawn;
            return scene::pose{
                .shift = linear(state.placement, along == axis::x ? scene::point{shift, 0} : scene::point{0, shift})};
        });
    }
    if (drawn <= 0) return {};
    if (drawn != plain[0]) include_base_value(timelines, plain);
    const scene::point fixed =
        node_.name == "rect" ? state.position(node_, "x", "y") : state.position(node_, "cx", "cy");
    return played_as(timelines, plain, job_, [&](const animated_value& value) {
        const double factor = value[0] / drawn;
        return scaling_pose(state.placement, fixed, {along == axis::y ? 1 : factor, along == axis::x ? 1 : factor},
                            job_);
    });
}

void element_animator::place(graphics_state& state, const scene::matrix& transform, bool displayed) {
    const scene::matrix frame = state.placement;
    state.placement = frame * transform;
    if (by_attribute_.empty() && motions_.empty()) return;
    const animated_transform own = transform_poses(by_attribute_["transform"], frame, transform, job_);
    state.placement = frame * own.still;

    style& now = state.style;
    now.fill.changes = color_animations("fill", now.fill, now);
    now.stroke.changes = color_animations("stroke", now.stroke, now);
    if (auto shows = visibility_animations("visibility", now.visible); !shows.empty())
        now.visibility_changes = std::make_shared<const animation_list>(std::move(shows));

    animation_list all;
    const auto append = [&](const animation_list& more) { all.insert(all.end(), more.begin(), more.end()); };
    for (const char* size : {"r", "rx", "ry", "width", "height"}) {
        if (changes(size) && is_size_of(size, node_.name)) append(geometry_animations(size, state));
    }
    for (const char* position : {"x", "y", "cx", "cy"}) {
        if (changes(position) && is_position_of(position, node_.name)) append(geometry_animations(position, state));
    }
    append(own.poses);
    append(motion_poses(motions_, frame, job_));
    // Fading one of two paints cannot be shown by hiding both.
    const bool stroked = now.stroke.color || now.stroke.current, filled = now.fill.color || now.fill.current;
    for (const std::string_view opacity : split(fading_attributes, " ")) {
        if (!changes(opacity)) continue;
        const bool hides_all = opacity == "opacity" || !(opacity == "fill-opacity" ? stroked : filled);
        if (hides_all) append(opacity_animations(opacity));
        if (!hides_all) job_.left_out("animate", sentence("the animation of '", opacity, "'"));
    }
    append(visibility_animations("display", displayed));
    if (!all.empty() || !displayed) state.group = job_.add_group(state.group, std::move(all), displayed);
}

}  // namespace emskit::document
