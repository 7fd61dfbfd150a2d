// Small SVG documents, for tests that link the image layer.
#pragma once

#include <emskit/document/convert.hpp>
#include <emskit/image/render.hpp>
#include <emskit/image/svg.hpp>

#include "document/color.hpp"
#include "support/support.hpp"

namespace emskit::test::svg {

inline constexpr std::string_view square_root = "viewBox='0 0 100 100'";

inline std::string whole(std::string_view body, std::string_view root_attributes = square_root) {
    const std::string start = "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' ";
    return start + std::string(root_attributes) + '>' + std::string(body) + "</svg>";
}

inline document::element parse(std::string_view body, std::string_view root_attributes = square_root) {
    return must(image::read_svg(whole(body, root_attributes)));
}

/// The colour, as SVG spells it, that a document shows at a point, in hundredths of its width.
inline std::string color_at(const document::element& root, std::size_t x, std::size_t y, double time = 0) {
    const image::pixel seen =
        must(image::render(must(document::to_scene(root)), {.width = 100, .time = time})).at(x, y);
    return document::format_color({seen.red, seen.green, seen.blue});
}

/// The fields of warnings, separated by spaces.
inline std::string fields_of(const std::vector<warning>& warnings) {
    std::string fields;
    for (const warning& each : warnings) fields.append(fields.empty() ? "" : " ").append(each.field);
    return fields;
}

inline std::string repeated(std::string_view text, std::size_t count) {
    std::string out;
    while (count-- > 0) out += text;
    return out;
}

}  // namespace emskit::test::svg
