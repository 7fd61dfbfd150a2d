// The numbers inside elements (TS 23.040 G.6), whose widths depend on the header, the scope and the element's head.
#pragma once

#include <optional>

#include <emskit/codec/wvg/element.hpp>

#include "codec/wvg/header_grammar.hpp"

namespace emskit::wvg::grammar {

inline constexpr unsigned default_index_bits = 3;

enum class direction { x, y };

constexpr unsigned all_ones(unsigned width) noexcept { return (1U << width) - 1; }
/// A flat step may have no bits at all, and then has no sign.
constexpr unsigned sign_bit(unsigned width) noexcept { return (1U << width) >> 1; }
constexpr int most_negative(unsigned width) noexcept { return -static_cast<int>(sign_bit(width)); }

/// One element's view of an archive. `local` is the local envelope that it stands in, if any.
template <class Archive>
class fields {
public:
    fields(Archive& archive, const header& drawing_head, const local_start* local) noexcept
        : io(archive),
          head(drawing_head),
          flat(std::get_if<flat_coordinates>(&head.coordinates)),
          compact_(std::get_if<compact_coordinates>(&head.coordinates)),
          local_(local) {}

    Archive& io;
    const header& head;
    const flat_coordinates* const flat;  ///< Null in compact mode.

    /// <Offset Bit Use> or <resolution and offset bit>: whether the element's points are steps, and how wide those are.
    void mode(auto& basic) {
        const bool may_redefine = flat == nullptr && compact_->redefine && local_ == nullptr;
        const bool may_be_relative = !head.glyph || head.glyph->relative_use;
        io.require(!basic.resolution || (may_redefine && basic.levels),
                   "a resolution needs offset levels and the header's redefine flag, outside any local envelope");
        io.require(may_be_relative || !basic.levels, "the header does not allow relative lines");
        const bool redefined = may_redefine && io.present(basic.resolution);
        if (redefined) io.number(*basic.resolution, 3);
        if (flat == nullptr && !redefined && !(may_be_relative && io.present(basic.levels))) return;
        levels_ = basic.levels.value_or(offset_levels{});
        io.flag(levels_->long_x);
        io.flag(levels_->long_y);
        io.set(basic.levels, levels_);
    }

    /// <X> or <Y>
    void coordinate(auto& value, direction along) {
        const unsigned width = coordinate_bits(along);
        if (flat != nullptr && !flat->all_positive) return io.signed_number(value, width);
        io.number(value, width);
        io.require(flat != nullptr || static_cast<unsigned>(value) != all_ones(width),
                   "a coordinate cannot be all ones, which ends a line");
    }

    /// <point>
    void position(auto& at) {
        coordinate(at.x, direction::x);
        coordinate(at.y, direction::y);
    }

    /// <Next Point>. A point of a line after its first.
    void next(auto& to) {
        if (!levels_) return position(to);
        io.signed_number(to.x, offset_bits(direction::x));
        io.signed_number(to.y, offset_bits(direction::y));
    }

    /// <point terminator>. What stands in place of the next x to end a compact polyline or Bezier line.
    [[nodiscard]] bit_pattern stop() const noexcept {
        if (!levels_) return {all_ones(coordinate_bits(direction::x)), coordinate_bits(direction::x)};
        return {sign_bit(offset_bits(direction::x)), offset_bits(direction::x)};
    }

    /// Where a line ends with `stop()`, no step may look like it.
    void next_before_stop(auto& to) {
        if (!levels_ || flat != nullptr) return next(to);
        io.signed_number(to.x, offset_bits(direction::x));
        io.require(to.x != most_negative(offset_bits(direction::x)),
                   "a step in x cannot be the most negative value, which ends a line");
        io.signed_number(to.y, offset_bits(direction::y));
    }

    /// A size along one axis, such as <Width> or <font size>.
    void size(auto& value, direction along) {
        if (!levels_) return coordinate(value, along);
        io.number(value, offset_bits(along));
    }

    /// <Width> and <Height>
    void extent(auto& box) {
        size(box.width, direction::x);
        if (io.present(box.height)) size(*box.height, direction::y);
    }

    /// <Angle>
    void angle(auto& value) { optional_signed(value, head.angles.value_or(angle_format{}).bits); }
    void color(auto& code) { optional_color(io, head.colors, code); }
    /// <index>
    void index(auto& value) { io.number(value, head.index_bits.value_or(default_index_bits)); }

    /// <Transform>
    void transform(auto& change) {
        optional_signed(change.shift_x, shift_bits());
        optional_signed(change.shift_y, shift_bits());
        if (!io.choice(change.angle || change.scale_x || change.scale_y || change.center_x || change.center_y)) return;
        const unsigned scale_bits = head.scales.value_or(scale_format{}).bits;
        angle(change.angle);
        optional_signed(change.scale_x, scale_bits);
        optional_signed(change.scale_y, scale_bits);
        center(change.center_x, direction::x);
        center(change.center_y, direction::y);
    }

    void optional_transform(auto& change) {
        if (io.present(change)) transform(*change);
    }

private:
    [[nodiscard]] unsigned coordinate_bits(direction along) const noexcept {
        if (flat != nullptr) return (along == direction::x ? flat->x : flat->y).bits;
        return local_ != nullptr ? local_->bits : (along == direction::x ? compact_->x : compact_->y).bits;
    }

    [[nodiscard]] unsigned offset_bits(direction along) const noexcept {
        const bool is_long = along == direction::x ? levels_->long_x : levels_->long_y;
        if (flat == nullptr) return is_long ? 4 : 3;
        const flat_axis& axis = along == direction::x ? flat->x : flat->y;
        return is_long ? axis.long_bits : axis.short_bits;
    }

    [[nodiscard]] unsigned shift_bits() const noexcept {
        return flat != nullptr ? flat->shift_bits : compact_->shift_bits;
    }

    void optional_signed(auto& value, unsigned width) {
        if (io.present(value)) io.signed_number(*value, width);
    }

    /// <CX> or <CY>
    void center(auto& value, direction along) {
        if (flat != nullptr) return optional_signed(value, flat->shift_bits);
        if (io.present(value)) coordinate(*value, along);
    }

    const compact_coordinates* compact_;
    const local_start* local_;
    std::optional<offset_levels> levels_;
};

}  // namespace emskit::wvg::grammar
