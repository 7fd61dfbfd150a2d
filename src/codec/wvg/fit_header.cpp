// Chooses the narrowest field widths, and the smallest masks, that hold every element of a drawing.
#include <algorithm>
#include <bit>
#include <span>

#include <emskit/codec/wvg/drawing.hpp>

#include "codec/wvg/space.hpp"
#include "codec/wvg/structure.hpp"
#include "core/overloaded.hpp"
#include "scene/vector.hpp"

namespace emskit::wvg {

namespace {

/// The values that one field has to hold.
class value_range {
public:
    void include(std::optional<int> value) noexcept {
        if (!value) return;
        used_ = true;
        lowest_ = std::min(lowest_, *value);
        highest_ = std::max(highest_, *value);
    }

    [[nodiscard]] bool used() const noexcept { return used_; }
    [[nodiscard]] bool has_negative() const noexcept { return lowest_ < 0; }
    [[nodiscard]] unsigned unsigned_bits() const noexcept { return std::bit_width(static_cast<unsigned>(highest_)); }
    [[nodiscard]] unsigned signed_bits() const noexcept {
        if (lowest_ == 0 && highest_ == 0) return 0;
        return 1 + std::bit_width(static_cast<unsigned>(std::max(highest_, -(lowest_ + 1))));
    }

private:
    bool used_ = false;
    int lowest_ = 0;
    int highest_ = 0;
};

/// Steps have a sign and sizes do not, yet they share a width.
struct offset_range {
    value_range steps;
    value_range sizes;

    [[nodiscard]] unsigned bits() const noexcept { return std::max(steps.signed_bits(), sizes.unsigned_bits()); }
};

struct axis_ranges {
    value_range coordinates;
    offset_range short_offsets;
    offset_range long_offsets;

    offset_range& offsets(bool is_long) noexcept { return is_long ? long_offsets : short_offsets; }

    [[nodiscard]] flat_axis fitted(bool all_positive) const noexcept {
        return {all_positive ? coordinates.unsigned_bits() : coordinates.signed_bits(), short_offsets.bits(),
                long_offsets.bits()};
    }
};

/// Visits every element, and notes what it asks of the header.
class header_requirements {
public:
    explicit header_requirements(header& head) noexcept : head_(head) {
        head.kinds = {};
        head.attributes = {};
    }

    void take(const element& any) {
        head_.kinds.insert(kind_of(any));
        if (const basic_head* basic = head_of(any)) include_head(*basic);
        std::visit([this](const auto& each) { this->include_body(each); }, any);
    }

    void finish() {
        fit(head_.angles, angles_);
        fit(head_.scales, scales_);
        head_.index_bits.reset();
        if (indexes_.used()) head_.index_bits = std::max(1U, indexes_.unsigned_bits());
        if (head_.glyph) head_.glyph->relative_use = relative_;
        if (auto* flat = std::get_if<flat_coordinates>(&head_.coordinates)) {
            flat->all_positive = !x_.coordinates.has_negative() && !y_.coordinates.has_negative();
            flat->x = x_.fitted(flat->all_positive);
            flat->y = y_.fitted(flat->all_positive);
            flat->shift_bits = std::max(shifts_.signed_bits(), centers_.signed_bits());
            flat->count_bits = counts_.unsigned_bits();
        } else {
            auto& compact = std::get<compact_coordinates>(head_.coordinates);
            compact.shift_bits = std::max(compact_coordinates::fewest_shift_bits, shifts_.signed_bits());
            compact.redefine = redefined_;
        }
    }

private:
    /// Readers may disagree on the default widths, so a format in use is always stated.
    template <class Format>
    static void fit(std::optional<Format>& format, const value_range& values) {
        if (!values.used()) return format.reset();
        format = Format{.unit = format.value_or(Format{}).unit, .bits = std::max(1U, values.signed_bits())};
    }

