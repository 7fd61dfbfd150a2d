// Drawings to and from WVG, which no other open library reads or writes.
#include <algorithm>
#include <fstream>
#include <iterator>
#include <random>

#include <emskit/codec/wvg/drawing.hpp>
#include <emskit/drawing/objects.hpp>
#include <emskit/object/content.hpp>

#include "bench/compressed.hpp"

namespace emskit::bench {
namespace {

/// A few curved strokes, circles and boxes.
std::string sketch(std::mt19937& random) {
    const auto number = [&](unsigned least, unsigned most) {
        return std::to_string(least + random() % (most - least));
    };
    const auto place = [&] {
        const std::string x = number(5, 95);
        return x + ' ' + number(5, 95) + ' ';
    };
    std::string svg = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>";
    for (int group = 0; group < 3; ++group) {
        svg += "<circle fill='#36c' r='" + number(3, 15);
        svg += "' cx='" + number(15, 85);
        svg += "' cy='" + number(15, 85) + "'/><rect fill='#c33' width='20' height='12' x='";
        svg += number(0, 80) + "' y='";
        svg += number(0, 80) + "'/><path fill='none' stroke='black' stroke-width='2' d='";
        for (const char* step : {"M", "C", "", "", "L"}) svg += step + place();
        svg += "'/>";
    }
    return svg + "</svg>";
}

/// A drawing with its own elements added again at random, until it takes eight segments even when compressed.
object swollen(wvg::drawing picture, std::mt19937& random) {
    const std::vector<wvg::element> own = picture.elements;
    for (;;) {
        picture.elements.push_back(own[random() % own.size()]);
        const auto stream = wvg::write(picture);
        if (!stream) picture.elements.pop_back();  // such as the end of a group
        const bool may_be_enough = stream && stream->size() > (long_segments - 2) * max_user_data;
        if (may_be_enough && compressed_segments(make_wvg(*stream)) == long_segments) return make_wvg(*stream);
    }
}

/// Gives the drawings as WVG.
std::vector<object> add_drawings(const std::string& name, const std::vector<std::string>& pictures) {
    const auto encode = [](const std::string& svg) { return drawing::from_svg(svg).value(); };
    const auto to_model = [](const object& item) { return wvg::read(item.data).value(); };
    std::vector<object> streams;
    for (const std::string& svg : pictures) {
        const object& item = streams.emplace_back(encode(svg));
        require(wvg::write(to_model(item)).value() == item.data, name);
    }
    const auto add = [&](const std::string& work, const auto& inputs, auto call) {
        measure(work + ", " + name, inputs, call);
        compare({work + ", " + name});
    };
    add("WVG to its elements", streams, to_model);
    add("WVG to SVG", streams, [](const object& item) { return drawing::to_svg(item).value(); });
    add("SVG to the smallest WVG", pictures, encode);
    return streams;
}

const suite wvg_drawings([] {
    std::ifstream map(EMSKIT_MAP);
    add_drawings("map.svg", {std::string(std::istreambuf_iterator<char>(map), {})});

    std::mt19937 random(1);
    std::vector<std::string> sketches(16);
    std::ranges::generate(sketches, [&] { return sketch(random); });
    const std::vector<object> small = add_drawings("sketches", sketches);

    std::vector<object> large;
    while (large.size() < object_variants)
        large.push_back(swollen(wvg::read(small[large.size() % small.size()].data).value(), random));
    add_reception("8 PDUs to a compressed drawing", large, 0.5);
});

}  // namespace
}  // namespace emskit::bench
