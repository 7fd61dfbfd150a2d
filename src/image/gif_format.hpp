// What the GIF reader and writer share (GIF89a).
#pragma once

#include <chrono>
#include <string_view>

#include <gif_lib.h>

#include <emskit/core/error.hpp>

#include "core/sentence.hpp"
#include "document/values.hpp"

namespace emskit::image {

/// The unit of a frame's delay.
using centiseconds = std::chrono::duration<int, std::centi>;

/// Names the application extension whose sub-block is this tag and then the number of repeats, 0 for ever.
inline constexpr std::string_view gif_loop_application = "NETSCAPE2.0";
inline constexpr GifByteType gif_loop_tag = 1;

inline error gif_fault(int code) {
    const char* const text = GifErrorString(code);
    const bool ends_early = code == D_GIF_ERR_READ_FAILED || code == D_GIF_ERR_EOF_TOO_SOON;
    return {ends_early ? errc::truncated : errc::malformed, "gif",
            ends_early ? "the file ends too soon"
                       : sentence("the file is damaged: ", document::lower_case(text != nullptr ? text : "bad block"))};
}

}  // namespace emskit::image
