#include "optimizer/search/search.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "optimizer/search/trials.hpp"

namespace emskit::codec {
namespace {

/// About what 255 segments hold. No time is spent on more, unless a budget allows it.
constexpr std::size_t most_sendable_bytes = 33'000;

/// A rendition is tried for its size only if it promises this share of the bytes, or less.
constexpr double clearly_smaller = 0.92;

/// Chooses among the trials of all the renditions.
class searcher {
public:
    searcher(search_problem& problem, const encoding_options& options)
        : options_(options),
          context_{problem, {problem.reference, problem.seen}, progress_meter(options.progress)},
          alternatives_(std::move(problem.alternatives)),
          ladders_(alternatives_.size() + 1) {
        ladders_.front() = std::make_unique<trial_ladder>(std::move(problem.usual), context_);
    }

    result<search_result> run(warning_sink warnings) {
        EMSKIT_TRY(const trial* best, choose());
        if (best == nullptr) return too_small();
        const bool squeezed = best->level > 0;
        search_result found{best->made, best->looks_right, !squeezed || best->kept == best->ladder->shape_count(),
                            squeezed};
        if (best->error.worst > 1) {
            EMSKIT_TRY(const scene::picture shown, context_.problem.decode(found.made.data));
            // If nothing was left out, less than this is only the measure's own coarseness.
            const bool has_all = best->kept == best->ladder->shape_count();
            const double least_displacement = has_all ? 3.0 / context_.problem.seen.pixels : 0;
            const double moved = context_.metric.displacement(shown);
            if (moved > least_displacement) found.made.deviation = std::max(found.made.deviation, moved);
        }
        report(*best, found.made.deviation, warnings);
        context_.meter.finish();
        return found;
    }

private:
    [[nodiscard]] std::size_t most_bytes() const { return options_.max_bytes.value_or(SIZE_MAX); }

    result<const trial*> choose() {
        if (options_.max_deviation) {
            context_.keeps_all = true;
            EMSKIT_TRY(const trial* best, within_deviation(*options_.max_deviation));
            if (!best->made.data.empty() && best->size() <= most_bytes()) return best;
            context_.keeps_all = false;
            return best_within(std::min(most_bytes(), most_sendable_bytes));
        }
        if (options_.max_bytes) return best_within(*options_.max_bytes);
        if (!options_.size_steps.empty()) return within_fewest_steps(options_.size_steps);
        EMSKIT_TRY(const trial* best, smallest_right());
        return best != nullptr ? best : best_value();
    }

    /// Null if the alternative is no different from the usual rendition.
    trial_ladder* ladder(std::size_t index) {
        if (index > 0 && alternatives_[index - 1].make) {
            if (std::optional<rendition> made = std::exchange(alternatives_[index - 1].make, nullptr)()) {
                ladders_[index] = std::make_unique<trial_ladder>(std::move(*made), context_);
            }
        }
        return ladders_[index].get();
    }

    [[nodiscard]] bool has_aim(std::size_t index, alternative::merit aim) const {
        return index > 0 && alternatives_[index - 1].aim == aim;
    }

    [[nodiscard]] bool is_truer(std::size_t index) const { return has_aim(index, alternative::merit::truer); }
    [[nodiscard]] bool is_simpler(std::size_t index) const { return has_aim(index, alternative::merit::simpler); }

    static bool promises_less(const trial_ladder& other, const trial& best) {
        return other.guessed_bytes(best.level) < clearly_smaller * best.ladder->guessed_bytes(best.level);
    }

    /// Whether another rendition might give a better picture in the bytes that `best` takes.
    bool might_beat(std::size_t index, const trial* best) {
        constexpr double worthwhile_share = 0.4;  // of the error
        if (best == nullptr) return !is_truer(index) && ladder(index) != nullptr;
        if (is_simpler(index)) {
            const bool has_lost_much = best->error.changed > 1.0 / 3;
            return has_lost_much && ladder(index) != nullptr &&
                   ladder(index)->floor().distortion < best->error.distortion;
        }
        const double removable = best->ladder->floor().distortion - worthwhile_share * best->error.distortion;
        if (is_truer(index) ? removable <= 0 : best->error.is_negligible()) return false;
        const trial_ladder* other = ladder(index);
        if (other == nullptr || other == best->ladder) return false;
        if (other->floor().distortion < removable) return true;
        return other->floor().distortion < best->error.distortion && promises_less(*other, *best);
    }

