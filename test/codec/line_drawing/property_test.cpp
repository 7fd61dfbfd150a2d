#include <boost/mp11/algorithm.hpp>

#include <emskit/codec/line_drawing.hpp>

#include "codec/pen/checks.hpp"

namespace emskit::line_drawing {
namespace {

stroke any_stroke(test::dice& chance, pen::point widths, std::optional<int> step_bits, std::optional<int> bulge_bits) {
    const auto form = bulge_bits ? chance.one_of<pen::run_form>(3) : pen::run_form::polyline;
    const pen::point later = step_bits ? pen::point{*step_bits, *step_bits} : widths;
    return {step_bits, chance.run(form, widths, later, step_bits.has_value(), bulge_bits.value_or(0), 1)};
}

/// Makes valid drawings, by the rules as the documentation gives them.
class drawing_maker {
public:
    explicit drawing_maker(test::dice& chance) : chance_(chance) {}

    drawing make() {
        head_.scheme = chance_.one_of<color_scheme>(4);
        if (flip()) head_.palette.resize(std::array{1, 0, 4, 0}.at(static_cast<int>(head_.scheme)));
        for (pen::rgb& entry : head_.palette) entry = chance_.rgb();
        if (flip())
            head_.envelope = envelope_attributes{chance_.aspect(), between(4, 5), chance_.one_of<line_width>(4)};
        head_.colors = {color(), color()};
        if (head_.scheme != color_scheme::mono && flip()) head_.background = chance_.rgb();
        for (axis* along : {&head_.x, &head_.y}) *along = {between(4, 7), bits(2), between(0, 12), bits(2), flip()};
        head_.redefines_resolution = flip();
        head_.has_local_envelope = flip();
        hints_ = head_.hints = {bits(3) == 0, flip()};
        head_.masks = {flip(), flip(), flip(), flip()};
        widths_ = {head_.x.bits, head_.y.bits};
        return {head_, several<element>()};
    }

private:
    bool flip() { return chance_.flip(); }
    int bits(int width) { return chance_.bits(width); }
    int between(int least, int most) { return chance_.between(least, most); }
    pen::point point() { return chance_.point(widths_); }

    std::optional<draw_color> color() {
        if (head_.scheme == color_scheme::mono || flip()) return std::nullopt;
        return head_.scheme == color_scheme::rgb ? draw_color{chance_.rgb()} : draw_color{bits(2)};
    }

    std::optional<attributes> style() {
        if (flip()) return std::nullopt;
        attributes made{.filled = head_.masks.fill && flip(), .shadow = head_.masks.shadow && flip()};
        if (head_.masks.width) made.width = chance_.one_of<line_width>(4);
        if (head_.masks.type) made.type = chance_.one_of<line_type>(4);
        if (made.filled) made.fill_color = color();
        if (made.width != line_width::none) made.stroke_color = color();
        return made;
    }

    std::optional<redefinition> redefined() {
        if (!head_.redefines_resolution || local_ || flip()) return std::nullopt;
        return redefinition{chance_.one_of<resolution>(8), between(3, 4)};
    }

    template <class Variant>
    Variant any() {
        constexpr int kinds = std::variant_size_v<Variant>;
        const int index = count_++;
        Variant made;
        boost::mp11::mp_with_index<kinds>(hints_.pure_line ? 0 : between(0, kinds - 1), [&](auto position) {
            using Kind = std::variant_alternative_t<position, Variant>;
            const bool barred =
                (std::is_same_v<Kind, reuse> && reusable_.empty()) || (std::is_same_v<Kind, group> && in_group_);
            barred ? fill(made.template emplace<line>()) : fill(made.template emplace<Kind>());
            if (boost::mp11::mp_contains<target, Kind>::value && index < 256) reusable_.push_back(index);
        });
        return made;
    }

    template <class Variant>
    std::vector<Variant> several() {
        std::vector<Variant> made;
        for (int left = between(1, 4); left > 0; --left) made.push_back(any<Variant>());
        return made;
    }

    void fill(line& made) {
        made = {redefined(), style()};
        std::optional<int> step_bits;
        if (made.redefined || flip()) step_bits = made.redefined ? made.redefined->bits : between(3, 4);
        const int bulge_bits = head_.envelope.value_or(envelope_attributes{}).bulge_bits;
        made.stroke =
            any_stroke(chance_, widths_, step_bits, hints_.polyline ? std::nullopt : std::optional(bulge_bits));
        if (made.redefined) made.stroke.step_bits.reset();
    }

