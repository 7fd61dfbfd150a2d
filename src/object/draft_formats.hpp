// All that the message wing knows of the drawing formats that were never published: Line Drawing, Biji and CVG.
#pragma once

#include <emskit/object/object.hpp>

namespace emskit {

/// How a draft format travels.
enum class draft_carrier : std::uint8_t {
    published,        ///< It is no draft: the type's own rules hold.
    wvg_element,      ///< Only in IEI 18, which the published standard gives to WVG.
    wvg_object_type,  ///< Only as an Extended Object of type 0x0B, which the published standard gives to WVG.
    reserved_type,    ///< Only as an Extended Object of a reserved type.
};

struct draft_rules {
    std::string_view name;
    draft_carrier carrier = draft_carrier::published;
    bool is_glyph = false;

    /// Whether a receiver could take it for WVG.
    [[nodiscard]] bool takes_wvg_numbers() const noexcept {
        return carrier == draft_carrier::wvg_element || carrier == draft_carrier::wvg_object_type;
    }
};

draft_rules rules_of(draft_format format) noexcept;

/// Fails if the object has a draft format, and a type which that format may not use.
result<void> check_draft_type(const object& item);

/// What IEI 18 and type 0x0B hold under the profile of the 2001 draft.
inline constexpr draft_format draft_in_wvg_element = draft_format::line_glyph;
inline constexpr draft_format draft_in_wvg_object_type = draft_format::line_drawing;

/// The format of a stream that came under the type agreed for `agreed`. Both sizes of Biji travel under one type.
draft_format draft_of_stream(draft_format agreed, byte_view stream) noexcept;

}  // namespace emskit
