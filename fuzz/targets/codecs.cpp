// The three codecs that have a model of their own: any bits, in both sizes.
#include <emskit/codec/biji.hpp>
#include <emskit/codec/line_drawing.hpp>
#include <emskit/codec/wvg.hpp>

#include "choices.hpp"
#include "pictures.hpp"

namespace emskit::fuzz {
namespace {

/// `write` and `to_scene` are those of the model's own codec.
template <class Model>
void check_codec(byte_view input, result<Model> (*read)(byte_view, const scene::limits&),
                 listing (*annotate)(byte_view, const scene::limits&)) {
    const auto model = read(input, low_limits);
    check_listing(annotate(input, low_limits), input.size(), model.has_value());
    if (!accepted(model, input.size())) return;
    const bytes written = sure(write(*model));
    require(sure(read(written, low_limits)) == *model, "what is written reads back the same");
    std::vector<warning> warnings;
    check_picture(to_scene(*model, low_limits, warnings), input.size());
    check_warnings(warnings, input.size());
}

void check_wvg(byte_view input) {
    check_codec(input, wvg::read, wvg::annotate);
    auto fitted = wvg::read(input, low_limits);
    if (!fitted) return;
    const auto before = wvg::to_scene(*fitted, low_limits);
    wvg::fit_header(*fitted);
    const auto after = wvg::to_scene(sure(wvg::read(sure(wvg::write(*fitted)))), low_limits);
    require(before == after, "a fitted header leaves the picture as it was");
}

void check_line_drawing(byte_view input) {
    check_codec(input, line_drawing::read, line_drawing::annotate);
    check_codec(input, line_drawing::read_glyph, line_drawing::annotate_glyph);
}

void check_biji(byte_view input) {
    check_codec(input, biji::read, biji::annotate);
    check_codec(input, biji::read_glyph, biji::annotate_glyph);
}

/// These formats have no signature, so random bits are a start on what the encoders never write.
template <drawing::format Full, drawing::format Glyph>
inputs codec_seeds() {
    inputs seeds = Full == drawing::format::wvg ? source_files("test/codec/wvg/vectors", ".wvg") : random_scripts();
    for (const drawing::format kind : {Full, Glyph})
        std::ranges::move(encoded_samples(kind), std::back_inserter(seeds));
    return seeds;
}

const registered wvg_target({"wvg", check_wvg, codec_seeds<drawing::format::wvg, drawing::format::wvg_glyph>});
const registered line_drawing_target({"line_drawing", check_line_drawing,
                                      codec_seeds<drawing::format::line_drawing, drawing::format::line_glyph>});
const registered biji_target({"biji", check_biji,
                              codec_seeds<drawing::format::biji_drawing, drawing::format::biji_character>});

}  // namespace
}  // namespace emskit::fuzz
