// Objects as files that open.
#include <emskit/document/convert.hpp>
#include <emskit/drawing/convert.hpp>
#include <emskit/drawing/objects.hpp>
#include <emskit/image/gif.hpp>
#include <emskit/image/png.hpp>
#include <emskit/image/svg.hpp>

#include "core/try.hpp"
#include "drawing/file_kinds.hpp"

namespace emskit::drawing {
namespace {

std::vector<file> one_file(file_kind kind, bytes contents) {
    const file_facts& facts = facts_of(kind);
    return {{std::string(facts.extensions.front()), facts.media_type, std::move(contents)}};
}

result<std::vector<file>> svg_pages(const object& item, format kind, const scene::limits& limits,
                                    warning_sink warnings) {
    if (kind == format::cvg) {
        EMSKIT_TRY(encoding svg, convert(item.data, kind, {.format = format::svg, .limits = limits}, warnings));
        return one_file(file_kind::svg, std::move(svg.data));
    }
    EMSKIT_TRY(const scene::picture picture, to_scene(item.data, kind, limits, warnings));
    std::vector<file> pages;
    for (std::size_t page = 0; page < picture.pages.size(); ++page) {
        EMSKIT_TRY(const document::element root, document::from_scene(picture, page));
        const std::string svg = image::write_svg(root);
        pages.push_back(std::move(one_file(file_kind::svg, {svg.begin(), svg.end()}).front()));
    }
    return pages;
}

result<std::vector<file>> pixel_file(const object& item) {
    if (const auto moving = to_animation(item)) {
        EMSKIT_TRY(bytes gif, image::write_gif(to_raster(*moving)));
        return one_file(file_kind::gif, std::move(gif));
    }
    EMSKIT_CHECK(validate(item));
    EMSKIT_TRY(const bitmap still, to_bitmap(item));
    EMSKIT_TRY(bytes png, image::write_png(to_raster(still)));
    return one_file(file_kind::png, std::move(png));
}

result<std::vector<file>> opened_files(const object& item, const scene::limits& limits, warning_sink warnings) {
    if (const auto kind = format_of(item)) return svg_pages(item, *kind, limits, warnings);
    if (depth_of(item.type)) return pixel_file(item);
    if (const auto kind = kind_sent_as(item.type)) return one_file(*kind, item.data);
    if (is_reserved(item.type)) return one_file(file_kind::unknown, item.data);
    return std::vector<file>{};
}

}  // namespace

image::raster to_raster(const bitmap& picture) {
    image::raster out{picture.width, picture.height};
    out.pixels.reserve(picture.pixels.size());
    for (const rgb dot : picture.pixels) out.pixels.push_back({dot.red, dot.green, dot.blue});
    return out;
}

image::animated_raster to_raster(const bitmap_animation& animation) {
    image::animated_raster out{.plays = animation.plays};
    for (const bitmap& frame : animation.frames) out.frames.push_back({to_raster(frame), animation.frame_time});
    return out;
}

result<std::string> to_svg(const object& item, const options& settings, warning_sink warnings) {
    const auto kind = format_of(item);
    if (!kind) return error{errc::invalid_argument, "object", std::string(kind_name(item)) + " is not a drawing"};
    const options as_svg{.format = format::svg,
                         .keep_active_content = settings.keep_active_content,
                         .page = settings.page,
                         .limits = settings.limits};
    EMSKIT_TRY(const encoding svg, convert(item.data, *kind, as_svg, warnings));
    return std::string(as_text(svg.data));
}

std::vector<file> to_files(const object& item, const scene::limits& limits, warning_sink warnings) {
    auto files = opened_files(item, limits, warnings);
    if (files) return std::move(*files);
    warnings.add(files.error());
    return one_file(file_kind::unknown, item.data);
}

}  // namespace emskit::drawing
