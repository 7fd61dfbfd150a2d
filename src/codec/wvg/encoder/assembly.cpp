#include "codec/wvg/encoder/assembly.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>

#include "codec/wvg/bit_count.hpp"
#include "codec/wvg/encoder/copies.hpp"
#include "codec/wvg/encoder/flat_grids.hpp"
#include "codec/wvg/encoder/repeated_pen.hpp"
#include "core/overloaded.hpp"
#include "optimizer/fit/join.hpp"
#include "scene/geometry/polyline.hpp"

namespace emskit::wvg::encoder {
namespace {

using option_table = std::vector<std::vector<element_option>>;

constexpr std::array drawing_kinds{kind::polyline,     kind::circular, kind::bezier,
                                   kind::simple_shape, kind::polygon,  kind::special_shape};

constexpr std::size_t glyph_kind_count = 3;  // the first of those

int type_bits_of(kind_mask kinds) { return static_cast<int>(std::bit_width(std::popcount(kinds.flags()) - 1U)); }

const element_option* cheapest_allowed(std::span<const element_option> options, kind_mask kinds) {
    const element_option* best = nullptr;
    for (const element_option& each : options) {
        if (kinds.contains(kind_of(each.made)) && (!best || each.cost() < best->cost())) best = &each;
    }
    return best;
}

/// The masks, each with the kinds in `always`, under which the shapes cost least: the best for each width of type
/// field.
std::vector<kind_mask> likely_masks(const option_table& table, const header_params& params, kind_mask always) {
    constexpr double margin = 16;  // joining and copying may yet make up this much
    struct priced_mask {
        double cost = std::numeric_limits<double>::infinity();
        kind_mask kinds;
    };
    std::array<priced_mask, 4> by_width{};
    header head = params.head;
    const std::size_t usable_kinds = head.glyph ? glyph_kind_count : drawing_kinds.size();
    for (unsigned subset = 1; subset < 1U << usable_kinds; ++subset) {
        head.kinds = always;
        for (std::size_t bit = 0; bit < drawing_kinds.size(); ++bit) {
            if ((subset >> bit & 1) != 0) head.kinds.insert(drawing_kinds[bit]);
        }
        const int type_bits = type_bits_of(head.kinds);
        auto cost = static_cast<double>(header_bits(head, 1));
        for (const std::vector<element_option>& options : table) {
            const element_option* best = cheapest_allowed(options, head.kinds);
            cost += best ? type_bits + best->cost() : std::numeric_limits<double>::infinity();
        }
        if (priced_mask& best = by_width[static_cast<std::size_t>(type_bits)]; cost < best.cost)
            best = {cost, head.kinds};
    }
    const double least = std::ranges::min(by_width, {}, &priced_mask::cost).cost;
    std::vector<kind_mask> masks;
    for (const priced_mask& each : by_width) {
        if (each.cost <= least + margin) masks.push_back(each.kinds);
    }
    return masks;
}

std::optional<int>* angle_in(element& any) {
    return std::visit(
        overloaded{[](reuse& copy) { return &copy.transform.angle; }, [](simple_shape& shape) { return &shape.angle; },
                   [](special_shape& shape) { return &shape.angle; },
                   [](auto&) -> std::optional<int>* { return nullptr; }},
        any);
}

/// Doubles the angle unit while every angle stays whole.
void coarsen_angles(drawing& made) {
    std::vector<int*> angles;
    for (element& any : made.elements) {
        if (std::optional<int>* angle = angle_in(any); angle && *angle) angles.push_back(&**angle);
    }
    unsigned& unit = made.header.angles->unit;
    for (; unit < angle_format{}.unit && std::ranges::all_of(
                                             angles, [](const int* each) { return *each % 2 == 0; });
         ++unit) {
        for (int* each : angles) *each /= 2;
    }
}

/// Lays out the chosen elements batch by batch, joining the lines of a batch that touch.
class assembler {
public:
    assembler(std::span<const source_shape> sources, const header_params& params, kind_mask kinds,
              std::vector<element_choice> choices)
        : sources_(sources), params_(params), kinds_(kinds), choices_(std::move(choices)), positions_(sources.size()) {}

