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

// The beam holds every state that a message of up to 8 segments can have, and narrows for longer ones.
constexpr std::size_t beam_nodes = 8192;
constexpr std::size_t min_beam_width = 32;

constexpr std::size_t divide_up(std::size_t amount, std::size_t each) noexcept { return (amount + each - 1) / each; }

}  // namespace

result<carrier_plan> make_carrier_plan(const checked_message& input, assignment carriers) {
    carrier_plan made{.carriers = std::move(carriers)};
    made.wide_reference = wants_wide_reference(input.options) || std::ranges::any_of(made.carriers, is_extended);
    const std::size_t taken = 1 + input.repeated_size + concatenation_size(made.wide_reference);
    made.room = max_user_data - std::min(taken, max_user_data);
    made.inlined = make_inline_items(input, made.carriers, made.room);
    EMSKIT_TRY(made.stream, make_extended_stream(input, made.carriers, made.inlined));
    return made;
}

packer::packer(const checked_message& input, const carrier_plan& plan, const coding_set& codings, step_budget& budget)
    : input_(input), plan_(plan), codings_(codings), budget_(budget), windows_(plan.inlined.cuts.size()) {
    const std::vector<stream_item>& items = plan.stream.items;
    auto waiting = items.begin();
    auto not_due = items.begin();
    for (std::size_t at = 0; at < windows_.size(); ++at) {
        while (waiting != items.end() && waiting->earliest <= at) ++waiting;
        while (not_due != items.end() && not_due->latest < at) ++not_due;
        windows_[at] = {.least = not_due == items.begin() ? 0 : std::prev(not_due)->begin + 1,
                        .most = waiting == items.end() ? goal().offset : waiting->begin};
    }
}

/// The octets that the inline items take between two cuts. Septets fit beside a header exactly when their octets,
/// rounded up, do, so fill bits need not be counted.
std::size_t packer::inline_size(std::size_t from, std::size_t to) const noexcept {
    if (from == to) return 0;
    const cut& first = plan_.inlined.cuts[from];
    const cut& last = plan_.inlined.cuts[to];
    // Two strips in one segment never come to this much, so the sum is that of one strip.
    if (last.strip_octets - first.strip_octets > max_basic_picture_octets) return max_user_data + 1;
    const std::size_t elements = last.header_size - first.header_size + first.continuation_size;
    if (first.characters == last.characters) return elements;
    std::size_t text = std::numeric_limits<std::size_t>::max();
    for (const coding& each : codings_) {
        text = std::min(text, each.header_size + divide_up(each.bits(first.characters, last.characters), CHAR_BIT));
    }
    return elements + input_.format_costs[first.characters].restated + text;
}

bool packer::fits_one_segment() const noexcept {
    const extended_stream& stream = plan_.stream;
    const std::size_t others = input_.repeated_size + stream.octets.size() + stream.items.size() * element::overhead;
    if (1 + others + inline_size(0, goal().cut) <= max_user_data) return true;
    // With no element there is no header length either.
    const coding& plainest = codings_.front();
    return others == 0 && plan_.inlined.cuts.back().header_size == 0 &&
           plainest.bits(0, input_.text.size()) <= max_user_data * CHAR_BIT;
}

/// A lower bound on the bits that are still to be sent.
std::size_t packer::bits_left(progress from) const noexcept {
    const cut& here = plan_.inlined.cuts[from.cut];
    const std::size_t length = input_.text.size();
    const std::size_t text = codings_.size() == 1 ? codings_.front().bits(here.characters, length)
                                                  : (length - here.characters) * septet_bits;
    const std::size_t stream_left = goal().offset - from.offset;
    const std::size_t chunk = std::max(plan_.room, element::overhead + 1) - element::overhead;
    const std::size_t stream_elements =
        std::max(plan_.stream.items.size() - plan_.stream.item_at(from.offset), divide_up(stream_left, chunk));
    const std::size_t elements = plan_.inlined.cuts.back().header_size - here.header_size;
    return text + (elements + stream_left + stream_elements * element::overhead) * CHAR_BIT;
}

std::size_t packer::least_segments(progress from) const noexcept {
    return divide_up(bits_left(from), std::max<std::size_t>(plan_.room, 1) * CHAR_BIT);
}

/// Visits, for each cut that one segment can reach, the furthest that the stream can come beside it.
template <class Visitor>
void packer::for_each_successor(progress from, Visitor visit) const {
    const std::size_t item = plan_.stream.item_at(from.offset);
    bool admits_stream = false;
    std::size_t to = from.cut;
    for (; to < windows_.size(); ++to) {
        const std::size_t size = inline_size(from.cut, to);
        if (size > plan_.room) break;
        admits_stream = admits_stream || !plan_.inlined.cuts[to].inside_object;
        const std::size_t furthest =
            admits_stream ? plan_.stream.advance(from.offset, item, plan_.room - size) : from.offset;
        const progress next{to, std::min(furthest, windows_[to].most)};
        if (next.offset >= windows_[to].least && next != from) visit(next);
    }
    budget_.spend((to - from.cut + 1) * codings_.size());
}

