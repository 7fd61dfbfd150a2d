// Between a glyph's octets of text and a picture's title.
#pragma once

#include <string>
#include <string_view>

#include <emskit/codec/pen/model.hpp>
#include <emskit/core/error.hpp>

namespace emskit::pen {

std::string to_title(const embedded_text& text, alphabet coding);

/// Keeps as much of the start of the title as the alphabet and the length allow, and warns of the rest.
embedded_text to_embedded_text(std::string_view title, alphabet coding, warning_sink warnings);

}  // namespace emskit::pen