    result<const trial*> best_within(std::size_t bytes, double useful_distortion = any_distortion) {
        const trial* best = nullptr;
        for (std::size_t index = 0; index < ladders_.size(); ++index) {
            const bool is_begun = ladders_[index] && !ladders_[index]->trials().empty();
            if (!is_begun && best != nullptr && !context_.has_time() && !is_simpler(index)) continue;
            if (index > 0 && !is_begun && !might_beat(index, best)) continue;
            EMSKIT_TRY(const trial* found, ladders_[index]->best_within(bytes, useful_distortion));
            // The metric forgives blurred shapes more than the eye does, so a simpler picture must win clearly.
            constexpr double clear_win = 0.85;
            const bool is_contested = is_simpler(index) && found != nullptr && best != nullptr;
            if (is_contested && found->error.distortion > clear_win * best->error.distortion) continue;
            if (is_better(found, best)) best = found;
        }
        return best;
    }

    /// Any picture that looks right within the bytes. One of at most `enough` ends the search.
    result<const trial*> first_right(std::size_t bytes, std::size_t enough) {
        const trial* best = nullptr;
        for (std::size_t index = 0; index < ladders_.size(); ++index) {
            if (is_simpler(index)) continue;
            if (best != nullptr && (best->size() <= enough || is_truer(index) || !context_.has_time())) continue;
            // If the usual rendition could look right and did not, it lacked bytes, and a truer one needs more.
            if (is_truer(index) && ladders_.front()->can_look_right()) continue;
            trial_ladder* each = ladder(index);
            if (each == nullptr || !each->can_look_right()) continue;
            if (index > 0 && !is_truer(index) && ladders_.front()->can_look_right() &&
                each->guessed_bytes(0) >= clearly_smaller * ladders_.front()->guessed_bytes(0)) {
                continue;
            }
            EMSKIT_TRY(const trial* found, each->first_right(best != nullptr ? best->size() : bytes));
            if (found != nullptr) best = found;
        }
        return best;
    }

    result<const trial*> smallest_right() {
        EMSKIT_TRY(const trial* best, first_right(most_sendable_bytes, 0));
        if (best == nullptr) return best;
        const auto its = std::ranges::find(ladders_, best->ladder, &std::unique_ptr<trial_ladder>::get);
        return (*its)->smallest_right(*best);
    }

    /// Where nothing looks right, the trial beyond which more bytes buy little.
    result<const trial*> best_value() {
        constexpr double weight_of_size = 0.6;
        EMSKIT_CHECK(ladders_.front()->first_right(most_sendable_bytes));
        const auto cost = [](const trial& each) {
            return each.error.distortion * std::pow(static_cast<double>(each.size()), weight_of_size);
        };
        const trial* best = nullptr;
        for (const auto& each : ladders_) {
            if (!each) continue;
            for (const auto& [level, tried] : each->trials()) {
                if (!tried.made.data.empty() && (best == nullptr || cost(tried) < cost(*best))) best = &tried;
            }
        }
        return best != nullptr ? best : best_within(most_sendable_bytes);
    }

    result<const trial*> within_fewest_steps(std::span<const std::size_t> steps) {
        // Going from just right to just wrong seldom saves more than this share of the bytes.
        constexpr double most_saved = 0.35;
        const auto step_of = [&](const trial* each) {
            return static_cast<std::size_t>(std::ranges::lower_bound(steps, each->size()) - steps.begin());
        };
        EMSKIT_TRY(const trial* best, first_right(steps.back(), steps.front()));
        if (best == nullptr) {
            EMSKIT_TRY(best, best_within(steps.back()));
            if (best == nullptr) return best;
            if (!best->looks_right) return where_gains_end(best, steps.first(step_of(best) + 1));
        }
        while (step_of(best) > 0 && context_.problem.still) {
            const std::size_t fewer = steps[step_of(best) - 1];
            if (static_cast<double>(fewer) < (1 - most_saved) * static_cast<double>(best->size())) break;
            EMSKIT_TRY(const trial* smaller, best_within(fewer));
            if (smaller == nullptr || !smaller->looks_right) break;
            best = smaller;
        }
        return best_within(steps[step_of(best)]);
    }

