#include "drawing/budget.hpp"

#include <algorithm>

#include <emskit/message/compose.hpp>

#include "core/try.hpp"
#include "drawing/format.hpp"

namespace emskit::drawing {

result<std::optional<std::size_t>> byte_budget(const options& settings) {
    if (!settings.max_segments) return settings.max_bytes;
    // The room is the same under any reserved type.
    constexpr object_type any_reserved_type{0x80};
    EMSKIT_TRY(const object sample, sample_object(settings.format, any_reserved_type));
    EMSKIT_TRY(const std::size_t room, room_for({}, sample, {.max_segments = *settings.max_segments}));
    return std::optional(std::min(room, settings.max_bytes.value_or(room)));
}

}  // namespace emskit::drawing
