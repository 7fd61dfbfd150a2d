// Tells picture files apart by their first octets.
#pragma once

#include <optional>
#include <string_view>

#include <emskit/core/bytes.hpp>

namespace emskit::image {

/// Those from `pdf` on are known only so that a refusal can name them.
enum class file_format { png, gif, jpeg, webp, bmp, pdf, heic, avif, tiff };

inline std::optional<file_format> detect_format(byte_view file) {
    using namespace std::string_view_literals;
    const std::string_view text = as_text(file);
    const auto has = [&](std::size_t offset, std::string_view mark) {
        return offset <= text.size() && text.substr(offset).starts_with(mark);
    };
    constexpr std::size_t riff_form_type = 8, box_type = 4, bmp_header_size_high_octets = 15;
    if (has(0, "\x89PNG")) return file_format::png;
    if (has(0, "GIF8")) return file_format::gif;
    if (has(0, "\xFF\xD8\xFF")) return file_format::jpeg;
    if (has(0, "RIFF") && has(riff_form_type, "WEBP")) return file_format::webp;
    if (has(0, "BM") && has(bmp_header_size_high_octets, "\0\0\0"sv)) return file_format::bmp;
    if (has(0, "%PDF-")) return file_format::pdf;
    if (has(box_type, "ftypavi")) return file_format::avif;
    if (has(box_type, "ftyphe") || has(box_type, "ftypmif1") || has(box_type, "ftypmsf1")) return file_format::heic;
    if (has(0, "II*\0"sv) || has(0, "MM\0*"sv)) return file_format::tiff;
    return std::nullopt;
}

}  // namespace emskit::image
