// Typed access to the objects that are not pixels (TS 23.040 Annex E).
//
//     emskit::message note{.text = "Well done"};
//     note.attach(emskit::make_sound(emskit::predefined_sound::fanfare));
#pragma once

#include <concepts>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <emskit/object/object.hpp>

namespace emskit {

/// The sounds that a handset has built in (9.2.3.24.10.3.1). Other numbers are kept as received.
enum class predefined_sound : std::uint8_t {
    chimes_high,
    chimes_low,
    ding,
    tada,
    notify,
    drum,
    claps,
    fanfare,
    chord_high,
    chord_low,
};

/// The animations that a handset has built in (9.2.3.24.10.3.3). Other numbers are kept as received.
enum class predefined_animation : std::uint8_t {
    ironic,
    glad,
    sceptical,
    sad,
    wow,
    crying,
    winking,
    laughing,
    indifferent,
    in_love,
    confused,
    tongue_out,
    angry,
    glasses,
    devil,
};

/// Each makes an object of its type, copying what it is given. Files are not checked.
EMSKIT_API object make_sound(predefined_sound sound);
EMSKIT_API object make_animation(predefined_animation animation);
EMSKIT_API object make_melody(std::string_view imelody);
EMSKIT_API object make_vcard(std::string_view card);
EMSKIT_API object make_vcalendar(std::string_view calendar);
EMSKIT_API object make_wvg(byte_view stream);
EMSKIT_API object make_midi(byte_view file);

/// A handset's list of the types that it wants to be sent. Type 0xFF itself is never listed.
EMSKIT_API object make_format_request(std::span<const object_type> types);

/// Each fails on an object of another type, or on one with no data.
EMSKIT_API result<predefined_sound> to_predefined_sound(const object& sound);
EMSKIT_API result<predefined_animation> to_predefined_animation(const object& animation);

/// The text of an iMelody, vCard or vCalendar, borrowed from the object and unchecked. Fails on any other type.
EMSKIT_API result<std::string_view> to_text(const object& item);

/// The same for a temporary object. The text is a copy, so it cannot dangle.
template <std::same_as<object> Temporary>
result<std::string> to_text(Temporary&& item) {
    const result<std::string_view> text = to_text(item);
    if (!text) return text.error();
    return std::string(*text);
}

/// The types that a format request lists, in rising order. Fails on any other type.
EMSKIT_API result<std::vector<object_type>> to_requested_types(const object& request);

}  // namespace emskit