/// Gives each segment as much of the stream as fits, and then inline items. It stops short of the goal if an item fits
/// in no segment.
segmentation packer::greedy_segmentation(progress from) const {
    segmentation found;
    while (from != goal()) {
        progress best = from;
        for_each_successor(from, [&](progress next) {
            if (next.offset >= best.offset) best = next;
        });
        if (best == from) break;
        found.push_back(from = best);
    }
    return found;
}

std::vector<packer::node> packer::next_frontier(const std::vector<node>& frontier, std::size_t segments_left) const {
    const std::size_t first_cut =
        std::ranges::min(frontier, {}, [](const node& each) { return each.reached.cut; }).reached.cut;
    std::vector<std::optional<node>> best_at_cut;
    for (std::size_t parent = 0; parent < frontier.size(); ++parent) {
        for_each_successor(frontier[parent].reached, [&](progress next) {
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

std::optional<segmentation> packer::search(progress from, std::size_t limit) const {
    // With one sequence to pack the greedy segmentation is already the best.
    if (from.offset == goal().offset || limit == 0 || limit > max_message_segments) return {};
    if (least_segments(from) > limit) return {};
    const std::size_t width = std::max(min_beam_width, beam_nodes / limit);
    std::vector<std::vector<node>> frontiers{{{from}}};
    while (frontiers.back().front().reached != goal()) {
        if (frontiers.size() > limit || budget_.exhausted()) return {};
        std::vector<node> frontier = next_frontier(frontiers.back(), limit - frontiers.size());
        if (frontier.empty()) return {};
        if (frontier.size() > width) {
            std::ranges::stable_sort(frontier, {}, [&](const node& each) { return bits_left(each.reached); });
            frontier.resize(width);
        }
        frontiers.push_back(std::move(frontier));
    }
    segmentation found(frontiers.size() - 1);
    for (std::size_t depth = found.size(), index = 0; depth > 0; --depth) {
        found[depth - 1] = frontiers[depth][index].reached;
        index = frontiers[depth][index].parent;
    }
    return found;
}

result<std::optional<segmentation>> packer::pack(std::size_t limit) const {
    using outcome = std::optional<segmentation>;
    if (fits_one_segment()) return outcome(segmentation{goal()});
    if (least_segments({}) > limit) return outcome();
    segmentation greedy = greedy_segmentation({});
    if (greedy.empty() || greedy.back() != goal()) {
        return too_big_for_a_segment(input_, plan_.inlined, greedy.empty() ? 0 : greedy.back().cut, plan_.room);
    }
    if (outcome shorter = search({}, std::min(limit, greedy.size() - 1))) return shorter;
    return greedy.size() <= limit ? outcome(std::move(greedy)) : outcome();
}

std::optional<segmentation> packer::finish_within(progress from, std::size_t limit) const {
    if (least_segments(from) > limit) return {};
    segmentation greedy = greedy_segmentation(from);
    if (!greedy.empty() && greedy.back() == goal() && greedy.size() <= limit) return greedy;
    return search(from, limit);
}

bool packer::is_clean_cut(std::size_t at) const noexcept {
    const std::size_t position = plan_.inlined.cuts[at].characters;
    return !input_.format_costs[position].ambiguous_cut && input_.text.may_cut(position);
}

void packer::put_objects_first(segmentation& found) {
    const std::vector<stream_item>& items = plan_.stream.items;
    if (items.empty()) return;
    std::vector<window> relaxed = windows_;
    auto ahead = items.begin();
    for (std::size_t at = 0; at < windows_.size(); ++at) {
        while (ahead != items.end() && ahead->position < plan_.inlined.cuts[at].characters) ++ahead;
        if (ahead != items.begin()) windows_[at].least = std::max(windows_[at].least, std::prev(ahead)->end);
    }
    if (auto ordered = finish_within({}, found.size())) {
        found = std::move(*ordered);
    } else {
        windows_ = std::move(relaxed);
    }
}

void packer::move_cut_back(segmentation& found, std::size_t segment_index) const {
    const progress from = segment_index == 0 ? progress{} : found[segment_index - 1];
    std::size_t earlier = found[segment_index].cut;
    while (earlier > from.cut && !is_clean_cut(earlier)) --earlier;
    std::optional<progress> moved;
    for_each_successor(from, [&](progress next) {
        if (next.cut == earlier) moved = next;
    });
    if (!moved) return;
    if (const auto rest = finish_within(*moved, found.size() - segment_index - 1)) {
        found.resize(segment_index);
        found.push_back(*moved);
        found.insert(found.end(), rest->begin(), rest->end());
    }
}

segmentation packer::refine(segmentation found) {
    if (found.size() == 1) return found;
    put_objects_first(found);
    for (std::size_t i = 0; i + 1 < found.size(); ++i) {
        if (!is_clean_cut(found[i].cut)) move_cut_back(found, i);
    }
    return found;
}

}  // namespace emskit::composing
