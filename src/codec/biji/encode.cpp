#include <algorithm>

#include <emskit/codec/biji.hpp>

#include "codec/biji/space.hpp"
#include "codec/common/shapes.hpp"
#include "codec/pen/encoder.hpp"
#include "core/try.hpp"
#include "scene/transform.hpp"

namespace emskit::biji {

namespace {

constexpr int element_header_bits = 16;

/// Global points, then steps in each envelope, in the order of `coordinate_system`.
std::vector<pen::line_mode> line_modes(const space& grids, pen::field_widths local) {
    return {{3},
            {4, local, grids.local_step(coordinate_system::large_envelope)},
            {4, local, grids.local_step(coordinate_system::small_envelope)}};
}

line line_of(const pen::planned_element& made) {
    return {static_cast<coordinate_system>(made.mode), made.mode > 0, *made.line};
}

attributes attributes_for(const pen::source_outline& wanted, const pen::motion& motion, bool as_dot) {
    using enum line_width;
    // Preprocessing gave every shape a stroke.
    const scene::stroke& pen = *wanted.stroke;
    const auto fit_error = [&](line_width width) { return std::abs(width_of(width) * (as_dot ? 2 : 1) - pen.width); };
    return {.color = pen::nearest_rgb(pen.color),
            .width = std::ranges::min({thinnest, thin, thick, thickest}, {}, fit_error),
            .type = pen.dashes.empty() ? line_type::solid : line_type::dash_dot,
            .filled = wanted.fill.has_value(),
            .blink = motion.blink.has_value()};
}

bool needs_enhanced(const pen::outline_set& wanted) {
    return wanted.prepared.background || std::ranges::any_of(wanted.items, [&](const pen::source_outline& next) {
               return attributes_for(next, wanted.prepared.groups[next.group].motion, false) != attributes{};
           });
}

/// Finds the shape that stands for an item best, in either unit of size. It has no attributes yet.
class shape_finder {
public:
    shape_finder(const pen::source_outline& wanted, const drawing& whole, const space& grids)
        : wanted_(wanted), grids_(grids), point_bits_(whole.x.bits + whole.y.bits), size_bits_(whole.local_bits) {}

    pen::best_shape<element> find() {
        if (wanted_.dot && wanted_.stroke->width >= 2 * width_of(line_width::thinnest)) {
            consider({shape_kind::dot, {grids_.lines().nearest(wanted_.trace.samples.front().at)}}, false, 0);
        }
        for (const bool local : {false, true}) {
            if (wanted_.ellipse) consider_box(shape_kind::oval, *wanted_.ellipse, local);
            if (const auto& box = wanted_.rectangle) {
                const bool rounded = box->corner_radius > codec::corner_radius(box->width, box->height) / 2;
                consider_box(rounded ? shape_kind::rounded_rectangle : shape_kind::rectangle, *box, local);
            }
            if (wanted_.star && wanted_.star->notch_radius == 0 && wanted_.star->tips <= 8)
                consider_polygon(*wanted_.star, local);
        }
        return best_;
    }

private:
    [[nodiscard]] placement place(scene::point center, double angle) const {
        return {grids_.lines().nearest(center), pen::angle_code(angle, pen::angle_unit)};
    }

    template <class Box>
    void consider_box(shape_kind kind, const Box& box, bool local) {
        shape made{kind, place(box.center, box.angle)};
        made.placement.size = {pen::count_of(box.width, grids_.units(local).x, size_bits_),
                               pen::count_of(box.height, grids_.units(local).y, size_bits_)};
        consider(made, local, pen::angle_bits + 2 * size_bits_);
    }

    void consider_polygon(const codec::fit::star& found, bool local) {
        consider({shape_kind::polygon, place(found.center, found.angle), found.tips,
                  pen::count_of(found.radius, grids_.radius_unit(local), size_bits_)},
                 local, pen::angle_bits + 3 + size_bits_);
    }

    void consider(const shape& made, bool local, int parameter_bits) {
        best_.consider(wanted_, {.local = local, .body = made},
                       transformed(grids_.outline(made, local), grids_.turn_of(made.placement)),
                       4 + point_bits_ + parameter_bits);
    }

