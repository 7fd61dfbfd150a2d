#include "codec/wvg/encoder/source_shape.hpp"

#include <algorithm>
#include <cmath>

#include "codec/common/pens.hpp"
#include "optimizer/fit/clip.hpp"
#include "optimizer/fit/join.hpp"
#include "optimizer/fit/slack.hpp"
#include "optimizer/prepare/visibility.hpp"
#include "scene/geometry/polyline.hpp"
#include "scene/path.hpp"

namespace emskit::wvg::encoder {
namespace {

constexpr std::size_t masking_probes = 32;

/// Turns the shapes of one layer into source shapes.
class source_builder {
public:
    source_builder(std::vector<source_shape>& out, const canvas& page, double tolerance, std::size_t layer,
                   const codec::occlusion_map* hidden, const codec::error_metric* metric)
        : out_(out), page_(page), tolerance_(tolerance), layer_(layer), hidden_(hidden), metric_(metric) {}

    void add(const scene::shape& shape, std::size_t index) {
        std::vector<scene::contour> contours = scene::to_path(shape.geometry).contours;
        const paint pen = shape.stroke ? stroke_paint(*shape.stroke, page_) : paint{};
        if (shape.fill || pen != waiting_paint_) flush();
        index_ = index;
        if (contours.empty()) return;
        // A filled line is stroked along its closing edge too, and along any bridge to a hole.
        if (shape.fill && shape.stroke && pen.spread == 0 && contours.size() == 1 && contours[0].closed &&
            is_on_page(contours[0])) {
            paint both = pen;
            both.fill = shape.fill->color;
            return append(both, contours, contours[0]);
        }
        if (shape.fill) add_fill(shape.fill->color, contours);
        if (!shape.stroke) return;
        waiting_paint_ = pen;
        waiting_.insert(waiting_.end(), contours.begin(), contours.end());
    }

    /// Strokes of one paint wait for each other, to be joined.
    void flush() {
        if (waiting_paint_.type == line_type::solid) waiting_ = fit::join_strokes(std::move(waiting_), tolerance_ / 4);
        for (const scene::contour& line : waiting_) {
            const std::vector<scene::contour> parts = fit::clip_stroke(line, page_.area, tolerance_);
            for (const scene::contour& part : parts) append(waiting_paint_, {&part, 1}, part);
        }
        waiting_.clear();
    }

private:
    [[nodiscard]] bool is_on_page(const scene::contour& line, double margin = 0) const {
        const scene::box extent = scene::bounds(line);
        const scene::box area = page_.area.grown(tolerance_ + margin);
        return area.contains(extent.low) && area.contains(extent.high);
    }

    void add_fill(scene::color color, std::vector<scene::contour> contours) {
        for (scene::contour& ring : contours) ring.closed = true;
        const scene::contour whole = contours.front();
        for (scene::contour& ring : contours) ring = fit::clip_fill(ring, page_.area, tolerance_);
        append({.fill = color}, contours, is_on_page(whole, page_.longer_side()) ? whole : contours.front());
    }

    /// The edge of a fill may move further where its contrast is low, though not by much of the fill's own width.
    [[nodiscard]] fit::sampled_outline sampled(const scene::contour& line, const paint& style) const {
        constexpr double farthest_share = 1.0 / 40;  // of the picture
        if (metric_ == nullptr || style.stroked()) return fit::sample_outline(line, tolerance_);
        const codec::region area{{scene::flattened(line, tolerance_ / 4)}};
        const double farthest = std::min(codec::mean_width(area) / 4, farthest_share * page_.longer_side());
        const auto allowed_at = [&](scene::point at) {
            return std::max(tolerance_, std::min(tolerance_ * metric_->masking_at(at), farthest));
        };
        double least = std::numeric_limits<double>::infinity();
        for (const scene::point at : scene::resampled(area.rings.front(), masking_probes)) {
            least = std::min(least, allowed_at(at));
        }
        fit::sampled_outline made = fit::sample_outline(line, std::isfinite(least) ? least : tolerance_);
        for (fit::sample& each : made.samples) {
            if (allowed_at(each.at) > tolerance_) each.allowed = allowed_at(each.at);
            each.allowed = std::min(each.allowed, allowed_at(each.at));
        }
        return made;
    }

