// The elements of a drawing. Their types allow no nesting deeper than five, so the recursion here is bounded.
#include <array>
#include <utility>

#include <boost/mp11/algorithm.hpp>

#include "codec/line_drawing/grammar.hpp"
#include "codec/line_drawing/space.hpp"

namespace emskit::line_drawing {

namespace {

namespace mp = boost::mp11;

/// In the order of `element`, which is that of their codes.
constexpr std::array<std::string_view, std::variant_size_v<element>> element_names{
    "line", "shape", "re-use", "group", "local envelope", "clip", "animation"};

template <class Kind>
constexpr int kind_code = static_cast<int>(mp::mp_find<element, Kind>::value);

/// The widths of a shape's sizes.
struct size_widths {
    pen::field_widths pair;
    int single = 0;
};

class element_grammar {
public:
    element_grammar(pen::archive& io, const header& head)
        : io_(io),
          head_(head),
          envelope_(head.envelope.value_or(envelope_attributes{})),
          scope_{{head.x.bits, head.y.bits}, head.hints} {}

    /// <element>. One element, of any of the kinds that may stand here.
    template <class Variant>
    void serialize(Variant& value) {
        const pen::archive::part part(io_, "element");
        io_.count_element();
        const std::size_t index = reusable_.size();
        reusable_.push_back(false);
        io_.show("index", index);
        const int code = kind(std::visit([]<class Kind>(const Kind&) { return kind_code<Kind>; }, value));
        io_.name_part(element_names[code]);
        mp::mp_with_index<element_names.size()>(code, [&](auto position) {
            using Kind = std::variant_alternative_t<position, element>;
            if constexpr (mp::mp_contains<Variant, Kind>::value) {
                if (io_.ok()) body(io_.as<Kind>(value, {}));
            } else {
                io_.require(false, "this kind of element cannot stand inside the one that holds it");
            }
        });
        reusable_[index] = code <= kind_code<group>;
    }

private:
    struct scope {
        pen::field_widths coordinates;
        scope_hints hints;
        bool local = false;
    };

    /// The element's type: 00 to 10, then 1100 to 1111.
    int kind(int code) {
        constexpr int long_codes = 3;
        if (scope_.hints.pure_line) {
            io_.require(code == kind_code<line>, "the hints promise that every element is a line");
            return kind_code<line>;
        }
        const int start = io_.bits(std::min(code, long_codes), 2);
        return start < long_codes ? start : long_codes + io_.more_bits(code - long_codes, 2);
    }

    void point(std::string_view name, pen::point& value) { pen::serialize_point(io_, name, value, scope_.coordinates); }

    /// <coordinate resolution>
    void step(resolution& value) {
        static constexpr std::array<std::string_view, 8> steps{"1/27", "1/32", "1/38",  "1/48",
                                                               "1/64", "1/85", "1/128", "1/160"};
        io_.choice("resolution", value, 3, steps);
    }

    void redefine(std::optional<redefinition>& value) {
        if (!head_.redefines_resolution || scope_.local) {
            return io_.require(!value, "a resolution is redefined only in the global scope, and if the header says so");
        }
        if (!io_.present(value)) return;
        step(value->step);
        io_.number("bits", value->bits, 1, {.least = narrowest_step});
    }

    /// <line element>
    void body(line& value) {
        redefine(value.redefined);
        if (!value.redefined) serialize_mode(io_, value.stroke);
        io_.require(!value.redefined || !value.stroke.step_bits, "a redefined line has its own step width");
        serialize_attributes(io_, value.attributes, head_);
        const std::optional<int> step_bits = value.redefined ? value.redefined->bits : value.stroke.step_bits;
        serialize_line_body(io_, value.stroke.run,
                            {.first = scope_.coordinates,
                             .later = step_bits ? pen::field_widths{*step_bits, *step_bits} : scope_.coordinates,
                             .relative = step_bits.has_value(),
                             .bulge_bits = envelope_.bulge_bits},
                            !scope_.hints.polyline);
    }

    /// <shape element>; the `parameters` functions are the alternatives of <shape body>.
    void body(shape& value) {
        static constexpr std::array<std::string_view, std::variant_size_v<shape_body>> names{
            "circle", "ellipse", "square", "rectangle", "polygon", "star", "dot", "grid"};
        redefine(value.redefined);
        serialize_attributes(io_, value.attributes, head_);
        const int code = io_.bits(static_cast<int>(value.body.index()), 3);
        io_.name_part(names[code]);
        point("point", value.at);
        const pen::field_widths pair =
            value.redefined ? pen::field_widths{value.redefined->bits, value.redefined->bits} : scope_.coordinates;
        const size_widths widths{pair, measures_widths(envelope_.aspect) ? pair.x : pair.y};
        mp::mp_with_index<names.size()>(code, [&](auto position) {
            parameters(io_.as<std::variant_alternative_t<position, shape_body>>(value.body, {}), widths);
        });
    }

    void shape_angle(int& value) { io_.number("angle", value, pen::angle_bits, {.unit = shape_angle_unit}); }

    void parameters(circle& value, const size_widths& widths) { io_.number("diameter", value.diameter, widths.single); }

    void parameters(ellipse& value, const size_widths& widths) {
        pen::serialize_size(io_, value.size, widths.pair);
        shape_angle(value.angle);
    }

    void parameters(square& value, const size_widths& widths) {
        io_.flag("rounded", value.rounded);
        io_.number("side", value.side, widths.single);
        shape_angle(value.angle);
    }

