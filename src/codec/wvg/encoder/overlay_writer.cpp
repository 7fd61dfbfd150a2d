#include "codec/wvg/encoder/overlay_writer.hpp"

#include <algorithm>
#include <cmath>

#include "codec/wvg/animation.hpp"
#include "codec/wvg/colors.hpp"
#include "codec/wvg/encoder/units.hpp"
#include "codec/wvg/figure.hpp"
#include "codec/wvg/strings.hpp"
#include "core/sentence.hpp"
#include "scene/path.hpp"
#include "scene/transform.hpp"
#include "text/unicode.hpp"

namespace emskit::wvg {

namespace {

/// The largest numbers in the widest signed fields.
constexpr int most_flat = (1 << 14) - 1;
constexpr int most_compact_shift = 127;

std::optional<int> unless(int value, int implied) { return value == implied ? std::nullopt : std::optional{value}; }

unsigned ticks_of(double seconds) {
    constexpr double most_ticks = 4095;
    return static_cast<unsigned>(std::lround(std::clamp(seconds * ticks_per_second, 0.0, most_ticks)));
}

bool turns_or_grows(const scene::pose& wanted) noexcept {
    return fine_angle(wanted.angle) != 0 || fine_scale(wanted.scale_x) != fine_scale(1) ||
           fine_scale(wanted.scale_y) != fine_scale(1);
}

}  // namespace

std::string cut_to_length(std::string_view content, const char* field, warning_sink warnings) {
    std::string kept;
    std::size_t length = 0;
    for (const char32_t character : to_code_points(content)) {
        length += character < first_supplementary ? 1 : 2;
        if (length > longest_string) {
            warnings.add({errc::approximated, field, sentence("it is cut to ", longest_string, " characters")});
            break;
        }
        append_utf8(kept, character);
    }
    return kept;
}

text overlay_writer::text_of(const item::label& words) const {
    auto placed = std::get<scene::text>(scene::transformed(words.text, placement_));
    const auto* compact = std::get_if<compact_coordinates>(&head_.coordinates);
    const int most_size = compact != nullptr ? codec::grid_lines(compact->y.bits) - 1 : most_flat;
    const int size = std::max(1, within(placed.size / space_.units().y, most_size));
    // The corner is that of the text at its rounded size, so that its anchor and its baseline stay put.
    placed.size = size * space_.units().y;
    text made{.top_left = coordinates_of(scene::outline(placed).start),
              .size = size,
              .angle = unless(fine_angle(placed.angle), 0),
              .content = cut_to_length(placed.content, "text", warnings_)};
    made.ucs2 = needs_ucs2(made.content);
    if (is_flat()) made.head.levels = offset_levels{.long_y = true};
    if (const auto paint = stated(words.color, head_.colors.line))
        made.head.attributes = attributes{.line_color = paint};
    return made;
}

std::optional<transform> overlay_writer::initial_turn(const keyframe_span& part) const {
    if (!is_spin(part) || fine_angle(part.from.pose.angle) == 0) return std::nullopt;
    const scene::pose& first = part.from.pose;
    const double angle = first.scale_x * first.scale_y < 0 ? -first.angle : first.angle;
    return transform_of({.center = first.center, .angle = angle}, true, false);
}

simple_animation overlay_writer::animation_of(const cycle& loop) const {
    simple_animation made{loop.is_long, loop.visibility, motion_of(loop.keyframe_span),
                          loop.keyframe_span.then == animation_end::bounce};
    // G.2.8.1 asks for at least one transform.
    if (!made.motion.begin && !made.motion.end) made.motion.begin.emplace();
    return made;
}

standard_animation overlay_writer::animation_of(const keyframe_span& part, unsigned target) const {
    standard_animation made{
        .index = target, .motion = motion_of(part), .start = ticks_of(part.from.seconds), .then = part.then};
    // Spans meet at the same tick, so that nothing flickers between them.
    made.duration = ticks_of(part.to.seconds - made.start / ticks_per_second);
    const scene::tint& from = part.from.colors;
    const scene::tint& to = part.to.colors;
    if (from.fill && to.fill) {
        made.colors = color_run{stated(*from.stroke, head_.colors.line), stated(*from.fill, head_.colors.fill),
                                stated(*to.stroke, head_.colors.line), stated(*to.fill, head_.colors.fill)};
    }
    return made;
}

int overlay_writer::within(double value, int most) const {
    if (!(std::abs(value) <= most)) {
        warnings_.add({errc::approximated, "coordinates", "a move or a size is cut to the largest that WVG can state"});
    }
    return static_cast<int>(std::lround(std::fmin(std::fmax(value, -most), most)));
}

point overlay_writer::coordinates_of(scene::point in_envelope) const {
    if (is_flat()) return {within(in_envelope.x, most_flat), within(in_envelope.y, most_flat)};
    const point found = space_.nearest(in_envelope);
    if (scene::distance(space_.place(found), in_envelope) > 2 * scene::length(space_.units())) {
        warnings_.add({errc::approximated, "coordinates", "text, or the centre of a turn, is moved onto the picture"});
    }
    return found;
}

motion overlay_writer::motion_of(const keyframe_span& part) const {
    const double sweep = part.to.pose.angle - part.from.pose.angle;
    motion made{.clockwise = sweep >= 0, .spin = is_spin(part)};
    scene::pose last = part.to.pose;
    // Rounded apart, the ends of a slight turn could pass each other and send it the long way round.
    if (std::abs(sweep) < 3) last.angle = part.from.pose.angle;
    const bool pivots = made.spin || turns_or_grows(part.from.pose) || turns_or_grows(last);
    made.begin = transform_of(part.from.pose, pivots, made.spin);
    made.end = transform_of(last, pivots, made.spin);
    if (made.begin == transform{}) made.begin.reset();
    if (made.end == transform{}) made.end.reset();
    return made;
}

transform overlay_writer::transform_of(const scene::pose& wanted, bool pivots, bool spins) const {
    transform made;
    scene::point shift = scene::linear(placement_, wanted.shift);
    if (pivots) {
        const point center = coordinates_of(placement_ * wanted.center);
        const int scale_x = fine_scale(wanted.scale_x);
        made = {.angle = unless(spins ? 0 : fine_angle(wanted.angle), 0),
                .scale_x = unless(scale_x, fine_scale(1)),
                .scale_y = unless(fine_scale(wanted.scale_y), std::abs(scale_x)),
                .center_x = unless(center.x, 0),
                .center_y = unless(center.y, 0)};
        // The shift makes up for a centre that is off the grid.
        const scene::point astray = space_.place(center) - placement_ * wanted.center;
        shift = shift + scene::linear(scene::to_matrix(wanted), astray) - astray;
    }
    const int most = is_flat() ? most_flat : most_compact_shift;
    made.shift_x = unless(within(shift.x / space_.units().x, most), 0);
    made.shift_y = unless(within(shift.y / space_.units().y, most), 0);
    return made;
}

std::optional<color_code> overlay_writer::stated(scene::color wanted, std::optional<color_code> usual) const {
    const color_code code = nearest_code(head_.colors, wanted);
    const scene::color implied = color_or(head_.colors, usual, scene::black);
    if (wanted == implied || to_color(head_.colors, code) == implied) return std::nullopt;
    return code;
}

}  // namespace emskit::wvg
