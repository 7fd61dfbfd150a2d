#include "optimizer/prepare/prepare.hpp"

#include <algorithm>

#include "optimizer/prepare/backdrop.hpp"
#include "optimizer/prepare/centerline.hpp"
#include "optimizer/prepare/grid_pattern.hpp"
#include "optimizer/prepare/palette.hpp"
#include "optimizer/prepare/polygons.hpp"
#include "optimizer/prepare/visibility.hpp"
#include "scene/geometry/polyline.hpp"
#include "scene/path.hpp"

namespace emskit::codec {

namespace {

/// Colours no further apart look the same even side by side.
constexpr int like_contrast = 5;

bool is_text(const scene::shape& drawn) noexcept { return std::holds_alternative<scene::text>(drawn.geometry); }

scene::path path_of(scene::contour line) {
    scene::path single;
    single.contours.push_back(std::move(line));
    return single;
}

/// Whether all its numbers are small enough to reckon with; one that is not a number is not.
bool is_within_reach(const scene::shape& drawn, const view& seen) {
    constexpr double reach_in_pixels = 1e9;
    const auto is_near = [&](double value) { return std::abs(value) < reach_in_pixels * seen.pixel(); };
    for (const scene::contour& line : scene::to_path(drawn.geometry).contours) {
        for (const scene::point at : scene::flattened(line, seen.pixel())) {
            if (!is_near(at.x) || !is_near(at.y)) return false;
        }
    }
    return !drawn.stroke || is_near(drawn.stroke->width);
}

/// The widest stroke that is left to the nearest pen. Line art is known by its centre lines, and bears a much thinner
/// pen. Among fills a wide stroke is a shape like the rest.
double widest_stroke(const layer& drawn, const preparation& wanted) {
    constexpr double in_line_art = 4.5, among_fills = 1.6;
    if (wanted.pens.empty()) return std::numeric_limits<double>::infinity();
    if (wanted.strokes != stroke_policy::nearest_pens) return 0;
    return wanted.pens.back() * (is_mostly_fills(drawn, wanted.view) ? among_fills : in_line_art);
}

/// Turns each shape, from the bottom up, into shapes of one contour.
class splitter {
public:
    splitter(const layer& drawn, const preparation& wanted)
        : source_(drawn), wanted_(wanted), pixel_(wanted.view.pixel()), widest_(widest_stroke(drawn, wanted)) {
        constexpr double margin_in_pixels = 2, boundless = std::numeric_limits<double>::infinity();
        const scene::box picture{{}, {wanted.view.width, wanted.view.height}};
        window_ = picture.grown(wanted.isolated ? boundless : margin_in_pixels * pixel_);
    }

    prepared_layer run() {
        for (index_ = 0; index_ < source_.shapes.size(); ++index_) split(source_.shapes[index_]);
        return {{std::move(made_), source_.background}, deviation_};
    }

private:
    void split(scene::shape drawn) {
        if (is_text(drawn)) return made_.push_back(drawn);
        const stroke_form form = drawn.stroke ? take_pen(drawn) : stroke_form::omitted;
        if (drawn.fill && add_fill(drawn, form == stroke_form::pen)) return;
        if (form == stroke_form::pen) add_stroke(drawn);
        if (form != stroke_form::outline) return;
        for (const scene::contour& line : scene::to_path(drawn.geometry).contours) {
            const polygon_list inked = polygons_of(line, *drawn.stroke, pixel_, steps_);
            for (const polygon_with_holes& each : inked.polygons) {
                add_polygon(each, drawn.stroke->color, !inked.overlapping);
            }
        }
    }

    /// Decides how a shape's stroke is drawn, and gives it its pen or removes it if that is how.
    stroke_form take_pen(scene::shape& drawn) {
        if (wanted_.strokes == stroke_policy::outlines) return stroke_form::outline;
        if (wanted_.pens.empty() || wanted_.strokes == stroke_policy::nearest_pens) {
            return drawn.stroke->width <= widest_ ? stroke_form::pen : stroke_form::outline;
        }
        stroke_choice choice = choose_stroke(drawn, wanted_.pens, wanted_.strokes, painted_so_far());
        deviation_ = std::max(deviation_, choice.deviation);
        if (choice.form == stroke_form::pen) drawn.stroke = std::move(choice.pen);
        if (choice.form == stroke_form::omitted) drawn.stroke.reset();
        return choice.form;
    }

