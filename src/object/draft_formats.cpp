#include "object/draft_formats.hpp"

#include "core/sentence.hpp"

namespace emskit {

draft_rules rules_of(draft_format format) noexcept {
    switch (format) {
        case draft_format::none: break;
        case draft_format::line_drawing: return {"line-drawing", draft_carrier::wvg_object_type};
        case draft_format::line_glyph: return {"line-glyph", draft_carrier::wvg_element, /*is_glyph=*/true};
        case draft_format::biji_drawing: return {"biji-drawing", draft_carrier::reserved_type};
        case draft_format::biji_character: return {"biji-character", draft_carrier::reserved_type, /*is_glyph=*/true};
        case draft_format::cvg: return {"cvg", draft_carrier::reserved_type};
    }
    return {};
}

std::optional<draft_format> draft_format_named(std::string_view name) noexcept {
    // The formats are numbered from 1 with no gap, and only they have names.
    for (std::uint8_t number = 1; !rules_of(draft_format{number}).name.empty(); ++number) {
        if (rules_of(draft_format{number}).name == name) return draft_format{number};
    }
    return {};
}

result<void> check_draft_type(const object& item) {
    if (item.draft == draft_format::none) return {};
    const bool needs_wvg_type = rules_of(item.draft).takes_wvg_numbers();
    if (needs_wvg_type ? item.type == object_type::drawing : is_reserved(item.type)) return {};
    return error{errc::invalid_argument, std::string(kind_name(item)),
                 sentence("it has type ", static_cast<unsigned>(item.type), "; give it ",
                          needs_wvg_type ? "type 11" : "a reserved type, from 13 to 254")};
}

draft_format draft_of_stream(draft_format agreed, byte_view stream) noexcept {
    constexpr std::uint8_t biji_drawing_bit = 0x80;
    const bool is_biji = agreed == draft_format::biji_drawing || agreed == draft_format::biji_character;
    if (!is_biji || stream.empty()) return agreed;
    return (stream.front() & biji_drawing_bit) != 0 ? draft_format::biji_drawing : draft_format::biji_character;
}

}  // namespace emskit
