// Text and animations as WVG elements, on the grid and in the colours that the search chose.
#pragma once

#include "codec/wvg/encoder/display_list.hpp"
#include "codec/wvg/space.hpp"

namespace emskit::wvg {

/// Cut to the length that a string may have.
std::string cut_to_length(std::string_view content, const char* field, warning_sink warnings);

/// Angles and scales are given in the finest units. The elements must stand outside any local envelope.
class overlay_writer {
public:
    overlay_writer(const header& head, const scene::matrix& placement, warning_sink warnings)
        : head_(head), space_(head), placement_(placement), warnings_(warnings) {}

    [[nodiscard]] text text_of(const item::label& words) const;

    /// A spin always starts upright, so one that should not needs its target turned beforehand, by this.
    [[nodiscard]] std::optional<transform> initial_turn(const keyframe_span& part) const;

    [[nodiscard]] simple_animation animation_of(const cycle& loop) const;
    [[nodiscard]] standard_animation animation_of(const keyframe_span& part, unsigned target) const;

private:
    [[nodiscard]] bool is_flat() const noexcept { return std::holds_alternative<flat_coordinates>(head_.coordinates); }
    [[nodiscard]] int within(double value, int most) const;
    [[nodiscard]] point coordinates_of(scene::point in_envelope) const;
    [[nodiscard]] motion motion_of(const keyframe_span& part) const;
    [[nodiscard]] transform transform_of(const scene::pose& wanted, bool pivots, bool spins) const;
    [[nodiscard]] std::optional<color_code> stated(scene::color wanted, std::optional<color_code> usual) const;

    const header& head_;
    space space_;
    scene::matrix placement_;
    warning_sink warnings_;
};

}  // namespace emskit::wvg
