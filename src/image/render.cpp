#include <cstring>
#include <memory>
#include <numeric>
#include <span>

#include <cairo.h>

#include <emskit/image/render.hpp>

#include "core/overloaded.hpp"
#include "core/try.hpp"
#include "document/page_check.hpp"
#include "image/raster_size.hpp"
#include "image/text_shaping.hpp"
#include "scene/arc.hpp"
#include "scene/flatten.hpp"
#include "scene/font_metrics.hpp"
#include "scene/geometry/sections.hpp"
#include "scene/geometry/stroking.hpp"
#include "scene/limit_tracker.hpp"
#include "scene/path.hpp"
#include "scene/still.hpp"
#include "scene/transform.hpp"

namespace emskit::image {
namespace {

using scene::point;

constexpr double longest_cairo_side = 32767;

/// cairo counts in fixed point, so nothing may lie farther out than this many pixels.
constexpr double farthest = 1 << 17;

double within_reach(double value) { return std::isnan(value) ? 0 : std::clamp(value, -farthest, farthest); }

point within_reach(point p) { return {within_reach(p.x), within_reach(p.y)}; }

cairo_line_cap_t cairo_cap(scene::line_cap cap) {
    if (cap == scene::line_cap::round) return CAIRO_LINE_CAP_ROUND;
    return cap == scene::line_cap::butt ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_SQUARE;
}

cairo_line_join_t cairo_join(scene::line_join join) {
    if (join == scene::line_join::round) return CAIRO_LINE_JOIN_ROUND;
    return join == scene::line_join::miter ? CAIRO_LINE_JOIN_MITER : CAIRO_LINE_JOIN_BEVEL;
}

/// Draws into a raster, whose pixels are in cairo's layout until `finish`.
class painter {
public:
    painter(raster& target, const scene::matrix& placement, const scene::limits& limits, warning_sink warnings)
        : target_(target),
          placement_(placement),
          warnings_(warnings),
          dashes_left_(static_cast<double>(limits.max_elements)) {
        const int width = static_cast<int>(target.width), height = static_cast<int>(target.height);
        cairo_surface_t* const surface = cairo_image_surface_create_for_data(
            reinterpret_cast<unsigned char*>(target.pixels.data()), CAIRO_FORMAT_ARGB32, width, height,
            width * static_cast<int>(sizeof(pixel)));
        context_.reset(cairo_create(surface));
        cairo_surface_destroy(surface);
        cairo_set_miter_limit(cairo(), scene::miter_limit);
    }

    void clear_to(scene::color color) {
        use_color(color);
        cairo_paint(cairo());
    }

    void clip_to(const scene::picture& picture) {
        // Out to whole pixels, so that a picture which fills the raster has no pale edge.
        const point low = placement_ * point{}, high = placement_ * point{picture.width, picture.height};
        cairo_rectangle(cairo(), std::floor(low.x), std::floor(low.y), std::ceil(high.x) - std::floor(low.x),
                        std::ceil(high.y) - std::floor(low.y));
        cairo_clip(cairo());
    }

    void draw(const scene::shape& drawn) {
        const scene::geometry placed = transformed(drawn.geometry, placement_);
        const auto* words = std::get_if<scene::text>(&placed);
        const scene::path lines = to_path(placed);
        if (words != nullptr) trace(*words, bounds(placed));
        if (words == nullptr) std::ranges::for_each(lines.contours, [&](const auto& line) { trace(line); });
        if (drawn.fill) {
            use_color(drawn.fill->color);
            cairo_set_fill_rule(cairo(), drawn.fill->rule == scene::fill_rule::even_odd ? CAIRO_FILL_RULE_EVEN_ODD
                                                                                        : CAIRO_FILL_RULE_WINDING);
            cairo_fill_preserve(cairo());
        }
        if (drawn.stroke) stroke(*drawn.stroke, lines);
        cairo_new_path(cairo());
    }

    result<void> finish() {
        if (const cairo_status_t status = cairo_status(cairo()); status != CAIRO_STATUS_SUCCESS) {
            return error{errc::unsupported, "picture",
                         sentence("it cannot be drawn: ", cairo_status_to_string(status))};
        }
        context_.reset();
        for (pixel& each : target_.pixels) each = from_cairo(each);
        return {};
    }

private:
    [[nodiscard]] cairo_t* cairo() const noexcept { return context_.get(); }