    /// Returns whether the stroke went with the fill.
    bool add_fill(const scene::shape& drawn, bool keeps_pen) {
        const scene::fill paint{drawn.fill->color};
        const auto* outline = std::get_if<scene::path>(&drawn.geometry);
        if (outline == nullptr) {
            auto thin =
                drawn.stroke ? std::nullopt : thinned({scene::to_path(drawn.geometry).contours.front()}, paint.color);
            made_.push_back(thin ? *thin
                                 : scene::shape{drawn.geometry, paint, keeps_pen ? drawn.stroke : std::nullopt});
            return keeps_pen;
        }
        polygon_list found = split_path(*outline, drawn.fill->rule);
        // These formats stroke the edge that closes a filled line, so an open one is drawn twice.
        const bool together = keeps_pen && found.apart && std::ranges::all_of(outline->contours, [&](const auto& line) {
                                  return line.closed || scene::distance(line.start, scene::end_of(line)) < pixel_;
                              });
        for (polygon_with_holes& each : found.polygons) {
            if (together) {
                made_.push_back({path_of(std::move(each.outline)), paint, drawn.stroke});
            } else if (auto thin = drawn.stroke ? std::nullopt : thinned(each, paint.color)) {
                made_.push_back(std::move(*thin));
            } else {
                add_polygon(each, paint.color, true);
            }
        }
        return together;
    }

    [[nodiscard]] polygon_list split_path(const scene::path& outline, scene::fill_rule rule) {
        if (outline.contours.size() != 1 || rule != scene::fill_rule::nonzero) {
            return polygons_of(outline, rule, window_, pixel_, steps_);
        }
        polygon_list single{{polygon_with_holes{outline.contours.front()}}, true};
        single.polygons.front().outline.closed = true;
        return single;
    }

    std::optional<scene::shape> thinned(const polygon_with_holes& thin, scene::color ink) {
        constexpr double unseen_pixels = 0.25, rough_pixels = 0.7, rough_share = 0.25;
        if (wanted_.strokes == stroke_policy::outlines) return std::nullopt;
        const bool rough = wanted_.strokes == stroke_policy::rough || wanted_.strokes == stroke_policy::nearest_pens;
        const double unseen = (rough ? rough_pixels : unseen_pixels) * pixel_;
        std::optional<scene::shape> line = as_stroke(thin, ink, wanted_.pens, pixel_, unseen, rough ? rough_share : 0);
        if (!line || take_pen(*line) != stroke_form::pen) return std::nullopt;
        deviation_ = std::max({deviation_, unseen, rough ? rough_share * line->stroke->width : 0});
        return line;
    }

    void add_stroke(const scene::shape& drawn) {
        const auto* outline = std::get_if<scene::path>(&drawn.geometry);
        if (outline == nullptr) return made_.push_back({drawn.geometry, std::nullopt, drawn.stroke});
        for (const scene::contour& line : outline->contours)
            made_.push_back({path_of(line), std::nullopt, drawn.stroke});
    }

    /// A hole is best left out, if it is hidden, or else painted over, when it may yet be a simple shape or a copy.
    void add_polygon(const polygon_with_holes& whole, scene::color ink, bool may_patch) {
        polygon_with_holes kept{whole.outline};
        std::vector<scene::shape> patches;
        for (const scene::contour& hole : whole.holes) {
            scene::shape patch{path_of(hole), scene::fill{}};
            const auto seen = wanted_.isolated || !may_patch ? hole_view{} : look_through(patch);
            if (seen.hidden) continue;
            if (seen.color) {
                patch.fill->color = *seen.color;
                patches.push_back(std::move(patch));
            } else {
                kept.holes.push_back(hole);
            }
        }
        const bool joins = wanted_.bridge_holes && !kept.holes.empty();
        scene::path outline = path_of(joins ? bridged(kept) : kept.outline);
        if (!joins) std::ranges::move(kept.holes, std::back_inserter(outline.contours));
        made_.push_back({std::move(outline), scene::fill{ink}});
        std::ranges::move(patches, std::back_inserter(made_));
    }