    /// `best` takes the last step and does not look right. Gives up the steps that make it little better.
    result<const trial*> where_gains_end(const trial* best, std::span<const std::size_t> steps) {
        constexpr double least_gain = 0.04;    // of the error, for each step
        constexpr double least_share = 0.015;  // of the detail that is put right, likewise
        for (std::size_t count = steps.size(), stride = count / 2; stride > 0 && !context_.problem.exact;) {
            const auto saved = static_cast<double>(stride);
            const double most_distortion = best->error.distortion * (1 + least_gain * saved);
            EMSKIT_TRY(const trial* smaller, best_within(steps[count - stride - 1], most_distortion));
            const bool is_as_good = smaller != nullptr && smaller->error.distortion <= most_distortion &&
                                    smaller->error.changed <= best->error.changed + least_share * saved &&
                                    smaller->ladder->labels_left_out(*smaller) <= best->ladder->labels_left_out(*best);
            if (is_as_good) {
                best = smaller;
                count -= stride;
            }
            stride /= 2;
        }
        return best;
    }

    result<const trial*> within_deviation(double bound) {
        trial_ladder* chosen = ladders_.front().get();
        for (std::size_t index = 1; index < ladders_.size() && chosen->form().deviation > bound; ++index) {
            if (is_truer(index) && ladder(index) != nullptr) chosen = ladder(index);
        }
        return chosen->within_deviation(bound);
    }

    [[nodiscard]] error too_small() const {
        std::size_t least = SIZE_MAX;
        for (const auto& [level, tried] : ladders_.front()->trials()) least = std::min(least, tried.size());
        if (least == SIZE_MAX && context_.refusal) return *context_.refusal;
        const std::size_t budget = options_.size_steps.empty() ? most_sendable_bytes : options_.size_steps.back();
        return {errc::does_not_fit, "max_bytes",
                sentence("the drawing does not fit in ", options_.max_bytes.value_or(budget), " bytes: it needs ",
                         least, " at the very least")};
    }

    void report(const trial& best, double deviation, warning_sink warnings) const {
        const auto warn = [&](const char* field, std::string what) {
            warnings.add({errc::approximated, field, std::move(what)});
        };
        for (const warning& loss : best.ladder->form().losses) warnings.add(loss);
        for (const warning& loss : best.warnings) warnings.add(loss);
        if (const std::size_t labels = best.ladder->labels_left_out(best); labels > 0) {
            warn("text", sentence("to make the drawing fit, ", labels, " of its labels had to be left out"));
        }
        const std::size_t dropped = best.ladder->shape_count() - best.kept;
        const bool is_told = std::ranges::count(best.ladder->form().losses, "shapes", &warning::field) > 0;
        if (dropped > 0 && !is_told && (best.level > 0 || best.error.missing > 0) && best.error.worst > 1) {
            warn("shapes", sentence("of its ", best.ladder->shape_count(),
                                    " shapes, those that show least were left out: ", dropped, " in all"));
        }
        if (options_.max_deviation) {
            if (deviation <= *options_.max_deviation) return;
            return warn("max_deviation", sentence("the format or the budget allows no less than ", deviation));
        }
        const char* remedy = options_.max_bytes ? "a larger budget would help (--max-segments or --max-bytes)"
                                                : "a budget would allow a truer picture (--max-segments)";
        if (!best.looks_right && context_.problem.exact) {
            warn("detail", sentence("its grid is not kept exactly, so a code may not scan; ", remedy));
        } else if (!best.looks_right) {
            constexpr double percent = 100;
            warn("detail",
                 sentence("in ", best.size(), " bytes, ", std::lround(std::ceil(best.error.changed * percent)),
                          "% of the detail looks different; ", remedy));
        } else if (best.error.garbled) {
            warn("detail", sentence("some fine detail, such as small lettering, looks different; ", remedy));
        }
    }

    const encoding_options& options_;
    search_context context_;
    std::vector<alternative> alternatives_;
    std::vector<std::unique_ptr<trial_ladder>> ladders_;  ///< The usual rendition's, and then each alternative's.
};

}  // namespace

result<search_result> search(search_problem problem, const encoding_options& options, warning_sink warnings) {
    if (options.max_deviation && !(*options.max_deviation > 0)) {
        return error{errc::invalid_argument, "max_deviation", "the error bound must be above 0"};
    }
    if (!std::ranges::is_sorted(options.size_steps)) {
        return error{errc::invalid_argument, "size_steps", "they must be in rising order"};
    }
    return searcher(problem, options).run(warnings);
}

}  // namespace emskit::codec
