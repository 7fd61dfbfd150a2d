// The CVG encoder. CVG keeps the document, so all there is to choose is how coarsely numbers are rounded.
//
// For one tolerance it tries the spatial resolutions from the coarsest, then coarsens the other resolutions as far as
// the numbers allow, and then tries shared styles. For a budget it does a binary search over tolerances.
#include <numbers>

#include <emskit/codec/cvg.hpp>

#include "codec/cvg/rescale.hpp"
#include "codec/cvg/root.hpp"
#include "codec/cvg/shared_styles.hpp"
#include "codec/cvg/tidy.hpp"
#include "codec/cvg/walk.hpp"
#include "codec/cvg/writer.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "document/css.hpp"
#include "document/to_scene/view_box.hpp"

namespace emskit::cvg {
namespace {

using document::element;

/// A third of a pixel, along either axis, on a screen of 128.
constexpr double handset_tolerance = 1.0 / 384;
constexpr double finest_tolerance = handset_tolerance / 32;
constexpr double coarsest_tolerance = 1.0 / 32;
constexpr double least_tolerance = 1e-6;  // that a caller may ask for

/// One level of quality.
struct quality_level {
    double tolerance = handset_tolerance;
    bool picture_only = false;  ///< Only the picture is kept, and its paths and units may change.
};

/// From the best to the smallest.
std::vector<quality_level> quality_levels(double finest, quality_level last) {
    constexpr double coarsening = 1.125;
    std::vector<quality_level> levels{last};
    while (levels.back().tolerance > finest)
        levels.push_back({std::max(finest, levels.back().tolerance / coarsening), last.picture_only});
    std::ranges::reverse(levels);
    return levels;
}

unsigned largest_divisor(integer multiple, unsigned most) {
    if (multiple == 0) return 1;
    while (multiple % most != 0) --most;
    return most;
}

/// The coarsest steps that still hold the same numbers, and the fewest bits that keep the colours.
resolutions coarsened(resolutions steps, const rounding_report& found, double tolerance) {
    constexpr double levels_to_a_side = 1024;  // so at handset tolerance a channel may change by 2 of its 255 levels
    steps.scale_step = largest_divisor(found.scale_factor, largest_step);
    steps.time_step = largest_divisor(found.time_factor, largest_step);
    steps.angle_step = largest_divisor(found.angle_factor, largest_angle_step);
    if (found.color_error_at_4_bits <= tolerance * levels_to_a_side) steps.color_bits = 4;
    if (found.color_error_at_1_bit <= tolerance * levels_to_a_side) steps.color_bits = 1;
    return steps;
}

/// Markers show a path's vertices, and an animation of its data pairs up its commands.
path_freedom freedom_for(const prepared_document& source, quality_level level) {
    const bool commands_matter = source.has_sheet || contains(source.root, [](const element& node) {
                                     return (node.name == "marker" && node.find("id")) || node.name == "script" ||
                                            node.find("attributeName") == "d" ||
                                            node.kind == document::node_kind::markup;
                                 });
    if (commands_matter) return path_freedom::as_written;
    return level.picture_only ? path_freedom::simplified : path_freedom::rewritten;
}

/// The coarsest space within the tolerance; or a slightly finer one, if that saves sending values as text.
result<written_stream> write_in_best_space(const prepared_document& source, const element_scales& scales,
                                           writing_plan& plan) {
    constexpr unsigned finer_tries = 4;
    std::optional<written_stream> best;
    writing_plan tried = plan;
    for (unsigned space = 0, tries = 0; space <= most_space_bits && tries <= finer_tries; ++space) {
        tried.steps.space_bits = space;
        auto written = write_stream(source, scales, tried, space < most_space_bits ? *plan.tolerance : HUGE_VAL);
        if (!written && !best) return written.error();
        if (!written) break;
        if (written->data.empty()) continue;
        const bool fell_back_to_text = written->found.fell_back_to_text;
        if (!best || written->data.size() < best->data.size()) {
            best = std::move(*written);
            plan = tried;
        }
        if (!fell_back_to_text) break;
        ++tries;
    }
    return std::move(*best);
}

/// Takes the other stream if it is no longer and is accurate enough, or if only it is within the tolerance.
void keep_better(written_stream& best, result<written_stream> other, double tolerance) {
    if (!other || other->found.deviation > std::max(tolerance, best.found.deviation)) return;
    const bool meets_tolerance = best.found.deviation > tolerance && other->found.deviation <= tolerance;
    if (meets_tolerance || other->data.size() <= best.data.size()) best = std::move(*other);
}

result<written_stream> write_smallest(const prepared_document& source, quality_level level) {
    const element_scales scales = measure_scales(source.root);
    writing_plan plan{.tolerance = level.tolerance, .paths = freedom_for(source, level)};
    EMSKIT_TRY(written_stream best, write_in_best_space(source, scales, plan));
    plan.steps = coarsened(plan.steps, best.found, level.tolerance);
    keep_better(best, write_stream(source, scales, plan), level.tolerance);
    if (const auto shared = with_shared_styles(source, plan)) {
        keep_better(best, write_stream(*shared, measure_scales(shared->root), plan), level.tolerance);
    }
    return best;
}

class document_encoder {
public:
    document_encoder(prepared_document whole, const encoding_options& options, warning_sink warnings)
        : whole_(std::move(whole)), options_(options), warnings_(warnings) {}

