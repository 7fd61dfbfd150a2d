#include <algorithm>
#include <cmath>

#include <emskit/codec/wvg/encode.hpp>

#include "codec/common/grid.hpp"
#include "codec/wvg/encoder/attempt.hpp"
#include "codec/wvg/encoder/layout.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "optimizer/fit/workload.hpp"
#include "optimizer/prepare/visibility.hpp"
#include "scene/still.hpp"
#include "scene/transform.hpp"

namespace emskit::wvg {
namespace {

using encoder::canvas;

result<void> check_size(const scene::picture& picture) {
    constexpr double extreme = 1e12;
    const auto is_usable = [](double side) { return side > 1 / extreme && side < extreme; };
    if (is_usable(picture.width) && is_usable(picture.height)) return codec::fit::check_workload(picture, false);
    return error{errc::invalid_argument, "picture",
                 sentence("a picture of ", picture.width, " by ", picture.height, " cannot be drawn; give it a size")};
}

canvas canvas_of(double width, double height, bool glyph) { return {width, height, {{}, {width, height}}, glyph}; }

/// Makes room, up to a whole picture on each side, for what lies off the picture and may move into it.
void widen_for(canvas& page, std::span<const codec::layer> layers) {
    const scene::box most = page.area.grown(page.longer_side());
    const scene::box near = page.area.grown(page.longer_side() * codec::fit::default_tolerance);
    for (const codec::layer& each_layer : layers) {
        for (const scene::shape& shape : each_layer.shapes) {
            const scene::box extent = scene::bounds(shape.geometry);
            for (const scene::point p : {extent.low, extent.high}) {
                if (extent.empty() || near.contains(p)) continue;
                page.area.include(
                    scene::point{std::clamp(p.x, most.low.x, most.high.x), std::clamp(p.y, most.low.y, most.high.y)});
            }
        }
    }
}

void take_nearest_pens(codec::layer& each_layer, const canvas& page, warning_sink warnings) {
    constexpr double noticeable = 1.5;
    for (scene::shape& shape : each_layer.shapes) {
        if (!shape.stroke) continue;
        const scene::stroke pen = encoder::stroke_of(encoder::stroke_paint(*shape.stroke, page), page);
        if (shape.stroke->width > noticeable * pen.width) {
            warnings.add(
                {errc::approximated, "stroke-width",
                 "strokes were drawn with WVG's nearest pen, which is thinner; outline them to keep their width"});
        }
        if (pen.width > 2 * noticeable * shape.stroke->width) {
            warnings.add(
                {errc::approximated, "stroke-width", "hairlines were drawn with WVG's finest pen, which is thicker"});
        }
        if (pen.dashes != shape.stroke->dashes) {
            warnings.add({errc::approximated, "stroke-dasharray", "dashes were drawn with WVG's nearest pattern"});
        }
        shape.stroke = pen;
    }
}

/// The search sees each each_layer as a page, so that it can weigh and drop the shapes as they will be written.
scene::picture as_pages(std::vector<codec::layer> layers, const canvas& page) {
    scene::picture picture{.width = page.width, .height = page.height};
    for (codec::layer& each_layer : layers) {
        picture.pages.push_back(
            {{std::make_move_iterator(each_layer.shapes.begin()), std::make_move_iterator(each_layer.shapes.end())},
             each_layer.background});
    }
    return picture;
}

std::vector<codec::layer> as_runs(const scene::picture& picture) {
    std::vector<codec::layer> layers;
    layers.reserve(picture.pages.size());
    for (const scene::page& each : picture.pages) layers.push_back({scene::still(each.nodes), each.background});
    return layers;
}

result<scene::picture> shown_by(byte_view stream) {
    EMSKIT_TRY(const drawing made, read(stream));
    return to_scene(made);
}

/// `original` is the picture before it was prepared, if a result can be expected to look like that.
result<encoding> search_for(display_list plan, const canvas& page, const scene::picture* original,
                            const encoding_options& options, warning_sink warnings) {
    const scene::picture prepared = as_pages(std::move(plan.layers), page);
    codec::fit::progress_meter meter;
    codec::fit::format format{.meter = &meter};
    constexpr double most_tightening = 4;
    format.first_tolerance /= std::min(plan.magnification, most_tightening);
    std::optional<codec::fit::judge> judge;
    if (!plan.isolated && prepared.pages.size() == 1) {
        format.judge = &judge.emplace(prepared, original);
        // A glyph is shown about as tall as the text around it, however wide it is.
        constexpr double glyph_leeway = 1.1, share_of_height = 1.0 / 32;
        if (page.glyph)
            format.first_tolerance =
                std::min(glyph_leeway * format.first_tolerance, share_of_height * page.height / page.width);
        format.decode = shown_by;
    }
    // The title and the author do not show, so they travel only where more than the default quality is affordable.
    display_list untitled = plan;
    untitled.title.clear();
    untitled.author.clear();
    format.encode = [&](const scene::picture& picture, double tolerance) {
        const bool has_room = options.max_bytes && tolerance < codec::fit::default_tolerance / 2;
        const bool must_look_right = !options.max_deviation && tolerance <= format.first_tolerance;
        return encoder::attempt(
            {page, has_room ? plan : untitled, meter, warnings, must_look_right ? format.judge : nullptr},
            as_runs(picture), tolerance);
    };
    return codec::fit::search(prepared, format, options, warnings);
}

/// A glyph's envelope is landscape and has few proportions, so the picture is centred in the nearest that holds it.
canvas glyph_canvas(const scene::picture& picture) {
    const codec::envelope unit = codec::envelope_of(encoder::aspect_within(picture.width, picture.height), false, 1);
    const double height = std::max(picture.height, picture.width / unit.width);
    return canvas_of(height * unit.width, height, true);
}

/// The first page as fine black lines, with a warning for each kind of thing that is lost.
std::vector<scene::node> glyph_lines(const scene::picture& picture, const canvas& page, warning_sink warnings) {
    const auto lose = [&](bool lost, const char* what, const char* text) {
        if (lost) warnings.add({errc::approximated, what, sentence("a character-size WVG ", text)});
    };
    if (picture.pages.empty()) return {};
    const scene::page& first = picture.pages.front();
    lose(picture.pages.size() > 1, "pages", "has one page, so the rest were left out");
    lose(scene::is_animated(first.nodes), "animation", "cannot move, so it shows the first moment");
    codec::layer drawn{scene::still(first.nodes), first.background};
    codec::drop_unseen(drawn, {picture.width, picture.height}, warnings);
    const scene::matrix centering =
        scene::translation({(page.width - picture.width) / 2, (page.height - picture.height) / 2});
    std::vector<scene::node> lines;
    for (const scene::shape& shape : drawn.shapes) {
        const bool is_text = std::holds_alternative<scene::text>(shape.geometry);
        lose(is_text, "text", "has no text, so it was left out");
        if (is_text || (!shape.fill && !shape.stroke)) continue;
        lose(shape.fill.has_value(), "fill", "has no fills, so their outlines were drawn");
        lose(shape.stroke && shape.stroke->color != scene::black, "color", "takes the colour of the text around it");
        lose(shape.stroke && !shape.stroke->dashes.empty(), "stroke-dasharray", "has no dashes, so lines are unbroken");
        scene::geometry outline = scene::transformed(shape.geometry, centering);
        if (auto* path = std::get_if<scene::path>(&outline); path && !shape.stroke) {
            for (scene::contour& ring : path->contours) ring.closed = true;
        }
        lines.emplace_back(scene::shape{std::move(outline), {}, scene::stroke{.width = page.pen(line_width::fine)}});
    }
    return lines;
}

/// A picture made ready for the search, and what that cost it.
struct prepared_picture {
    display_list plan;
    canvas page;
    std::vector<warning> losses;
};

prepared_picture made_ready(const scene::picture& picture, bool outline_strokes) {
    prepared_picture made{.page = canvas_of(picture.width, picture.height, false)};
    auto& [plan, page, losses] = made;
    plan = make_display_list(picture, losses);
    for (std::size_t index = 0; index < plan.layers.size(); ++index) {
        const codec::preparation wanted{
            .view = {page.width, page.height},
            .pens = {page.pen(line_width::fine), page.pen(line_width::medium), page.pen(line_width::thick)},
            .outline_strokes = outline_strokes,
            .has_background = index == 0,
            .isolated = plan.isolated,
            .bridge_holes = false};
        plan.layers[index] = codec::prepare(std::move(plan.layers[index]), wanted, losses);
        take_nearest_pens(plan.layers[index], page, losses);
    }
    const auto is_animation = [](const item::any& step) { return std::holds_alternative<item::animated>(step); };
    if (std::ranges::any_of(plan.items, is_animation)) widen_for(page, plan.layers);
    return made;
}

/// Line art bears a pen of another width. Among fills that bares seams and closes gaps, which a judge may see.
bool pens_spoil(const prepared_picture& penned, const scene::picture& picture) {
    if (picture.pages.size() != 1 || penned.plan.isolated || penned.plan.layers.size() != 1) return false;
    const codec::layer source{scene::still(picture.pages.front().nodes)};
    if (!codec::is_mostly_fills(source, {picture.width, picture.height})) return false;
    return codec::fit::judge::at_true_widths(picture).flaws(as_pages(penned.plan.layers, penned.page)) > 1;
}

/// Whether a picture in outlines is so much truer than one in pens as to be worth its bytes.
bool earns_its_bytes(const encoding& outlined, const encoding& penned, double flaws_with_pens,
                     const codec::fit::judge& eye) {
    constexpr std::size_t most_growth = 3;
    const auto shown = shown_by(outlined.data);
    return shown && outlined.data.size() <= most_growth * penned.data.size() && eye.flaws(*shown) < flaws_with_pens / 2;
}

/// The options for one half of the work.
encoding_options for_half(encoding_options options, double start) {
    if (options.progress)
        options.progress = [whole = options.progress, start](double done) { whole(start + done / 2); };
    return options;
}

/// Tries pens, and then outlines if the pens look plainly wrong. `penned` is left with the losses of the one chosen.
result<encoding> with_pens_or_outlines(const scene::picture& picture, prepared_picture& penned,
                                       const encoding_options& options) {
    constexpr double plainly_wrong = 1.5;
    constexpr std::size_t too_large_to_try_again = 600;  // bytes
    EMSKIT_TRY(encoding best,
               search_for(std::move(penned.plan), penned.page, &picture, for_half(options, 0), penned.losses));
    EMSKIT_TRY(const scene::picture shown, shown_by(best.data));
    const auto eye = codec::fit::judge::at_true_widths(picture);
    if (const double flaws = eye.flaws(shown); flaws > plainly_wrong && best.data.size() < too_large_to_try_again) {
        auto [plan, page, losses] = made_ready(picture, true);
        auto outlined = search_for(std::move(plan), page, &picture, for_half(options, 0.5), losses);
        if (outlined && earns_its_bytes(*outlined, best, flaws, eye)) {
            best = std::move(*outlined);
            penned.losses = std::move(losses);
        }
    }
    if (options.progress) options.progress(1);
    return best;
}

}  // namespace

result<encoding> encode(const scene::picture& picture, const encoding_options& options, warning_sink warnings) {
    EMSKIT_CHECK(check_size(picture));
    prepared_picture ready = made_ready(picture, options.outline_strokes);
    auto made = !options.outline_strokes && pens_spoil(ready, picture)
                    ? with_pens_or_outlines(picture, ready, options)
                    : search_for(std::move(ready.plan), ready.page, &picture, options, ready.losses);
    for (warning& loss : ready.losses) warnings.add(std::move(loss));
    return made;
}

result<encoding> encode_glyph(const scene::picture& picture, const encoding_options& options, warning_sink warnings) {
    EMSKIT_CHECK(check_size(picture));
    const canvas page = glyph_canvas(picture);
    const scene::picture lines{
        .width = page.width, .height = page.height, .pages = {{glyph_lines(picture, page, warnings)}}};
    // The envelope may be larger than the picture, whose side deviations are shares of.
    const double enlargement = page.longer_side() / std::max(picture.width, picture.height);
    encoding_options within_envelope = options;
    if (options.max_deviation) within_envelope.max_deviation = *options.max_deviation / enlargement;
    EMSKIT_TRY(encoding made, search_for(make_display_list(lines), page, nullptr, within_envelope, warnings));
    made.deviation *= enlargement;
    return made;
}

}  // namespace emskit::wvg