    /// cairo's pixel is one native word: alpha, red, green and blue, the last three multiplied by the first.
    static pixel from_cairo(pixel stored) {
        std::uint32_t word = 0;
        std::memcpy(&word, &stored, sizeof word);
        const auto part = [word](int index) { return std::uint32_t{static_cast<std::uint8_t>(word >> (8 * index))}; };
        const std::uint32_t alpha = part(3);
        if (alpha == 0) return clear_pixel;
        const auto plain = [&](int index) {
            return static_cast<std::uint8_t>((part(index) * pixel::opaque + alpha / 2) / alpha);
        };
        return {plain(2), plain(1), plain(0), static_cast<std::uint8_t>(alpha)};
    }

    void use_color(scene::color color) {
        constexpr double full = pixel::opaque;
        cairo_set_source_rgb(cairo(), color.red / full, color.green / full, color.blue / full);
    }

    void trace(point from, const scene::piece& step) {
        const auto curve = [&](const scene::cubic_to& cubic) {
            const point a = within_reach(cubic.first_control), b = within_reach(cubic.second_control),
                        c = within_reach(cubic.end);
            cairo_curve_to(cairo(), a.x, a.y, b.x, b.y, c.x, c.y);
        };
        const auto arc = [&](const scene::arc_to& round) {
            std::vector<scene::piece> cubics;
            scene::append_as_cubics(cubics, from, round);
            for (const scene::piece& part : cubics) trace(from, part);
        };
        std::visit(
            overloaded{[&](const scene::line_to& edge) {
                           cairo_line_to(cairo(), within_reach(edge.end.x), within_reach(edge.end.y));
                       },
                       [&](const scene::quadratic_to& quadratic) { curve(as_cubic(from, quadratic)); }, curve, arc},
            step);
    }

    void trace(const scene::contour& line) {
        point from = line.start;
        cairo_move_to(cairo(), within_reach(from.x), within_reach(from.y));
        for (const scene::piece& step : line.pieces) {
            trace(from, step);
            from = end_of(step);
        }
        // cairo gives a square cap only to a line that has a direction.
        constexpr double unseen_length = 1.0 / 64;
        if (scene::is_dot(line)) return cairo_rel_line_to(cairo(), unseen_length, 0);
        if (line.closed) cairo_close_path(cairo());
    }

    /// As outlines of one fixed size, so that no size of text can ask the font engine for a huge bitmap.
    void trace(const scene::text& words, const scene::box& extent) {
        constexpr double outline_size = 256, least_size = 0.01;
        const bool reachable = words.size > least_size && extent.low == within_reach(extent.low) &&
                               extent.high == within_reach(extent.high);
        if (!reachable) return;
        const std::string content = shaped_for_drawing(words.content);
        cairo_save(cairo());
        cairo_translate(cairo(), words.origin.x, words.origin.y);
        cairo_rotate(cairo(), scene::radians(words.angle));
        cairo_scale(cairo(), words.size / outline_size, words.size / outline_size);
        use_unhinted_font(outline_size);
        warn_of_faults_in(content);
        cairo_text_extents_t measured{};
        cairo_text_extents(cairo(), content.c_str(), &measured);
        const double before_origin =
            words.anchor == scene::text_anchor::end ? measured.x_advance : measured.x_advance / 2;
        cairo_move_to(cairo(), words.anchor == scene::text_anchor::start ? 0 : -before_origin, 0);
        cairo_text_path(cairo(), content.c_str());
        cairo_restore(cairo());
    }

    void warn_of_faults_in(const std::string& content) const {
        cairo_glyph_t* glyphs = nullptr;
        int count = 0;
        cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(cairo()), 0, 0, content.c_str(), -1, &glyphs, &count,
                                         nullptr, nullptr, nullptr);
        const bool lacks_glyph = std::ranges::any_of(std::span(glyphs, static_cast<std::size_t>(count)),
                                                     [](const cairo_glyph_t& glyph) { return glyph.index == 0; });
        cairo_glyph_free(glyphs);
        if (lacks_glyph) {
            warnings_.add({errc::unsupported, "text",
                           "the font lacks some characters, which were drawn as boxes; write SVG to keep them"});
        } else if (needs_full_shaping(content)) {
            warnings_.add({errc::approximated, "text",
                           "a complex script was drawn one character at a time; write SVG to have it shaped"});
        }
    }

