#include "pictures.hpp"

#include <algorithm>
#include <cmath>

#include <emskit/document/convert.hpp>
#include <emskit/document/sanitize.hpp>
#include <emskit/drawing/convert.hpp>
#include <emskit/image/svg.hpp>
#include <emskit/text/charset.hpp>

namespace emskit::fuzz {
namespace {

/// Visits every part of a picture, counting its nodes.
struct number_check {
    std::size_t nodes = 0;

    void all(const auto&... parts) { ((*this)(parts), ...); }

    void operator()(double number) const { require(std::isfinite(number), "every number of a picture is finite"); }
    void operator()(const scene::point& at) { all(at.x, at.y); }
    void operator()(const scene::line_to& piece) { all(piece.end); }
    void operator()(const scene::arc_to& piece) { all(piece.bulge, piece.end); }
    void operator()(const scene::quadratic_to& piece) { all(piece.control, piece.end); }
    void operator()(const scene::cubic_to& piece) { all(piece.first_control, piece.second_control, piece.end); }
    void operator()(const scene::contour& run) { all(run.start, run.pieces); }
    void operator()(const scene::path& outline) { all(outline.contours); }
    void operator()(const scene::rectangle& box) {
        all(box.center, box.width, box.height, box.corner_radius, box.angle);
    }
    void operator()(const scene::ellipse& oval) { all(oval.center, oval.width, oval.height, oval.angle); }
    void operator()(const scene::text& line) {
        sure(validate_utf8(line.content));
        all(line.origin, line.size, line.angle);
    }
    void operator()(const scene::pose& held) { all(held.shift, held.center, held.angle, held.scale_x, held.scale_y); }
    void operator()(const scene::animation& change) {
        require(change.duration > 0, "an animation takes time");
        all(change.begin, change.duration);
        if (const auto* poses = std::get_if<scene::track<scene::pose>>(&change.key_frames)) {
            for (const auto& [at, value] : *poses) all(at, value);
        }
    }
    void operator()(const scene::shape& drawn) {
        ++nodes;
        all(drawn.geometry);
        if (drawn.stroke) all(drawn.stroke->width, drawn.stroke->dashes);
    }
    void operator()(const scene::group& together) {
        ++nodes;
        all(together.children, together.animations);
    }
    void operator()(const scene::page& shown) { all(shown.nodes); }

    template <class Part>
    void operator()(const std::vector<Part>& parts) {
        for (const Part& part : parts) all(part);
    }
    template <class... Kinds>
    void operator()(const std::variant<Kinds...>& part) {
        std::visit(*this, part);
    }
};

void check_inert(const document::element& node) {
    require(node.kind != document::node_kind::markup && node.name != "script" && node.name != "foreignObject",
            "no active element is left");
    for (const auto& [name, value] : node.attributes) {
        require(!name.starts_with("on"), "no event attribute is left");
        require(!name.ends_with("href") || !value.starts_with("javascript:"), "no script link is left");
    }
    for (const document::element& child : node.children) check_inert(child);
}

}  // namespace

void check_picture(const result<scene::picture>& picture, std::size_t input_size) {
    if (!accepted(picture, input_size)) return;
    require(picture->width > 0 && picture->height > 0, "a picture has an area");
    require(!picture->pages.empty() && picture->pages.size() <= low_limits.max_frames, "max_frames holds");
    sure(validate_utf8(picture->title + ' ' + picture->author));
    number_check numbers;
    numbers.all(picture->width, picture->height, picture->pages);
    if (numbers.nodes > 16) return;  // more would slow the fuzzer, and show it nothing new
    sure(image::read_svg(image::write_svg(sure(document::from_scene(*picture, picture->pages.size() - 1)))));
}

void check_document(document::element root, std::size_t input_size) {
    std::vector<warning> warnings;
    check_picture(document::to_scene(root, low_limits, warnings), input_size);
    document::sanitize(root, warnings);
    check_warnings(warnings, input_size);

    document::element again = sure(image::read_svg(image::write_svg(root)));
    check_inert(again);
    warnings.clear();
    document::sanitize(again, warnings);
    if (!warnings.empty()) broken("what was sanitised stays clean when written, but: " + to_string(warnings.front()));
}

inputs sample_svgs() { return source_files("fuzz/seeds", ".svg"); }

inputs encoded_samples(drawing::format kind) {
    inputs streams;
    for (const bytes& svg : source_files("fuzz/seeds", ".plain.svg")) {
        const auto made = drawing::convert(svg, drawing::format::svg, {.format = kind, .max_deviation = 0.02});
        if (made) streams.push_back(made->data);
    }
    return streams;
}

}  // namespace emskit::fuzz