    result<encoding> encode_best() {
        quality_level level{options_.max_bytes ? finest_tolerance : handset_tolerance};
        if (options_.max_deviation) {
            level.tolerance =
                std::clamp(*options_.max_deviation / std::numbers::sqrt2, least_tolerance, coarsest_tolerance);
        }
        const quality_level whole{options_.max_bytes ? std::max(level.tolerance, handset_tolerance) : level.tolerance};
        EMSKIT_TRY(written_stream written, write_at(whole));
        if (!options_.max_bytes) return finish(std::move(written), whole);

        // To fit a budget, invisible precision is given up first, then descriptions, and then visible precision.
        const bool fits = written.data.size() <= *options_.max_bytes;
        return within_budget(quality_levels(level.tolerance, fits ? whole : quality_level{coarsest_tolerance, true}));
    }

private:
    /// A lower level is nearly always smaller, so a binary search finds the best level that fits.
    result<encoding> within_budget(const std::vector<quality_level>& levels) {
        std::optional<written_stream> fitting;
        std::size_t smallest = std::numeric_limits<std::size_t>::max();
        std::size_t low = 0, high = levels.size();
        while (low < high) {
            const std::size_t middle = (low + high) / 2;
            EMSKIT_TRY(written_stream written, write_at(levels[middle]));
            smallest = std::min(smallest, written.data.size());
            if (written.data.size() <= *options_.max_bytes) {
                fitting = std::move(written);
                high = middle;
            } else {
                low = middle + 1;
            }
            report(1 - std::log1p(high - low) / std::log1p(levels.size()));
        }
        if (fitting) return finish(std::move(*fitting), levels[high]);
        return error{errc::does_not_fit, "max_bytes",
                     sentence("as CVG this drawing takes at least ", smallest, " bytes, and the budget is ",
                              *options_.max_bytes)};
    }

    result<written_stream> write_at(quality_level level) {
        if (level.picture_only && !picture_only_) {
            picture_only_ = whole_;
            stripped_ = !is_scripted(whole_.root) && !whole_.has_sheet && strip_to_picture(picture_only_->root);
        }
        const prepared_document& source = level.picture_only ? *picture_only_ : whole_;
        EMSKIT_TRY(written_stream best, write_smallest(source, level));
        if ((!level.picture_only && best.found.deviation <= level.tolerance) || !source.definitions.empty())
            return best;
        // On this grid, rounding to whole units moves a point by just the tolerance.
        if (auto root = rescaled(source.root, std::ceil(0.5 / level.tolerance))) {
            keep_better(best, write_smallest({.root = std::move(*root)}, level), level.tolerance);
        }
        return best;
    }

    encoding finish(written_stream written, quality_level level) const {
        if (level.picture_only && stripped_) {
            warnings_.add({errc::approximated, "max_bytes",
                           "descriptions and unused definitions were left out, to fit the budget"});
        }
        if (written.found.deviation > level.tolerance) {
            warnings_.add({errc::approximated, "spatial resolution",
                           "some detail is finer than CVG's finest step, and was rounded"});
        }
        report(1);
        return {std::move(written.data), written.found.deviation * std::numbers::sqrt2};
    }

    void report(double share) const {
        if (options_.progress) options_.progress(share);
    }

    prepared_document whole_;
    std::optional<prepared_document> picture_only_;
    bool stripped_ = false;
    const encoding_options& options_;
    warning_sink warnings_;
};

/// CVG takes a root with no size for 128 by 128, where SVG's readers look at what is drawn.
void state_envelope(element& root) {
    if (has_envelope(root)) return;
    element styled = root;
    if (!document::apply_styles(styled)) return;
    if (const auto view = document::view_of(styled, {})) set_view_box(root, *view);
}

}  // namespace

result<encoding> encode(const element& root, const encoding_options& options, warning_sink warnings) {
    if (options.max_deviation && !(*options.max_deviation >= 0)) {
        return error{errc::invalid_argument, "max_deviation", "the deviation allowed cannot be negative"};
    }
    element copy = root;
    tidy(copy, warnings);
    state_envelope(copy);
    EMSKIT_TRY(prepared_document prepared, prepare(std::move(copy), warnings));
    return document_encoder(std::move(prepared), options, warnings).encode_best();
}

}  // namespace emskit::cvg
