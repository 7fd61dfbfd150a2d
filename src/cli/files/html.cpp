#include "cli/files/html.hpp"

#include <algorithm>
#include <array>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include <emskit/core/hex.hpp>
#include <emskit/document/convert.hpp>
#include <emskit/drawing/convert.hpp>
#include <emskit/image/svg.hpp>

#include "cli/options/values.hpp"
#include "cli/terminal/layout.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

// The policy is a second guard: nothing in the page could run or fetch even without it.
constexpr std::string_view page_opening = R"(<!DOCTYPE html>
<html>
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Messages</title>
<style>
body { margin: 0; background: #e8eaee; color: #16181d; font: 16px/1.4 system-ui, sans-serif }
main { max-width: 26rem; margin: 0 auto; padding: 1rem }
article { margin: 0 2rem 1.25rem 0 }
article.outgoing { margin: 0 0 1.25rem 2rem }
h2, .note { margin: .25rem .75rem; color: #555b66; font-size: .75rem; font-weight: normal; overflow-wrap: anywhere }
.bubble { padding: .6rem .8rem; border-radius: 1rem 1rem 1rem .25rem; background: #fff; overflow: hidden }
.outgoing .bubble { border-radius: 1rem 1rem .25rem 1rem }
.bubble p { min-height: 1.4em; margin: 0; white-space: pre-wrap; overflow-wrap: anywhere }
img { max-width: 100%; vertical-align: middle }
img.pixels { image-rendering: pixelated }
img.drawing { margin: .25rem; width: 12rem; max-height: 16rem; object-fit: contain }
img.glyph { height: 1.3em; vertical-align: text-bottom }
.mark { padding: .1em .5em; border-radius: 1em; background: #e8eaee; color: #3c414b; font-size: .8rem }
</style>
</head>
<body>
<main>
)";

/// The page holds a copy of a picture each time that it is used. Past this size, a message's objects are only named.
constexpr std::size_t most_repeated_bytes = std::size_t{16} << 20;

std::string escaped(std::string_view text) {
    std::string safe;
    for (const char letter : printable(text)) {
        switch (letter) {
            case '&': safe += "&amp;"; break;
            case '<': safe += "&lt;"; break;
            case '>': safe += "&gt;"; break;
            case '"': safe += "&quot;"; break;
            case '\'': safe += "&#39;"; break;
            default: safe += letter;
        }
    }
    return safe;
}

std::string data_url(const drawing::file& file) {
    namespace iterators = boost::archive::iterators;
    constexpr int base64_bits = 6;
    using encoder = iterators::base64_from_binary<iterators::transform_width<bytes::const_iterator, base64_bits, 8>>;
    const std::string digits(encoder(file.contents.begin()), encoder(file.contents.end()));
    return "data:" + file.media_type + ";base64," + digits + std::string((4 - digits.size() % 4) % 4, '=');
}

bool may_be_followed(std::string_view url) {
    constexpr std::array<std::string_view, 4> schemes{"http://", "https://", "mailto:", "tel:"};
    const std::string lowered = lower_case(url);
    return std::ranges::any_of(schemes, [&](std::string_view scheme) { return lowered.starts_with(scheme); });
}

std::string css_color(text_color color) {
    const rgb levels = to_rgb(color);
    return '#' + to_hex(std::array{levels.red, levels.green, levels.blue});
}

std::string css_of(const text_style& style) {
    std::string css;
    if (style.bold) css += "font-weight:bold;";
    if (style.italic) css += "font-style:italic;";
    if (style.size != text_size::normal) css += style.size == text_size::large ? "font-size:1.3em;" : "font-size:.8em;";
    if (style.underline || style.strikethrough) {
        css += std::string("text-decoration:") + (style.underline ? " underline" : "") +
               (style.strikethrough ? " line-through;" : ";");
    }
    if (style.colors) {
        css +=
            "color:" + css_color(style.colors->foreground) + ";background:" + css_color(style.colors->background) + ';';
    }
    return css;
}

std::string mark(std::string_view words) { return R"(<span class="mark">)" + escaped(words) + "</span>"; }

/// Redraws a glyph with strokes as thick as those of the letters beside it. At that height, WVG's own stroke would
/// be a fifth of a pixel wide.
drawing::file at_text_height(const object& glyph, drawing::file drawn) {
    constexpr double pen_share = 0.06;
    auto picture = drawing::to_scene(glyph.data, drawing::format_of(glyph).value_or(drawing::format::wvg_glyph));
    if (!picture) return drawn;
    for (scene::node& each : picture->pages.front().nodes) {
        auto* line = std::get_if<scene::shape>(&each);
        if (line != nullptr && line->stroke) line->stroke->width = pen_share * picture->height;
    }
    if (const auto root = document::from_scene(*picture)) {
        const std::string svg = image::write_svg(*root);
        drawn.contents.assign(svg.begin(), svg.end());
    }
    return drawn;
}

std::string object_html(const object& item, std::span<const drawing::file> files) {
    const std::string words = describe_object(item);
    if (files.empty()) return mark(words);
    const drawing::file& first = files.front();
    if (!first.media_type.starts_with("image/")) {
        return R"(<a class="mark" download="object.)" + first.extension + R"(" href=")" + data_url(first) + "\">" +
               escaped(words) + "</a>";
    }
    std::string attributes = is_glyph(item) ? R"(class="glyph")" : R"(class="drawing")";
    // The pixels of a handset of the time were about twice the size of a page's.
    if (depth_of(item.type)) attributes = R"(class="pixels" width=")" + std::to_string(2 * item.data.front()) + '"';
    const std::string opening = "<img " + attributes + R"( alt=")" + escaped(words) + R"(" src=")";
    std::string html;
    for (const drawing::file& page : files) {
        const std::string source = is_glyph(item) ? data_url(at_text_height(item, page)) : data_url(page);
        html.append(opening).append(source).append("\">");
    }
    return html;
}