    void fill(shape& made) {
        made = {redefined(), style(), point()};
        const pen::point widths = made.redefined ? pen::point{made.redefined->bits, made.redefined->bits} : widths_;
        const pen::aspect_ratio aspect = head_.envelope.value_or(envelope_attributes{}).aspect;
        const int measure = bits(aspect.portrait && aspect.ratio != pen::ratio::square ? widths.x : widths.y);
        const pen::size size{bits(widths.x), bits(widths.y)};
        const polygon tips{between(2, 9), measure};
        const std::array<shape_body, 8> bodies{circle{measure},
                                               ellipse{size, bits(5)},
                                               square{flip(), measure, bits(5)},
                                               rectangle{flip(), size, bits(5)},
                                               tips,
                                               star{tips, chance_.one_of<tip_angle>(4)},
                                               dot{},
                                               grid{size, between(1, 16), between(1, 16)}};
        made.body = bodies.at(bits(3));
    }

    void fill(reuse& made) {
        made = {reusable_[between(0, static_cast<int>(reusable_.size()) - 1)], point()};
        if (flip()) return;
        made.parameters = reuse_parameters{.flip = flip()};
        if (flip()) made.parameters->angle = bits(5);
        if (flip()) made.parameters->scale = scale{bits(4), flip() ? std::optional(bits(4)) : std::nullopt};
        const int columns = between(1, 3), rows = between(1, 3);
        const pen::size pitch{columns > 1 ? bits(widths_.x) : 0, rows > 1 ? bits(widths_.y) : 0};
        if (flip()) made.parameters->array = array{columns, rows, pitch};
    }

    void fill(group& made) {
        in_group_ = true;
        made.members = several<member>();
        in_group_ = false;
    }

    void fill(clip& made) { made = {any<basic_element>(), several<target>()}; }

    void fill(animation& made) {
        if (flip()) made.blink = blink{bits(2), between(1, 4)};
        if (flip()) made.rotate = rotation{flip(), flip() ? std::optional(point()) : std::nullopt};
        if (flip()) made.scale = scaling{flip(), bits(4)};
        if (flip()) made.move = movement{chance_.one_of<move_direction>(3), point()};
        made.target = any<target>();
    }

    void fill(local_envelope& made) {
        made = {chance_.one_of<resolution>(8), between(3, 6), {flip(), flip()}, {color(), color()}, point()};
        std::tie(local_, hints_, widths_) = std::tuple(true, made.hints, pen::point{made.bits, made.bits});
        made.elements = several<local_element>();
        std::tie(local_, hints_, widths_) = std::tuple(false, head_.hints, pen::point{head_.x.bits, head_.y.bits});
    }

    test::dice& chance_;
    header head_;
    scope_hints hints_;
    pen::point widths_;
    bool local_ = false;
    bool in_group_ = false;
    int count_ = 0;
    std::vector<int> reusable_;
};

glyph any_glyph(test::dice& chance) {
    glyph made{.half_heights = chance.between(1, 16), .text = chance.text(1)};
    if (chance.flip()) made.bulge_bits = chance.between(3, 4);
    made.x = {chance.between(3, 6) + (made.half_heights > 8 ? 1 : 0), chance.one_of<glyph_peak>(4)};
    made.y = {chance.between(3, 6), chance.one_of<glyph_peak>(4)};
    made.strokes.resize(chance.between(1, 4));
    for (stroke& next : made.strokes) {
        const auto step_bits = made.bulge_bits && chance.flip() ? std::optional(chance.between(3, 4)) : std::nullopt;
        next = any_stroke(chance, {made.x.bits, made.y.bits}, step_bits, made.bulge_bits);
    }
    return made;
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_production_of_a_drawing_goes_both_ways) {
    test::check_all_seen(
        test::check_both_directions([](test::dice& chance) { return drawing_maker(chance).make(); }, read, annotate),
        {"header.color_0",
         "header.color_3",
         "header.border",
         "header.background_color",
         "polyline.points",
         "polyline.steps",
         "polyline.resolution",
         "curve.points",
         "curve.steps",
         "curve.resolution",
         "curve.line_width",
         "curve.line_type",
         "curve.fill_color",
         "curve.shadow",
         "curve.stroke_color",
         "circle.resolution",
         "ellipse",
         "square",
         "rectangle",
         "polygon",
         "star",
         "dot",
         "grid",
         "re-use.angle",
         "re-use.scale",
         "re-use.scale_y",
         "re-use.x_pitch",
         "re-use.y_pitch",
         "group",
         "clip",
         "local envelope.stroke_color",
         "local envelope.fill_color",
         "animation.blink_start",
         "animation.center",
         "animation.scale",
         "animation.move_point"});
}

BOOST_AUTO_TEST_CASE(every_production_of_a_glyph_goes_both_ways) {
    test::check_all_seen(
        test::check_both_directions(any_glyph, read_glyph, annotate_glyph),
        {"header.bulge_bits", "header.text", "polyline.points", "polyline.steps", "curve.points", "curve.steps"});
}

}  // namespace emskit::line_drawing
