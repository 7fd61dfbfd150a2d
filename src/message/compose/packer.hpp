// Where to cut the lane and the stream so that they fill the fewest segments.
#pragma once

#include <optional>
#include <vector>

#include "message/compose/stream.hpp"

namespace emskit::composing {

/// A message with a carrier chosen for each object.
struct cargo {
    assignment ways;
    bool wide_reference = false;
    std::size_t room = 0;  ///< Octets for the lane and the stream in a concatenated segment.
    lane tied;
    stream flowing;
};

/// Fails as `make_stream` does.
result<cargo> make_cargo(const outline& plan, assignment ways);

/// How much of the lane and of the stream has been sent.
struct progress {
    std::size_t cut = 0;
    std::size_t offset = 0;

    friend bool operator==(const progress&, const progress&) = default;
};

/// The progress at the end of each segment.
using layout = std::vector<progress>;

/// A bound on the work spent looking for a better layout than the first. It counts steps, not time, so that one
/// message always gives the same segments.
class effort {
public:
    void spend(std::size_t steps) noexcept { left_ -= std::min(left_, steps); }
    [[nodiscard]] bool exhausted() const noexcept { return left_ == 0; }

private:
    static constexpr std::size_t allowance = 4'000'000;
    std::size_t left_ = allowance;
};

/// To be further on in both sequences is never worse, so the search keeps, after each segment, only the pairs that no
/// other pair is ahead of. That is exact until there are more of them than the beam holds. It borrows its arguments.
class packer {
public:
    packer(const outline& plan, const cargo& load, const coding_set& codings, effort& work);

    /// The shortest layout found, or nothing if all have more than `limit` segments. Fails if there is none at all.
    [[nodiscard]] result<std::optional<layout>> pack(std::size_t limit) const;

    /// Improves a layout in ways that cost no segment: objects go no later than the text that they stand in, as the
    /// standard advises, and cuts move out of emoji sequences and from between a letter and its marks.
    [[nodiscard]] layout tidy(layout found);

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

    [[nodiscard]] progress goal() const noexcept { return {load_.tied.end(), load_.flowing.octets.size()}; }
    [[nodiscard]] bool fits_one_segment() const noexcept;
    [[nodiscard]] std::size_t lane_size(std::size_t from, std::size_t to) const noexcept;
    [[nodiscard]] std::size_t bits_left(progress from) const noexcept;
    [[nodiscard]] std::size_t least_segments(progress from) const noexcept;
    [[nodiscard]] bool is_tidy(std::size_t at) const noexcept;

    template <class Visitor>
    void each_step(progress from, Visitor visit) const;

    [[nodiscard]] layout stream_first(progress from) const;
    [[nodiscard]] std::vector<node> next_level(const std::vector<node>& level, std::size_t segments_left) const;
    [[nodiscard]] std::optional<layout> search(progress from, std::size_t limit) const;
    [[nodiscard]] std::optional<layout> finish_within(progress from, std::size_t limit) const;
    void put_objects_first(layout& found);
    void move_cut_back(layout& found, std::size_t segment_index) const;

    const outline& plan_;
    const cargo& load_;
    const coding_set& codings_;
    effort& work_;
    std::vector<window> windows_;  ///< For each cut.
};

}  // namespace emskit::composing
