// Where to cut the inline items and the extended stream so that they fill the fewest segments: a beam search over a
// Pareto frontier.
//
// A state is a pair: how many inline items and how many octets of the stream have been sent. One segment takes a
// state to a later one. To be further on in both is never worse, so after each segment the search keeps only the
// states that no other state dominates. That is exact until the frontier outgrows the beam, which then keeps the states
// with the least left to send. A greedy segmentation gives the first bound.
#pragma once

#include <optional>
#include <vector>

#include "message/compose/extended_stream.hpp"

namespace emskit::composing {

/// A message with a carrier chosen for each object.
struct carrier_plan {
    assignment carriers;
    bool wide_reference = false;
    std::size_t room = 0;  ///< Octets for inline items and the stream in a concatenated segment.
    inline_items inlined;
    extended_stream stream;
};

/// Fails as `make_extended_stream` does.
result<carrier_plan> make_carrier_plan(const checked_message& input, assignment carriers);

/// How much of the inline items and of the stream has been sent.
struct progress {
    std::size_t cut = 0;
    std::size_t offset = 0;

    friend bool operator==(const progress&, const progress&) = default;
};

/// The progress at the end of each segment.
using segmentation = std::vector<progress>;

/// A bound on the work spent looking for a better segmentation than the first. It counts steps, not time, so that one
/// message always gives the same segments.
class step_budget {
public:
    void spend(std::size_t steps) noexcept { left_ -= std::min(left_, steps); }
    [[nodiscard]] bool exhausted() const noexcept { return left_ == 0; }

private:
    static constexpr std::size_t max_steps = 4'000'000;
    std::size_t left_ = max_steps;
};

/// Runs the search for one choice of carriers and codings. It borrows its arguments.
class packer {
public:
    packer(const checked_message& input, const carrier_plan& plan, const coding_set& codings, step_budget& budget);

    /// The shortest segmentation found, or nothing if all have more than `limit` segments. Fails if there is none at
    /// all.
    [[nodiscard]] result<std::optional<segmentation>> pack(std::size_t limit) const;

    /// Improves a segmentation in ways that cost no segment: objects go no later than the text that they stand in, as
    /// the standard advises, and cuts move out of emoji sequences and from between a letter and its marks.
    [[nodiscard]] segmentation refine(segmentation found);

private:
    /// How far the stream must and may have come when a segment ends at a cut.
    struct window {
        std::size_t least = 0;
        std::size_t most = 0;
    };

    struct node {
        progress reached;
        std::size_t parent = 0;
    };

    [[nodiscard]] progress goal() const noexcept { return {plan_.inlined.end(), plan_.stream.octets.size()}; }
    [[nodiscard]] bool fits_one_segment() const noexcept;
    [[nodiscard]] std::size_t inline_size(std::size_t from, std::size_t to) const noexcept;
    [[nodiscard]] std::size_t bits_left(progress from) const noexcept;
    [[nodiscard]] std::size_t least_segments(progress from) const noexcept;
    [[nodiscard]] bool is_clean_cut(std::size_t at) const noexcept;

    template <class Visitor>
    void for_each_successor(progress from, Visitor visit) const;

    [[nodiscard]] segmentation greedy_segmentation(progress from) const;
    [[nodiscard]] std::vector<node> next_frontier(const std::vector<node>& frontier, std::size_t segments_left) const;
    [[nodiscard]] std::optional<segmentation> search(progress from, std::size_t limit) const;
    [[nodiscard]] std::optional<segmentation> finish_within(progress from, std::size_t limit) const;
    void put_objects_first(segmentation& found);
    void move_cut_back(segmentation& found, std::size_t segment_index) const;

    const checked_message& input_;
    const carrier_plan& plan_;
    const coding_set& codings_;
    step_budget& budget_;
    std::vector<window> windows_;  ///< For each cut.
};

}  // namespace emskit::composing
