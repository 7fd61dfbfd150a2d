// The EMS elements as plain values. Clause .1.n is TS 23.040 9.2.3.24.10.1.n. A `byte_view` member is borrowed.
// A one-octet position counts the characters of this segment before the object; a two-octet one, of the message.
#pragma once

#include <cstdint>
#include <optional>

#include <emskit/udh/element.hpp>

namespace emskit {

/// How a line of text is aligned. `automatic` follows the language, as unformatted text does.
enum class text_alignment : std::uint8_t { left, center, right, automatic };

/// The size of text. The reserved fourth value reads as `normal`.
enum class text_size : std::uint8_t { normal, large, small };

/// The sixteen colours of text.
enum class text_color : std::uint8_t {
    black,
    dark_gray,
    dark_red,
    dark_yellow,
    dark_green,
    dark_cyan,
    dark_blue,
    dark_magenta,
    gray,
    white,
    bright_red,
    bright_yellow,
    bright_green,
    bright_cyan,
    bright_blue,
    bright_magenta,
};

/// The colours of text and of what lies behind it, which travel together.
struct text_colors {
    text_color foreground = text_color::black;
    text_color background = text_color::white;

    friend bool operator==(const text_colors&, const text_colors&) = default;
};

/// How text looks. The default is unformatted text.
struct text_style {
    text_alignment align = text_alignment::automatic;
    text_size size = text_size::normal;
    bool bold = false;
    bool italic = false;
    bool underline = false;
    bool strikethrough = false;
    std::optional<text_colors> colors{};

    friend bool operator==(const text_style&, const text_style&) = default;
};

/// The enumerator's name with `-` for `_`, such as "center" or "bright-red".
EMSKIT_API const char* to_string(text_alignment align) noexcept;
EMSKIT_API const char* to_string(text_size size) noexcept;
EMSKIT_API const char* to_string(text_color color) noexcept;

/// What a predefined sound or animation is, such as "tada" or "winking"; "reserved" if the standard does not say.
EMSKIT_API const char* predefined_sound_name(std::uint8_t number) noexcept;
EMSKIT_API const char* predefined_animation_name(std::uint8_t number) noexcept;

namespace ie {

/// Formats a run of this segment's text: IEI 0A (.1.1).
struct text_format {
    static constexpr iei id = iei::text_format;

    std::uint8_t start = 0;
    std::uint8_t length = 0;  ///< 0 sets the default format from `start` on.
    text_style style{};

    friend bool operator==(const text_format&, const text_format&) = default;
};

/// One of the handset's own sounds: IEI 0B (.1.2).
struct predefined_sound {
    static constexpr iei id = iei::predefined_sound;

    std::uint8_t position = 0;
    std::uint8_t number = 0;

    friend bool operator==(const predefined_sound&, const predefined_sound&) = default;
};

/// An iMelody: IEI 0C (.1.3).
struct user_sound {
    static constexpr iei id = iei::user_sound;
    static constexpr std::size_t max_melody_size = 128;

    std::uint8_t position = 0;
    byte_view melody{};
};

/// One of the handset's own animations: IEI 0D (.1.4).
struct predefined_animation {
    static constexpr iei id = iei::predefined_animation;

    std::uint8_t position = 0;
    std::uint8_t number = 0;

    friend bool operator==(const predefined_animation&, const predefined_animation&) = default;
};

/// Square frames of one size, each in rows from the top; the top bit is the leftmost pixel, and 1 is black.
template <iei Id, std::size_t Side, std::size_t Frames>
struct fixed_bitmap {
    static constexpr iei id = Id;
    static constexpr std::size_t side = Side;
    static constexpr std::size_t frames = Frames;
    static constexpr std::size_t pixel_octets = Side * Side * Frames / 8;

    std::uint8_t position = 0;
    byte_view pixels{};  ///< Exactly `pixel_octets`.
};

using large_animation = fixed_bitmap<iei::large_animation, 16, 4>;  ///< IEI 0E (.1.5).
using small_animation = fixed_bitmap<iei::small_animation, 8, 4>;   ///< IEI 0F (.1.6).
using large_picture = fixed_bitmap<iei::large_picture, 32, 1>;      ///< IEI 10 (.1.7).
using small_picture = fixed_bitmap<iei::small_picture, 16, 1>;      ///< IEI 11 (.1.8).

/// A picture of any size that fits a segment: IEI 12 (.1.9). Neither dimension is 0.
struct variable_picture {
    static constexpr iei id = iei::variable_picture;

    std::uint8_t position = 0;
    std::uint8_t width_octets = 0;  ///< The width in pixels, divided by 8.
    std::uint8_t height = 0;
    byte_view pixels{};  ///< Exactly `width_octets * height`; a surplus on the wire is left out.
};

/// Offers the objects that follow for the user to keep: IEI 13 (.1.10).
struct user_prompt {
    static constexpr iei id = iei::user_prompt;

    std::uint8_t objects = 1;

    friend bool operator==(const user_prompt&, const user_prompt&) = default;
};

/// The start or a continuation of an Extended Object, which only the whole message can tell apart: IEI 14 (.1.13).
struct extended_object {
    static constexpr iei id = iei::extended_object;

    byte_view chunk{};
};

/// Shows again an Extended Object of the same message: IEI 15 (.1.14).
struct reused_object {
    static constexpr iei id = iei::reused_object;

    std::uint8_t reference = 0;
    std::uint16_t position = 0;

    friend bool operator==(const reused_object&, const reused_object&) = default;
};

/// The start or a continuation of a compressed stream of Extended Objects: IEI 16 (.1.15).
struct compression_control {
    static constexpr iei id = iei::compression_control;

    byte_view chunk{};
};

/// Says whether the elements that follow may be forwarded: IEI 17 (.1.16).
struct distribution_indicator {
    static constexpr iei id = iei::distribution_indicator;

    std::uint8_t elements = 0;  ///< 0 means all, up to the next indicator.
    bool no_forwarding = false;

    friend bool operator==(const distribution_indicator&, const distribution_indicator&) = default;
};

/// A drawing: IEI 18 (.1.11).
struct standard_wvg {
    static constexpr iei id = iei::standard_wvg;

    std::uint8_t position = 0;
    byte_view stream{};
};

/// A drawing as tall as the text: IEI 19 (.1.12).
struct character_wvg {
    static constexpr iei id = iei::character_wvg;

    std::uint8_t position = 0;
    byte_view stream{};
};

/// Asks the handset which object types it supports: IEI 1A (.1.18).
struct data_request {
    static constexpr iei id = iei::data_request;

    friend bool operator==(const data_request&, const data_request&) = default;
};

}  // namespace ie
}  // namespace emskit
