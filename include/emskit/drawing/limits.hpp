#pragma once

#include <algorithm>
#include <span>

#include <emskit/drawing/format.hpp>
#include <emskit/scene/limits.hpp>

namespace emskit::drawing {

/// The limits under which to read each drawing of one message, so that a message of many drawings costs no more than
/// one drawing may: `to_files(item, shared_among(content.objects))`.
inline scene::limits shared_among(std::span<const object> objects, scene::limits whole = {}) {
    const auto drawings =
        std::ranges::count_if(objects, [](const object& item) { return format_of(item).has_value(); });
    const std::size_t shares = std::max<std::size_t>(drawings, 1);
    whole.max_elements /= shares;
    whole.max_points /= shares;
    return whole;
}

}  // namespace emskit::drawing
