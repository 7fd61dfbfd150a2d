#include "codec/wvg/encoder/flat_grids.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>

#include "codec/wvg/encoder/repeated_pen.hpp"
#include "core/overloaded.hpp"

namespace emskit::wvg::encoder {
namespace {

constexpr unsigned most_flat_bits = 12;
constexpr unsigned widest_offset = 15;

unsigned units_in(double side, double unit) { return std::max(1U, static_cast<unsigned>(std::lround(side / unit))); }

/// The bits of all the steps on one axis, if each line takes the better of two widths and is cut where it must be.
double offset_bits(const outline_statistics& seen, double unit, unsigned short_bits, unsigned long_bits) {
    constexpr double other_bits = 2.5;       // a step's share of its bulge or its flag
    constexpr double spread_of_steps = 1.3;  // some steps are longer than the mean
    double total = 0;
    for (const outline_statistics::line_estimate& line : seen.lines) {
        const auto cost_at = [&](unsigned bits) {
            const double reach = std::ldexp(unit, static_cast<int>(bits) - 1);
            if (line.longest_gap + unit > reach) return std::numeric_limits<double>::infinity();
            const double cut = spread_of_steps * line.length / reach;
            return std::cbrt(std::pow(line.points, 3) + std::pow(cut, 3)) * (bits + other_bits);
        };
        total += std::min(cost_at(short_bits), cost_at(long_bits));
    }
    return total;
}

/// The short and the long width of an offset. The widest that is tried reaches across the picture.
std::pair<unsigned, unsigned> offset_widths(const outline_statistics& seen, double unit, unsigned widest) {
    constexpr unsigned narrowest = 3, widths_tried = 3;
    std::pair best{std::max(widest, narrowest + 2) - 3, widest};
    double least = std::numeric_limits<double>::infinity();
    const auto for_sizes = static_cast<unsigned>(std::bit_width(units_in(seen.largest_shape, unit)));
    for (unsigned long_bits = widest; long_bits + widths_tried > widest && long_bits >= for_sizes; --long_bits) {
        for (unsigned short_bits = narrowest; short_bits < long_bits; ++short_bits) {
            if (const double cost = offset_bits(seen, unit, short_bits, long_bits); cost < least) {
                least = cost;
                best = {short_bits, long_bits};
            }
        }
    }
    return best;
}

flat_coordinates flat_mode(unsigned longer, const outline_statistics& seen, const canvas& page) {
    const double unit = page.longer_side() / longer;
    flat_coordinates mode{.width = units_in(page.width, unit)};
    const unsigned height = units_in(page.height, unit);
    if (height != mode.width) mode.height = height;
    const auto axis_for = [](const flat_span& span) {
        const auto bits = static_cast<unsigned>(std::bit_width(static_cast<unsigned>(span.count - 1)));
        return flat_axis{.bits = bits + (span.first < 0 ? 1 : 0), .long_bits = bits + 1};
    };
    mode.x = axis_for({page.area.low.x, page.area.high.x, page.width / mode.width});
    mode.y = axis_for({page.area.low.y, page.area.high.y, page.height / height});
    const auto [short_bits, long_bits] = offset_widths(seen, unit, std::max(mode.x.long_bits, mode.y.long_bits));
    for (flat_axis* each : {&mode.x, &mode.y}) {
        each->long_bits = std::min(each->long_bits, long_bits);
        each->short_bits = std::min(short_bits, each->long_bits);
    }
    mode.all_positive = page.area.low == scene::point{};
    mode.shift_bits = std::max(mode.x.bits, mode.y.bits) + 1;
    return mode;
}

double cost_of_size(unsigned longer, const outline_statistics& seen, const canvas& page, double tolerance) {
    constexpr double extra_header_bits = 37;
    const double unit = page.longer_side() / longer;
    const unsigned columns = units_in(page.width, unit);
    const unsigned rows = units_in(page.height, unit);
    const scene::point spacing{page.width / columns, page.height / rows};

    // An absolute coordinate takes whole bits. The widths of offsets follow the size more smoothly.
    const auto bits_for = [](unsigned size) { return (std::bit_width(size) + std::log2(size + 1.0)) / 2; };
    double cost = extra_header_bits + (bits_for(columns) + bits_for(rows)) * seen.points;

    // An envelope of other proportions stretches the picture, which moves all of it.
    constexpr double stretch_bits = 12, any_stretch_bits = 0.25, rounding = 1e-6;
    const double stretch = std::abs(spacing.x / spacing.y - 1) * std::min(page.width, page.height) / tolerance;
    if (stretch > rounding) cost += (any_stretch_bits + stretch_bits * stretch * stretch) * (seen.points + 4);

    cost += fit::snapping_penalty(seen.marks.x, spacing.x) + fit::snapping_penalty(seen.marks.y, spacing.y) +
            fit::snapping_penalty(seen.sizes, spacing.y) + curve_penalty(seen, unit, tolerance);
    for (const outline_statistics::spread_line& line : seen.spreads) {
        cost += spread_error(line.spread, unit, line.length, tolerance).penalty;
    }
    return cost;
}

/// What an element asks of the offsets on one axis.
struct offset_need {
    bool* is_long = nullptr;
    unsigned bits = 0;
    std::size_t count = 0;
};

offset_need need_of(element& any, int point::* axis) {
    const auto level_of = [&](basic_head& head) {
        offset_levels& levels = head.levels ? *head.levels : head.levels.emplace();
        return axis == &point::x ? &levels.long_x : &levels.long_y;
    };
    // A size is never 0, so that stands for one that is not written.
    const auto size_need = [&](basic_head& head, const point& sides) {
        const auto size = static_cast<unsigned>(sides.*axis);
        return offset_need{level_of(head), static_cast<unsigned>(std::bit_width(size)), size != 0 ? 1U : 0U};
    };
    const auto sides_of = [](const extent& size) { return point{size.width, size.height.value_or(0)}; };
    const auto line_need = [&](line& drawn) {
        offset_need need{level_of(drawn.head)};
        const bool skips_first = drawn.form == line_form::circular && !drawn.vertices.empty();
        for (const vertex& next : std::span(drawn.vertices).subspan(skips_first ? 1 : 0)) {
            const int step = next.to.*axis;
            const auto magnitude = static_cast<unsigned>(std::max(step, -step - 1));
            need.bits = std::max(need.bits, step == 0 ? 0 : static_cast<unsigned>(std::bit_width(magnitude)) + 1);
            ++need.count;
        }
        return need;
    };
    const auto special_need = [&](special_shape& drawn) {
        return std::visit(overloaded{[&](const grid& cells) { return size_need(drawn.head, sides_of(cells.size)); },
                                     [&](const auto& round) { return size_need(drawn.head, {round.diameter, 0}); }},
                          drawn.form);
    };
    return std::visit(overloaded{line_need, special_need,
                                 [&](simple_shape& drawn) { return size_need(drawn.head, sides_of(drawn.size)); },
                                 [&](text& drawn) { return size_need(drawn.head, {0, drawn.size}); },
                                 [](auto& /*other*/) { return offset_need{}; }},
                      any);
}

}  // namespace

flat_span::flat_span(double low, double high, double unit) {
    constexpr double rounding = 1e-6;
    first = static_cast<int>(std::floor(low / unit + rounding));
    count = static_cast<int>(std::ceil(high / unit - rounding)) - first + 1;
}

std::vector<guess<flat_coordinates>> likely_flat_grids(const outline_statistics& seen, const canvas& page,
                                                       double tolerance) {
    constexpr unsigned fewest_bits = 4;
    constexpr std::size_t kept_of_a_width = 2;
    constexpr double hopeless = 1.5;
    std::vector<guess<unsigned>> sizes;
    for (unsigned bits = fewest_bits; bits <= most_flat_bits; ++bits) {
        const unsigned smallest = 1U << (bits - 1);
        if (!sizes.empty() && page.longer_side() / smallest < tolerance / 2) break;
        std::vector<guess<unsigned>> of_width;
        for (unsigned longer = smallest; longer < 2 * smallest; ++longer) {
            of_width.push_back({longer, cost_of_size(longer, seen, page, tolerance)});
        }
        std::ranges::stable_sort(of_width, {}, &guess<unsigned>::cost);
        sizes.insert(sizes.end(), of_width.begin(), of_width.begin() + kept_of_a_width);
    }
    const double least = std::ranges::min(sizes, {}, &guess<unsigned>::cost).cost;
    std::vector<guess<flat_coordinates>> found;
    for (const guess<unsigned>& each : sizes) {
        const bool is_finest = &each == &sizes.back();
        if (each.cost <= hopeless * least || is_finest) found.push_back({flat_mode(each.mode, seen, page), each.cost});
    }
    return found;
}

void choose_offset_levels(drawing& made) {
    if (!std::holds_alternative<flat_coordinates>(made.header.coordinates)) return;
    for (int point::* axis : {&point::x, &point::y}) {
        std::vector<offset_need> needs;
        std::array<std::size_t, widest_offset + 1> counts{};
        unsigned widest = 0;
        for (element& any : made.elements) {
            const offset_need need = need_of(any, axis);
            if (need.is_long == nullptr) continue;
            needs.push_back(need);
            counts[std::min(need.bits, widest_offset)] += need.count;
            widest = std::max(widest, std::min(need.bits, widest_offset));
        }
        unsigned short_bits = widest;
        for (std::size_t bits = 0, shortened = 0, most_saved = 0; bits < widest; ++bits) {
            shortened += counts[bits];
            if (shortened * (widest - bits) <= most_saved) continue;
            most_saved = shortened * (widest - bits);
            short_bits = static_cast<unsigned>(bits);
        }
        for (const offset_need& need : needs) *need.is_long = need.bits > short_bits;
    }
}

}  // namespace emskit::wvg::encoder
