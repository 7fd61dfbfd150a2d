#include <array>

#include <emskit/object/object.hpp>

#include "core/try.hpp"
#include "object/draft_formats.hpp"
#include "object/pixel_layout.hpp"

namespace emskit {
namespace {

bool is_predefined(object_type type) noexcept {
    return type == object_type::predefined_sound || type == object_type::predefined_animation;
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
    if (item.draft != draft_format::none) return rules_of(item.draft).is_glyph;
    constexpr std::uint8_t standard_size_bit = 0x80;  // the first bit of a WVG stream (Annex G)
    return item.type == object_type::drawing && !item.data.empty() && (item.data[0] & standard_size_bit) == 0;
}

std::string_view kind_name(const object& item) noexcept {
    if (const std::string_view name = rules_of(item.draft).name; !name.empty()) return name;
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
