// Points, lengths and angles are listed as the picture has them; `vertices` keeps a line's fields as written.
#include <array>

#include <emskit/codec/wvg/drawing.hpp>
#include <emskit/core/hex.hpp>

#include "codec/common/bulge.hpp"
#include "codec/common/notes.hpp"
#include "codec/common/shapes.hpp"
#include "codec/wvg/animation.hpp"
#include "codec/wvg/colors.hpp"
#include "codec/wvg/read.hpp"
#include "codec/wvg/structure.hpp"
#include "core/overloaded.hpp"
#include "core/sentence.hpp"

namespace emskit::wvg {

namespace {

constexpr std::array scheme_names{"mono",         "grayscale",   "four",  "rgb6", "web",
                                  "rgb6_palette", "web_palette", "rgb12", "rgb24"};
constexpr std::array line_type_names{"solid", "dashed", "dotted", "reserved"};
constexpr std::array line_width_names{"none", "fine", "medium", "thick"};
constexpr std::array line_form_names{"polyline", "circular", "bezier"};
constexpr std::array simple_form_names{"rectangle", "rounded_rectangle", "ellipse"};
constexpr std::array ending_names{"vanish", "hold", "repeat", "bounce"};

template <class Enumeration>
const char* named(Enumeration value, std::span<const char* const> names) {
    return names[static_cast<std::size_t>(value)];
}

std::vector<double> numbers(auto... values) { return {static_cast<double>(values)...}; }

std::string kind_names(kind_mask kinds) {
    std::string names;
    for (int value = 0; value <= static_cast<int>(kind::extended); ++value) {
        const auto each = static_cast<kind>(value);
        if (kinds.contains(each)) names += sentence(names.empty() ? "" : " ", name_of(each));
    }
    return names;
}

void describe_coordinates(codec::note& out, const flat_coordinates& flat) {
    out.add("coordinates", "flat").add("coordinate_bits", numbers(flat.x.bits, flat.y.bits));
    out.add("all_positive", flat.all_positive).add("shift_bits", flat.shift_bits).add("count_bits", flat.count_bits);
    out.add("offset_bits", numbers(flat.x.short_bits, flat.y.short_bits, flat.x.long_bits, flat.y.long_bits));
}

void describe_coordinates(codec::note& out, const compact_coordinates& compact) {
    out.add("coordinates", "compact");
    out.add("grid_lines", numbers(codec::grid_lines(compact.x.bits), codec::grid_lines(compact.y.bits)));
    for (const auto& [name, band] : {std::pair{"x_peak", compact.x.peak}, std::pair{"y_peak", compact.y.peak}}) {
        const codec::density spread = density_of(band);
        if (band) out.add(name, {spread.peak, spread.position, spread.width});
    }
}

/// Describes the parts of one drawing, in order.
class annotator {
public:
    explicit annotator(const header& head) : head_(head), coordinates_(head) {}

    annotation describe_header(std::size_t end_bit, std::size_t element_count) {
        out_ = codec::note("header", 0, end_bit);
        out_.add("form", head_.glyph ? "character-size" : "standard");
        out_.add("width", coordinates_.envelope().width).add("height", coordinates_.envelope().height);
        std::visit([this](const auto& mode) { describe_coordinates(out_, mode); }, head_.coordinates);
        out_.add("element_count", element_count).add("kinds", kind_names(head_.kinds));
        if (!head_.glyph) describe_standard_fields();
        return out_.finish();
    }

