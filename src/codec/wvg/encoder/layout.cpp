#include "codec/wvg/encoder/layout.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>
#include <map>

#include "codec/common/grid.hpp"
#include "codec/wvg/encoder/flat_grids.hpp"
#include "codec/wvg/space.hpp"
#include "optimizer/fit/landmarks.hpp"
#include "scene/path.hpp"

namespace emskit::wvg::encoder {
namespace {

constexpr unsigned most_aspect = 6;
constexpr double aspect_step = 4.0 / 3;

fit::axis lines_of(const compact_axis& mode, double length) {
    const codec::axis lines(codec::grid_lines(mode.bits), length, density_of(mode.peak));
    return {{lines.positions().begin(), lines.positions().end()}};
}

std::vector<peak> peaks_for(const canvas& page) {
    constexpr unsigned middle = last_peak_position / 2;
    if (page.glyph) return {{.position = middle}, {.position = middle - 2}, {.position = middle + 2}};
    std::vector<peak> peaks;
    for (unsigned value = 1; value <= 3; ++value) {
        for (unsigned width = 0; width <= 3; ++width) {
            for (unsigned position = 0; position <= last_peak_position; ++position) {
                if (const peak each_peak{value, position, width}; is_allowed(each_peak)) peaks.push_back(each_peak);
            }
        }
    }
    return peaks;
}

/// Whether the landmarks balance about the middle, as those of a symmetric drawing do.
bool is_balanced(std::span<const fit::landmark> marks, double length) {
    constexpr double slack = 0.004;
    double weight = 0;
    double animation_state = 0;
    for (const fit::landmark& mark : marks) {
        weight += mark.weight;
        animation_state += mark.weight * (mark.position / length - 0.5);
    }
    return std::abs(animation_state) <= slack * weight;
}

/// For each width of coordinate, the even axis and the likeliest uneven one; the cheapest first.
std::vector<guess<compact_axis>> rank_axes(std::span<const fit::landmark> marks, double length, double points,
                                           const canvas& page, bool try_uneven) {
    constexpr unsigned widths = 4;
    constexpr double snapping_weight = 1.5;  // for the kinks that come with it
    const unsigned fewest_bits = page.glyph ? 3 : 4;
    constexpr double glyph_peak_bits = 2, standard_peak_bits = 6;
    const double peak_bits = page.glyph ? glyph_peak_bits : standard_peak_bits;
    std::vector<peak> peaks = peaks_for(page);
    if (is_balanced(marks, length)) {
        std::erase_if(peaks, [](const peak& each_peak) { return each_peak.position != last_peak_position / 2; });
    }
    std::vector<guess<compact_axis>> ranked;
    for (unsigned bits = fewest_bits; bits < fewest_bits + widths; ++bits) {
        const auto guess_for = [&](const std::optional<peak>& each_peak) {
            const compact_axis mode{bits, each_peak};
            const double snapping = fit::snapping_penalty(marks, lines_of(mode, length));
            return guess<compact_axis>{mode, bits * points + (each_peak ? peak_bits : 0) + snapping_weight * snapping};
        };
        ranked.push_back(guess_for(std::nullopt));
        if (!try_uneven) continue;
        guess<compact_axis> uneven = guess_for(peaks.front());
        for (const peak& each_peak : peaks) {
            if (const auto next = guess_for(each_peak); next.cost < uneven.cost) uneven = next;
        }
        ranked.push_back(uneven);
    }
    std::ranges::stable_sort(ranked, {}, &guess<compact_axis>::cost);
    return ranked;
}

/// The compact envelope that has the picture's proportions, to within what the tolerance hides.
std::optional<compact_coordinates> compact_envelope(const canvas& page, double tolerance) {
    const double shorter = std::min(page.width, page.height);
    const bool spills = page.area.low != scene::point{} || page.area.high != scene::point{page.width, page.height};
    for (unsigned aspect = 0; aspect <= most_aspect && !spills; ++aspect) {
        if (std::abs(page.longer_side() / std::pow(aspect_step, aspect) - shorter) > tolerance / 4) continue;
        return compact_coordinates{.aspect = aspect, .portrait = aspect > 0 && page.height > page.width};
    }
    return std::nullopt;
}

void add_compact(std::vector<guess<coordinate_mode>>& out, compact_coordinates mode, const outline_statistics& seen,
                 const canvas& page, double tolerance) {
    constexpr double plain_share = 0.9;
    // Finer than this, the lines that an uneven grid leaves far apart are of no use.
    constexpr double finest_for_uneven = 1.0 / 300;
    const bool try_uneven = page.glyph || tolerance > finest_for_uneven * page.longer_side();
    const auto across = rank_axes(seen.marks.x, page.width, seen.points, page, try_uneven);
    const auto down = rank_axes(seen.marks.y, page.height, seen.points, page, try_uneven);
    for (const auto& x : across) {
        for (const auto& y : down) {
            mode.x = x.mode;
            mode.y = y.mode;
            // The landmarks cannot see what an odd grid does to curves, so a plain one gets the benefit of the doubt.
            const bool plain = x.mode == y.mode && !x.mode.peak;
            const scene::point unit{page.width / (codec::grid_lines(x.mode.bits) - 1),
                                    page.height / (codec::grid_lines(y.mode.bits) - 1)};
            const double others =
                curve_penalty(seen, std::max(unit.x, unit.y), tolerance) + fit::snapping_penalty(seen.sizes, unit.y);
            out.push_back({mode, (x.cost + y.cost + others) * (plain ? plain_share : 1)});
        }
    }
}

/// Whether the lines are evenly spaced, and no point lies farther from one than most of the tolerance.
bool is_even_within(const coordinate_mode& mode, const canvas& page, double tolerance) {
    constexpr double widest_spacing = 2;
    const auto* compact = std::get_if<compact_coordinates>(&mode);
    if (compact != nullptr && (compact->x.peak || compact->y.peak)) return false;
    const scene::point unit = layout(mode, page).unit;
    return std::max(unit.x, unit.y) <= widest_spacing * tolerance;
}

/// Whether a line of text would keep its place and its size.
bool can_hold(const layout& axes, const scene::text& words, const canvas& page, double tolerance) {
    constexpr double unseen_share = 0.1;  // of the size
    const double unseen = unseen_share * words.size;
    const scene::point corner = scene::outline(words).start;
    const double moved = page.area.contains(corner) ? distance(axes.grid[axes.grid.nearest(corner)], corner) : 0;
    const double size = std::max(std::round(words.size / axes.unit.y), 1.0) * axes.unit.y;
    return moved <= std::max(unseen, tolerance) && std::abs(size - words.size) <= std::max(unseen, tolerance / 3);
}

/// Text and animations are added after the fitting, on the same grid, so it must be fine enough for them too.
void keep_suitable(std::vector<guess<coordinate_mode>>& guesses, const display_list& plan, const canvas& page,
                   double tolerance) {
    if (plan.items.size() == plan.layers.size()) return;
    const auto suits = [&](const guess<coordinate_mode>& each) {
        const layout axes(each.mode, page);
        const bool can_move = is_even_within(each.mode, page, tolerance);
        return std::ranges::all_of(plan.items, [&](const item::any& step) {
            if (const auto* words = std::get_if<item::label>(&step))
                return can_hold(axes, words->text, page, tolerance);
            return can_move || !std::holds_alternative<item::animated>(step);
        });
    };
    std::vector<guess<coordinate_mode>> suitable;
    std::ranges::copy_if(guesses, std::back_inserter(suitable), suits);
    if (!suitable.empty()) guesses = std::move(suitable);
}

}  // namespace

layout::layout(const coordinate_mode& mode, const canvas& page) : coordinates(mode) {
    const codec::envelope envelope = space(header{.coordinates = mode}).envelope();
    scale = {page.width / envelope.width, page.height / envelope.height};
    if (const flat_coordinates* plain = flat()) {
        const auto [left, columns] = flat_span(page.area.low.x, page.area.high.x, scale.x);
        const auto [top, rows] = flat_span(page.area.low.y, page.area.high.y, scale.y);
        grid = {fit::axis::even(left * scale.x, scale.x, columns), fit::axis::even(top * scale.y, scale.y, rows)};
        first = {left, top};
        unit = scale;
        x_bits = static_cast<int>(plain->x.bits);
        y_bits = static_cast<int>(plain->y.bits);
        return;
    }
    const auto& compact = std::get<compact_coordinates>(mode);
    grid = {lines_of(compact.x, page.width), lines_of(compact.y, page.height)};
    unit = {page.width / (grid.x.size() - 1), page.height / (grid.y.size() - 1)};
    x_bits = static_cast<int>(compact.x.bits);
    y_bits = static_cast<int>(compact.y.bits);
}

point layout::largest_size() const { return coordinates_of({grid.x.size() - 1, grid.y.size() - 1}); }

unsigned aspect_within(double longer_side, double shorter_side) {
    constexpr double slack = 1.01;
    unsigned aspect = 0;
    while (aspect < most_aspect && std::pow(aspect_step, aspect + 1) * shorter_side <= slack * longer_side) ++aspect;
    return aspect;
}

std::vector<layout> likely_layouts(std::span<const source_shape> sources, const display_list& plan, const canvas& page,
                                   double tolerance) {
    constexpr double hopeless = 1.4;
    // A small drawing is quick to fit, and gains most from a grid that happens to suit it.
    constexpr std::size_t samples_to_fit = 1200, most_tried = 12;
    const outline_statistics seen = statistics_of(sources, plan, tolerance);
    const std::size_t most_layouts = std::clamp<std::size_t>(samples_to_fit / (seen.samples + 1), 1, most_tried);

    std::vector<guess<coordinate_mode>> guesses;
    // A glyph's envelope was chosen to be a compact one. Repeating a pen needs a square grid.
    const auto envelope = compact_envelope(page, tolerance);
    if (envelope && seen.spreads.empty()) add_compact(guesses, *envelope, seen, page, tolerance);
    if (!page.glyph) {
        for (const auto& each : likely_flat_grids(seen, page, tolerance)) guesses.push_back({each.mode, each.cost});
    }
    keep_suitable(guesses, plan, page, tolerance);
    std::ranges::stable_sort(guesses, {}, &guess<coordinate_mode>::cost);
    std::vector<layout> layouts;
    for (const auto& each : guesses) {
        if (layouts.size() == most_layouts || each.cost > hopeless * guesses.front().cost) break;
        layouts.emplace_back(each.mode, page);
    }
    // The ranking is only a guess, so if there is time a grid is added that is fine enough for anything.
    if (most_layouts == 1) return layouts;
    const auto is_safe = [&](const guess<coordinate_mode>& each) { return is_even_within(each.mode, page, tolerance); };
    const auto safe = std::ranges::find_if(guesses, is_safe);
    if (safe != guesses.end() && safe - guesses.begin() >= std::ssize(layouts)) layouts.emplace_back(safe->mode, page);
    return layouts;
}

}  // namespace emskit::wvg::encoder
