#include <algorithm>
#include <array>

#include <emskit/object/object.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "object/pixel_layout.hpp"

namespace emskit {
namespace {

/// In the order of `draft_format`.
constexpr std::array<std::string_view, 6> draft_names{
    "", "line-drawing", "line-glyph", "biji-drawing", "biji-character", "cvg"};

bool is_predefined(object_type type) noexcept {
    return type == object_type::predefined_sound || type == object_type::predefined_animation;
}

result<void> check_draft_type(const object& item) {
    if (item.draft == draft_format::none) return {};
    const bool line_drawing = item.draft == draft_format::line_drawing || item.draft == draft_format::line_glyph;
    if (line_drawing ? item.type == object_type::drawing : is_reserved(item.type)) return {};
    return error{errc::invalid_argument, std::string(kind_name(item)),
                 sentence("it has type ", static_cast<unsigned>(item.type), "; give it ",
                          line_drawing ? "type 11" : "a reserved type, from 13 to 254")};
}

}  // namespace

const char* to_string(object_type type) noexcept {
    static constexpr std::array names{"predefined-sound",
                                      "melody",
                                      "black-white-picture",
                                      "grayscale-picture",
                                      "color-picture",
                                      "predefined-animation",
                                      "black-white-animation",
                                      "grayscale-animation",
                                      "color-animation",
                                      "vcard",
                                      "vcalendar",
                                      "drawing",
                                      "midi"};
    static_assert(names.size() == static_cast<std::size_t>(object_type::midi) + 1);
    if (is_reserved(type)) return "reserved";
    return type == object_type::format_request ? "format-request" : names[static_cast<std::size_t>(type)];
}

bool is_glyph(const object& item) noexcept {
    if (item.draft == draft_format::line_glyph || item.draft == draft_format::biji_character) return true;
    if (item.draft != draft_format::none) return false;
    constexpr std::uint8_t standard_size_bit = 0x80;  // the first bit of a WVG stream (Annex G)
    return item.type == object_type::drawing && !item.data.empty() && (item.data[0] & standard_size_bit) == 0;
}

std::string_view kind_name(const object& item) noexcept {
    const auto draft = static_cast<std::size_t>(item.draft);
    if (item.draft != draft_format::none && draft < draft_names.size()) return draft_names[draft];
    switch (item.type) {
        case object_type::predefined_sound: return "sound";
        case object_type::melody: return "melody";
        case object_type::black_white_picture:
        case object_type::grayscale_picture:
        case object_type::color_picture: return "picture";
        case object_type::predefined_animation: return "predefined-animation";
        case object_type::black_white_animation:
        case object_type::grayscale_animation:
        case object_type::color_animation: return "animation";
        case object_type::vcard: return "vcard";
        case object_type::vcalendar: return "vcalendar";
        case object_type::drawing: return is_glyph(item) ? "wvg-glyph" : "wvg";
        case object_type::midi: return "midi";
        case object_type::format_request: return "format-request";
    }
    return "unknown";
}

std::optional<draft_format> draft_format_named(std::string_view name) noexcept {
    const auto* const found = std::find(draft_names.begin() + 1, draft_names.end(), name);
    if (found == draft_names.end()) return {};
    return static_cast<draft_format>(found - draft_names.begin());
}

result<void> validate(const object& item) {
    EMSKIT_CHECK(check_draft_type(item));
    if (depth_of(item.type)) EMSKIT_CHECK(layout_of(item));
    if (item.data.empty() && (is_predefined(item.type) || item.type == object_type::drawing)) {
        return error{errc::truncated, std::string(kind_name(item)), "it has no data", 0};
    }
    return {};
}

std::size_t useful_size(const object& item) {
    if (depth_of(item.type)) return layout_of(item)->size();
    return is_predefined(item.type) ? 1 : item.data.size();
}

}  // namespace emskit