std::string link_html(std::string_view url, const std::string& inner) {
    return R"(<a rel="noopener noreferrer" href=")" + escaped(url) + "\">" + inner + "</a>";
}

/// Only an indication's link is meant for a person to follow.
std::string payload_html(const payload& inside) {
    const bool has_link = inside.kind == payload_kind::service_indication && may_be_followed(inside.url);
    std::string html;
    for (const std::string& line : describe_payload(inside)) {
        const bool is_link = has_link && line == "URL: " + inside.url;
        html += R"(<p dir="auto">)" + (is_link ? link_html(inside.url, escaped(inside.url)) : escaped(line)) + "</p>\n";
    }
    return html;
}

/// Writes the items of one message.
class bubble_writer {
public:
    bubble_writer(const message& content, const object_files& files) : content_(content), files_(files) {}

    std::string line_html(const layout_line& line) {
        std::string html = R"(<p dir="auto")";
        if (line.align != text_alignment::automatic)
            html += R"( style="text-align:)" + std::string(to_string(line.align)) + '"';
        html += '>';
        for (const inline_item& part : line.items) {
            const std::string inner = item_html(part);
            const bool is_link = may_be_followed(part.url) && !inner.starts_with("<a ");
            html += is_link ? link_html(part.url, inner) : inner;
        }
        return html + "</p>\n";
    }

private:
    std::string item_html(const inline_item& part) {
        if (part.type == inline_item::kind::gap) return mark("segment " + std::to_string(part.index) + " is missing");
        if (part.type == inline_item::kind::object) {
            const object& item = content_.objects[part.index];
            if (object_bytes_ > most_repeated_bytes) return mark(describe_object(item));
            std::string html = object_html(item, files_.distinct[files_.index_of[part.index]]);
            // A mark already says so among its words.
            if (item.prompt && html.starts_with("<img")) html += mark("offered to keep");
            object_bytes_ += html.size();
            return html;
        }
        const std::string css = css_of(part.style);
        return css.empty() ? escaped(part.text) : R"(<span style=")" + css + "\">" + escaped(part.text) + "</span>";
    }

    const message& content_;
    const object_files& files_;
    std::size_t object_bytes_ = 0;
};

}  // namespace

html_page::html_page(const std::string& path) : out_(path) { out_.write(page_opening); }

void html_page::add(std::string_view heading, bool outgoing, const joined_message& whole,
                    const std::optional<payload>& inside, const object_files& files,
                    std::span<const std::string> notes) {
    const message& content = whole.content;
    out_.write(outgoing ? R"(<article class="outgoing">)" : "<article>");
    out_.write("\n<h2>" + escaped(heading) + "</h2>\n");
    if (content.length() > 0 || !content.objects.empty() || !whole.missing.empty()) {
        out_.write("<div class=\"bubble\">\n");
        if (content.data && inside) out_.write(payload_html(*inside));
        if (content.data && !content.data->empty() && (!inside || inside->kind == payload_kind::wap_push))
            out_.write("<p><code>" + to_hex(*content.data) + "</code></p>\n");
        bubble_writer writer(content, files);
        for (const layout_line& line : lay_out(whole)) {
            if (!content.data || !line.items.empty()) out_.write(writer.line_html(line));
        }
        out_.write("</div>\n");
    }
    for (const std::string& note : notes) out_.write(R"(<p class="note">)" + escaped(note) + "</p>\n");
    out_.write("</article>\n");
}

void html_page::finish() {
    out_.write("</main>\n</body>\n</html>\n");
    out_.commit();
}

}  // namespace emskit::cli
