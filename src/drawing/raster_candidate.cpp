// Finds the best plan for a raster that fits so many octets, by making each one that a binary search asks for.
#include "drawing/raster_candidate.hpp"

#include <climits>
#include <map>

#include <emskit/object/lzss.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "drawing/picture_plans.hpp"
#include "image/trace.hpp"

namespace emskit::drawing {
namespace {

/// What a segment leaves for pixels, on average, beside its headers and a short text.
constexpr std::size_t octets_per_segment = 120;
/// Every receiver must handle 8 segments. A code that can do with 4 takes no more.
constexpr std::size_t default_octets = 8 * octets_per_segment, code_octets = 4 * octets_per_segment;
/// Scanners miss the modules of a two-dimensional code that are a single pixel.
constexpr std::size_t least_module_to_scan = 2;

const char* depth_name(pixel_depth depth) {
    if (depth == pixel_depth::color) return "64 colours";
    return depth == pixel_depth::grayscale ? "4 greys" : "black and white";
}

/// A rough count of the octets of WVG for a trace.
std::size_t estimated_drawing_size(const scene::picture& traced) {
    constexpr std::size_t per_shape = 3, per_piece = 2;
    std::size_t octets = per_shape;
    for (const scene::node& each : traced.pages.front().nodes) {
        for (const scene::contour& ring : std::get<scene::path>(std::get<scene::shape>(each).geometry).contours) {
            octets += per_shape + per_piece * ring.pieces.size();
        }
    }
    return octets;
}

class raster_candidate final : public candidate {
public:
    raster_candidate(raster_source source, const compose_options& sending)
        : source_(std::move(source)),
          basic_only_(sending.basic_only),
          compresses_(sending.compress && !sending.basic_only &&
                      sending.carrier.value_or(carrier::compressed) == carrier::compressed),
          plans_(plans_for(source_, max_picture_side, basic_only_)) {}

    result<void> make_natural() {
        const picture_plan plan = natural_plan();
        weight_ = std::min(cost_of(plan), default_octets);
        goes_whole_ = is_whole(plan) || plan.how == rendering::code;
        EMSKIT_TRY(natural_, version_of(plan));
        return {};
    }

    [[nodiscard]] const version& natural() const noexcept override { return natural_; }
    [[nodiscard]] bool goes_whole() const noexcept override { return goes_whole_; }
    [[nodiscard]] std::size_t weight() const noexcept override { return weight_; }
    [[nodiscard]] result<object> estimate(std::size_t octets) const override {
        return rendered(best_within(octets, plans_)).item;
    }
    result<version> make(std::size_t octets) override { return version_of(best_within(octets, plans_)); }

private:
    struct rendition {
        result<object> item;
        std::size_t cost = 0;
    };

    [[nodiscard]] bool is_whole(const picture_plan& plan) const {
        return source_.is_exact && plan == picture_plan{rendering::nearest, source_.depth, source_.width,
                                                        source_.height, source_.animation.frames.size()};
    }

    [[nodiscard]] picture_plan natural_plan() const {
        const picture_plan& best = plans_.front().front();
        if (plans_.back().front().how == rendering::code) {
            if (is_whole(best) && fits(best, code_octets)) return best;
            const plan_series& sizes = plans_.back();
            const auto scannable = std::ranges::find(sizes, least_module_to_scan, &picture_plan::module_size);
            const bool is_affordable = scannable != sizes.end() &&
                                       fits(*scannable, source_.code->is_linear() ? code_octets : 2 * default_octets);
            return is_affordable ? *scannable : sizes.back();
        }
        if (is_whole(best) && fits(best, UINT16_MAX)) return best;
        if (!source_.colors.is_flat) return best_within(default_octets, plans_);
        // Broad shapes gain little from more pixels than a handset's screen has.
        constexpr double handset_side = 128, broad_stroke = 16;
        const double enough =
            std::max(handset_side, broad_stroke / std::max(source_.stroke_width, 1.0 / max_picture_side));
        return best_within(default_octets, plans_for(source_, static_cast<std::size_t>(enough), basic_only_));
    }

    [[nodiscard]] picture_plan best_within(std::size_t octets, const std::vector<plan_series>& plans) const {
        for (const plan_series& series : plans) {
            if (!fits(series.back(), octets)) continue;
            return *std::partition_point(series.begin(), series.end() - 1,
                                         [&](const picture_plan& plan) { return !fits(plan, octets); });
        }
        return plans.back().back();
    }

