#include "codec/common/shapes.hpp"
#include "codec/line_drawing/encoder.hpp"
#include "codec/line_drawing/grammar.hpp"

namespace emskit::line_drawing {

namespace {

class shape_finder {
public:
    shape_finder(const pen::source_outline& wanted, const space& global, const header& head)
        : wanted_(wanted),
          global_(global),
          pair_{head.x.bits, head.y.bits},
          single_(measures_widths(head.envelope.value_or(envelope_attributes{}).aspect) ? pair_.x : pair_.y) {}

    pen::best_shape<shape> find() {
        if (wanted_.dot && wanted_.stroke && wanted_.stroke->width >= 2 * width_of(line_width::fine)) {
            consider(wanted_.trace.samples.front().at, dot{}, 0);
        }
        if (const auto& oval = wanted_.ellipse) {
            consider(oval->center, circle{measure((oval->width + oval->height) / 2)}, single_);
            consider(oval->center, ellipse{size(oval->width, oval->height), angle(oval->angle)},
                     pair_.x + pair_.y + pen::angle_bits);
        }
        if (const auto& box = wanted_.rectangle) {
            const bool rounded = box->corner_radius > codec::corner_radius(box->width, box->height) / 2;
            consider(box->center, square{rounded, measure((box->width + box->height) / 2), angle(box->angle)},
                     1 + single_ + pen::angle_bits);
            consider(box->center, rectangle{rounded, size(box->width, box->height), angle(box->angle)},
                     1 + pair_.x + pair_.y + pen::angle_bits);
        }
        if (wanted_.star) consider_star(*wanted_.star);
        return best_;
    }

private:
    void consider_star(const codec::fit::star& found) {
        constexpr int most_corners = 9;
        if (found.tips > most_corners) return;
        const polygon tips{found.tips, measure(2 * found.radius)};
        if (found.notch_radius == 0) return consider(found.center, tips, 3 + single_);
        for (const auto tip : {tip_angle::degrees_36, tip_angle::degrees_60, tip_angle::degrees_90}) {
            consider(found.center, star{tips, tip}, 3 + 2 + single_);
        }
    }

    void consider(scene::point at, const shape_body& body, int parameter_bits) {
        const shape made{.at = global_.lines().nearest(at), .body = body};
        best_.consider(wanted_, made, global_.outline(made), 3 + pair_.x + pair_.y + parameter_bits);
    }

    [[nodiscard]] int measure(double length) const { return pen::count_of(length, global_.unit({}), single_); }

    [[nodiscard]] pen::size size(double width, double height) const {
        const scene::point units = global_.units({});
        return {pen::count_of(width, units.x, pair_.x), pen::count_of(height, units.y, pair_.y)};
    }

    static int angle(double degrees) { return pen::angle_code(degrees, shape_angle_unit); }

    const pen::source_outline& wanted_;
    const space& global_;
    pen::field_widths pair_;
    int single_;
    pen::best_shape<shape> best_;
};

}  // namespace

pen::best_shape<shape> shape_for(const pen::source_outline& wanted, const space& global, const header& head) {
    return shape_finder(wanted, global, head).find();
}

}  // namespace emskit::line_drawing
