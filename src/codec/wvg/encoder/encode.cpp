#include <algorithm>
#include <cmath>

#include <emskit/codec/wvg/encode.hpp>

#include "codec/common/grid.hpp"
#include "codec/wvg/encoder/layout.hpp"
#include "codec/wvg/encoder/overlay_writer.hpp"
#include "codec/wvg/encoder/renditions.hpp"
#include "codec/wvg/strings.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "optimizer/fit/workload.hpp"
#include "optimizer/prepare/grid_pattern.hpp"
#include "optimizer/prepare/layer_picture.hpp"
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

result<scene::picture> shown_by(byte_view stream) {
    EMSKIT_TRY(const drawing made, read(stream));
    return to_scene(made);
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

bool is_still(const scene::picture& picture) {
    return picture.pages.size() == 1 && !scene::is_animated(picture.pages.front().nodes);
}

result<codec::search_result> search_picture(const scene::picture& picture, const encoding_options& options,
                                            warning_sink warnings) {
    const codec::stroke_policy strokes = options.outline_strokes ? codec::stroke_policy::outlines
                                         : options.pen_strokes   ? codec::stroke_policy::nearest_pens
                                                                 : codec::stroke_policy::faithful;
    codec::rendition usual = encoder::rendition_of(picture, strokes);
    const bool still = is_still(picture);
    // Whoever asks for pens has accepted their widths.
    const bool has_pens = still && strokes == codec::stroke_policy::nearest_pens;
    const scene::picture in_pens =
        has_pens ? codec::to_picture(usual.content, picture.width, picture.height) : scene::picture{};
    codec::search_problem problem{.reference = has_pens ? in_pens : picture, .still = still, .decode = shown_by};

    const codec::view seen{picture.width, picture.height};
    if (has_pens && !codec::is_mostly_fills(usual.content, seen)) {
        problem.seen = {.pixels = codec::glyph_pixels, .center_lines = true};
    } else if (still && codec::is_grid_pattern(scene::still(picture.pages.front().nodes), seen)) {
        problem.exact = true;
        problem.seen.text = codec::text_rendering::none;
    }
    if (has_pens) usual.deviation = 0;
    if (still && strokes == codec::stroke_policy::faithful)
        problem.alternatives = encoder::alternatives_to(usual, picture);
    problem.usual = std::move(usual);
    return codec::search(std::move(problem), options, warnings);
}

/// The first page at the moment, of a few, when it shows most. Many animations start blank.
scene::picture still_picture(const scene::picture& moving) {
    codec::layer fullest{.background = moving.pages.front().background};
    for (const double seconds : {0.0, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0}) {
        std::vector<scene::shape> shapes = scene::still(moving.pages.front().nodes, seconds);
        if (shapes.size() > fullest.shapes.size()) fullest.shapes = std::move(shapes);
    }
    return codec::to_picture(fullest, moving.width, moving.height);
}

/// A whole picture that stands still is better than an animation of a part of it.
result<codec::search_result> search_moving_or_still(const scene::picture& picture, const encoding_options& options,
                                                    warning_sink warnings) {
    std::vector<warning> losses;
    result<codec::search_result> made = search_picture(picture, options, losses);
    const bool has_budget = options.max_bytes || !options.size_steps.empty();
    const bool falls_short = made ? !made->looks_right || !made->is_whole : made.error().code == errc::does_not_fit;
    if (has_budget && falls_short && picture.pages.size() == 1 && !is_still(picture)) {
        encoding_options quietly = options;
        quietly.progress = nullptr;
        std::vector<warning> still_losses{
            {errc::approximated, "animation",
             "it does not fit, so the picture stands still; a larger budget would help (--max-segments)"}};
        result<codec::search_result> still = search_picture(still_picture(picture), quietly, still_losses);
        if (!made || (still && (!made->is_whole || (still->looks_right && made->was_squeezed)))) {
            made = std::move(still);
            losses = std::move(still_losses);
        }
    }
    for (warning& loss : losses) warnings.add(std::move(loss));
    return made;
}

/// The title and the author do not show, so they travel only in room that a budget leaves over.
void add_info_if_room(encoding& made, const scene::picture& picture, std::size_t room, warning_sink warnings) {
    result<drawing> titled = read(made.data);
    if (!titled || (picture.title.empty() && picture.author.empty())) return;
    std::vector<warning> cuts;
    general_info& info = titled->header.info.emplace();
    if (!picture.author.empty()) info.author = cut_to_length(picture.author, "author", cuts);
    if (!picture.title.empty()) info.title = cut_to_length(picture.title, "title", cuts);
    info.ucs2 = needs_ucs2(info.author.value_or("") + info.title.value_or(""));
    result<bytes> longer = write(*titled);
    if (!longer || longer->size() > room) return;
    made.data = std::move(*longer);
    for (warning& cut : cuts) warnings.add(std::move(cut));
}

}  // namespace

result<encoding> encode(const scene::picture& picture, const encoding_options& options, warning_sink warnings) {
    EMSKIT_CHECK(check_size(picture));
    EMSKIT_TRY(codec::search_result found, search_moving_or_still(picture, options, warnings));
    if (options.max_bytes) add_info_if_room(found.made, picture, *options.max_bytes, warnings);
    return std::move(found.made);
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

    // A glyph is shown about as tall as the text around it, however wide it is.
    constexpr double pixels_in_its_height = 18;
    const int pixels = std::max(codec::glyph_pixels, static_cast<int>(pixels_in_its_height * page.width / page.height));
    codec::search_problem problem{.reference = lines,
                                  .seen = {.pixels = pixels, .center_lines = true},
                                  .usual = encoder::rendition_of(make_display_list(lines), page),
                                  .decode = shown_by};
    EMSKIT_TRY(codec::search_result found, codec::search(std::move(problem), within_envelope, warnings));
    found.made.deviation *= enlargement;
    return std::move(found.made);
}

}  // namespace emskit::wvg
