// Drawing a picture: any scene that a caller can build, sensible or not, to pixels.
#include <limits>

#include <emskit/image/render.hpp>

#include "choices.hpp"
#include "pictures.hpp"

namespace emskit::fuzz {
namespace {

/// Builds a scene from choices. Most of its numbers lie on or near a picture of 64 by 64.
class scene_generator {
public:
    explicit scene_generator(choices& in) : in_(in) {}

    scene::picture picture() {
        scene::picture made{.width = side(), .height = side(), .pages = {{.background = maybe_color()}}};
        while (!in_.done()) made.pages.front().nodes.push_back(node(0));
        return made;
    }

    double number() {
        using range = std::numeric_limits<double>;
        constexpr std::uint8_t first_extreme = 248;
        const std::uint8_t octet = in_.octet();
        if (octet < first_extreme) return (octet < 200 ? octet : 200 - octet) / 2.0;
        const double size = in_.pick({1e-3, 1e3, 1e5, 1e9, 1e-9, 1e30, 1e-160, 1e160, range::denorm_min(), range::max(),
                                      range::infinity(), range::quiet_NaN()});
        return octet % 2 == 0 ? size : -size;
    }

    std::optional<scene::color> maybe_color() {
        if (in_.flag()) return std::nullopt;
        return color();
    }

private:
    static constexpr std::size_t deepest = 4;

    double side() { return in_.one_in(4) ? number() : 64; }
    double angle() { return 4 * number(); }
    scene::point point() { return {number(), number()}; }

    scene::color color() {
        const std::uint8_t level = in_.octet();
        return {level, static_cast<std::uint8_t>(level * 3), static_cast<std::uint8_t>(level * 7)};
    }

    /// Fewer than `count` of what `make` gives.
    template <class Make>
    auto some(std::size_t count, Make make) {
        std::vector<decltype(make())> parts(in_.below(count));
        std::ranges::generate(parts, make);
        return parts;
    }

    scene::piece piece() {
        switch (in_.below(4)) {
            case 0: return scene::line_to{point()};
            case 1: return scene::arc_to{number() / 32, point()};
            case 2: return scene::quadratic_to{point(), point()};
            default: return scene::cubic_to{point(), point(), point()};
        }
    }

    scene::contour contour() {
        return {point(), some(8, [&] { return piece(); }), in_.flag()};
    }

    /// Latin, Arabic with a ligature and a vowel, Hebrew, Devanagari, an accent, an emoji, and what is not text.
    std::string words() {
        std::string all;
        for (std::size_t count = in_.below(8); count > 0; --count) {
            all += in_.pick<std::string_view>({"A",
                                               "g",
                                               " ",
                                               "1",
                                               "(",
                                               "\u0644",
                                               "\u0627",
                                               "\u0628",
                                               "\u064E",
                                               "\u05D0",
                                               "\u0915",
                                               "\u0301",
                                               "\U0001F600",
                                               "\n",
                                               {"\0", 1},
                                               "\xFF"});
        }
        return all;
    }

    scene::geometry geometry() {
        switch (in_.below(8)) {
            case 0: return scene::rectangle{point(), number(), number(), number(), angle()};
            case 1: return scene::ellipse{point(), number(), number(), angle()};
            case 2: return scene::text{words(), point(), number(), angle(), in_.below<scene::text_anchor>(3)};
            default: return scene::path{some(4, [&] { return contour(); })};
        }
    }

    scene::shape shape() {
        scene::shape made{geometry()};
        if (!in_.flag()) made.fill = {color(), in_.below<scene::fill_rule>(2)};
        if (in_.flag()) {
            made.stroke = {color(), number() / 4, in_.below<scene::line_cap>(3), in_.below<scene::line_join>(3),
                           some(4, [&] { return number() / 4; })};
        }
        return made;
    }

    template <class Make>
    auto track(Make make) {
        return some(4, [&] { return scene::key_frame<decltype(make())>{number() / 100, make()}; });
    }

    scene::animation animation() {
        scene::animation made{.begin = number(), .duration = number(), .then = in_.below<scene::ending>(3)};
        const auto pose = [&] { return scene::pose{point(), point(), angle(), number() / 16, number() / 16}; };
        switch (in_.below(3)) {
            case 0: made.key_frames = track(pose); break;
            case 1: made.key_frames = track([&] { return scene::tint{maybe_color(), maybe_color()}; }); break;
            default: made.key_frames = track([&] { return scene::visibility{in_.flag()}; });
        }
        return made;
    }

    scene::node node(std::size_t depth) {
        if (depth == deepest || !in_.one_in(4)) return shape();
        return scene::group{some(4, [&] { return node(depth + 1); }), some(3, [&] { return animation(); }),
                            !in_.one_in(8)};
    }

    choices& in_;
};

void check_raster(const image::raster& drawn, const image::render_options& options) {
    require(drawn.width > 0 && drawn.height > 0 && drawn.pixels.size() == drawn.width * drawn.height,
            "a raster has the pixels of its size");
    require(drawn.pixels.size() <= options.limits.max_pixels, "max_pixels holds");
    require(drawn.width == options.width, "a raster has the width that was asked for");
    require(options.height == 0 || drawn.height == options.height, "a raster has the height that was asked for");
    const auto is_opaque = [](const image::pixel& each) { return each.alpha == image::pixel::opaque; };
    require(!options.background || std::ranges::all_of(drawn.pixels, is_opaque), "a background leaves no pixel clear");
}

/// Whatever came before, a last shape that covers the picture is all that shows in the middle of it.
void check_covered(scene::picture picture, const image::render_options& options) {
    // The cover must be placed exactly, which the most extreme sizes do not allow.
    const auto is_ordinary = [](double side) { return side >= 32 && side <= 128; };
    if (!is_ordinary(picture.width) || !is_ordinary(picture.height)) return;
    const scene::rectangle cover{.width = 1000, .height = 1000};  // past the whole pixel, even if there is only one
    picture.pages.front().nodes.emplace_back(scene::shape{cover, scene::fill{{1, 2, 3}}});
    const auto drawn = image::render(picture, options);
    if (!drawn) return require(drawn.error().code == errc::limit_exceeded, "one more rectangle can only be too much");
    require(drawn->at(drawn->width / 2, drawn->height / 2) == image::pixel{1, 2, 3}, "the last shape is on top");
}

void check_render(byte_view input) {
    choices in(input);
    scene_generator generator(in);
    const image::render_options options{.width = 1 + in.below(48),
                                        .height = in.below(48),
                                        .page = in.one_in(64) ? 1U : 0U,
                                        .time = generator.number(),
                                        .background = generator.maybe_color(),
                                        .limits = low_limits};
    const scene::picture picture = generator.picture();
    std::vector<warning> warnings;
    const auto drawn = image::render(picture, options, warnings);
    check_warnings(warnings, 0);
    if (!accepted(drawn, 0)) return;
    check_raster(*drawn, options);
    check_covered(picture, options);
}

const registered render_target({"render", check_render, random_scripts, nullptr, 256});

}  // namespace
}  // namespace emskit::fuzz
