// The kinds of file that go into messages and come out of them.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include <emskit/drawing/format.hpp>

namespace emskit::drawing {

enum class file_kind { svg, wvg, cvg, png, gif, jpeg, webp, bmp, vcard, vcalendar, melody, midi, unknown };

struct file_facts {
    file_kind kind;
    std::array<std::string_view, 2> extensions;  ///< The usual one first.
    const char* media_type;
    std::string_view
        signature;  ///< What the contents open with, in either case. Rasters are left to `image::detect_format`.
    std::optional<object_type> type;  ///< If the file is an object's data just as it stands.
    std::optional<format> drawing;    ///< If it is a vector drawing.
};

const file_facts& facts_of(file_kind kind);

std::optional<file_kind> kind_sent_as(object_type type);

/// By signature, or else by extension. Fails if neither is known, or the extension promises a signature that is absent.
result<file_kind> recognize(std::string_view name, byte_view contents);

}  // namespace emskit::drawing
