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

#include <sys/resource.h>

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

/// The room in 1 to 8 segments beside a short text.
const encoding_options as_attached{.size_steps = {124, 240, 371, 502, 633, 764, 895, 1026}};

/// From SVG text to the stream, once for each file. Gives the seconds that each took.
std::vector<double> print_set(const std::filesystem::path& folder) {
    std::vector<double> sizes;
    std::vector<double> seconds;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.path().extension() != ".svg") continue;
        std::ostringstream file;
        file << std::ifstream(entry.path()).rdbuf();
        const std::clock_t start = std::clock();
        const scene::picture picture = document::to_scene(image::read_svg(file.view()).value()).value();
        sizes.push_back(static_cast<double>(wvg::encode(picture, as_attached).value().data.size()));
        seconds.push_back(static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    require(!sizes.empty(), "a folder of the corpus has pictures");
    std::printf("%-13s %5zu %13.1f %11.0f %15.3f %13.3f\n", folder.filename().c_str(), sizes.size(), median_of(sizes),
                std::ranges::max(sizes), median_of(seconds), std::ranges::max(seconds));
    return seconds;
}

void print_corpus() {
    const char* source = std::getenv("EMSKIT_SOURCE");
    const std::filesystem::path corpus = std::filesystem::path(source != nullptr ? source : ".") / "build/corpus";
    require(std::filesystem::is_directory(corpus), "`./dev corpus` has been run");
    std::puts("Set           Files  Median bytes  Most bytes  Median seconds  Most seconds");
    std::vector<double> seconds;
    for (const char* set : {"flags", "logos", "shaded-emoji"}) {
        std::ranges::copy(print_set(corpus / set), std::back_inserter(seconds));
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf("Pictures: median %.2f s, most %.2f s; peak memory %ld MiB\n", median_of(seconds),
                std::ranges::max(seconds), usage.ru_maxrss / 1024);
    require(median_of(seconds) < 1 && std::ranges::max(seconds) < 10,
            "the median picture takes under 1 s, and none 10");
    require(usage.ru_maxrss < 256L * 1024, "no picture takes 256 MiB");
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

scene::picture scatter(int points) {
    std::mt19937 random(1);
    std::normal_distribution<double> spread(side / 2, side / 7);
    scene::page page;
    for (int count = 0; count < points; ++count) {
        page.nodes.emplace_back(scene::shape{scene::ellipse{{spread(random), spread(random)}, 12, 12}, scene::fill{}});
    }
    return {side, side, {std::move(page)}};
}

void add_growth(const std::string& name, const scene::picture& small, const scene::picture& tenfold) {
    const auto encode = [](const scene::picture& picture) {
        return wvg::encode(picture, as_attached).value().data.size();
    };
    measure(name, std::vector{small}, encode);
    measure(name + ", ten times", std::vector{tenfold}, encode);
    compare({name + ", ten times", name, 1.0 / 15});
}

void add_encoder() {
    print_corpus();
    add_growth("one stroke of 200 points", tangle(1, 200, false), tangle(1, 2000, false));
    add_growth("20 strokes", tangle(20, 10, false), tangle(200, 10, false));
    add_growth("20 fills", tangle(20, 10, true), tangle(200, 10, true));
    add_growth("a scatter of 1000", scatter(1000), scatter(10'000));
}

const suite encoder(add_encoder);

}  // namespace
}  // namespace emskit::bench
