#include "codec/wvg/encoder/renditions.hpp"

#include <algorithm>
#include <memory>

#include "codec/wvg/encoder/attempt.hpp"
#include "codec/wvg/encoder/repeated_pen.hpp"
#include "optimizer/prepare/layer_picture.hpp"
#include "optimizer/prepare/posterize.hpp"
#include "scene/still.hpp"

namespace emskit::wvg::encoder {
namespace {

/// Makes room, up to a whole picture on each side, for what lies off the picture and may move into it.
void widen_for(canvas& page, std::span<const codec::layer> layers) {
    constexpr double unseen_overhang = 1.0 / 80;
    const scene::box most = page.area.grown(page.longer_side());
    const scene::box near = page.area.grown(page.longer_side() * unseen_overhang);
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

/// Gives each stroke the width, ends and dashes that a viewer will draw.
void take_pens(codec::layer& drawn, const canvas& page, bool may_spread, warning_sink warnings) {
    constexpr double noticeable = 1.5;
    for (scene::shape& shape : drawn.shapes) {
        if (!shape.stroke) continue;
        paint style = stroke_paint(*shape.stroke, page);
        if (!may_spread) style.spread = 0;
        const scene::stroke pen = stroke_of(style, page);
        if (shape.stroke->width > noticeable * pen.width) {
            warnings.add(
                {errc::approximated, "stroke-width", "strokes were drawn with WVG's nearest pen, which is thinner"});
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

/// The shapes and labels of a display list, in painting order.
codec::layer content_of(const display_list& plan) {
    codec::layer content{.background = plan.layers.front().background};
    auto next_layer = plan.layers.begin();
    for (const item::any& step : plan.items) {
        if (const auto* words = std::get_if<item::label>(&step)) {
            content.shapes.push_back({words->text, scene::fill{words->color}});
        } else if (std::holds_alternative<item::layer>(step)) {
            std::ranges::copy(next_layer++->shapes, std::back_inserter(content.shapes));
        }
    }
    return content;
}

/// The display list with only some of its content, and no animation of what is gone.
display_list selection_of(const display_list& whole, const std::vector<bool>& kept) {
    display_list plan{.isolated = whole.isolated, .colors = whole.colors, .animation = whole.animation};
    auto is_kept = kept.begin();
    std::size_t animation_start = 0;
    bool is_empty = true;
    for (const item::any& step : whole.items) {
        if (std::holds_alternative<item::label>(step)) {
            if (!*is_kept++) continue;
            is_empty = false;
        } else if (std::holds_alternative<item::layer>(step)) {
            const codec::layer& all = whole.layers[plan.layers.size()];
            std::vector<scene::shape>& some =
                plan.layers.emplace_back(codec::layer{.background = all.background}).shapes;
            for (const scene::shape& each : all.shapes) {
                if (*is_kept++) some.push_back(each);
            }
            is_empty = is_empty && some.empty();
        } else if (std::holds_alternative<item::animated>(step)) {
            animation_start = plan.items.size();
            is_empty = true;
        } else if (std::holds_alternative<item::animated_end>(step) && is_empty) {
            plan.items.erase(plan.items.begin() + static_cast<std::ptrdiff_t>(animation_start));
            continue;
        }
        plan.items.push_back(step);
    }
    return plan;
}

codec::rendition posterized_rendition(const scene::picture& picture) {
    const scene::page& first = picture.pages.front();
    const codec::layer flat =
        codec::posterized({scene::still(first.nodes), first.background}, {picture.width, picture.height});
    codec::rendition made =
        rendition_of(codec::to_picture(flat, picture.width, picture.height), codec::stroke_policy::outlines);
    made.losses.emplace_back(errc::approximated, "shapes",
                             "there are too many to fit, so they were merged into areas of flat colour");
    return made;
}

bool has_stroke(const scene::shape& drawn) { return drawn.stroke.has_value(); }

}  // namespace

codec::rendition rendition_of(display_list plan, const canvas& page) {
    codec::rendition made{.content = content_of(plan)};
    paint last;
    for (const scene::shape& each : made.content.shapes) {
        const paint style = each.stroke ? stroke_paint(*each.stroke, page) : paint{};
        if (style.spread > 0 && (style != last || each.fill)) made.extra_bits += repeated_pen_bits;
        last = style;
    }
    made.encode = [whole = std::move(plan), page](const codec::trial_request& request) {
        constexpr double most_tightening = 4;
        const double tolerance = request.tolerance / std::min(whole.magnification, most_tightening);
        const display_list kept = selection_of(whole, request.kept);
        const bool is_measured = !page.glyph && !kept.isolated;
        return attempt({page, kept, request.meter, request.warnings, is_measured ? &request.metric : nullptr},
                       tolerance);
    };
    return made;
}

codec::rendition rendition_of(const scene::picture& picture, codec::stroke_policy strokes) {
    canvas page{picture.width, picture.height, {{}, {picture.width, picture.height}}};
    std::vector<warning> losses;
    display_list plan = make_display_list(picture, losses);
    const std::optional<scene::color> background = plan.layers.front().background;
    double deviation = 0;
    for (codec::layer& each : plan.layers) {
        const codec::preparation wanted{
            .view = {page.width, page.height},
            .pens = {page.pen(line_width::fine), page.pen(line_width::medium), page.pen(line_width::thick)},
            .strokes = strokes,
            .has_background = &each == plan.layers.data(),
            .isolated = plan.isolated,
            .bridge_holes = false,
            .merge_cells = true};
        codec::prepared_layer ready = codec::prepare({std::move(each.shapes), background}, wanted, losses);
        take_pens(ready, page, strokes == codec::stroke_policy::repeated_pens, losses);
        deviation = std::max(deviation, ready.deviation);
        each = {std::move(ready.shapes), ready.background};
    }
    const auto is_animation = [](const item::any& step) { return std::holds_alternative<item::animated>(step); };
    if (std::ranges::any_of(plan.items, is_animation)) widen_for(page, plan.layers);

    codec::rendition made = rendition_of(std::move(plan), page);
    made.deviation = deviation / page.longer_side();
    made.losses = std::move(losses);
    return made;
}

std::vector<codec::alternative> alternatives_to(const codec::rendition& faithful, const scene::picture& picture) {
    using enum codec::alternative::merit;
    const auto usual = std::make_shared<const std::vector<scene::shape>>(faithful.content.shapes);
    const auto maker = [&](codec::stroke_policy strokes) {
        return [usual, &picture, strokes]() -> std::optional<codec::rendition> {
            codec::rendition other = rendition_of(picture, strokes);
            if (other.content.shapes == *usual) return std::nullopt;
            return other;
        };
    };
    const std::vector<scene::shape> shapes = scene::still(picture.pages.front().nodes);
    const double thickest = canvas{picture.width, picture.height}.pen(line_width::thick);
    const auto is_thick = [&](const scene::shape& each) { return each.stroke && each.stroke->width > thickest; };
    std::vector<codec::alternative> found;
    if (std::ranges::any_of(shapes, is_thick)) found.push_back({smaller, maker(codec::stroke_policy::repeated_pens)});
    if (std::ranges::any_of(shapes, has_stroke)) found.push_back({smaller, maker(codec::stroke_policy::rough)});
    if (faithful.deviation > 0 || std::ranges::any_of(*usual, has_stroke)) {
        found.push_back({truer, maker(codec::stroke_policy::outlines)});
    }
    constexpr std::size_t crowd = 100;
    if (std::max(usual->size(), shapes.size()) >= crowd)
        found.push_back({simpler, [&picture] { return posterized_rendition(picture); }});
    return found;
}

}  // namespace emskit::wvg::encoder
