#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <string_view>

#include <emskit/scene/limits.hpp>

#include "core/first_fault.hpp"
#include "core/sentence.hpp"

namespace emskit::document {

/// The refusal of a drawing that has more of something than the named limit allows.
inline error past_limit(const char* limit, std::size_t allowed, std::string_view things) {
    return {errc::limit_exceeded, limit,
            sentence("more than ", allowed, ' ', things, "; raise ", limit, " to allow it")};
}

/// Counts what a document makes against the limits. Each call says whether work may go on; the first refusal sticks.
class allowance : public first_fault {
public:
    explicit allowance(const scene::limits& limits) noexcept : limits_(limits) {}

    bool spend_elements(std::size_t count) {
        return within(elements_ += count, limits_.max_elements, "max_elements", "elements");
    }
    bool spend_points(std::size_t count) {
        return within(points_ += count, limits_.max_points, "max_points", "points");
    }

    /// Text that is read once more for each reference to it.
    bool spend_text(std::size_t octets) {
        constexpr std::size_t rereadings = 4;
        return within(text_ += octets, multiple(limits_.max_input_bytes, rereadings), "max_input_bytes",
                      "octets once styles and references are expanded");
    }

    bool spend_selector_step() {
        constexpr std::size_t steps_for_each_element = 64;
        return within(++steps_, multiple(limits_.max_elements, steps_for_each_element), "max_elements",
                      "steps to match the style sheet");
    }

    bool reach_depth(std::size_t depth) { return within(depth, limits_.max_depth, "max_depth", "levels of nesting"); }

    [[nodiscard]] std::size_t points_left() const noexcept {
        return limits_.max_points - std::min(points_, limits_.max_points);
    }

private:
    static std::size_t multiple(std::size_t limit, std::size_t factor) noexcept {
        return std::min(limit, std::numeric_limits<std::size_t>::max() / factor) * factor;
    }

    bool within(std::size_t used, std::size_t allowed, const char* limit, std::string_view things) {
        if (used > allowed && ok()) fail(past_limit(limit, allowed, things));
        return ok();
    }

    scene::limits limits_;
    std::size_t elements_ = 0;
    std::size_t points_ = 0;
    std::size_t text_ = 0;
    std::size_t steps_ = 0;
};

/// The start of a stranger's text, made safe to quote in a message.
inline std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 40;
    std::string shown(text.substr(0, longest));
    std::ranges::replace_if(shown, [](char c) { return c < ' ' || c > '~'; }, '?');
    return text.size() > longest ? shown + "..." : shown;
}

}  // namespace emskit::document