    void include_head(const basic_head& basic) {
        levels_ = basic.levels.value_or(offset_levels{});
        relative_ |= basic.levels.has_value();
        redefined_ |= basic.resolution.has_value();
        const attributes style = basic.attributes.value_or(attributes{});
        head_.attributes.line_type |= style.type != line_type::solid;
        head_.attributes.line_width |= style.width != line_width::fine;
        head_.attributes.line_color |= style.line_color.has_value();
        head_.attributes.fill |= style.filled;
    }

    void include(point at) {
        x_.coordinates.include(at.x);
        y_.coordinates.include(at.y);
    }

    void include(const extent& size) {
        x_.offsets(levels_.long_x).sizes.include(size.width);
        y_.offsets(levels_.long_y).sizes.include(size.height);
    }

    void include(const std::optional<transform>& change) {
        if (!change) return;
        shifts_.include(change->shift_x);
        shifts_.include(change->shift_y);
        include_angle(change->angle);
        scales_.include(change->scale_x);
        scales_.include(change->scale_y);
        centers_.include(change->center_x);
        centers_.include(change->center_y);
    }

    void include_body(const line& drawn) {
        const bool circular = drawn.form == line_form::circular && !drawn.vertices.empty();
        const auto steps = std::span(drawn.vertices).subspan(circular ? 1 : 0);
        include(drawn.start);
        if (circular) include(drawn.vertices.front().to);
        counts_.include(static_cast<int>(steps.size()));
        for (const vertex& next : steps) {
            x_.offsets(levels_.long_x).steps.include(next.to.x);
            y_.offsets(levels_.long_y).steps.include(next.to.y);
        }
    }

    void include_body(const simple_shape& drawn) {
        include(drawn.center);
        include(drawn.size);
        include_angle(drawn.angle);
    }

    void include_body(const special_shape& drawn) {
        include(drawn.center);
        include_angle(drawn.angle);
        include(std::visit(overloaded{[](const grid& cells) { return cells.size; },
                                      [](const auto& round) { return extent{.width = round.diameter}; }},
                           drawn.form));
    }

    void include_body(const text& drawn) {
        include(drawn.top_left);
        include(extent{.height = drawn.size});
        include_angle(drawn.angle);
    }

    void include_body(const reuse& copy) {
        indexes_.include(static_cast<int>(copy.index));
        include(copy.transform);
        if (copy.array) include(point{copy.array->width, copy.array->height.value_or(0)});
    }

    void include_body(const group_start& start) { include(start.transform); }

    void include_body(const simple_animation& moving) {
        head_.animation = animation_mode::simple;
        include(moving.motion.begin);
        include(moving.motion.end);
    }

    void include_body(const standard_animation& moving) {
        head_.animation = animation_mode::standard;
        indexes_.include(static_cast<int>(moving.index));
        include(moving.motion.begin);
        include(moving.motion.end);
    }

    /// The other elements have no field whose width the header sets.
    static void include_body(const auto& /*other*/) {}

    /// The most negative code is said to mean a half turn, so the field is made wide enough that it means nothing else.
    void include_angle(std::optional<int> angle) {
        angles_.include(angle);
        const double degrees = angle.value_or(0) * angle_unit(head_.angles.value_or(angle_format{}));
        if (degrees < 0 && degrees > -scene::half_turn) angles_.include(-*angle);
    }

    header& head_;
    offset_levels levels_;  ///< Of the element being visited.
    axis_ranges x_;
    axis_ranges y_;
    value_range angles_;
    value_range scales_;
    value_range indexes_;
    value_range shifts_;
    value_range centers_;
    value_range counts_;
    bool relative_ = false;
    bool redefined_ = false;
};

}  // namespace

void fit_header(drawing& picture) {
    header_requirements requirements(picture.header);
    for (const element& any : picture.elements) requirements.take(any);
    requirements.finish();
}

}  // namespace emskit::wvg