    const pen::source_outline& wanted_;
    const space& grids_;
    int point_bits_;
    int size_bits_;
    pen::best_shape<element> best_;
};

/// Every axis that has a valley.
std::vector<axis> usable_axes() {
    std::vector<axis> axes;
    for (const int density : {2, 3}) {
        for (int position = 0; position <= last_peak_position; ++position) {
            for (int widths = 0; widths < 16; ++widths) {
                const axis along{.peak_density = density,
                                 .peak_position = position,
                                 .peak_width = widths / 4,
                                 .transition_width = widths % 4};
                if (spacing_of(along).density.valley() > 0) axes.push_back(along);
            }
        }
    }
    return axes;
}

result<pen::attempt> attempt_drawing(pen::aspect_ratio aspect, const std::vector<axis>& axes,
                                     const pen::outline_set& wanted, const pen::header_params& chosen) {
    drawing whole{.enhanced = needs_enhanced(wanted),
                  .aspect = aspect,
                  .bulge_bits = chosen.bulge_bits,
                  .local_bits = chosen.local_bits,
                  .x = pen::axis_for(axes, chosen.x),
                  .y = pen::axis_for(axes, chosen.y)};
    if (wanted.prepared.background) whole.background = pen::nearest_rgb(*wanted.prepared.background);
    const space grids(whole);
    std::vector<element> shapes;
    std::vector<std::optional<pen::shape_cost>> offers;
    for (const pen::source_outline& next : wanted.items) {
        auto found =
            whole.enhanced && chosen.shapes ? shape_finder(next, whole, grids).find() : pen::best_shape<element>{};
        offers.push_back(found.offer);
        shapes.push_back(std::move(found.shape));
    }
    const pen::line_terms terms{.global = {chosen.x.bits, chosen.y.bits},
                                .bulge_bits = chosen.bulge_bits,
                                .element_bits = whole.enhanced ? element_header_bits : 0,
                                .lone_points = true,
                                .modes = line_modes(grids, {chosen.local_bits, chosen.local_bits})};
    const pen::element_plan plotted = pen::fit_outlines(wanted.items, grids.lines(), terms, offers);
    for (const pen::planned_element& made : plotted.marks) {
        const pen::source_outline& source = wanted.items[made.item];
        element next =
            made.line ? element{.local = whole.enhanced && made.mode > 0, .body = line_of(made)} : shapes[made.item];
        next.attributes = attributes_for(source, wanted.prepared.groups[source.group].motion, source.dot && !made.line);
        whole.elements.push_back(std::move(next));
    }
    EMSKIT_TRY(bytes data, write(whole));
    return pen::attempt{std::move(data), plotted.error};
}

/// With no bulges the character is basic.
result<pen::attempt> attempt_glyph(glyph whole, const std::vector<glyph_axis>& axes, const pen::outline_set& wanted,
                                   const pen::header_params& chosen) {
    whole.enhanced = chosen.bulge_bits > 0;
    whole.x = pen::axis_for(axes, chosen.x);
    whole.y = pen::axis_for(axes, chosen.y);
    const space grids(whole);
    const pen::field_widths widths{chosen.x.bits, chosen.y.bits};
    const pen::line_terms terms{.global = widths,
                                .bulge_bits = chosen.bulge_bits,
                                .lone_points = true,
                                .modes = whole.enhanced ? line_modes(grids, widths) : std::vector<pen::line_mode>(1)};
    const pen::element_plan plotted = pen::fit_outlines(wanted.items, grids.lines(), terms);
    std::ranges::transform(plotted.marks, std::back_inserter(whole.lines), line_of);
    EMSKIT_TRY(bytes data, write(whole));
    return pen::attempt{std::move(data), plotted.error};
}

}  // namespace

result<encoding> encode(const scene::picture& picture, const encoding_options& options, warning_sink warnings) {
    using enum line_width;
    constexpr std::array bulge_bits{4, 5, 6};
    constexpr std::array local_bits{5, 4, 6, 7};
    const pen::aspect_ratio aspect = pen::aspect_for(picture);
    const std::vector<axis> axes = usable_axes();
    const pen::format target{
        .can_show = {.area = pen::drawing_envelope(aspect),
                     .pens = {width_of(thinnest), width_of(thin), width_of(thick), width_of(thickest)},
                     .dashes = {dash_dot_pattern(1)},
                     .stroked_fills = true,
                     .blinks = true},
        .options = {.fewest_bits = {4, 4},
                    .densities = pen::densities_of(axes),
                    .bulge_bits = {bulge_bits.begin(), bulge_bits.end()},
                    .local_bits = {local_bits.begin(), local_bits.end()}},
        .encode = std::bind_front(attempt_drawing, aspect, std::cref(axes)),
        .decode = pen::decoder_for(read)};
    return pen::encode_with(target, picture, options, warnings);
}

result<encoding> encode_glyph(const scene::picture& picture, const encoding_options& options, warning_sink warnings,
                              pen::alphabet text) {
    const glyph blank{.half_heights = pen::half_heights_for(picture, widest_glyph),
                      .text = pen::text_within_budget(picture.title, text, options, warnings)};
    const std::vector<glyph_axis> axes = pen::glyph_axes<glyph_axis>();
    const pen::format target{
        .can_show = pen::glyph_capabilities(blank.half_heights),
        .options = {.fewest_bits = {3, 3}, .densities = pen::densities_of(axes), .bulge_bits = {glyph_bulge_bits, 0}},
        .encode = std::bind_front(attempt_glyph, blank, std::cref(axes)),
        .decode = pen::decoder_for(read_glyph)};
    return pen::encode_with(target, picture, options, warnings);
}

}  // namespace emskit::biji
