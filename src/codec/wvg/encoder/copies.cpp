#include "codec/wvg/encoder/copies.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "codec/wvg/space.hpp"
#include "core/overloaded.hpp"
#include "scene/path.hpp"
#include "scene/transform.hpp"

namespace emskit::wvg::encoder {
namespace {

constexpr int most_in_an_array = 16;

/// Viewers need not follow long chains of reuses.
constexpr int deepest_copy = 3;

std::optional<int> stated(int value) { return value == 0 ? std::nullopt : std::optional(value); }

/// The transform's mirror and turn. A mirror with a half turn is a flip of y, which needs no angle.
transform orientation_of(const fit::repeat& copy) {
    const auto minus_one = static_cast<int>(std::lround(-1 / scale_unit(scale_format{})));
    const bool half_turn = copy.angle == scene::half_turn;
    if (copy.mirrored && half_turn) return {.scale_y = minus_one};
    if (half_turn) return {.scale_x = minus_one, .scale_y = minus_one};
    return {.angle = stated(static_cast<int>(std::lround(copy.angle / angle_unit(search_angles)))),
            .scale_x = copy.mirrored ? std::optional(minus_one) : std::nullopt};
}

/// The point that a repeat leaves in place, or for a mirror the one that it moves least.
scene::point pivot_of(const fit::repeat& copy) {
    const scene::point middle = lerp(copy.from, copy.to, 0.5);
    if (copy.mirrored || copy.angle == 0) return middle;
    return middle - left_of(copy.to - copy.from) / (2 * std::tan(scene::radians(copy.angle) / 2));
}

class reuse_search {
public:
    reuse_search(std::span<element_choice> choices, std::span<const source_shape> sources, const header_params& params,
                 int type_bits)
        : choices_(choices),
          sources_(sources),
          params_(params),
          axes_(params.axes),
          space_(params.head),
          type_bits_(type_bits),
          drawn_(choices.size()),
          depths_(choices.size()),
          settled_(choices.size()) {}

    void run() {
        const std::map<std::size_t, translation_class> classes = find_classes();
        for (std::size_t index = 0; index < choices_.size(); ++index) {
            if (!settled_[index]) try_copy(index);
            if (const auto found = classes.find(index); found != classes.end()) try_arrays(found->second);
        }
    }

private:
    /// Shapes of one batch that are the first of them, moved.
    struct translation_class {
        std::vector<std::size_t> members;
        std::vector<scene::point> offsets;
    };

    [[nodiscard]] std::map<std::size_t, translation_class> find_classes() const {
        std::map<std::size_t, translation_class> classes;
        std::map<std::size_t, std::pair<std::size_t, scene::point>> first_and_offset;
        for (std::size_t index = 0; index < sources_.size(); ++index) {
            const auto moved = std::ranges::find_if(sources_[index].repeats, [&](const fit::repeat& copy) {
                return !copy.mirrored && copy.angle == 0 && sources_[copy.original].batch == sources_[index].batch;
            });
            if (moved == sources_[index].repeats.end()) continue;
            auto [first, offset] =
                first_and_offset.try_emplace(moved->original, moved->original, scene::point{}).first->second;
            offset = offset + moved->to - moved->from;
            first_and_offset[index] = {first, offset};
            translation_class& translates = classes.try_emplace(first, translation_class{{first}, {{}}}).first->second;
            translates.members.push_back(index);
            translates.offsets.push_back(offset);
        }
        return classes;
    }

    /// The centre line of what is written for a shape, in the picture's units.
    const scene::contour& drawn(std::size_t index) {
        if (drawn_[index]) return *drawn_[index];
        const auto first_of = [](scene::path shape) { return std::move(shape.contours.front()); };
        scene::contour outline = std::visit(
            overloaded{[&](const line& made) { return space_.contour_of(made); },
                       [&](const simple_shape& made) { return first_of(scene::to_path(space_.geometry_of(made))); },
                       [&](const special_shape& made) { return first_of(space_.path_of(made)); },
                       [](const auto&) { return scene::contour{}; }},
            choices_[index].option->made);
        outline.closed = sources_[index].rings.front().closed;
        return drawn_[index].emplace(scene::transformed(outline, scene::scaling(axes_.scale.x, axes_.scale.y)));
    }

    [[nodiscard]] scene::matrix matrix_of(const transform& change) const {
        scene::pose pose = space_.pose_of(change);
        for (scene::point* p : {&pose.shift, &pose.center}) *p = {p->x * axes_.scale.x, p->y * axes_.scale.y};
        return scene::to_matrix(pose);
    }

    /// Adds to a transform each rounding of the shift that takes `from` to `to`.
    void add_shifted(std::vector<transform>& out, transform change, scene::point from, scene::point to) const {
        constexpr int longest_compact_shift = 127;
        constexpr double very_near = 0.25;
        const scene::point rest = to - matrix_of(change) * from;
        const scene::point steps{rest.x / axes_.unit.x, rest.y / axes_.unit.y};
        if (!axes_.flat() && std::max(std::abs(steps.x), std::abs(steps.y)) >= longest_compact_shift) return;
        const auto lowest = [](double value) { return static_cast<int>(std::floor(value + very_near)); };
        const auto highest = [](double value) { return static_cast<int>(std::ceil(value - very_near)); };
        for (int x = lowest(steps.x); x <= highest(steps.x); ++x) {
            for (int y = lowest(steps.y); y <= highest(steps.y); ++y) {
                change.shift_x = stated(x);
                change.shift_y = stated(y);
                out.push_back(change);
            }
        }
    }