    annotation describe_element(const element& any, std::size_t index, std::size_t first_bit, std::size_t end_bit) {
        const bool starts = std::holds_alternative<group_start>(any) || std::holds_alternative<local_start>(any);
        const bool ends = std::holds_alternative<group_end>(any) || std::holds_alternative<local_end>(any);
        out_ = codec::note(sentence(name_of(kind_of(any)), starts ? "_start" : "", ends ? "_end" : ""), first_bit,
                           end_bit);
        out_.add("index", index);
        std::visit([this](const auto& each) { this->describe(each); }, any);
        if (const basic_head* basic = head_of(any)) describe_head(*basic);
        return out_.finish();
    }

private:
    void describe_standard_fields() {
        out_.add("version", head_.version).add("color_scheme", named(head_.colors.scheme, scheme_names));
        for (color_code entry = 0; entry < head_.colors.palette.size(); ++entry) {
            add_color(sentence("palette_", entry), entry);
        }
        add_color("line_color", head_.colors.line);
        add_color("fill_color", head_.colors.fill);
        add_color("background", head_.colors.background);
        if (head_.kinds.contains(kind::animation)) {
            out_.add("animation", head_.animation == animation_mode::simple ? "simple" : "standard");
        }
        if (!head_.info) return;
        out_.add("author", head_.info->author).add("title", head_.info->title);
        if (const auto& time = head_.info->time) {
            out_.add("time", numbers(time->year, time->month, time->day, time->hour, time->minute, time->second));
        }
    }

    void add_color(std::string_view name, std::optional<color_code> code) {
        if (code) out_.add(name, to_color(head_.colors, *code));
    }

    void add_point(std::string_view name, scene::point at) { out_.add(name, {at.x, at.y}); }

    void add_angle(std::optional<int> angle) {
        if (angle) out_.add("angle", coordinates_.degrees(angle));
    }

    void add_extent(const basic_head& basic, const extent& size) {
        const scene::point unit = coordinates_.units(basic.resolution);
        out_.add("width", size.width * unit.x).add("height", size.height ? *size.height * unit.y : size.width * unit.x);
    }

    void add_transform(std::string_view prefix, const std::optional<transform>& change) {
        if (!change) return;
        const scene::pose pose = coordinates_.pose_of(*change);
        if (change->shift_x || change->shift_y) add_point(sentence(prefix, "shift"), pose.shift);
        if (change->angle) out_.add(sentence(prefix, "angle"), pose.angle);
        if (change->scale_x || change->scale_y) out_.add(sentence(prefix, "scale"), {pose.scale_x, pose.scale_y});
        if (change->center_x || change->center_y) add_point(sentence(prefix, "center"), pose.center);
    }

    void add_motion(const motion& change) {
        add_transform("begin_", change.begin);
        add_transform("end_", change.end);
        out_.add("clockwise", change.clockwise).add("spin", change.spin);
    }

    void add_style(const overrides& style) {
        if (style.type) out_.add("line_type", named(*style.type, line_type_names));
        if (style.width) out_.add("line_width", named(*style.width, line_width_names));
        add_color("line_color", style.line_color);
        out_.add("filled", style.filled);
        add_color("fill_color", style.fill_color);
    }

    void describe_head(const basic_head& basic) {
        out_.add("relative", basic.levels.has_value());
        if (basic.resolution) out_.add("step", coordinates_.units(basic.resolution).x);
        if (const auto& own = basic.attributes) {
            add_style({own->type, own->width, own->line_color, own->filled, own->fill_color});
        }
    }

    void describe(const line& drawn) {
        if (drawn.polygon) out_.add("form", named(drawn.form, line_form_names));
        std::vector<double> points;
        for (const scene::point at : coordinates_.points_of(drawn)) points.insert(points.end(), {at.x, at.y});
        std::vector<double> written = numbers(drawn.start.x, drawn.start.y);
        std::vector<double> bulges;
        std::vector<double> on_curve{1};
        for (const vertex& next : drawn.vertices) {
            written.insert(written.end(), {static_cast<double>(next.to.x), static_cast<double>(next.to.y)});
            bulges.push_back(codec::bulge_ratio(next.bulge, head_.bulge_bits));
            on_curve.push_back(next.on_curve ? 1 : 0);
        }
        out_.add("points", std::move(points)).add("vertices", std::move(written));
        if (drawn.form == line_form::circular) out_.add("bulges", std::move(bulges));
        if (drawn.form == line_form::bezier) out_.add("on_curve", std::move(on_curve));
    }

