#include "codec/wvg/encoder/motif.hpp"

#include <algorithm>
#include <cmath>

#include "codec/common/pens.hpp"
#include "optimizer/fit/clip.hpp"
#include "optimizer/fit/join.hpp"
#include "optimizer/fit/slack.hpp"
#include "optimizer/prepare/visibility.hpp"
#include "scene/path.hpp"

namespace emskit::wvg::encoder {
namespace {

/// Turns the shapes of one run into motifs.
class motif_maker {
public:
    motif_maker(std::vector<motif>& out, const canvas& page, double tolerance, std::size_t run,
                const codec::cover* hidden)
        : out_(out), page_(page), tolerance_(tolerance), run_(run), hidden_(hidden) {}

    void add(const scene::shape& shape, std::size_t index) {
        std::vector<scene::contour> contours = scene::to_path(shape.geometry).contours;
        const ink pen = shape.stroke ? stroke_ink(*shape.stroke, page_) : ink{};
        if (shape.fill || pen != waiting_ink_) flush();
        index_ = index;
        if (contours.empty()) return;
        // A filled line is stroked along its closing edge too, and along any bridge to a hole.
        if (shape.fill && shape.stroke && contours.size() == 1 && contours[0].closed && is_on_page(contours[0])) {
            ink both = pen;
            both.fill = shape.fill->color;
            return append(both, contours, contours[0]);
        }
        if (shape.fill) add_fill(shape.fill->color, contours);
        if (!shape.stroke) return;
        waiting_ink_ = pen;
        waiting_.insert(waiting_.end(), contours.begin(), contours.end());
    }

    /// Strokes of one ink wait for each other, to be joined.
    void flush() {
        if (waiting_ink_.type == line_type::solid) waiting_ = fit::join_strokes(std::move(waiting_), tolerance_ / 4);
        for (const scene::contour& line : waiting_) {
            const std::vector<scene::contour> parts = fit::clip_stroke(line, page_.area, tolerance_);
            for (const scene::contour& part : parts) append(waiting_ink_, {&part, 1}, part);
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

    /// `whole` is the first contour before any clipping, which may have spoilt its shape.
    void append(const ink& look, std::span<const scene::contour> contours, const scene::contour& whole) {
        motif made{.look = look, .run = run_};
        for (const scene::contour& line : contours) made.rings.push_back(fit::make_trace(line, tolerance_));
        if (made.rings.size() == 1 && !page_.glyph) {
            const fit::trace outline = whole == contours[0] ? made.rings[0] : fit::make_trace(whole, tolerance_);
            made.ellipse = fit::as_ellipse(outline);
            made.rectangle = fit::as_rectangle(outline);
            made.star = fit::as_star(outline);
            if (whole != contours[0] && (made.ellipse || made.rectangle)) made.rings[0] = outline;
        }
        if (hidden_ && !look.stroked()) {
            for (fit::trace& ring : made.rings) fit::loosen_hidden(ring, *hidden_, index_);
        }
        if (!out_.empty()) {
            const motif& last = out_.back();
            const bool one_color = !look.stroked() || !look.fill;
            made.band = last.band + (last.look == look && last.run == run_ && one_color ? 0 : 1);
        }
        out_.push_back(std::move(made));
    }

    std::vector<motif>& out_;
    const canvas& page_;
    double tolerance_;
    std::size_t run_;
    const codec::cover* hidden_;
    std::size_t index_ = 0;  ///< Of the shape in hand.
    ink waiting_ink_;
    std::vector<scene::contour> waiting_;
};

void note_repeats(std::vector<motif>& motifs) {
    std::vector<const fit::trace*> outlines;
    outlines.reserve(motifs.size());
    for (const motif& each : motifs) outlines.push_back(each.rings.size() == 1 ? each.rings.data() : nullptr);
    std::vector<std::vector<fit::repeat>> found = fit::find_repeats(outlines, repeat_angle_step);
    for (std::size_t index = 0; index < motifs.size(); ++index) {
        const ink& look = motifs[index].look;
        std::erase_if(found[index], [&](const fit::repeat& copy) {
            const ink& original = motifs[copy.original].look;
            return original.type != look.type || original.width != look.width ||
                   original.fill.has_value() != look.fill.has_value();
        });
        motifs[index].repeats = std::move(found[index]);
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

ink stroke_ink(const scene::stroke& pen, const canvas& page) {
    ink look{.width = page.nearest_pen(pen.width), .line = pen.color};
    if (!pen.dashes.empty()) {
        const double dash = pen.dashes.front() + (pen.cap == scene::line_cap::butt ? 0 : pen.width);
        look.type = dash <= 2 * std::max(pen.width, page.pen(look.width)) ? line_type::dotted : line_type::dashed;
    }
    return look;
}

scene::stroke stroke_of(const ink& look, const canvas& page) {
    scene::stroke pen{.color = look.line, .width = page.pen(look.width)};
    if (look.type == line_type::dashed) pen.dashes = codec::dashed_pattern(pen.width);
    if (look.type == line_type::dotted) pen.dashes = codec::dotted_pattern(pen.width);
    return pen;
}

std::vector<motif> make_motifs(std::span<const codec::layer> runs, const canvas& page, double tolerance,
                               bool isolated) {
    std::vector<motif> motifs;
    for (std::size_t run = 0; run < runs.size(); ++run) {
        const std::vector<scene::shape>& shapes = runs[run].shapes;
        std::optional<codec::cover> hidden;
        if (!isolated &&
            std::ranges::count_if(shapes, [](const scene::shape& each) { return each.fill.has_value(); }) > 1) {
            hidden.emplace(shapes, codec::view{page.width, page.height});
        }
        motif_maker maker(motifs, page, tolerance, run, hidden ? &*hidden : nullptr);
        for (std::size_t index = 0; index < shapes.size(); ++index) maker.add(shapes[index], index);
        maker.flush();
    }
    if (!page.glyph) note_repeats(motifs);
    return motifs;
}

}  // namespace emskit::wvg::encoder
