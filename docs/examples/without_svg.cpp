// Two ways to make a drawing with no SVG: element by element, and from the strokes of a pen.
#include <iostream>

#include <emskit/codec/wvg.hpp>
#include <emskit/emskit.hpp>

namespace {

emskit::bytes three_stars() {
    namespace wvg = emskit::wvg;
    wvg::drawing stars{.header = {.coordinates = wvg::flat_coordinates{.width = 120, .height = 40}}};
    const wvg::star five_tips{.corners = 5, .tip = 1, .diameter = 30};
    stars.elements.emplace_back(wvg::special_shape{.center = {20, 20}, .form = five_tips});
    const wvg::array two_more{.columns = 2, .width = 80};
    stars.elements.emplace_back(wvg::reuse{.index = 0, .transform = {.shift_x = 40}, .array = two_more});
    wvg::fit_header(stars);
    return wvg::write(stars).value();
}

emskit::message with_handwriting() {
    const emskit::drawing::handwriting tick{
        .strokes = {{{20, 52}, {29, 63}, {41, 75}, {53, 57}, {68, 40}, {80, 21}}}, .width = 100, .height = 100};
    emskit::message note{.text = "Done "};
    note.attach(emskit::drawing::from_strokes(tick, {.max_deviation = 0.03}).value());
    return note;
}

}  // namespace

int main() {
    std::cout << "stars: " << emskit::to_hex(three_stars()) << '\n';
    std::cout << "tick: " << emskit::to_hex(with_handwriting().objects.front().data) << '\n';
}