    void describe(const simple_shape& drawn) {
        out_.add("form", named(drawn.form, simple_form_names));
        add_point("center", coordinates_.place(drawn.center));
        add_extent(drawn.head, drawn.size);
        add_angle(drawn.angle);
    }

    void describe(const special_shape& drawn) {
        const auto add_round = [&](const char* form, const auto& round) {
            out_.add("form", form).add("corners", round.corners);
            out_.add("diameter", round.diameter * coordinates_.units(drawn.head.resolution).x);
        };
        std::visit(overloaded{[&](const regular_polygon& form) { add_round("regular_polygon", form); },
                              [&](const star& form) {
                                  add_round("star", form);
                                  out_.add("tip_angle", codec::star_tip_angles[form.tip]);
                              },
                              [&](const grid& form) {
                                  out_.add("form", "grid").add("rows", form.rows).add("columns", form.columns);
                                  add_extent(drawn.head, form.size);
                              }},
                   drawn.form);
        add_point("center", coordinates_.place(drawn.center));
        add_angle(drawn.angle);
    }

    void describe(const text& drawn) {
        out_.add("text", drawn.content).add("ucs2", drawn.ucs2);
        add_point("top_left", coordinates_.place(drawn.top_left));
        out_.add("size", drawn.size * coordinates_.units(drawn.head.resolution).y);
        add_angle(drawn.angle);
    }

    void describe(const reuse& copy) {
        out_.add("target", copy.index);
        add_transform("", copy.transform);
        if (copy.array) {
            out_.add("rows", copy.array->rows).add("columns", copy.array->columns);
            add_extent({}, {copy.array->width, copy.array->height});
        }
        add_style(copy.overrides.value_or(overrides{}));
    }

    void describe(const group_start& start) {
        out_.add("shown", start.shown);
        add_transform("", start.transform);
    }

    void describe(const local_start& local) {
        coordinates_.enter(local);
        add_point("origin", coordinates_.place({}));
        out_.add("step", coordinates_.units().x).add("grid_lines", codec::grid_lines(local.bits));
    }

    void describe(const local_end& /*marker*/) { coordinates_.leave(); }
    static void describe(const group_end& /*marker*/) {}

    void describe(const frame& page) {
        out_.add("keep", page.keep);
        add_color("background", page.background);
    }

    void describe(const simple_animation& moving) {
        out_.add("cycle_seconds", cycle_seconds(moving.long_cycle)).add("bounce", moving.bounce);
        if (moving.visibility) {
            std::string slots;
            for (unsigned slot = visibility_slots(moving.long_cycle); slot-- > 0;) {
                slots += sentence(*moving.visibility >> slot & 1);
            }
            out_.add("visibility", slots);
        }
        add_motion(moving.motion);
    }

    void describe(const standard_animation& moving) {
        out_.add("target", moving.index).add("start_seconds", moving.start / ticks_per_second);
        out_.add("duration_seconds", moving.duration / ticks_per_second).add("then", named(moving.then, ending_names));
        add_motion(moving.motion);
        const color_run run = moving.colors.value_or(color_run{});
        add_color("begin_line_color", run.begin_line);
        add_color("begin_fill_color", run.begin_fill);
        add_color("end_line_color", run.end_line);
        add_color("end_fill_color", run.end_fill);
    }

    void describe(const extended& unknown) { out_.add("type", unknown.type).add("payload", to_hex(unknown.payload)); }

    const header& head_;
    space coordinates_;
    codec::note out_{"", 0, 0};
};

}  // namespace

listing annotate(byte_view stream, const scene::limits& limits) {
    const partial_drawing found = read_as_far_as_possible(stream, limits);
    listing made{.fault = found.fault};
    if (found.ends.empty()) return made;
    annotator notes(found.drawing.header);
    made.fields.push_back(notes.describe_header(found.ends.front(), found.stated_count));
    for (std::size_t index = 0; index < found.drawing.elements.size(); ++index) {
        const element& any = found.drawing.elements[index];
        made.fields.push_back(notes.describe_element(any, index, found.ends[index], found.ends[index + 1]));
    }
    return made;
}

}  // namespace emskit::wvg
