#include "image/svg_images.hpp"

#include <charconv>

#include <emskit/document/convert.hpp>
#include <emskit/image/svg.hpp>

#include "core/base64.hpp"
#include "document/values.hpp"
#include "image/image_viewport.hpp"

namespace emskit::image {
namespace {

constexpr std::size_t most_svg_images = 64;

std::string percent_decoded(std::string_view text) {
    constexpr int hexadecimal = 16;
    std::string decoded;
    for (std::size_t at = 0; at < text.size(); ++at) {
        unsigned char octet = 0;
        const bool escaped =
            text[at] == '%' && at + 2 < text.size() &&
            std::from_chars(&text[at + 1], &text[at + 2] + 1, octet, hexadecimal).ptr == &text[at + 2] + 1;
        decoded += escaped ? static_cast<char>(octet) : text[at];
        if (escaped) at += 2;
    }
    return decoded;
}

/// The file in a `data:` URL (RFC 2397), if it is SVG.
std::optional<std::string> embedded_svg(std::string_view link) {
    const std::size_t comma = link.find(',');
    if (!link.starts_with("data:image/svg+xml") || comma == std::string_view::npos) return std::nullopt;
    if (!link.substr(0, comma).ends_with(";base64")) return percent_decoded(link.substr(comma + 1));
    const std::optional<bytes> file = from_base64(link.substr(comma + 1));
    return file ? std::optional(std::string(as_text(*file))) : std::nullopt;
}

/// Going by way of a scene leaves no IDs or style sheets, which would mix with those of the outer file.
std::optional<document::element> plain_shapes_of(std::string_view file, const scene::limits& limits,
                                                 warning_sink warnings) {
    const auto root = read_svg(file, limits, warnings);
    if (!root) return std::nullopt;
    const auto picture = document::to_scene(*root, limits, warnings);
    if (!picture) return std::nullopt;
    auto shapes = document::from_scene(*picture);
    return shapes ? std::optional(std::move(*shapes)) : std::nullopt;
}

/// Makes an `image` a group, with the shapes' own viewport where the picture was.
void replace_with_shapes(document::element& node, document::element viewport) {
    move_placement(viewport, node);
    // An image inherits no paint.
    document::element reset{.name = "g", .children = {std::move(viewport)}};
    reset.set("style",
              "stroke:none;stroke-dasharray:none;stroke-opacity:1;fill-opacity:1;fill-rule:nonzero;marker:none;"
              "text-anchor:start");
    node.children.push_back(std::move(reset));
}

class svg_image_expander {
public:
    svg_image_expander(const scene::limits& limits, warning_sink warnings) : share_(limits), warnings_(warnings) {
        share_.max_input_bytes /= most_svg_images;
        share_.max_elements /= most_svg_images;
        share_.max_points /= most_svg_images;
    }

    void visit(document::element& node, std::size_t depth) {
        if (depth > share_.max_depth) return;
        for (document::element& child : node.children) visit(child, depth + 1);
        if (node.name != "image" || count_ == most_svg_images) return;
        const auto file = embedded_svg(document::link_of(node).value_or(""));
        if (!file) return;
        ++count_;
        if (auto shapes = plain_shapes_of(*file, share_, warnings_)) replace_with_shapes(node, std::move(*shapes));
    }

private:
    scene::limits share_;  ///< Of each image, so that all together stay within the caller's limits.
    warning_sink warnings_;
    std::size_t count_ = 0;
};

}  // namespace

void expand_svg_images(document::element& root, const scene::limits& limits, warning_sink warnings) {
    svg_image_expander(limits, warnings).visit(root, 1);
}

}  // namespace emskit::image