    struct hole_view {
        bool hidden = false;
        backdrop::sample color;  ///< If only one shows.
    };

    /// Made only when it is first needed, since many pictures have neither strokes nor holes.
    const backdrop& painted_so_far() {
        if (!beneath_)
            beneath_.emplace(wanted_.view.finer(samples_per_pixel), source_.background.value_or(scene::white));
        for (; painted_ < made_.size(); ++painted_) beneath_->paint(made_[painted_]);
        return *beneath_;
    }

    hole_view look_through(const scene::shape& hole) {
        if (!top_) top_.emplace(source_.shapes, wanted_.view);
        painted_so_far();
        constexpr std::size_t unseen_samples = samples_per_pixel;
        const auto [most, others, count] =
            beneath_->fill_print(hole).commonest([&](std::size_t sample) { return (*beneath_)[sample]; },
                                                 [&](std::size_t sample) { return !top_->hides(index_, sample); });
        return {.hidden = count == 0, .color = others <= unseen_samples ? most : std::nullopt};
    }

    const layer& source_;
    const preparation& wanted_;
    double pixel_;
    double widest_;
    scene::box window_;
    std::size_t index_ = 0;  ///< Of the shape being split.
    std::vector<scene::shape> made_;
    double deviation_ = 0;
    static constexpr std::size_t most_steps = 40'000'000;
    scene::step_budget steps_{most_steps};
    std::optional<occlusion_map> top_;
    std::optional<backdrop> beneath_;
    std::size_t painted_ = 0;  ///< How many of `made_` are on the backdrop.
};

/// Whatever lay beneath such a fill has been dropped, so it can only be the first.
void lift_background(layer& drawn, const view& seen) {
    if (drawn.shapes.empty() || !drawn.shapes.front().fill || is_text(drawn.shapes.front())) return;
    scene::shape& first = drawn.shapes.front();
    const sampling pixels = sampling::of(seen);
    if (footprint(filled_region(first, seen.pixel()), pixels).size() < pixels.size()) return;
    drawn.background = first.fill->color;
    first.fill.reset();
    if (!first.stroke) drawn.shapes.erase(drawn.shapes.begin());
}

}  // namespace

bool is_mostly_fills(const layer& drawn, const view& seen) {
    double filled = 0;
    double stroked = 0;
    for (const scene::shape& each : drawn.shapes) {
        for (const scene::contour& line : scene::to_path(each.geometry).contours) {
            const std::vector<scene::point> points = scene::flattened(line, seen.pixel());
            if (each.fill) filled += std::abs(scene::signed_area(points));
            if (each.stroke) stroked += scene::polyline_length(points) * each.stroke->width;
        }
    }
    return filled > stroked;
}

prepared_layer prepare(layer drawn, const preparation& wanted, warning_sink warnings) {
    const auto is_lost = [&](const scene::shape& each) { return !is_within_reach(each, wanted.view); };
    if (std::erase_if(drawn.shapes, is_lost) > 0) {
        warnings.add({errc::unsupported, "shape", "a shape with a coordinate out of all reach is left out"});
    }
    merge_colors(drawn, like_contrast);
    if (!wanted.pens.empty()) {
        constexpr double unseen_width = 0.5;  // pixels
        drawn.shapes = with_strokes_chained(std::move(drawn.shapes), unseen_width * wanted.view.pixel());
    }
    if (wanted.merge_cells) drawn.shapes = with_cells_merged(std::move(drawn.shapes), wanted.view);
    prepared_layer made = splitter(drawn, wanted).run();
    merge_colors(made, like_contrast);
    // Cells may have lost the hairlines between them by now.
    if (wanted.merge_cells && made.deviation > 0) made.shapes = with_cells_merged(std::move(made.shapes), wanted.view);
    if (wanted.isolated) return made;
    drop_unseen(made, wanted.view, warnings);
    if (wanted.has_background) lift_background(made, wanted.view);
    return made;
}

}  // namespace emskit::codec