    assembly run(std::size_t layer_count) && {
        out_.made.header = params_.head;
        out_.layer_ends.resize(layer_count);
        for (std::size_t first = 0, end = 0; first < sources_.size(); first = end) {
            while (end < sources_.size() && sources_[end].batch == sources_[first].batch) ++end;
            sources_[first].style.spread > 0 ? add_spread_batch(first, end) : add_batch(first, end);
            out_.layer_ends[sources_[first].layer] = out_.made.elements.size();
        }
        for (std::size_t layer = 1; layer < layer_count; ++layer)
            out_.layer_ends[layer] = std::max(out_.layer_ends[layer], out_.layer_ends[layer - 1]);
        coarsen_angles(out_.made);
        choose_offset_levels(out_.made);
        fit_header(out_.made);
        out_.bits = drawing_bits(out_.made);
        return std::move(out_);
    }

private:
    void add_batch(std::size_t first, std::size_t end) {
        const paint& style = sources_[first].style;
        const bool may_join = !style.fill && style.type == line_type::solid && end - first > 1;
        const line_codes line_forms = may_join ? codes_for(style, params_, kinds_, type_bits_of(kinds_)) : line_codes{};
        std::vector<fit::coded_run> loose;
        for (std::size_t index = first; index < end; ++index) {
            std::optional<element_option>& option = choices_[index].option;
            if (!option) continue;
            out_.error += option->error;
            if (may_join && option->line && !choices_[index].copied) {
                loose.push_back(*fit::cheapest_form(*option->line, line_forms.codes));
                continue;
            }
            if (auto* copy = std::get_if<reuse>(&option->made)) copy->index = positions_[copy->index];
            positions_[index] = static_cast<unsigned>(out_.made.elements.size());
            out_.made.elements.push_back(std::move(option->made));
        }
        for (const fit::coded_run& joined : fit::splice_runs(std::move(loose), params_.axes.grid, line_forms.codes)) {
            out_.made.elements.emplace_back(to_line(joined, line_forms, params_.axes));
        }
    }

    /// Writes the centre lines, as a group if there are several, and then the copies that widen them.
    void add_spread_batch(std::size_t first, std::size_t end) {
        std::vector<element>& elements = out_.made.elements;
        const auto start = static_cast<unsigned>(elements.size());
        const bool is_group = end - first > 1;
        if (is_group) elements.emplace_back(group_start{});
        add_batch(first, end);
        if (is_group && elements.size() == start + 2 && !choices_[first].copied) {
            elements.erase(elements.begin() + start);
        } else if (is_group) {
            elements.emplace_back(group_end{});
        }
        const double spread = sources_[first].style.spread;
        const double unit = params_.axes.unit.x;
        for (const reuse& copies : spreading_copies(start, spread, unit)) elements.emplace_back(copies);
        for (const source_shape& each : sources_.subspan(first, end - first)) {
            const fit::sampled_outline& line = each.rings.front();
            out_.error += spread_error(spread, unit, scene::polyline_length(points_of(line)), line.tolerance);
        }
    }

    std::span<const source_shape> sources_;
    const header_params& params_;
    kind_mask kinds_;
    std::vector<element_choice> choices_;
    std::vector<unsigned> positions_;  ///< Of each shape's element in the drawing.
    assembly out_;
};

}  // namespace

assembly assemble(std::span<const source_shape> sources, std::size_t layer_count, const header_params& params) {
    option_table table;
    table.reserve(sources.size());
    for (const source_shape& each : sources) {
        // Among many shapes the type field is wide anyway, and no line draws an ellipse better than its own element.
        constexpr std::size_t many = 64;
        std::vector<element_option>& options = table.emplace_back(shape_options(each, params));
        if (sources.size() > many && each.ellipse && !options.empty()) continue;
        for (element_option& line : line_options(each, params)) options.push_back(std::move(line));
    }
    kind_mask always;
    const auto is_spread = [](const source_shape& each) { return each.style.spread > 0; };
    if (const auto count = std::ranges::count_if(sources, is_spread); count > 0) {
        always = count > 1 ? kind_mask{kind::reuse, kind::group} : kind_mask{kind::reuse};
    }
    std::vector<kind_mask> masks = likely_masks(table, params, always);
    const auto is_repeat = [](const source_shape& each) { return !each.repeats.empty(); };
    if (!always.contains(kind::reuse) && std::ranges::any_of(sources, is_repeat)) {
        for (const kind_mask kinds : likely_masks(table, params, {kind::reuse})) masks.push_back(kinds);
    }
    std::optional<assembly> best;
    for (const kind_mask kinds : masks) {
        std::vector<element_choice> choices;
        choices.reserve(table.size());
        for (const std::vector<element_option>& options : table) choices.push_back({*cheapest_allowed(options, kinds)});
        if (kinds.contains(kind::reuse)) use_copies(choices, sources, params, type_bits_of(kinds));
        assembly next = assembler(sources, params, kinds, std::move(choices)).run(layer_count);
        if (!best || next.cost() < best->cost()) best = std::move(next);
    }
    return std::move(*best);
}

}  // namespace emskit::wvg::encoder
