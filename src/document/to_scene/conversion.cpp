#include "document/to_scene/conversion.hpp"

#include "document/keywords.hpp"
#include "document/values.hpp"

namespace emskit::document {

conversion::conversion(const element& root, const scene::limits& limits, warning_sink warnings)
    : tracker(limits), warnings_(warnings) {
    constexpr std::size_t steps_for_each_point = 16;
    geometry.steps =
        scene::step_budget(std::min(limits.max_points, std::numeric_limits<std::size_t>::max() / steps_for_each_point) *
                           steps_for_each_point);
    index(root);
    index_animations(root);
}

void conversion::index(const element& node) {
    if (const auto id = node.find("id")) by_id_.emplace(*id, &node);
    if (const auto id = node.find("xml:id")) by_id_.emplace(*id, &node);
    for (const element& child : node.children) index(child);
}

void conversion::index_animations(const element& node) {
    for (const element& child : node.children) {
        index_animations(child);
        if (!is_one_of(child.name, animation_elements)) continue;
        const auto link = link_of(child);
        if (const element* target = link ? find(*link, child.name) : &node) animations_[target].push_back(&child);
    }
}

const element* conversion::find_id(std::string_view id) const {
    const auto found = by_id_.find(id);
    return found == by_id_.end() ? nullptr : found->second;
}

const element* conversion::find(std::string_view link, std::string_view referrer) {
    if (!link.starts_with('#')) {
        left_out(referrer, sentence("'", excerpt(link), "', which lies outside the file,"));
        return nullptr;
    }
    const element* const found = find_id(link.substr(1));
    if (found == nullptr) {
        warnings_.add({errc::malformed, std::string(referrer), sentence("'", excerpt(link), "' is not in the file")});
    }
    return found != nullptr && read(*found) ? found : nullptr;
}

std::span<const element* const> conversion::animations_of(const element& target) const {
    const auto found = animations_.find(&target);
    if (found == animations_.end()) return {};
    return found->second;
}

bool conversion::read(const element& node) {
    std::size_t octets = node.name.size() + node.text.size() + node.children.size();
    for (const auto& [name, value] : node.attributes) octets += name.size() + value.size() + 1;
    return tracker.spend_text(octets);
}

std::size_t conversion::add_group(std::size_t parent, std::vector<scene::animation> animations, bool shown) {
    std::size_t poses = 0;
    for (const scene::animation& change : animations) {
        poses += std::holds_alternative<scene::track<scene::pose>>(change.key_frames) ? 1 : 0;
        tracker.spend_points(std::visit([](const auto& frames) { return frames.size(); }, change.key_frames));
    }
    const std::size_t motion_root = poses > 0 ? groups.size() : groups[parent].motion_root;
    groups.push_back(
        {parent, std::move(animations), shown, motion_root, groups[parent].depth + std::max<std::size_t>(poses, 1)});
    tracker.allow_depth(groups.back().depth);
    return groups.size() - 1;
}

void conversion::approximated(std::string_view feature, std::string_view how) const {
    warnings_.add({errc::approximated, excerpt(feature), std::string(how)});
}

void conversion::left_out(std::string_view feature, std::string_view what) const {
    warnings_.add({errc::unsupported, excerpt(feature), sentence(what, " was left out")});
}

void conversion::too_intricate(std::string_view feature) const {
    approximated(feature, "the drawing is too intricate to cut, so some shapes were drawn whole");
}

void conversion::unreadable(std::string_view name, std::string_view value) const {
    warnings_.add({errc::malformed, excerpt(name), sentence("'", excerpt(value), "' cannot be read, and was ignored")});
}

}  // namespace emskit::document
