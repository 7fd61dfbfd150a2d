#include "codec/wvg/structure.hpp"

#include <array>

#include "core/overloaded.hpp"
#include "core/sentence.hpp"

namespace emskit::wvg {

namespace {

template <class... Alternatives>
bool is_any_of(const element& any) noexcept {
    return (std::holds_alternative<Alternatives>(any) || ...);
}

kind kind_of_line(const line& drawn) noexcept {
    if (drawn.polygon) return kind::polygon;
    if (drawn.form == line_form::polyline) return kind::polyline;
    return drawn.form == line_form::circular ? kind::circular : kind::bezier;
}

}  // namespace

kind kind_of(const element& any) noexcept {
    return std::visit(overloaded{
                          [](const line& drawn) { return kind_of_line(drawn); },
                          [](const simple_shape&) { return kind::simple_shape; },
                          [](const special_shape&) { return kind::special_shape; },
                          [](const text&) { return kind::text; },
                          [](const reuse&) { return kind::reuse; },
                          [](const group_start&) { return kind::group; },
                          [](const group_end&) { return kind::group; },
                          [](const local_start&) { return kind::local; },
                          [](const local_end&) { return kind::local; },
                          [](const frame&) { return kind::frame; },
                          [](const simple_animation&) { return kind::animation; },
                          [](const standard_animation&) { return kind::animation; },
                          [](const extended&) { return kind::extended; },
                      },
                      any);
}

const char* name_of(kind type) noexcept {
    static constexpr std::array names{"local", "polyline", "circular",  "bezier",  "simple_shape",
                                      "reuse", "group",    "animation", "polygon", "special_shape",
                                      "frame", "text",     "extended"};
    return names[static_cast<std::size_t>(type)];
}

const basic_head* head_of(const element& any) noexcept {
    return std::visit(
        [](const auto& each) -> const basic_head* {
            if constexpr (requires { each.head; }) return &each.head;
            return nullptr;
        },
        any);
}

const local_start* scope_after(const element& any, const local_start* before) noexcept {
    return is_any_of<local_start, local_end>(any) ? std::get_if<local_start>(&any) : before;
}

std::optional<std::string> structure_checker::admit(const element& any, bool is_last) {
    const bool draws = is_any_of<line, simple_shape, special_shape, text, reuse>(any);
    const bool is_target = draws || is_any_of<group_start>(any);
    const bool lacks_target = awaits_target_ && !is_target;
    awaits_target_ = is_any_of<simple_animation>(any);
    if (lacks_target || (awaits_target_ && is_last)) {
        return "a simple animation must be followed by a line, a shape, text, a reuse or a group";
    }
    if (!open_groups_.empty() && is_any_of<frame, simple_animation, standard_animation>(any)) {
        return "a group cannot hold a frame or an animation";
    }
    if (auto fault = track_nesting(any)) return fault;
    reusable_.push_back(draws);
    if (is_last && !open_groups_.empty()) {
        return sentence("the group that starts at element ", open_groups_.back(), " has no end");
    }
    return std::nullopt;
}

std::optional<std::string> structure_checker::track_nesting(const element& any) {
    if (const auto* copy = std::get_if<reuse>(&any)) return check_target(copy->index);
    if (const auto* moving = std::get_if<standard_animation>(&any)) return check_target(moving->index);
    if (const auto* start = std::get_if<local_start>(&any)) {
        if (local_) return "a local envelope cannot start inside another";
        local_ = *start;
    } else if (is_any_of<local_end>(any)) {
        if (!local_) return "a local envelope ends that never started";
        local_.reset();
    } else if (is_any_of<group_start>(any)) {
        open_groups_.push_back(reusable_.size());
    } else if (is_any_of<group_end>(any)) {
        if (open_groups_.empty()) return "a group ends that never started";
        reusable_[open_groups_.back()] = true;
        open_groups_.pop_back();
    }
    return std::nullopt;
}

std::optional<std::string> structure_checker::check_target(unsigned index) const {
    if (index >= reusable_.size()) return sentence("it copies element ", index, ", which does not come before it");
    if (reusable_[index]) return std::nullopt;
    return sentence("it copies element ", index, ", which is not a line, a shape, text, a reuse or a finished group");
}

}  // namespace emskit::wvg
