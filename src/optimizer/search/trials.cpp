#include "optimizer/search/trials.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <numeric>
#include <tuple>

#include "core/try.hpp"
#include "optimizer/prepare/layer_picture.hpp"

namespace emskit::codec {
namespace {

constexpr double levels_to_double = 8;  // the tolerance
constexpr int roughest_level = 120;

// At level 0.
constexpr double base_tolerance = 0.55;  // pixels
constexpr double base_change_per_bit = 0.05;

// As shares of the longer side. Levels beyond the roughest tolerance only leave more out.
constexpr double finest_tolerance = 1.0 / 4096;
constexpr double roughest_tolerance = 1.0 / 10;

visible_error floor_of(const rendition& form, const search_context& context) {
    if (!context.problem.still) return {};
    const scene::picture& reference = context.problem.reference;
    return context.metric.measure(to_picture(form.content, reference.width, reference.height));
}

/// What the trials so far say about a budget.
struct bracket {
    const trial* best = nullptr;    ///< Of those that fit.
    const trial* finest = nullptr;  ///< Likewise.
    int too_big = 0;                ///< The roughest level that is finer than that and does not fit.
};

bracket bracket_of(const std::map<int, trial>& trials, std::size_t bytes, int finest_level) {
    bracket found{.too_big = finest_level - 1};
    for (const auto& [level, tried] : trials) {
        if (tried.size() <= bytes && is_better(&tried, found.best)) found.best = &tried;
        if (found.finest == nullptr && tried.size() <= bytes) found.finest = &tried;
        if (found.finest == nullptr) found.too_big = level;
    }
    return found;
}

int level_for(double tolerance, int pixels) {
    return static_cast<int>(std::floor(levels_to_double * std::log2(tolerance * pixels / base_tolerance)));
}

}  // namespace

bool search_context::has_time() const noexcept {
    constexpr double most_work = 9000;
    return work < most_work;
}

bool search_context::has_time_for_a_bound() const noexcept {
    constexpr double most_work = 100'000;
    return work < most_work;
}

bool is_better(const trial* one, const trial* other) noexcept {
    if (one == nullptr || other == nullptr) return one != nullptr;
    const auto rank = [](const trial& each) {
        return std::tuple(!each.looks_right, each.error.distortion, each.made.deviation, each.size());
    };
    return rank(*one) < rank(*other);
}

trial_ladder::trial_ladder(rendition form, search_context& context)
    : form_(std::move(form)),
      context_(context),
      ranking_(form_.content,
               {context.problem.reference.width, context.problem.reference.height, context.problem.seen.pixels},
               context.problem.still),
      floor_(floor_of(form_, context)),
      finest_level_(std::min(level_for(finest_tolerance, context.problem.seen.pixels), 0)),
      kept_(kept_at_each_level()) {}

bool trial_ladder::passes(const visible_error& error) const noexcept {
    return context_.problem.exact ? error.is_negligible() : error.is_small();
}

double trial_ladder::tolerance_at(int level) const noexcept {
    const double tolerance = base_tolerance * std::exp2(level / levels_to_double) / context_.problem.seen.pixels;
    // Among many shapes each is small, and moving them by more than their size would only scatter them.
    constexpr double roughest_share_of_a_shape = 0.15;
    const double for_many = roughest_share_of_a_shape / std::sqrt(static_cast<double>(kept_at(level) + 1));
    const double at_level_0 = base_tolerance / context_.problem.seen.pixels;
    return std::min({tolerance, roughest_tolerance, context_.keeps_all ? tolerance : std::max(for_many, at_level_0)});
}

std::vector<std::size_t> trial_ladder::kept_at_each_level() const {
    // Shapes that are all alike would otherwise all go at one level, and leave no sizes in between.
    constexpr double least_share_kept = 0.88;
    const search_problem& problem = context_.problem;
    const bool is_measured = problem.still && !problem.seen.center_lines;
    std::vector<std::size_t> counts;
    for (int level = finest_level_; level <= roughest_level; ++level) {
        // The error of a moved edge grows with the square of the move.
        std::size_t count = ranking_.count_worth(base_change_per_bit * std::exp2(2 * level / levels_to_double));
        if (level <= 0 && !is_measured) count = ranking_.size();
        if (level > 0)
            count = std::max(count, static_cast<std::size_t>(least_share_kept * static_cast<double>(counts.back())));
        counts.push_back(count);
    }
    return counts;
}

std::size_t trial_ladder::kept_at(int level) const {
    constexpr std::size_t most_shapes = 16384;
    return std::min(context_.keeps_all ? ranking_.size() : kept_[level - finest_level_], most_shapes);
}

std::size_t trial_ladder::labels_left_out(const trial& tried) const {
    const std::vector<bool> kept = ranking_.most_important(tried.kept);
    std::size_t count = 0;
    for (std::size_t shape = 0; shape < kept.size(); ++shape) {
        count += !kept[shape] && std::holds_alternative<scene::text>(form_.content.shapes[shape].geometry) ? 1 : 0;
    }
    return count;
}

double trial_ladder::guessed_bytes(int level) const {
    constexpr double header_bits = 80;
    const double tolerance = tolerance_at(level) * context_.problem.seen.pixels;
    return (header_bits + form_.extra_bits + ranking_.likely_bits(kept_at(level), tolerance)) / CHAR_BIT;
}

/// The guess, corrected by how wrong it was at the nearest levels that have been tried.
double trial_ladder::expected_bytes(int level) const {
    const trial* finer = nullptr;
    const trial* rougher = nullptr;
    for (const auto& [its_level, tried] : trials_) {
        if (tried.made.data.empty()) continue;
        if (its_level <= level) finer = &tried;
        if (its_level > level && rougher == nullptr) rougher = &tried;
    }
    const auto ratio = [&](const trial* at) { return static_cast<double>(at->size()) / guessed_bytes(at->level); };
    if (finer == nullptr) return guessed_bytes(level) * (rougher == nullptr ? 1 : ratio(rougher));
    if (rougher == nullptr) return guessed_bytes(level) * ratio(finer);
    const double share = static_cast<double>(level - finer->level) / (rougher->level - finer->level);
    return guessed_bytes(level) * std::lerp(ratio(finer), ratio(rougher), share);
}

int trial_ladder::finest_expected_within(double bytes, int finest, int roughest) const {
    int level = finest;
    while (level < roughest && expected_bytes(level) > bytes) ++level;
    return level;
}

result<const trial*> trial_ladder::at(int level) {
    if (const auto known = trials_.find(level); known != trials_.end()) return &known->second;
    // Every trial is drawn and measured, however small its stream.
    constexpr double least_work = 150;
    context_.work += std::max(guessed_bytes(level), least_work);
    context_.meter.begin_trial();
    trial tried{.ladder = this, .level = level, .kept = kept_at(level)};
    result<encoding> made = form_.encode(
        {ranking_.most_important(tried.kept), tolerance_at(level), context_.metric, context_.meter, tried.warnings});
    if (!made && made.error().code != errc::does_not_fit) return made.error();
    if (made) {
        EMSKIT_TRY(const scene::picture shown, context_.problem.decode(made->data));
        tried.made = {std::move(made->data), std::max(made->deviation, form_.deviation)};
        tried.error = context_.metric.measure(shown);
        tried.looks_right = passes(tried.error);
    } else {
        context_.refusal = made.error();
    }
    return &trials_.emplace(level, std::move(tried)).first->second;
}

// Interpolation search between the finest level that is known to fit and the roughest finer one that does not.
result<const trial*> trial_ladder::best_within(std::size_t bytes, double useful_distortion) {
    constexpr int most_trials = 6;
    constexpr double nearly_all = 0.98, flawless = 0.002;
    constexpr int longest_stride = 12;  // finer, since those trials are the slow ones
    for (int trials = 0, least_stride = 1;; ++trials) {
        const auto [best, finest, too_big] = bracket_of(trials_, bytes, finest_level_);
        const auto room = static_cast<double>(bytes);
        if (finest == nullptr) {
            if (too_big == roughest_level) return nullptr;
            const int from = trials_.empty() ? -longest_stride : std::min(too_big + least_stride, roughest_level);
            if (!trials_.empty()) least_stride *= 2;
            EMSKIT_CHECK(at(finest_expected_within(room, std::max(from, finest_level_), roughest_level)));
            continue;
        }
        const bool is_spent = static_cast<double>(best->size()) >= nearly_all * room || finest->level == too_big + 1;
        const bool is_at_floor = context_.problem.still && best->error.distortion <= floor_.distortion + flawless;
        if (is_spent || is_at_floor || trials >= most_trials || (trials > 0 && !context_.has_time())) return best;
        // What fits is rougher than the trial that is just too big, and so is no better.
        const auto finer = trials_.find(too_big);
        if (finer != trials_.end() && finer->second.error.distortion > useful_distortion) return best;
        const int from = std::max(too_big + 1, std::min(finest->level, 0) - longest_stride);
        EMSKIT_CHECK(at(finest_expected_within(room, from, finest->level - 1)));
    }
}

result<const trial*> trial_ladder::first_right(std::size_t bytes) {
    // A finer level that does not lower the error by this much has met the limits of the format.
    constexpr double least_gain = 0.93;
    constexpr int first_stride = 3, most_idle_trials = 2;
    // A guess from the shapes alone can be well out, so level 0 gets the benefit of the doubt.
    constexpr double doubt = 1.6;
    const auto room = static_cast<double>(bytes);
    EMSKIT_TRY(const trial* last, at(finest_expected_within(doubt * room, 0, roughest_level)));
    for (int stride = first_stride, idle = 0; !last->looks_right; ++stride) {
        const int level = std::max(std::min(last->level - stride, 0), finest_level_);
        const bool is_hopeless = last->size() > bytes || expected_bytes(level) > doubt * room || !can_look_right();
        if (is_hopeless || level == last->level || idle == most_idle_trials || !context_.has_time()) return nullptr;
        EMSKIT_TRY(const trial* next, at(level));
        idle = next->error.distortion < least_gain * last->error.distortion ? 0 : idle + 1;
        last = next;
    }
    return last->size() <= bytes ? last : nullptr;
}

result<const trial*> trial_ladder::smallest_right(const trial& right) {
    constexpr int first_stride = 3, longest_walk = 24;
    // Among centre lines a dot is too faint to be measured well.
    const search_problem& problem = context_.problem;
    const int roughest = problem.still && !problem.exact && !problem.seen.center_lines ? longest_walk : 0;
    const trial* best = &right;
    int passing = right.level;
    const auto next_tried = trials_.upper_bound(passing);
    std::optional<int> failing;
    if (next_tried != trials_.end() && !next_tried->second.looks_right) failing = next_tried->first;
    for (int stride = first_stride; context_.has_time(); stride *= 2) {
        const int level = std::min(failing ? std::midpoint(passing, *failing) : passing + stride, roughest);
        if (level <= passing) break;
        EMSKIT_TRY(const trial* next, at(level));
        if (!next->looks_right) failing = level;
        if (next->looks_right) passing = level;
        if (next->looks_right && next->size() < best->size()) best = next;
    }
    return best;
}

result<const trial*> trial_ladder::within_deviation(double bound) {
    constexpr int most_trials = 10, stride = 2;
    // Deviation is measured at samples, and can be larger between them.
    constexpr double margin = 0.75;
    const double tolerance = std::clamp(margin * bound, finest_tolerance, roughest_tolerance);
    int level = std::max(level_for(tolerance, context_.problem.seen.pixels), finest_level_);
    EMSKIT_TRY(const trial* best, at(level));
    const double attainable = std::max(margin * bound, form_.deviation);
    for (int trials = 1; trials < most_trials && best->made.deviation > attainable && level > finest_level_; ++trials) {
        if (!context_.has_time_for_a_bound()) break;
        level = std::max(level - stride - trials / 2, finest_level_);
        EMSKIT_TRY(const trial* next, at(level));
        if (!next->made.data.empty() && next->made.deviation < best->made.deviation) best = next;
    }
    return best;
}

}  // namespace emskit::codec