    [[nodiscard]] bool fits(const picture_plan& plan, std::size_t octets) const {
        constexpr std::size_t best_lzss_ratio = 32;
        const std::size_t plain =
            plan.width * plan.height * static_cast<std::size_t>(plan.depth) / CHAR_BIT * plan.frames;
        // An Extended Object states its length in 16 bits.
        if (plain + 2 * plan.frames + 4 > UINT16_MAX || plain / (compresses_ ? best_lzss_ratio : 1) > octets)
            return false;
        return cost_of(plan) <= octets;
    }

    [[nodiscard]] std::size_t cost_of(const picture_plan& plan) const { return rendered(plan).cost; }

    [[nodiscard]] const rendition& rendered(const picture_plan& plan) const {
        if (const auto known = renditions_.find(plan); known != renditions_.end()) return known->second;
        rendition made{source_.render(plan, basic_only_)};
        if (made.item) made.cost = made.item->data.size();
        if (made.item && compresses_) made.cost = std::min(made.cost, lzss::compress(made.item->data).size());
        if (basic_only_ && plan.frames == 1 && made.cost > octets_per_segment) {
            // Each segment has one strip, of as many whole columns of octets as fit.
            const std::size_t columns = (plan.width + CHAR_BIT - 1) / CHAR_BIT;
            const std::size_t per_strip = std::max<std::size_t>(1, octets_per_segment / plan.height);
            made.cost = (columns + per_strip - 1) / per_strip * octets_per_segment;
        }
        return renditions_.emplace(plan, std::move(made)).first->second;
    }

    result<version> version_of(const picture_plan& plan) {
        version made;
        EMSKIT_TRY(made.item, result<object>(rendered(plan).item));
        const auto warn = [&](const char* field, std::string text) {
            made.warnings.emplace_back(errc::approximated, field, std::move(text));
        };
        if (!is_whole(plan)) {
            warn("picture",
                 sentence("it goes as ", unsigned{made.item.data[0]}, "x", unsigned{made.item.data[1]}, " pixels in ",
                          depth_name(plan.depth), plan.frames > 1 ? sentence(", with ", plan.frames, " frames") : "",
                          source_.had_paper ? ", on white paper" : "",
                          plan.how == rendering::code ? sentence(", at ", plan.module_size, " to a module") : ""));
        }
        if (source_.code && !is_whole(plan) && plan.how != rendering::code) {
            warn("code", "it has more modules than a picture has pixels, and will not scan; try --trace");
        } else if (plan.how == rendering::code && !source_.code->is_linear() &&
                   plan.module_size < least_module_to_scan) {
            warn("code", "it may not scan unless it is shown enlarged");
        }
        if (const auto gain = gain_from_tracing(plan))
            warn("trace", sentence("as a drawing it would probably ", *gain, "; try --trace"));
        return made;
    }

    std::optional<std::string_view> gain_from_tracing(const picture_plan& plan) {
        if (!source_.colors.is_flat || source_.code || source_.is_pixel_art || basic_only_ ||
            source_.animation.frames.size() > 1)
            return std::nullopt;
        const std::size_t cost = cost_of(plan);
        if (is_whole(plan) && cost <= code_octets) return std::nullopt;
        if (!drawing_size_)
            drawing_size_ = estimated_drawing_size(image::trace(source_.animation.frames.front().picture).picture);
        const bool costs_less = *drawing_size_ + octets_per_segment <= cost;
        // The estimate is of every curve of the trace. The encoder can do with half as much.
        const bool looks_better = !is_whole(plan) && *drawing_size_ <= 2 * cost;
        if (costs_less) return looks_better ? "look better and cost less" : "cost less";
        return looks_better ? std::optional("look better") : std::nullopt;
    }

    raster_source source_;
    bool basic_only_;
    bool compresses_;
    std::vector<plan_series> plans_;
    mutable std::map<picture_plan, rendition> renditions_;
    std::optional<std::size_t> drawing_size_;
    version natural_;
    std::size_t weight_ = 0;
    bool goes_whole_ = false;
};

}  // namespace

result<std::unique_ptr<candidate>> make_raster_candidate(image::animated_raster frames, const compose_options& sending,
                                                         warning_sink warnings) {
    const auto delay = frames.frames.front().delay;
    if (std::ranges::any_of(frames.frames, [&](const image::frame& each) { return each.delay != delay; })) {
        warnings.add({errc::approximated, "animation", "EMS gives every frame the same time, so each has the mean"});
    }
    auto made = std::make_unique<raster_candidate>(raster_source(std::move(frames)), sending);
    EMSKIT_CHECK(made->make_natural());
    return made;
}

}  // namespace emskit::drawing