    /// `whole` is the first contour before any clipping, which may have spoilt its shape.
    void append(const paint& style, std::span<const scene::contour> contours, const scene::contour& whole) {
        source_shape made{.style = style, .layer = layer_};
        for (const scene::contour& line : contours) made.rings.push_back(sampled(line, style));
        if (made.rings.size() == 1 && !page_.glyph) {
            const fit::sampled_outline outline = whole == contours[0] ? made.rings[0] : sampled(whole, style);
            made.ellipse = fit::as_ellipse(outline);
            made.rectangle = fit::as_rectangle(outline);
            made.star = fit::as_star(outline);
            if (whole != contours[0] && (made.ellipse || made.rectangle)) made.rings[0] = outline;
        }
        if (hidden_ && !style.stroked()) {
            for (fit::sampled_outline& ring : made.rings) fit::loosen_hidden(ring, *hidden_, index_);
        }
        if (!out_.empty()) {
            const source_shape& last = out_.back();
            const bool one_color = !style.stroked() || !style.fill;
            made.batch = last.batch + (last.style == style && last.layer == layer_ && one_color ? 0 : 1);
        }
        out_.push_back(std::move(made));
    }

    std::vector<source_shape>& out_;
    const canvas& page_;
    double tolerance_;
    std::size_t layer_;
    const codec::occlusion_map* hidden_;
    const codec::error_metric* metric_;
    std::size_t index_ = 0;  ///< Of the shape in hand.
    paint waiting_paint_;
    std::vector<scene::contour> waiting_;
};

void note_repeats(std::vector<source_shape>& sources) {
    std::vector<const fit::sampled_outline*> outlines;
    outlines.reserve(sources.size());
    for (const source_shape& each : sources) outlines.push_back(each.rings.size() == 1 ? each.rings.data() : nullptr);
    std::vector<std::vector<fit::repeat>> found = fit::find_repeats(outlines, repeat_angle_step);
    for (std::size_t index = 0; index < sources.size(); ++index) {
        const paint& style = sources[index].style;
        std::erase_if(found[index], [&](const fit::repeat& copy) {
            const paint& original = sources[copy.original].style;
            return original.type != style.type || original.width != style.width ||
                   original.fill.has_value() != style.fill.has_value();
        });
        sources[index].repeats = std::move(found[index]);
    }
}

}  // namespace

double canvas::pen(line_width code) const {
    return codec::pen_shares[static_cast<std::size_t>(code)] * std::min(width, height);
}

line_width canvas::nearest_pen(double stroke_width) const {
    if (glyph || stroke_width < (pen(line_width::fine) + pen(line_width::medium)) / 2) return line_width::fine;
    return stroke_width < (pen(line_width::medium) + pen(line_width::thick)) / 2 ? line_width::medium
                                                                                 : line_width::thick;
}

paint stroke_paint(const scene::stroke& pen, const canvas& page) {
    paint style{.width = page.nearest_pen(pen.width), .line = pen.color};
    constexpr double rounding = 1.001;
    if (const double thickest = page.pen(line_width::thick); !page.glyph && pen.width > rounding * thickest) {
        style.spread = (pen.width - thickest) / 2;
    }
    if (!pen.dashes.empty()) {
        const double dash = pen.dashes.front() + (pen.cap == scene::line_cap::butt ? 0 : pen.width);
        style.type = dash <= 2 * std::max(pen.width, page.pen(style.width)) ? line_type::dotted : line_type::dashed;
    }
    return style;
}

scene::stroke stroke_of(const paint& style, const canvas& page) {
    scene::stroke pen{.color = style.line, .width = page.pen(style.width) + 2 * style.spread};
    if (style.type == line_type::dashed) pen.dashes = codec::dashed_pattern(pen.width);
    if (style.type == line_type::dotted) pen.dashes = codec::dotted_pattern(pen.width);
    return pen;
}

std::vector<source_shape> make_sources(std::span<const codec::layer> layers, const canvas& page, double tolerance,
                                       bool isolated, const codec::error_metric* metric) {
    std::vector<source_shape> sources;
    for (std::size_t layer = 0; layer < layers.size(); ++layer) {
        const std::vector<scene::shape>& shapes = layers[layer].shapes;
        std::optional<codec::occlusion_map> hidden;
        if (!isolated &&
            std::ranges::count_if(shapes, [](const scene::shape& each) { return each.fill.has_value(); }) > 1) {
            hidden.emplace(shapes, codec::view{page.width, page.height});
        }
        source_builder maker(sources, page, tolerance, layer, hidden ? &*hidden : nullptr, metric);
        for (std::size_t index = 0; index < shapes.size(); ++index) maker.add(shapes[index], index);
        maker.flush();
    }
    if (!page.glyph) note_repeats(sources);
    return sources;
}

}  // namespace emskit::wvg::encoder