    void parameters(rectangle& value, const size_widths& widths) {
        io_.flag("rounded", value.rounded);
        pen::serialize_size(io_, value.size, widths.pair);
        shape_angle(value.angle);
    }

    void parameters(polygon& value, const size_widths& widths) {
        io_.number("corners", value.corners, 3, {.least = 2});
        io_.number("diameter", value.diameter, widths.single);
    }

    void parameters(star& value, const size_widths& widths) {
        static constexpr std::array<std::string_view, 4> angles{"0", "36", "60", "90"};
        io_.number("corners", value.tips.corners, 3, {.least = 2});
        io_.choice("tip_angle", value.angle, 2, angles);
        io_.number("diameter", value.tips.diameter, widths.single);
    }

    static void parameters(dot&, const size_widths&) {}

    void parameters(grid& value, const size_widths& widths) {
        pen::serialize_size(io_, value.size, widths.pair);
        io_.number("rows", value.rows, 4, {.least = 1});
        io_.number("columns", value.columns, 4, {.least = 1});
    }

    /// <re-use body>
    void body(reuse& value) {
        io_.number("original", value.index, pen::index_bits);
        io_.require(std::cmp_less(value.index, reusable_.size()) && reusable_[value.index],
                    "a re-use must name a line, shape, group or re-use that has ended");
        point("point", value.at);
        if (!io_.present(value.parameters)) return;
        reuse_parameters& changes = *value.parameters;
        if (io_.present(changes.angle)) io_.number("angle", *changes.angle, pen::angle_bits, {.unit = pen::angle_unit});
        if (io_.present(changes.scale)) scales(*changes.scale);
        io_.flag("flip", changes.flip);
        if (io_.present(changes.array)) repeats(*changes.array);
    }

    /// <scale description>
    void scales(scale& value) {
        const bool uneven = io_.present(value.y);
        io_.number(uneven ? "scale_x" : "scale", value.x, scale_bits, {.unit = scale_unit});
        if (uneven) io_.number("scale_y", *value.y, scale_bits, {.unit = scale_unit});
    }

    /// <array parameter>
    void repeats(array& value) {
        io_.number("columns", value.columns, 4, {.least = 1});
        if (value.columns > 1) io_.number("x_pitch", value.pitch.width, scope_.coordinates.x);
        io_.number("rows", value.rows, 4, {.least = 1});
        if (value.rows > 1) io_.number("y_pitch", value.pitch.height, scope_.coordinates.y);
        io_.require((value.columns > 1 || value.pitch.width == 0) && (value.rows > 1 || value.pitch.height == 0),
                    "an axis with one copy has no pitch");
    }

    /// <number of elements>
    template <class Item>
    void count(std::vector<Item>& items) {
        int number = static_cast<int>(std::min<std::size_t>(items.size(), most_members + 1));
        io_.number("number_of_elements", number, pen::index_bits);
        io_.require(number > 0, "the number of elements cannot be 0");
        items.resize(number);
    }

    template <class Item>
    void each(std::vector<Item>& items) {
        for (auto item = items.begin(); item != items.end() && io_.ok(); ++item) serialize(*item);
    }

    /// <group body>
    void body(group& value) {
        io_.require(!in_group_, "a group cannot lie inside another");
        in_group_ = true;
        count(value.members);
        each(value.members);
        in_group_ = false;
    }

    /// <local envelop body>
    void body(local_envelope& value) {
        step(value.step);
        io_.number("bits", value.bits, 2, {.least = 3});
        serialize_hints(io_, value.hints);
        serialize_colors(io_, value.colors, head_.scheme);
        point("corner", value.corner);
        count(value.elements);
        const scope outer = std::exchange(scope_, {{value.bits, value.bits}, value.hints, true});
        each(value.elements);
        scope_ = outer;
    }

    /// <clipping element>
    void body(clip& value) {
        count(value.targets);
        serialize(value.mask);
        each(value.targets);
    }

    /// <animation body>
    void body(animation& value) {
        static constexpr std::array<std::string_view, 3> directions{"to the point", "from the point", "bounce"};
        if (io_.present(value.blink)) {
            io_.number("blink_start", value.blink->start, 2);
            io_.number("blink_steps", value.blink->steps, 2, {.least = 1});
        }
        if (io_.present(value.rotate)) {
            io_.flag("anticlockwise", value.rotate->anticlockwise);
            if (io_.present(value.rotate->center)) point("center", *value.rotate->center);
        }
        if (io_.present(value.scale)) {
            io_.flag("shrinks", value.scale->shrinks);
            io_.number("scale", value.scale->sixteenths, scale_bits, {.unit = scale_unit});
        }
        if (io_.present(value.move)) {
            io_.choice("move_direction", value.move->direction, 2, directions);
            point("move_point", value.move->point);
        }
        serialize(value.target);
    }

    pen::archive& io_;
    const header& head_;
    envelope_attributes envelope_;
    scope scope_;
    bool in_group_ = false;
    std::vector<bool> reusable_;  ///< For each element that has begun.
};

}  // namespace

/// <line drawing>
void serialize_drawing(pen::archive& io, drawing& value) {
    serialize_header(io, value.header);
    element_grammar elements(io, value.header);
    for (std::size_t done = 0; io.before_padding(value.elements, done); ++done) {
        elements.serialize(value.elements[done]);
    }
    io.require(!value.elements.empty(), "a drawing needs at least one element");
}

}  // namespace emskit::line_drawing
