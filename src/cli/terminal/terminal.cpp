#include "cli/terminal/terminal.hpp"

#include <algorithm>
#include <climits>

#include <emskit/core/hex.hpp>
#include <emskit/drawing/convert.hpp>
#include <emskit/drawing/objects.hpp>
#include <emskit/image/render.hpp>
#include <emskit/text/charset.hpp>

#include "cli/terminal/layout.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

/// The greatest width of a picture, and the width within which text is centred or aligned right.
constexpr std::size_t screen_columns = 64;
constexpr std::size_t glyph_pixels = 24;

template <class Color>
std::string color_rendition(std::string_view layer, Color color) {
    return std::string(layer) + ";2;" + std::to_string(color.red) + ';' + std::to_string(color.green) + ';' +
           std::to_string(color.blue);
}
constexpr std::string_view foreground = "38";
constexpr std::string_view background = "48";

std::string rendition_of(const inline_item& part) {
    const text_style& style = part.style;
    std::string rendition = "0";
    if (style.bold || style.size == text_size::large) rendition += ";1";
    if (style.size == text_size::small) rendition += ";2";
    if (style.italic) rendition += ";3";
    if (style.underline || !part.url.empty()) rendition += ";4";
    if (style.strikethrough) rendition += ";9";
    if (style.colors) {
        rendition += ';' + color_rendition(foreground, to_rgb(style.colors->foreground)) + ';' +
                     color_rendition(background, to_rgb(style.colors->background));
    }
    return rendition;
}

std::string plain_text_of(const inline_item& part, const message& content) {
    if (part.type == inline_item::kind::text) return printable(part.text);
    if (part.type == inline_item::kind::gap) return "[segment " + std::to_string(part.index) + " is missing]";
    return "[" + std::string(kind_name(content.objects[part.index])) + " " + std::to_string(part.index + 1) + "]";
}

result<image::raster> small_picture_of(const object& item, const scene::limits& limits) {
    if (const auto format = drawing::format_of(item)) {
        const auto picture = drawing::to_scene(item.data, *format, limits);
        if (!picture) return picture.error();
        const std::size_t side = is_glyph(item) ? glyph_pixels : screen_columns * 3 / 4;
        const bool is_wide = picture->width >= picture->height;
        return image::render(*picture, {.width = is_wide ? side : 0, .height = is_wide ? 0 : side, .limits = limits});
    }
    const auto moving = to_animation(item);
    const result<bitmap> still = moving ? moving->frames.front() : to_bitmap(item);
    if (!still) return still.error();
    image::raster picture = drawing::to_raster(*still);
    if (picture.width <= screen_columns) return picture;
    return image::resize(picture, screen_columns,
                         std::max<std::size_t>(1, picture.height * screen_columns / picture.width));
}

struct listing_row {
    std::string offset;
    std::string digits;
    std::string name;
    std::string meaning;
};

void add_rows(std::vector<listing_row>& rows, std::span<const annotation> fields, byte_view input, bool in_bits,
              std::size_t depth) {
    for (const annotation& field : fields) {
        const std::size_t first = std::min(field.bit_offset / CHAR_BIT, input.size());
        const std::size_t end = std::min((field.bit_offset + field.bit_length + CHAR_BIT - 1) / CHAR_BIT, input.size());
        listing_row row{.offset = std::to_string(in_bits ? field.bit_offset : first),
                        .name = std::string(2 * depth, ' ') + printable(field.name),
                        .meaning = printable(field.meaning)};
        const auto is_whole_octets = [](const annotation& part) { return part.bit_length >= CHAR_BIT; };
        if (in_bits) {
            row.digits = std::to_string(field.bit_length) + " bits";
        } else if (field.bit_length > 0 && field.bit_length < CHAR_BIT && first < end) {
            // Part of an octet: its bits in their places.
            row.digits.assign(CHAR_BIT, '.');
            const std::size_t from = field.bit_offset % CHAR_BIT;
            for (std::size_t bit = from; bit < std::min<std::size_t>(from + field.bit_length, CHAR_BIT); ++bit) {
                row.digits[bit] = (input[first] >> (CHAR_BIT - 1 - bit) & 1U) != 0 ? '1' : '0';
            }
        } else if (std::ranges::none_of(field.children, is_whole_octets)) {
            row.digits = to_hex(input.subspan(first, end - first));
        }
        rows.push_back(std::move(row));
        add_rows(rows, field.children, input, in_bits, depth + 1);
    }
}

std::string padding(std::size_t width, std::string_view text) {
    return std::string(width - std::min(width, count_code_points(text)), ' ');
}

}  // namespace

std::string styled(std::string_view text, std::string_view rendition, bool colored) {
    if (!colored || rendition == "0") return std::string(text);
    return "\x1B[" + std::string(rendition) + 'm' + std::string(text) + "\x1B[0m";
}

std::string text_for_terminal(const joined_message& whole, bool colored) {
    std::string shown;
    for (const layout_line& line : lay_out(whole)) {
        std::string plain;
        std::string text;
        for (const inline_item& part : line.items) {
            const std::string words = plain_text_of(part, whole.content);
            plain += words;
            text +=
                styled(words, part.type == inline_item::kind::text ? rendition_of(part) : std::string(faint), colored);
        }
        const std::string indent = colored ? padding(screen_columns, plain) : "";
        if (line.align == text_alignment::right) shown += indent;
        if (line.align == text_alignment::center) shown += indent.substr(indent.size() / 2);
        shown += text + '\n';
    }
    return shown;
}

std::string picture_for_terminal(const object& item, const scene::limits& limits) {
    const auto picture = small_picture_of(item, limits);
    std::string shown;
    for (std::size_t y = 0; picture && y < picture->height; y += 2) {
        for (std::size_t x = 0; x < picture->width; ++x) {
            std::string rendition = color_rendition(foreground, picture->at(x, y));
            if (y + 1 < picture->height) rendition += ';' + color_rendition(background, picture->at(x, y + 1));
            shown += styled("▀", rendition, true);
        }
        shown += '\n';
    }
    return shown;
}

std::string listing_for_terminal(std::span<const annotation> fields, byte_view input, bool in_bits, bool colored) {
    constexpr std::size_t offset_width = 6;
    constexpr std::size_t digits_width = 24;
    constexpr std::size_t widest_name = 40;
    std::vector<listing_row> rows{{in_bits ? "Bit" : "Octet", in_bits ? "Length" : "Bytes", "Field", "Meaning"}};
    add_rows(rows, fields, input, in_bits, 0);
    std::size_t name_width = 0;
    for (const listing_row& row : rows) name_width = std::clamp(row.name.size(), name_width, widest_name);

    std::string table;
    for (const listing_row& row : rows) {
        const std::string digits = row.digits.substr(0, digits_width);
        const std::string_view name_rendition = &row == rows.data() ? faint : bold;
        table += styled(padding(offset_width, row.offset) + row.offset, faint, colored) + "  " + digits +
                 padding(digits_width, digits) + "  " + styled(row.name, name_rendition, colored);
        if (!row.meaning.empty()) table += padding(name_width, row.name) + "  " + row.meaning;
        table += '\n';
        for (std::size_t at = digits_width; at < row.digits.size(); at += digits_width) {
            table += std::string(offset_width + 2, ' ') + row.digits.substr(at, digits_width) + '\n';
        }
    }
    return table;
}

}  // namespace emskit::cli
