// The trials of one rendition, on a ladder of levels.
//
// A level sets both how far outlines may move and how much a shape must show to be kept, so that a bit buys about as
// much either way (a Lagrange multiplier). Higher levels are rougher. At level 0 most pictures just look right.
#pragma once

#include <limits>
#include <map>
#include <optional>

#include "optimizer/search/search.hpp"
#include "optimizer/search/shape_ranking.hpp"

namespace emskit::codec {

class trial_ladder;

inline constexpr double any_distortion = std::numeric_limits<double>::infinity();

struct trial {
    const trial_ladder* ladder = nullptr;
    int level = 0;
    encoding made;  ///< With no data if the format refused.
    visible_error error;
    bool looks_right = false;
    std::size_t kept = 0;  ///< Shapes.
    std::vector<warning> warnings;

    [[nodiscard]] std::size_t size() const noexcept { return made.data.empty() ? SIZE_MAX : made.data.size(); }
};

/// What all the ladders of a search share.
struct search_context {
    const search_problem& problem;
    error_metric metric;
    progress_meter meter;
    double work = 0;  ///< The bytes that all trials were expected to take, to which time is in proportion.
    bool keeps_all = false;
    std::optional<error> refusal;  ///< The format's last word that the drawing has too much in it.

    /// Large drawings get fewer trials, so that time stays bounded.
    [[nodiscard]] bool has_time() const noexcept;

    /// A bound on the error that the caller set is worth more trials than that, but not any number.
    [[nodiscard]] bool has_time_for_a_bound() const noexcept;
};

/// Functions that find a trial give null if there is none. Trials live as long as the ladder.
class trial_ladder {
public:
    trial_ladder(rendition form, search_context& context);
    trial_ladder(const trial_ladder&) = delete;
    trial_ladder& operator=(const trial_ladder&) = delete;

    /// The best picture of at most so many bytes. If one with more than `useful_distortion` is of no use, the search
    /// stops once it is plain that the best would have more, and gives the best so far.
    result<const trial*> best_within(std::size_t bytes, double useful_distortion = any_distortion);

    /// Any picture that looks right in at most so many bytes, found by going finer from level 0.
    result<const trial*> first_right(std::size_t bytes);

    /// The smallest that looks right, found by going rougher from one that does.
    result<const trial*> smallest_right(const trial& right);

    /// The roughest whose deviation is within the bound, or failing that the one that deviates least.
    result<const trial*> within_deviation(double bound);

    [[nodiscard]] const std::map<int, trial>& trials() const noexcept { return trials_; }
    [[nodiscard]] const rendition& form() const noexcept { return form_; }
    [[nodiscard]] std::size_t shape_count() const noexcept { return ranking_.size(); }
    [[nodiscard]] std::size_t labels_left_out(const trial& tried) const;

    /// The error that is left however finely this rendition is written.
    [[nodiscard]] const visible_error& floor() const noexcept { return floor_; }
    [[nodiscard]] bool can_look_right() const noexcept { return passes(floor_); }

    /// From the shapes alone, with no trial.
    [[nodiscard]] double guessed_bytes(int level) const;

private:
    result<const trial*> at(int level);
    [[nodiscard]] bool passes(const visible_error& error) const noexcept;
    [[nodiscard]] double tolerance_at(int level) const noexcept;
    [[nodiscard]] std::vector<std::size_t> kept_at_each_level() const;
    [[nodiscard]] std::size_t kept_at(int level) const;
    [[nodiscard]] double expected_bytes(int level) const;
    [[nodiscard]] int finest_expected_within(double bytes, int finest, int roughest) const;

    rendition form_;
    search_context& context_;
    shape_ranking ranking_;
    visible_error floor_;
    int finest_level_;
    std::vector<std::size_t> kept_;  ///< From the finest level.
    std::map<int, trial> trials_;
};

/// Whether one picture is better than another, whatever their sizes. Null is worst.
bool is_better(const trial* one, const trial* other) noexcept;

}  // namespace emskit::codec
