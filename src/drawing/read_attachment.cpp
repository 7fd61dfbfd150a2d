// From a file to the kind of candidate that suits it.
#include <emskit/text/charset.hpp>

#include "core/try.hpp"
#include "drawing/file_kinds.hpp"
#include "drawing/format.hpp"
#include "drawing/raster_candidate.hpp"
#include "drawing/raster_file.hpp"
#include "drawing/vector_candidate.hpp"
#include "image/signatures.hpp"

namespace emskit::drawing {
namespace {

/// A card, a melody or a MIDI file, which is an object's data just as it stands.
class fixed_candidate final : public candidate {
public:
    explicit fixed_candidate(object item) : only_{.item = std::move(item)} {}

    [[nodiscard]] const version& natural() const noexcept override { return only_; }
    [[nodiscard]] bool goes_whole() const noexcept override { return true; }
    [[nodiscard]] std::size_t weight() const noexcept override { return 0; }
    [[nodiscard]] result<object> estimate(std::size_t /*octets*/) const override { return only_.item; }
    result<version> make(std::size_t /*octets*/) override { return only_; }

private:
    version only_;
};

/// Cards and melodies travel as UTF-8 with no byte-order mark, whatever an editor saved.
result<bytes> without_byte_order_mark(const bytes& contents) {
    constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
    const std::string_view text = as_text(contents);
    if (text.starts_with(utf8_mark)) return bytes(contents.begin() + utf8_mark.size(), contents.end());
    if (!text.starts_with("\xFF\xFE") && !text.starts_with("\xFE\xFF")) return contents;
    EMSKIT_TRY(const std::string converted, from_charset(contents, "UTF-16"));
    return bytes(converted.begin(), converted.end());
}

options settings_for(const attachment& file, options settings) {
    settings.format = file.sent_as.value_or(settings.format);
    if (file.type) settings.type = file.type;
    return settings;
}

result<std::unique_ptr<candidate>> read_drawing(const attachment& file, format from, options settings,
                                                warning_sink warnings) {
    settings = settings_for(file, std::move(settings));
    EMSKIT_TRY(source drawing, source::read(file.contents, from, settings, warnings));
    // A stream that is of character size stays so.
    const format size = actual_format(file.contents, from);
    if (size == glyph_form(size) && size != format::svg && size != format::cvg) {
        settings.format = glyph_form(settings.format);
    }
    return make_vector_candidate(std::move(drawing), std::move(settings));
}

result<std::unique_ptr<candidate>> read_picture(const attachment& file, const compose_options& sending,
                                                const options& settings, warning_sink warnings) {
    if (settings.trace) {
        EMSKIT_TRY(source traced, read_traced(file.contents, settings, warnings));
        return make_vector_candidate(std::move(traced), settings_for(file, settings));
    }
    EMSKIT_TRY(image::animated_raster frames, read_raster(file.contents, settings, warnings));
    return make_raster_candidate(std::move(frames), sending, warnings);
}

}  // namespace

result<std::unique_ptr<candidate>> read_attachment(const attachment& file, const compose_options& sending,
                                                   const options& settings, warning_sink warnings) {
    if (file.contents.empty()) return error{errc::truncated, "", "the file is empty"};
    if (file.format) return read_drawing(file, *file.format, settings, warnings);
    if (image::detect_format(file.contents)) return read_picture(file, sending, settings, warnings);
    // A bare drawing stream may happen to open like a byte-order mark.
    auto converted = without_byte_order_mark(file.contents);
    bytes unmarked = converted ? std::move(*converted) : bytes(file.contents);
    EMSKIT_TRY(const file_kind kind, recognize(file.name, unmarked));
    const file_facts& facts = facts_of(kind);
    if (facts.drawing) return read_drawing(file, *facts.drawing, settings, warnings);
    if (facts.type) return std::make_unique<fixed_candidate>(object{.type = *facts.type, .data = std::move(unmarked)});
    return read_picture(file, sending, settings, warnings);
}

}  // namespace emskit::drawing
