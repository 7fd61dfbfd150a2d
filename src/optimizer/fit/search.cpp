#include "optimizer/fit/search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <span>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "optimizer/fit/shape_ranking.hpp"

namespace emskit::codec::fit {
namespace {

constexpr double finest_tolerance = default_tolerance / 16;
constexpr double roughest_tolerance = default_tolerance * 8;

/// Beyond this it is often better to leave small shapes out than to bend the large ones further.
constexpr double rough_tolerance = default_tolerance * 2;

/// The outcome of one try.
struct trial {
    encoding made;
    double tolerance = 0;
    std::size_t dropped = 0;  ///< Shapes.
    bool fits = false;
};

/// A large drawing takes fewer and longer strides, so that its time stays in step with its size.
std::span<const double> tightenings_for(std::size_t size) {
    constexpr std::size_t large = 600, very_large = 2000;  // bytes
    static constexpr std::array short_strides{0.8, 0.6, 0.42, 0.28, 0.16};
    static constexpr std::array long_strides{0.55, 0.25};
    static constexpr std::array one_stride{0.35};
    if (size < large) return short_strides;
    if (size < very_large) return long_strides;
    return one_stride;
}

/// No time is spent on shapes that could never be sent. Arrays are why a byte may hold more than one.
std::size_t most_shapes_for(const encoding_options& options) {
    constexpr std::size_t fewest = 1024, most = 16384, in_a_byte = 2;
    return std::clamp(options.max_bytes.value_or(most), fewest / in_a_byte, most / in_a_byte) * in_a_byte;
}

class searcher {
public:
    searcher(const scene::picture& picture, const format& codec, const encoding_options& options)
        : picture_(picture), codec_(codec), options_(options), meter_(codec.meter ? *codec.meter : own_meter_) {
        meter_.attach(options.progress);
    }

    result<encoding> run(std::size_t dropped_before, warning_sink warnings) {
        EMSKIT_TRY(trial best, options_.max_deviation ? within(*options_.max_deviation) : good_enough());
        if (!best.fits) {
            EMSKIT_TRY(best, roughened(best));
        } else if (options_.max_bytes && !options_.max_deviation) {
            EMSKIT_TRY(best, refined(std::move(best)));
        }
        if (const std::size_t dropped = dropped_before + best.dropped; dropped > 0) {
            const std::string which =
                dropped == 1 ? "least important shape was" : sentence(dropped, " least important shapes were");
            warnings.add({errc::approximated, "shapes", sentence("the ", which, " left out to make the drawing fit")});
        }
        if (options_.max_deviation && best.made.deviation > *options_.max_deviation) {
            warnings.add({errc::approximated, "max_deviation",
                          sentence("the format or the budget allows no less than ", best.made.deviation)});
        }
        constexpr double plainly_wrong = 6;
        const bool should_look_right = !options_.max_bytes && !options_.max_deviation && count_shapes(picture_) > 0;
        if (should_look_right && flaws(best) > plainly_wrong) {
            warnings.add({errc::approximated, "detail", "some is too fine for the grid, and looks different"});
        }
        meter_.begin_try(1);
        meter_.report(1);
        return std::move(best.made);
    }

private:
    result<trial> attempt(double tolerance, std::size_t dropped = 0) {
        meter_.begin_try(options_.max_bytes ? 0.25 : 0.5);
        result<encoding> made = dropped == 0 ? codec_.encode(picture_, tolerance)
                                             : codec_.encode(ranking_->without_least(dropped), tolerance);
        if (!made && made.error().code != errc::does_not_fit) return made.error();
        if (!made) {
            refusal_ = made.error();
            return trial{.tolerance = tolerance, .dropped = dropped};
        }
        const std::size_t size = made->data.size();
        smallest_ = std::min(smallest_.value_or(size), size);
        return trial{std::move(*made), tolerance, dropped, size <= options_.max_bytes.value_or(size)};
    }

    /// What a viewer shows for a result; nothing if that cannot be told.
    [[nodiscard]] std::optional<scene::picture> shown(const trial& tried) const {
        if (!codec_.decode || tried.made.data.empty()) return std::nullopt;
        result<scene::picture> decoded = codec_.decode(tried.made.data);
        if (!decoded) return std::nullopt;
        return std::move(*decoded);
    }

    const judge& eye() {
        if (codec_.judge != nullptr) return *codec_.judge;
        if (!own_judge_) own_judge_.emplace(picture_);
        return *own_judge_;
    }

    double flaws(const trial& tried) {
        const std::optional<scene::picture> made = shown(tried);
        return made ? eye().flaws(*made) : 0;
    }

    /// Where results cannot be drawn, bending is taken to be better than dropping.
    bool is_better(const trial& one, const trial& other) {
        const std::optional<scene::picture> first = shown(one);
        const std::optional<scene::picture> second = shown(other);
        const auto rank = [&](const scene::picture& made) {
            return std::pair(eye().flaws(made) > 1, eye().error(made));
        };
        if (first && second) return rank(*first) < rank(*second);
        return std::pair(one.dropped, one.made.deviation) < std::pair(other.dropped, other.made.deviation);
    }

    /// The default tolerance, tightened until the result looks right. If none does, a finer one must earn its bytes.
    result<trial> good_enough() {
        constexpr std::size_t most_growth = 2;
        const double start = codec_.first_tolerance;
        EMSKIT_TRY(trial best, attempt(start));
        const std::size_t most_bytes = most_growth * best.made.data.size();
        double least = flaws(best);
        for (const double tightening : tightenings_for(best.made.data.size())) {
            if (least <= 1 || !best.fits) break;
            EMSKIT_TRY(trial next, attempt(tightening * start));
            if (!next.fits) break;
            const bool is_last = next.made.data.size() > most_bytes;
            const double growth =
                static_cast<double>(next.made.data.size()) / static_cast<double>(best.made.data.size());
            if (const double found = flaws(next); found <= 1 || found * growth * growth < least) {
                best = std::move(next);
                least = found;
            }
            if (is_last) break;
        }
        return best;
    }

