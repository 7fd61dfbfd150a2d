#include "drawing/budget.hpp"

#include <algorithm>

#include <emskit/message/compose.hpp>

#include "core/try.hpp"
#include "drawing/format.hpp"

namespace emskit::drawing {

result<std::optional<std::size_t>> byte_budget(const options& settings) {
    if (!settings.max_segments) return settings.max_bytes;
    // The room is the same under any reserved type. WVG's first bit tells its two sizes apart.
    constexpr object_type any_reserved_type{0x80};
    const bytes opening = settings.format == format::wvg_glyph ? bytes{0} : bytes{};
    EMSKIT_TRY(const object sample, make_object(opening, settings.format, any_reserved_type));
    EMSKIT_TRY(const std::size_t room, room_for({}, sample, {.max_segments = *settings.max_segments}));
    return std::optional(std::min(room, settings.max_bytes.value_or(room)));
}

}  // namespace emskit::drawing