    [[nodiscard]] std::vector<transform> transforms_for(const fit::repeat& copy) const {
        std::vector<transform> found;
        transform change = orientation_of(copy);
        if (change != transform{}) {
            const point center = axes_.coordinates_of(axes_.grid.nearest(pivot_of(copy)));
            if (change.angle || change.scale_x) change.center_x = stated(center.x);
            if (change.angle || change.scale_y) change.center_y = stated(center.y);
        }
        add_shifted(found, change, copy.from, copy.to);
        return found;
    }

    [[nodiscard]] fit::fit_error error_of(std::size_t index, const scene::contour& original,
                                          const scene::matrix& map) const {
        return fit::measure(sources_[index].rings.front(), scene::transformed(original, map));
    }

    [[nodiscard]] bool can_be_copied(std::size_t index) const {
        return choices_[index].option && depths_[index] < deepest_copy;
    }

    /// The cheapest reuse that draws a shape alone.
    std::optional<element_option> best_copy(std::size_t index) {
        std::optional<element_option> best;
        for (const fit::repeat& copy : sources_[index].repeats) {
            const auto colors = params_.paints.recoloring(sources_[copy.original].style, sources_[index].style);
            if (!colors || !can_be_copied(copy.original)) continue;
            for (const transform& change : transforms_for(copy)) {
                reuse made{.index = static_cast<unsigned>(copy.original), .transform = change};
                if (*colors != overrides{}) made.overrides = *colors;
                const int bits = params_.bits_of(made);
                if (bits >= (best ? best->cost() : choices_[index].option->cost())) continue;
                offer(best, {made, bits, error_of(index, drawn(copy.original), matrix_of(change))});
            }
        }
        return best;
    }

    void try_copy(std::size_t index) {
        std::optional<element_option> best = best_copy(index);
        if (!best || best->cost() >= choices_[index].option->cost()) return;
        const reuse& made = std::get<reuse>(best->made);
        drawn_[index] = scene::transformed(drawn(made.index), matrix_of(made.transform));
        depths_[index] = depths_[made.index] + 1;
        choices_[made.index].copied = true;
        choices_[index].option = std::move(best);
    }

    void try_arrays(const translation_class& translates) {
        const std::size_t first = translates.members.front();
        if (!can_be_copied(first)) return;
        const double tolerance = sources_[first].rings.front().tolerance;
        for (const fit::array& cells : fit::find_arrays(translates.offsets, tolerance / 2, most_in_an_array)) {
            std::vector<std::size_t> others;
            for (const std::size_t member : cells.members) {
                if (translates.members[member] != first) others.push_back(translates.members[member]);
            }
            if (others.size() < 2) continue;
            std::optional<element_option> best = best_array(translates, cells);
            if (!best || best->cost() + type_bits_ >= cost_apart(others)) continue;
            for (const std::size_t member : others) {
                choices_[member].option.reset();
                settled_[member] = true;
                depths_[member] = deepest_copy;
            }
            choices_[std::ranges::min(others)].option = std::move(best);
            choices_[first].copied = true;
        }
    }

    /// About what some shapes would cost with an element each.
    [[nodiscard]] double cost_apart(std::span<const std::size_t> members) const {
        constexpr int likely_penalty = 4;
        const int copy_bits = params_.bits_of(reuse{.transform = {.shift_x = 1}}) + likely_penalty;
        double total = 0;
        for (const std::size_t member : members) {
            const element_option& option = *choices_[member].option;
            total += type_bits_ + std::min(option.bits, copy_bits) + option.error.penalty;
        }
        return total;
    }

    /// An array that has the original among its cells draws it a second time, which costs less than avoiding it.
    std::optional<element_option> best_array(const translation_class& translates, const fit::array& cells) {
        const std::size_t first = translates.members.front();
        const auto span = [](int count, double pitch, double unit) {
            return static_cast<int>(std::lround(count * pitch / unit));
        };
        array grid{cells.columns, span(cells.columns, cells.pitch.x, axes_.unit.x), cells.rows};
        if (cells.rows > 1) grid.height = span(cells.rows, cells.pitch.y, axes_.unit.y);
        const point most = axes_.largest_size();
        if (grid.width > most.x || grid.height.value_or(0) > most.y) return std::nullopt;
        const scene::point pitch{grid.width * axes_.unit.x / grid.columns,
                                 grid.height.value_or(0) * axes_.unit.y / grid.rows};
        std::vector<transform> shifts;
        add_shifted(shifts, {}, {}, translates.offsets[cells.members.front()]);
        std::optional<element_option> best;
        for (const transform& shift : shifts) {
            const reuse made{static_cast<unsigned>(first), shift, grid};
            element_option option{made, params_.bits_of(made)};
            for (int cell = 0; cell < grid.columns * grid.rows; ++cell) {
                const int row = cell / grid.columns;
                const scene::matrix map =
                    scene::translation({cell % grid.columns * pitch.x, row * pitch.y}) * matrix_of(shift);
                const std::size_t member = translates.members[cells.members[static_cast<std::size_t>(cell)]];
                if (member != first || map != scene::matrix{}) option.error += error_of(member, drawn(first), map);
            }
            offer(best, std::move(option));
        }
        return best;
    }

    std::span<element_choice> choices_;
    std::span<const source_shape> sources_;
    const header_params& params_;
    const layout& axes_;
    space space_;
    int type_bits_;
    std::vector<std::optional<scene::contour>> drawn_;
    std::vector<int> depths_;
    std::vector<bool> settled_;  ///< An array draws it.
};

}  // namespace

void use_copies(std::span<element_choice> choices, std::span<const source_shape> sources, const header_params& params,
                int type_bits) {
    reuse_search(choices, sources, params, type_bits).run();
}

}  // namespace emskit::wvg::encoder
