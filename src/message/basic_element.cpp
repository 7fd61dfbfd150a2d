#include "message/basic_element.hpp"

#include <algorithm>
#include <array>
#include <climits>

#include "core/byte_writer.hpp"
#include "core/try.hpp"
#include "object/draft_formats.hpp"
#include "object/pixel_layout.hpp"
#include "object/stitch.hpp"

namespace emskit {
namespace {

/// What a basic animation is taken to mean: half a second for each frame, without end.
constexpr std::uint8_t basic_animation_control = 0x40;

/// An element that holds an object's data as it stands, less a header that the identifier implies.
struct basic_kind {
    iei id;
    object_type type;
    std::size_t header_size = 0;
    std::array<std::uint8_t, animation_header_size> header{};

    [[nodiscard]] byte_view implied() const noexcept { return byte_view(header).first(header_size); }
};

template <class Element>
constexpr basic_kind picture_kind{
    Element::id, object_type::black_white_picture, picture_header_size, {Element::side, Element::side}};

template <class Element>
constexpr basic_kind animation_kind{Element::id,
                                    object_type::black_white_animation,
                                    animation_header_size,
                                    {Element::side, Element::side, Element::frames, basic_animation_control}};

constexpr std::array basic_kinds{
    basic_kind{iei::predefined_sound, object_type::predefined_sound},
    basic_kind{iei::user_sound, object_type::melody},
    basic_kind{iei::predefined_animation, object_type::predefined_animation},
    animation_kind<ie::large_animation>,
    animation_kind<ie::small_animation>,
    picture_kind<ie::large_picture>,
    picture_kind<ie::small_picture>,
    basic_kind{iei::standard_wvg, object_type::drawing},
    basic_kind{iei::character_wvg, object_type::drawing},
};

std::vector<object> strips_of(const ie::variable_picture& picture) {
    const octet_rows rows{picture.width_octets, picture.height, bytes(picture.pixels.begin(), picture.pixels.end())};
    std::vector<object> strips;
    for (std::size_t first = 0; first < rows.columns; first += octet_rows::max_columns) {
        strips.push_back(rows.strip(first, std::min(octet_rows::max_columns, rows.columns - first)));
        strips.back().position = picture.position;
    }
    return strips;
}

raw_element positioned(iei id, byte_view data) {
    raw_element made{id, bytes(1 + data.size())};
    std::ranges::copy(data, made.data.begin() + 1);
    return made;
}

}  // namespace

bool is_basic_object(iei id, profile numbers) noexcept {
    if (id == iei::character_wvg) return numbers == profile::standard;
    return id == iei::standard_wvg || (id >= iei::predefined_sound && id <= iei::variable_picture);
}

result<std::vector<object>> from_basic_element(element raw, profile numbers) {
    EMSKIT_TRY(const ie::any value, ie::decode(raw));
    if (const auto* picture = std::get_if<ie::variable_picture>(&value)) return strips_of(*picture);

    const basic_kind& kind = *std::ranges::find(basic_kinds, raw.id, &basic_kind::id);
    std::vector<object> made(1, {.type = kind.type, .position = raw.data[0]});
    append(made[0].data, kind.implied());
    append(made[0].data, raw.data.subspan(1));
    if (kind.type == object_type::drawing && numbers == profile::draft_2001) made[0].draft = draft_in_wvg_element;
    return made;
}

std::optional<raw_element> to_basic_element(const object& item) {
    const byte_view data = byte_view(item.data).first(useful_size(item));
    if (rules_of(item.draft).carrier == draft_carrier::wvg_element) return positioned(iei::standard_wvg, data);
    if (item.draft != draft_format::none || data.empty()) return {};
    if (is_glyph(item)) return positioned(iei::character_wvg, data);
    if (item.type == object_type::melody && data.size() > ie::user_sound::max_melody_size) return {};
    for (const basic_kind& kind : basic_kinds) {
        if (kind.type == item.type && std::ranges::equal(kind.implied(), data.first(kind.header_size))) {
            return positioned(kind.id, data.subspan(kind.header_size));
        }
    }
    if (item.type != object_type::black_white_picture || data[0] % CHAR_BIT != 0) return {};
    raw_element picture = positioned(iei::variable_picture, data);
    picture.data[1] /= CHAR_BIT;  // its width is in octets
    return picture;
}

std::optional<raw_element> to_basic_animation(const object& item) {
    if (item.type != object_type::black_white_animation) return {};
    object retimed = item;
    retimed.data[animation_header_size - 1] = basic_animation_control;
    return to_basic_element(retimed);
}

bool repeats_in_every_segment(const raw_element& raw) noexcept {
    return raw.id != iei::source_indicator && rules_of(raw.id).placement == element_placement::every_segment;
}

}  // namespace emskit