    /// The smallest result that strays no farther than the bound, or failing that the one that strays least.
    result<trial> within(double bound) {
        constexpr int most_tries = 10;
        constexpr double tightening = 0.8;
        double tolerance = std::clamp(bound, finest_tolerance, roughest_tolerance);
        EMSKIT_TRY(trial best, attempt(tolerance));
        for (int tries = 1; tries < most_tries && best.made.deviation > bound && tolerance > finest_tolerance;
             ++tries) {
            tolerance *= tightening;
            EMSKIT_TRY(trial next, attempt(tolerance));
            if (!next.made.data.empty() && next.made.deviation < best.made.deviation) best = std::move(next);
        }
        return best;
    }

    /// Halves the range between a tolerance that fits and a finer one that does not.
    result<trial> narrowed(trial best, double too_fine) {
        constexpr double close_enough = 1.06;
        for (double fitting = best.tolerance; fitting > close_enough * too_fine;) {
            const double middle = std::sqrt(fitting * too_fine);
            EMSKIT_TRY(trial next, attempt(middle, best.dropped));
            (next.fits ? fitting : too_fine) = middle;
            if (next.fits && is_better(next, best)) best = std::move(next);
        }
        return best;
    }

    /// Spends the rest of the budget, until the format's grid is the limit.
    result<trial> refined(trial best) {
        constexpr int most_idle_tries = 2;
        double tolerance = best.tolerance;
        for (int idle = 0; tolerance > finest_tolerance && idle < most_idle_tries;) {
            EMSKIT_TRY(trial next, attempt(std::max(tolerance / 2, finest_tolerance)));
            best.tolerance = std::exchange(tolerance, next.tolerance);
            if (!next.fits) return narrowed(std::move(best), tolerance);
            idle = is_better(next, best) ? 0 : idle + 1;
            if (idle == 0) best = std::move(next);
        }
        return best;
    }

    /// The finest tolerance above `too_fine` that fits, with so many shapes dropped.
    result<trial> loosened(double too_fine, std::size_t dropped) {
        for (;; too_fine *= 2) {
            EMSKIT_TRY(trial next, attempt(2 * too_fine, dropped));
            if (next.fits) return narrowed(std::move(next), too_fine);
            if (next.tolerance >= roughest_tolerance) return next;
        }
    }

    /// Drops as few shapes as it can, and never the last.
    result<trial> thinned(double tolerance) {
        constexpr std::size_t close_enough = 64;  // to within one shape in so many
        const std::size_t count = ranking_->size();
        EMSKIT_TRY(trial best, attempt(tolerance, count - 1));
        if (!best.fits) return loosened(tolerance, count - 1);
        for (std::size_t too_few = 0; best.dropped - too_few > 1 + (count - best.dropped) / close_enough;) {
            EMSKIT_TRY(trial next, attempt(tolerance, (too_few + best.dropped) / 2));
            if (next.fits) {
                best = std::move(next);
            } else {
                too_few = next.dropped;
            }
        }
        return best;
    }

    result<trial> roughened(const trial& too_big) {
        EMSKIT_TRY(trial best, loosened(too_big.tolerance, 0));
        if (best.fits && best.tolerance <= rough_tolerance) return best;
        ranking_.emplace(picture_);
        for (const double tolerance : {rough_tolerance, 2 * rough_tolerance}) {
            if (ranking_->size() < 2 || (best.fits && best.dropped == 0 && best.tolerance <= tolerance)) break;
            EMSKIT_TRY(trial thin, thinned(tolerance));
            if (thin.fits && (!best.fits || is_better(thin, best))) best = std::move(thin);
        }
        if (!best.fits) return too_small(too_big);
        // The next shape did not fit, but those that are kept may have room to be finer.
        if (best.dropped > 0) return narrowed(std::move(best), default_tolerance);
        return best;
    }

    [[nodiscard]] error too_small(const trial& too_big) const {
        if (too_big.made.data.empty() || !options_.max_bytes) return refusal_;
        return {errc::does_not_fit, "max_bytes",
                sentence("the drawing does not fit in ", *options_.max_bytes, " bytes: it needs ",
                         too_big.made.data.size(), " to look right, and ", *smallest_, " at the very least")};
    }

    const scene::picture& picture_;
    const format& codec_;
    const encoding_options& options_;
    progress_meter own_meter_;
    progress_meter& meter_;
    std::optional<judge> own_judge_;
    std::optional<shape_ranking> ranking_;
    std::optional<std::size_t> smallest_;  ///< The fewest bytes that any try took.
    error refusal_;                        ///< The format's last word that the drawing has too much in it.
};

}  // namespace

void progress_meter::begin_try(double share_of_rest) {
    from_ = to_;
    to_ += (1 - to_) * share_of_rest;
    report(0);
}

void progress_meter::report(double share) const {
    if (listener_) listener_(std::lerp(from_, to_, share));
}

result<encoding> search(const scene::picture& picture, const format& codec, const encoding_options& options,
                        warning_sink warnings) {
    if (options.max_deviation && !(*options.max_deviation > 0)) {
        return error{errc::invalid_argument, "max_deviation", "the error bound must be above 0"};
    }
    const std::size_t most = most_shapes_for(options);
    const std::size_t count = count_shapes(picture);
    if (count <= most) return searcher(picture, codec, options).run(0, warnings);
    return searcher(shape_ranking(picture).without_least(count - most), codec, options).run(count - most, warnings);
}

}  // namespace emskit::codec::fit
