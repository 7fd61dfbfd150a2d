// One model for everything that EMS can put beside a text, however it travels.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>

#include <emskit/core/bytes.hpp>
#include <emskit/core/result.hpp>

namespace emskit {

/// The object types of TS 23.040 Annex E. Reserved numbers are values too, and their objects are kept as bytes.
enum class object_type : std::uint8_t {
    predefined_sound = 0x00,
    melody = 0x01,  ///< iMelody text.
    black_white_picture = 0x02,
    grayscale_picture = 0x03,
    color_picture = 0x04,
    predefined_animation = 0x05,
    black_white_animation = 0x06,
    grayscale_animation = 0x07,
    color_animation = 0x08,
    vcard = 0x09,
    vcalendar = 0x0A,
    drawing = 0x0B,  ///< WVG of either size, or Line Drawing where `object::draft` says so.
    midi = 0x0C,
    format_request = 0xFF,
};

/// The drawing formats that were proposed in 2001-02 and never published. Nothing in their bytes identifies them.
enum class draft_format : std::uint8_t {
    none,          ///< The type means what the published standard says.
    line_drawing,  ///< Type `drawing`; travels only as an Extended Object.
    line_glyph,    ///< Type `drawing`; travels only as IEI 0x18, whole in one segment.
    biji_drawing,  ///< This and those below travel under a reserved type that the two ends agree on.
    biji_character,
    cvg,
};

/// As a position: after the last character of the text.
inline constexpr std::size_t end_of_text = std::numeric_limits<std::size_t>::max();

/// A sound, picture, animation, card or drawing. It owns its bytes. Melodies, cards, MIDI files and drawings are
/// their files as they stand; `picture.hpp` and `content.hpp` make and read the other types.
struct object {
    object_type type = object_type::predefined_sound;
    bytes data{};                        ///< As Annex E lays it out, even if it travels in a basic element.
    std::size_t position = end_of_text;  ///< The code points of text, or octets of 8-bit data, before it.
    bool prompt = false;                 ///< The receiver is asked whether to keep it, as with a logo or ring tone.
    bool forward = true;                 ///< The receiver may send it on by SMS.
    draft_format draft = draft_format::none;

    friend bool operator==(const object&, const object&) = default;
};

/// Whether Annex E leaves the number unassigned (0x0D to 0xFE).
constexpr bool is_reserved(object_type type) noexcept {
    return type > object_type::midi && type < object_type::format_request;
}

/// The enumerator's name with `-` for `_`, such as "color-picture"; "reserved" for any other value.
EMSKIT_API const char* to_string(object_type type) noexcept;

/// Whether it is a drawing meant to stand in the text like a character: character-size WVG or a Line Drawing glyph.
EMSKIT_API bool is_glyph(const object& item) noexcept;

/// What the object is: "sound", "melody", "picture", "predefined-animation", "animation", "vcard", "vcalendar", "wvg",
/// "wvg-glyph", "midi", "format-request", the name of its draft format, or "unknown".
EMSKIT_API std::string_view kind_name(const object& item) noexcept;

/// The draft format called "line-drawing", "line-glyph", "biji-drawing", "biji-character" or "cvg".
EMSKIT_API std::optional<draft_format> draft_format_named(std::string_view name) noexcept;

/// Checks that the data is long enough for its type and dimensions, and that a draft format has a type that it may
/// use. It does not look inside files and drawings.
[[nodiscard]] EMSKIT_API result<void> validate(const object& item);

}  // namespace emskit
