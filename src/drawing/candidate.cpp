#include "drawing/candidate.hpp"

#include <random>

#include <emskit/image/gif.hpp>
#include <emskit/image/png.hpp>
#include <emskit/text/charset.hpp>

#include "core/try.hpp"
#include "drawing/file_kinds.hpp"
#include "drawing/format.hpp"

namespace emskit::drawing {
namespace {

/// What 8 segments, the most that every receiver must handle, leave for pixels beside a short text.
constexpr std::size_t pixels_in_8_segments = 960;

/// Cards and melodies travel as UTF-8 with no byte-order mark, whatever an editor saved.
result<bytes> without_byte_order_mark(const bytes& contents) {
    constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
    const std::string_view text = as_text(contents);
    if (text.starts_with(utf8_mark)) return bytes(contents.begin() + utf8_mark.size(), contents.end());
    if (!text.starts_with("\xFF\xFE") && !text.starts_with("\xFE\xFF")) return contents;
    EMSKIT_TRY(const std::string converted, from_charset(contents, "UTF-16"));
    return bytes(converted.begin(), converted.end());
}

result<image::animated_raster> read_pixels(byte_view contents, file_kind kind, const scene::limits& limits,
                                           warning_sink warnings) {
    if (kind == file_kind::gif) return image::read_gif(contents, limits, warnings);
    EMSKIT_TRY(image::raster picture, image::read_png(contents, limits, warnings));
    return image::animated_raster{.frames = {{.picture = std::move(picture)}}};
}

std::optional<format> drawing_format_of(file_kind kind) {
    switch (kind) {
        case file_kind::svg: return format::svg;
        case file_kind::wvg: return format::wvg;
        case file_kind::cvg: return format::cvg;
        default: return std::nullopt;
    }
}

result<candidate::version> write_version(const source& drawing, const options& settings) {
    candidate::version made;
    EMSKIT_TRY(encoding stream, drawing.write(settings, made.warnings));
    made.deviation = stream.deviation;
    EMSKIT_TRY(made.item, make_object(std::move(stream.data), settings.format, settings.type));
    return made;
}

result<candidate::version> write_version(const pixel_source& pixels, std::size_t octets) {
    candidate::version made;
    EMSKIT_TRY(made.item, pixels.within(octets, made.warnings));
    return made;
}

}  // namespace

result<candidate> candidate::read(const attachment& file, const compose_options& sending, const options& settings,
                                  warning_sink warnings) {
    if (file.contents.empty()) return error{errc::truncated, "", "the file is empty"};
    candidate opened;
    std::optional<format> from = file.format;
    file_kind kind = file_kind::unknown;
    bytes unmarked;
    if (!from) {
        // A bare drawing stream may happen to open like a byte-order mark.
        auto converted = without_byte_order_mark(file.contents);
        unmarked = converted ? std::move(*converted) : bytes(file.contents);
        EMSKIT_TRY(kind, recognize(file.name, unmarked));
        from = drawing_format_of(kind);
    }
    if (from) {
        opened.settings_ = settings;
        opened.settings_.max_bytes.reset();
        opened.settings_.format = file.sent_as.value_or(settings.format);
        if (file.type) opened.settings_.type = file.type;
        EMSKIT_TRY(source drawing, source::read(file.contents, *from, opened.settings_, warnings));
        // A stream that is of character size stays so.
        const format size = actual_format(file.contents, *from);
        if (size == glyph_form(size) && size != format::svg && size != format::cvg) {
            opened.settings_.format = glyph_form(opened.settings_.format);
        }
        EMSKIT_TRY(opened.natural_, write_version(drawing, opened.settings_));
        opened.content_ = std::move(drawing);
    } else if (const auto type = facts_of(kind).type) {
        opened.natural_.item = {.type = *type, .data = std::move(unmarked)};
    } else {
        EMSKIT_TRY(auto frames, read_pixels(file.contents, kind, settings.limits, warnings));
        EMSKIT_TRY(pixel_source pixels, pixel_source::make(std::move(frames), sending.basic_only, warnings));
        const std::size_t octets = pixels.was_too_large() ? pixels_in_8_segments : pixels.full_size();
        EMSKIT_TRY(opened.natural_, write_version(pixels, octets));
        opened.content_ = std::move(pixels);
    }
    return opened;
}

std::size_t candidate::weight() const noexcept {
    if (std::holds_alternative<std::monostate>(content_)) return 0;
    const auto* pixels = std::get_if<pixel_source>(&content_);
    if (pixels == nullptr) return natural_.item.data.size();
    return std::min(pixels->full_size(), pixels_in_8_segments);
}

result<object> candidate::estimate(std::size_t octets) const {
    if (const auto* pixels = std::get_if<pixel_source>(&content_)) return pixels->within(octets, {});
    object stand_in = natural_.item;
    const std::size_t size = stand_in.data.size();
    const auto* drawing = std::get_if<source>(&content_);
    if (drawing == nullptr || (octets >= size && drawing->is_already(settings_.format))) return stand_in;
    // What is added must not compress; equal drawings must stay equal, to be reused.
    stand_in.data.resize(std::max(octets, least_octets_));
    std::minstd_rand noise(static_cast<std::minstd_rand::result_type>(size));
    for (std::size_t at = size; at < stand_in.data.size(); ++at) stand_in.data[at] = static_cast<std::uint8_t>(noise());
    return stand_in;
}

result<candidate::version> candidate::make(std::size_t octets) {
    if (const auto* pixels = std::get_if<pixel_source>(&content_)) return write_version(*pixels, octets);
    const auto* drawing = std::get_if<source>(&content_);
    if (drawing == nullptr) return natural_;
    for (octets = std::max(octets, least_octets_);; least_octets_ = octets += octets / 4 + 4) {
        settings_.max_bytes = octets;
        auto made = write_version(*drawing, settings_);
        if (made || made.error().code != errc::does_not_fit) return made;
        if (octets >= weight()) {
            least_octets_ = weight();
            return natural_;
        }
    }
}

}  // namespace emskit::drawing
