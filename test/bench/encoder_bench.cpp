// The WVG encoder: bytes and CPU time over the corpus, and how its time grows with a drawing's points.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <vector>

#include <emskit/codec/wvg/encode.hpp>
#include <emskit/document/convert.hpp>
#include <emskit/image/svg.hpp>

#include "bench/bench.hpp"

namespace emskit::bench {
namespace {

double median_of(std::vector<double> values) {
    std::ranges::sort(values);
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

/// From SVG text to the stream, once for each file. A glyph leaves the stroke numbers out by itself.
void print_set(const std::filesystem::path& folder) {
    const auto encode = folder.filename() == "strokes" ? wvg::encode_glyph : wvg::encode;
    std::vector<double> sizes;
    std::vector<double> seconds;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.path().extension() != ".svg") continue;
        std::ostringstream file;
        file << std::ifstream(entry.path()).rdbuf();
        const std::clock_t start = std::clock();
        const scene::picture picture = document::to_scene(image::read_svg(file.view()).value()).value();
        sizes.push_back(static_cast<double>(encode(picture, {}, {}).value().data.size()));
        seconds.push_back(static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    if (sizes.empty()) return;
    std::printf("%-10s %6zu %13.1f %11.0f %15.3f %13.3f\n", folder.filename().c_str(), sizes.size(), median_of(sizes),
                std::ranges::max(sizes), median_of(seconds), std::ranges::max(seconds));
}

void print_corpus() {
    const char* corpus = std::getenv("EMSKIT_CORPUS");
    if (corpus == nullptr || !std::filesystem::is_directory(corpus)) {
        std::puts("The corpus is absent, so its files are skipped.");
        return;
    }
    std::puts("Set         Files  Median bytes  Most bytes  Median seconds  Most seconds");
    for (const char* set : {"icons", "emoji", "strokes", "editors", "w3c"}) {
        print_set(std::filesystem::path(corpus) / "svg" / set);
    }
}

constexpr double side = 1000;

/// A pen that wanders at random, so that ten times the points are ten times the detail.
scene::contour wandering(std::mt19937& random, int points, double stride) {
    const auto share = [&] { return static_cast<double>(random()) / std::mt19937::max(); };
    scene::point at{side * share(), side * share()};
    scene::contour line{.start = at};
    double heading = 0;
    for (int count = 1; count < points; ++count) {
        heading += 3 * share() - 1.5;
        at = {std::clamp(at.x + stride * std::cos(heading), 0.0, side),
              std::clamp(at.y + stride * std::sin(heading), 0.0, side)};
        line.pieces.emplace_back(scene::line_to{at});
    }
    return line;
}

scene::picture tangle(int shapes, int points_in_each, bool filled) {
    std::mt19937 random(1);
    scene::page page;
    for (int count = 0; count < shapes; ++count) {
        scene::shape shape{scene::path{{wandering(random, points_in_each, 40)}}};
        if (filled) {
            shape.fill = {{static_cast<std::uint8_t>(count % 5 * 51), 102, static_cast<std::uint8_t>(count % 3 * 102)}};
        } else {
            shape.stroke = {.width = 10};
        }
        page.nodes.emplace_back(std::move(shape));
    }
    return {side, side, {std::move(page)}};
}

void add_growth(const std::string& name, const scene::picture& small, const scene::picture& tenfold) {
    const auto encode = [](const scene::picture& picture) { return wvg::encode(picture).value().data.size(); };
    measure(name + ", 200 points", std::vector{small}, encode);
    measure(name + ", 2000 points", std::vector{tenfold}, encode);
    compare({name + ", 2000 points", name + ", 200 points", 1.0 / 20});
}

void add_encoder() {
    print_corpus();
    add_growth("one stroke", tangle(1, 200, false), tangle(1, 2000, false));
    add_growth("many strokes", tangle(20, 10, false), tangle(200, 10, false));
    add_growth("many fills", tangle(20, 10, true), tangle(200, 10, true));
}

const suite encoder(add_encoder);

}  // namespace
}  // namespace emskit::bench
