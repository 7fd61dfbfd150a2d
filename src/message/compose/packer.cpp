#include "message/compose/packer.hpp"

#include <algorithm>
#include <climits>
#include <limits>
#include <ranges>
#include <utility>

#include "core/try.hpp"
#include "message/compose/plain.hpp"
#include "message/element_sizes.hpp"
#include "text/septets.hpp"

namespace emskit::composing {
namespace {

// The beam holds every pair that a message of up to 8 segments can have, and narrows for longer ones.
constexpr std::size_t beam_nodes = 8192;
constexpr std::size_t min_beam_width = 32;

constexpr std::size_t divide_up(std::size_t amount, std::size_t each) noexcept { return (amount + each - 1) / each; }

}  // namespace

result<cargo> make_cargo(const outline& plan, assignment ways) {
    cargo made{.ways = std::move(ways)};
    made.wide_reference = wants_wide_reference(plan.options) || std::ranges::any_of(made.ways, is_extended);
    const std::size_t taken = 1 + plan.repeated_size + concatenation_size(made.wide_reference);
    made.room = max_user_data - std::min(taken, max_user_data);
    made.tied = make_lane(plan, made.ways, made.room);
    EMSKIT_TRY(made.flowing, make_stream(plan, made.ways, made.tied));
    return made;
}

packer::packer(const outline& plan, const cargo& load, const coding_set& codings, effort& work)
    : plan_(plan), load_(load), codings_(codings), work_(work), windows_(load.tied.cuts.size()) {
    const std::vector<stream_item>& items = load.flowing.items;
    auto waiting = items.begin();
    auto not_due = items.begin();
    for (std::size_t at = 0; at < windows_.size(); ++at) {
        while (waiting != items.end() && waiting->earliest <= at) ++waiting;
        while (not_due != items.end() && not_due->latest < at) ++not_due;
        windows_[at] = {.least = not_due == items.begin() ? 0 : std::prev(not_due)->begin + 1,
                        .most = waiting == items.end() ? goal().offset : waiting->begin};
    }
}

/// The octets that the lane takes between two cuts. Septets fit beside a header exactly when their octets, rounded up,
/// do, so fill bits need no thought here.
std::size_t packer::lane_size(std::size_t from, std::size_t to) const noexcept {
    if (from == to) return 0;
    const cut& first = load_.tied.cuts[from];
    const cut& last = load_.tied.cuts[to];
    const std::size_t elements = last.header_size - first.header_size + first.reopening;
    if (first.characters == last.characters) return elements;
    std::size_t text = std::numeric_limits<std::size_t>::max();
    for (const coding& each : codings_) {
        text = std::min(text, each.header_size + divide_up(each.bits(first.characters, last.characters), CHAR_BIT));
    }
    return elements + plan_.format_costs[first.characters].restated + text;
}

bool packer::fits_one_segment() const noexcept {
    const stream& flowing = load_.flowing;
    const std::size_t others = plan_.repeated_size + flowing.octets.size() + flowing.items.size() * element::overhead;
    if (1 + others + lane_size(0, goal().cut) <= max_user_data) return true;
    // With no element there is no header length either.
    const coding& plainest = codings_.front();
    return others == 0 && load_.tied.cuts.back().header_size == 0 &&
           plainest.bits(0, plan_.text.size()) <= max_user_data * CHAR_BIT;
}

/// Never more than what is still to be sent will take.
std::size_t packer::bits_left(progress from) const noexcept {
    const cut& here = load_.tied.cuts[from.cut];
    const std::size_t length = plan_.text.size();
    const std::size_t text = codings_.size() == 1 ? codings_.front().bits(here.characters, length)
                                                  : (length - here.characters) * septet_bits;
    const std::size_t stream_left = goal().offset - from.offset;
    const std::size_t chunk = std::max(load_.room, element::overhead + 1) - element::overhead;
    const std::size_t stream_elements =
        std::max(load_.flowing.items.size() - load_.flowing.item_at(from.offset), divide_up(stream_left, chunk));
    const std::size_t elements = load_.tied.cuts.back().header_size - here.header_size;
    return text + (elements + stream_left + stream_elements * element::overhead) * CHAR_BIT;
}

std::size_t packer::least_segments(progress from) const noexcept {
    return divide_up(bits_left(from), std::max<std::size_t>(load_.room, 1) * CHAR_BIT);
}

/// Visits, for each cut that one segment can reach, the furthest that the stream can come beside it.
template <class Visitor>
void packer::each_step(progress from, Visitor visit) const {
    const std::size_t item = load_.flowing.item_at(from.offset);
    bool admits_stream = false;
    std::size_t to = from.cut;
    for (; to < windows_.size(); ++to) {
        const std::size_t size = lane_size(from.cut, to);
        if (size > load_.room) break;
        admits_stream = admits_stream || !load_.tied.cuts[to].inside_object;
        const std::size_t furthest =
            admits_stream ? load_.flowing.advance(from.offset, item, load_.room - size) : from.offset;
        const progress next{to, std::min(furthest, windows_[to].most)};
        if (next.offset >= windows_[to].least && next != from) visit(next);
    }
    work_.spend((to - from.cut + 1) * codings_.size());
}

/// The plain method, but with text in any room that the stream leaves. It stops short of the goal if it is stuck.
layout packer::stream_first(progress from) const {
    layout found;
    while (from != goal()) {
        progress best = from;
        each_step(from, [&](progress next) {
            if (next.offset >= best.offset) best = next;
        });
        if (best == from) break;
        found.push_back(from = best);
    }
    return found;
}

std::vector<packer::node> packer::next_level(const std::vector<node>& level, std::size_t segments_left) const {
    const std::size_t first_cut =
        std::ranges::min(level, {}, [](const node& each) { return each.reached.cut; }).reached.cut;
    std::vector<std::optional<node>> best_at_cut;
    for (std::size_t parent = 0; parent < level.size(); ++parent) {
        each_step(level[parent].reached, [&](progress next) {
            if (next.cut - first_cut >= best_at_cut.size()) best_at_cut.resize(next.cut - first_cut + 1);
            std::optional<node>& best = best_at_cut[next.cut - first_cut];
            if (!best || next.offset > best->reached.offset) best = node{next, parent};
        });
    }
    std::vector<node> kept;
    for (const std::optional<node>& each : std::views::reverse(best_at_cut)) {
        if (!each || (!kept.empty() && each->reached.offset <= kept.back().reached.offset)) continue;
        if (least_segments(each->reached) <= segments_left) kept.push_back(*each);
    }
    return kept;
}

std::optional<layout> packer::search(progress from, std::size_t limit) const {
    // With one sequence to pack there is nothing to trade, and filling each segment in turn is best.
    if (from.offset == goal().offset || limit == 0 || limit > max_message_segments) return {};
    if (least_segments(from) > limit) return {};
    const std::size_t width = std::max(min_beam_width, beam_nodes / limit);
    std::vector<std::vector<node>> levels{{{from}}};
    while (levels.back().front().reached != goal()) {
        if (levels.size() > limit || work_.exhausted()) return {};
        std::vector<node> level = next_level(levels.back(), limit - levels.size());
        if (level.empty()) return {};
        if (level.size() > width) {
            std::ranges::stable_sort(level, {}, [&](const node& each) { return bits_left(each.reached); });
            level.resize(width);
        }
        levels.push_back(std::move(level));
    }
    layout found(levels.size() - 1);
    for (std::size_t depth = found.size(), index = 0; depth > 0; --depth) {
        found[depth - 1] = levels[depth][index].reached;
        index = levels[depth][index].parent;
    }
    return found;
}

result<std::optional<layout>> packer::pack(std::size_t limit) const {
    using outcome = std::optional<layout>;
    if (fits_one_segment()) return outcome(layout{goal()});
    if (least_segments({}) > limit) return outcome();
    layout plain = stream_first({});
    if (plain.empty() || plain.back() != goal()) {
        return stuck_at(plan_, load_.tied, plain.empty() ? 0 : plain.back().cut, load_.room);
    }
    if (outcome shorter = search({}, std::min(limit, plain.size() - 1))) return shorter;
    return plain.size() <= limit ? outcome(std::move(plain)) : outcome();
}

std::optional<layout> packer::finish_within(progress from, std::size_t limit) const {
    if (least_segments(from) > limit) return {};
    layout plain = stream_first(from);
    if (!plain.empty() && plain.back() == goal() && plain.size() <= limit) return plain;
    return search(from, limit);
}

bool packer::is_tidy(std::size_t at) const noexcept {
    const std::size_t position = load_.tied.cuts[at].characters;
    return !plan_.format_costs[position].confusing && plan_.text.may_cut(position);
}

void packer::put_objects_first(layout& found) {
    const std::vector<stream_item>& items = load_.flowing.items;
    if (items.empty()) return;
    std::vector<window> relaxed = windows_;
    auto ahead = items.begin();
    for (std::size_t at = 0; at < windows_.size(); ++at) {
        while (ahead != items.end() && ahead->position < load_.tied.cuts[at].characters) ++ahead;
        if (ahead != items.begin()) windows_[at].least = std::max(windows_[at].least, std::prev(ahead)->end);
    }
    if (auto ordered = finish_within({}, found.size())) {
        found = std::move(*ordered);
    } else {
        windows_ = std::move(relaxed);
    }
}

void packer::move_cut_back(layout& found, std::size_t segment_index) const {
    const progress from = segment_index == 0 ? progress{} : found[segment_index - 1];
    std::size_t earlier = found[segment_index].cut;
    while (earlier > from.cut && !is_tidy(earlier)) --earlier;
    std::optional<progress> moved;
    each_step(from, [&](progress next) {
        if (next.cut == earlier) moved = next;
    });
    if (!moved) return;
    if (const auto rest = finish_within(*moved, found.size() - segment_index - 1)) {
        found.resize(segment_index);
        found.push_back(*moved);
        found.insert(found.end(), rest->begin(), rest->end());
    }
}

layout packer::tidy(layout found) {
    if (found.size() == 1) return found;
    put_objects_first(found);
    for (std::size_t i = 0; i + 1 < found.size(); ++i) {
        if (!is_tidy(found[i].cut)) move_cut_back(found, i);
    }
    return found;
}

}  // namespace emskit::composing
