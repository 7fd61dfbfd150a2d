#include <emskit/codec/biji.hpp>

#include "codec/pen/checks.hpp"

namespace emskit::biji {
namespace {

/// Makes valid lines for one stream.
struct line_maker {
    pen::point global;
    pen::point local;
    int bulge_bits = 4;
    bool has_envelope = false;

    line make(test::dice& chance, bool simple) {
        line made{.system = chance.one_of<coordinate_system>(simple ? 1 : 3 + static_cast<int>(has_envelope))};
        const bool is_local = made.system != coordinate_system::global;
        has_envelope |= is_local;
        made.relative = is_local && chance.flip();
        made.run = chance.run(chance.one_of<pen::run_form>(simple ? 1 : 2), global, is_local ? local : global,
                              made.relative, bulge_bits, 0);
        return made;
    }
};

glyph any_glyph(test::dice& chance) {
    glyph made{.enhanced = chance.flip(), .half_heights = chance.between(1, 12), .text = chance.text(0)};
    for (glyph_axis* along : {&made.x, &made.y}) *along = {chance.between(3, 6), chance.one_of<glyph_peak>(4)};
    line_maker lines{{made.x.bits, made.y.bits}, {made.x.bits, made.y.bits}};
    made.lines.resize(chance.between(0, 4));
    for (line& next : made.lines) next = lines.make(chance, !made.enhanced);
    return made;
}

shape any_shape(test::dice& chance, const placement& place) {
    const auto kind = chance.one_of<shape_kind>(7);
    switch (kind) {
        case shape_kind::dot: return {kind, {place.at}};
        case shape_kind::polygon: return {kind, {place.at, place.angle}, chance.between(1, 8), place.size.width};
        case shape_kind::grid:
            return {kind, {place.at, 0, place.size}, 1, 0, chance.between(1, 8), chance.between(1, 8)};
        default: return {kind, place};
    }
}

drawing any_drawing(test::dice& chance) {
    drawing made{chance.flip(), chance.aspect(), chance.between(4, 6), chance.between(4, 7)};
    for (axis* along : {&made.x, &made.y}) {
        *along = {chance.between(4, 7), chance.between(2, 3), chance.between(0, 6), chance.bits(2), chance.bits(2)};
    }
    if (made.enhanced) made.background = chance.rgb();
    line_maker lines{{made.x.bits, made.y.bits}, {made.local_bits, made.local_bits}, made.bulge_bits};
    for (int index = 0, count = chance.between(0, 6); index < count; ++index) {
        element& next = made.elements.emplace_back();
        const placement place{
            chance.point(lines.global), chance.bits(5), {chance.bits(made.local_bits), chance.bits(made.local_bits)}};
        switch (made.enhanced ? chance.between(0, index == 0 ? 2 : 3) : 0) {
            case 0: next.body = lines.make(chance, false); break;
            case 1: next.body = any_shape(chance, place); break;
            case 2: next.body = predefined{chance.one_of<artwork>(10), place}; break;
            default: next.body = reuse{chance.between(0, index - 1), place};
        }
        if (!made.enhanced) continue;
        next.local = chance.flip();
        next.attributes = {
            chance.rgb(), chance.one_of<line_width>(4), chance.one_of<line_type>(4), chance.flip(), chance.flip(),
            chance.flip()};
    }
    return made;
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_production_of_a_drawing_goes_both_ways) {
    test::check_all_seen(test::check_both_directions(any_drawing, read, annotate),
                         {"header.background_color", "polyline.points", "polyline.steps", "polyline.color",
                          "curve.points", "curve.steps", "dot", "oval", "rectangle", "rounded rectangle", "triangle",
                          "polygon", "grid", "predefined element", "reused element"});
}

BOOST_AUTO_TEST_CASE(every_production_of_a_character_goes_both_ways) {
    test::check_all_seen(test::check_both_directions(any_glyph, read_glyph, annotate_glyph),
                         {"header.text", "polyline.points", "polyline.steps", "curve.points", "curve.steps"});
}

}  // namespace emskit::biji
