// Rasters within an SVG document, replaced by their traces.
#include <optional>

#include <emskit/document/convert.hpp>
#include <emskit/image/read.hpp>

#include "core/base64.hpp"
#include "core/sentence.hpp"
#include "document/values.hpp"
#include "image/image_viewport.hpp"
#include "image/signatures.hpp"
#include "image/trace.hpp"

namespace emskit::image {
namespace {

/// Moves the paint of each shape into its `style`, where neither the document's style sheets nor its ancestors change
/// it.
void pin_paint(document::element& node, std::string fill) {
    if (const auto own = node.find("fill")) fill = *own;
    node.set("style", "stroke:none;marker:none;fill-opacity:1;fill:" + fill);
    for (document::element& child : node.children) pin_paint(child, fill);
}

/// Makes an `image` a group, with a viewport in it where the picture was.
void replace_with_trace(document::element& node, const raster& picture) {
    // An image is only a part of the drawing, so it is seen smaller.
    constexpr std::size_t traced_side = 192;
    auto traced = document::from_scene(trace(picture, traced_side).picture);
    if (!traced) return;
    pin_paint(*traced, "#000");
    document::element viewport{.name = "svg",
                               .attributes = {{"width", sentence(picture.width)},
                                              {"height", sentence(picture.height)},
                                              {"viewBox", std::string(traced->find("viewBox").value_or(""))}},
                               .children = std::move(traced->children)};
    move_placement(viewport, node);
    node.children.push_back(std::move(viewport));
}

class image_tracer {
public:
    image_tracer(const scene::limits& limits, warning_sink warnings) : left_(limits), warnings_(warnings) {}

    void visit(document::element& node, std::size_t depth) {
        if (depth > left_.max_depth) return;
        for (document::element& child : node.children) visit(child, depth + 1);
        if (node.name != "image") return;
        if (const auto picture = embedded_picture(document::link_of(node).value_or(""))) {
            replace_with_trace(node, *picture);
            warnings_.add({errc::approximated, "image", "an image was traced as a few shapes of plain colour"});
        }
    }

private:
    std::optional<raster> embedded_picture(std::string_view link) {
        constexpr std::size_t most_images = 32;
        constexpr std::string_view encoding = ";base64,";
        const std::size_t start = link.find(encoding);
        if (!link.starts_with("data:") || start == std::string_view::npos || images_ == most_images) return {};
        const bytes file = from_base64(link.substr(start + encoding.size())).value_or(bytes{});
        if (!detect_format(file)) return {};
        auto read = read_image(file, left_);
        ++images_;
        // All the images share one limit, and a damaged one may have used any part of it.
        if (!read) {
            left_.max_pixels /= 2;
            return {};
        }
        left_.max_pixels -= read->frames.size() * read->frames.front().picture.pixels.size();
        return std::move(read->frames.front().picture);
    }

    scene::limits left_;
    warning_sink warnings_;
    std::size_t images_ = 0;
};

}  // namespace

void trace_images(document::element& root, const scene::limits& limits, warning_sink warnings) {
    image_tracer(limits, warnings).visit(root, 1);
}

}  // namespace emskit::image