    void use_unhinted_font(double size) {
        cairo_font_options_t* const options = cairo_font_options_create();
        cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
        cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
        cairo_set_font_options(cairo(), options);
        cairo_font_options_destroy(options);
        cairo_select_font_face(cairo(), scene::reference_font, CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
        cairo_set_font_size(cairo(), size);
    }

    /// In pixels; none if they would be too fine to see, or too many to draw in good time.
    std::vector<double> dashes_for(const scene::stroke& pen, const scene::path& lines, double widening) {
        std::vector<double> dashes = pen.dashes;
        for (double& dash : dashes) dash = std::abs(within_reach(dash * mean_scale(placement_) * widening));
        const double period = std::accumulate(dashes.begin(), dashes.end(), 0.0);
        if (period < 1) return {};
        const double count = scene::length_of(lines, 4) / period * static_cast<double>(dashes.size());
        if (!(count > 0 && count <= dashes_left_)) return {};
        dashes_left_ -= count;
        return dashes;
    }

    void stroke(const scene::stroke& pen, const scene::path& lines) {
        const double width = within_reach(pen.width * mean_scale(placement_));
        if (width <= 0) return;
        // Dashes grow with a pen that is widened to a pixel, or its caps would close their gaps.
        const double widening = width < 1 && pen.cap != scene::line_cap::butt ? 1 / width : 1;
        const std::vector<double> dashes = dashes_for(pen, lines, widening);
        const bool needs_cap = pen.cap == scene::line_cap::butt && std::ranges::all_of(lines.contours, scene::is_dot);
        use_color(pen.color);
        cairo_set_line_width(cairo(), std::max(1.0, width));
        cairo_set_line_cap(cairo(), needs_cap ? CAIRO_LINE_CAP_ROUND : cairo_cap(pen.cap));
        cairo_set_line_join(cairo(), cairo_join(pen.join));
        cairo_set_dash(cairo(), dashes.data(), static_cast<int>(dashes.size()), 0);
        cairo_stroke(cairo());
    }

    raster& target_;
    scene::matrix placement_;
    warning_sink warnings_;
    double dashes_left_;
    std::unique_ptr<cairo_t, decltype(&cairo_destroy)> context_{nullptr, cairo_destroy};
};

/// The size in pixels that the options ask for.
point canvas_size(const scene::picture& picture, const render_options& options) {
    point size{static_cast<double>(options.width), static_cast<double>(options.height)};
    if (size == point{}) (picture.width >= picture.height ? size.x : size.y) = render_options::default_size;
    if (size.x == 0) size.x = std::max(1.0, std::round(size.y * picture.width / picture.height));
    if (size.y == 0) size.y = std::max(1.0, std::round(size.x * picture.height / picture.width));
    return size;
}

/// Refuses a drawing that paints the raster over and over, as a few octets of reuse can ask.
result<void> check_effort(const std::vector<scene::shape>& shapes, double scale, point size,
                          const scene::limits& limits) {
    // In pixels painted.
    constexpr double for_a_point = 1024, for_a_character = 16384, coats_of_limit = 32, coats_of_raster = 1024;
    double left = coats_of_limit * static_cast<double>(limits.max_pixels) + coats_of_raster * size.x * size.y;
    for (const scene::shape& drawn : shapes) {
        const scene::box extent = bounds(drawn.geometry).grown(drawn.stroke ? drawn.stroke->width : 0);
        const double each = std::holds_alternative<scene::text>(drawn.geometry) ? for_a_character : for_a_point;
        left -= std::min(size.x, extent.width() * scale) * std::min(size.y, extent.height() * scale);
        left -= each * static_cast<double>(scene::count_points(drawn.geometry));
        if (left < 0) {
            return error{errc::limit_exceeded, "max_pixels",
                         "the drawing paints too many pixels in all; raise max_pixels to allow it"};
        }
    }
    return {};
}

}  // namespace

result<raster> render(const scene::picture& picture, const render_options& options, warning_sink warnings) {
    EMSKIT_CHECK(document::check_page(picture, options.page));
    const point size = canvas_size(picture, options);
    if (size.x * size.y > static_cast<double>(options.limits.max_pixels)) {
        return scene::past_limit("max_pixels", options.limits.max_pixels, "pixels");
    }
    if (std::max(size.x, size.y) > longest_cairo_side) {
        return error{errc::does_not_fit, "size", sentence("a side can be at most ", longest_cairo_side, " pixels")};
    }
    const scene::page& page = picture.pages[options.page];
    const std::vector<scene::shape> shapes = still(page.nodes, options.time);
    const double scale = std::min(size.x / picture.width, size.y / picture.height);
    EMSKIT_CHECK(check_effort(shapes, scale, size, options.limits));

    raster canvas{static_cast<std::size_t>(size.x), static_cast<std::size_t>(size.y)};
    canvas.pixels.assign(canvas.width * canvas.height, clear_pixel);
    const point margin = (size - point{picture.width, picture.height} * scale) / 2;
    painter brush(canvas, scene::translation(margin) * scene::scaling(scale, scale), options.limits, warnings);
    if (options.background) brush.clear_to(*options.background);
    brush.clip_to(picture);
    if (page.background) brush.clear_to(*page.background);
    for (const scene::shape& drawn : shapes) brush.draw(drawn);
    EMSKIT_CHECK(brush.finish());
    return canvas;
}

}  // namespace emskit::image
