#include "drawing/format.hpp"

#include <algorithm>
#include <array>

#include <emskit/codec/biji.hpp>
#include <emskit/codec/line_drawing.hpp>

#include "core/sentence.hpp"

namespace emskit::drawing {
namespace {

struct format_facts {
    format kind;
    const char* name;
    draft_format draft;
    format glyph;
    bool needs_reserved_type = false;
};

/// In the order of the enumeration.
constexpr std::array all_formats{
    format_facts{format::svg, "svg", draft_format::none, format::svg},
    format_facts{format::wvg, "wvg", draft_format::none, format::wvg_glyph},
    format_facts{format::wvg_glyph, "wvg-glyph", draft_format::none, format::wvg_glyph},
    format_facts{format::line_drawing, "line-drawing", draft_format::line_drawing, format::line_glyph},
    format_facts{format::line_glyph, "line-glyph", draft_format::line_glyph, format::line_glyph},
    format_facts{format::biji_drawing, "biji-drawing", draft_format::biji_drawing, format::biji_character, true},
    format_facts{format::biji_character, "biji-character", draft_format::biji_character, format::biji_character, true},
    format_facts{format::cvg, "cvg", draft_format::cvg, format::cvg, true},
};

const format_facts& facts_of(format kind) { return all_formats.at(static_cast<std::size_t>(kind)); }

}  // namespace

const char* to_string(format kind) noexcept { return facts_of(kind).name; }

result<format> parse_format(std::string_view name) {
    std::string names;
    for (const format_facts& facts : all_formats) {
        if (name == facts.name) return facts.kind;
        names += sentence(names.empty() ? "" : ", ", facts.name);
    }
    return error{errc::invalid_argument, "format", sentence("'", name, "' is none of ", names)};
}

format glyph_form(format kind) noexcept { return facts_of(kind).glyph; }

format actual_format(byte_view stream, format named) noexcept {
    constexpr std::uint8_t standard_wvg_bit = 0x80;
    if (stream.empty()) return named;
    switch (named) {
        case format::wvg:
        case format::wvg_glyph: return (stream.front() & standard_wvg_bit) != 0 ? format::wvg : format::wvg_glyph;
        case format::biji_drawing:
        case format::biji_character: return biji::is_glyph(stream) ? format::biji_character : format::biji_drawing;
        case format::svg:
        case format::line_drawing:
        case format::line_glyph:
        case format::cvg: break;
    }
    return named;
}

error with_line_drawing_hint(error fault, byte_view stream, const scene::limits& limits) {
    if (line_drawing::read(stream, limits) || line_drawing::read_glyph(stream, limits)) {
        fault.message += "; it does read as Line Drawing, which has WVG's numbers under the profile draft-2001";
    }
    return fault;
}

std::optional<format> format_of(const object& item) noexcept {
    if (item.draft != draft_format::none) {
        return actual_format(item.data, std::ranges::find(all_formats, item.draft, &format_facts::draft)->kind);
    }
    if (item.type == object_type::drawing) return actual_format(item.data, format::wvg);
    return std::nullopt;
}

result<object> make_object(bytes stream, format kind, std::optional<object_type> reserved_type) {
    const format_facts& facts = facts_of(kind);
    if (kind == format::svg) return error{errc::invalid_argument, "format", "SVG cannot travel in a message"};
    if (facts.needs_reserved_type && !(reserved_type && is_reserved(*reserved_type))) {
        return error{errc::invalid_argument, "object type",
                     sentence(facts.name, " has no type of its own: choose a reserved one, from 13 to 254")};
    }
    return object{.type = facts.needs_reserved_type ? *reserved_type : object_type::drawing,
                  .data = std::move(stream),
                  .draft = facts.draft};
}

result<object> sample_object(format kind, std::optional<object_type> reserved_type) {
    // The first bit of a stream tells a character from a drawing of standard size.
    constexpr std::uint8_t standard_size = 0x80;
    return make_object({kind == glyph_form(kind) ? std::uint8_t{0} : standard_size}, kind, reserved_type);
}

}  // namespace emskit::drawing
