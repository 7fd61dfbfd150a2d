// SVG text, and CVG, which is the same document in bits.
#include <emskit/codec/cvg.hpp>
#include <emskit/image/svg.hpp>
#include <emskit/text/charset.hpp>

#include "core/sentence.hpp"
#include "pictures.hpp"

namespace emskit::fuzz {
namespace {

constexpr cvg::resolutions fine_steps{.space_bits = 4};

void check_svg(byte_view input) {
    std::vector<warning> warnings;
    const auto root = image::read_svg(as_text(input), low_limits, warnings);
    check_warnings(warnings, input.size());
    if (!accepted(root, input.size())) return;
    // The first writing may drop names that XML forbids, and declare prefixes.
    const std::string written = image::write_svg(sure(image::read_svg(image::write_svg(*root))));
    require(image::write_svg(sure(image::read_svg(written))) == written, "what is written reads back the same");
    check_document(*root, input.size());
}

inputs svg_seeds() {
    inputs seeds = sample_svgs();
    seeds.push_back(sure(to_charset("<svg viewBox='0 0 9 9'><text>é</text></svg>", "UTF-16")));
    seeds.push_back(sure(to_charset("<?xml version='1.0' encoding='latin1'?><svg><title>é</title></svg>", "latin1")));
    return seeds;
}

/// Attributes are words too, since a name or a value alone rarely lands where it means something.
inputs svg_words(const inputs& seeds) {
    inputs words = words_of_text(seeds);
    const auto gather = [&](const auto& self, const document::element& node) -> void {
        for (const auto& [name, value] : node.attributes)
            words.push_back(from_texts({sentence(" ", name, "='", value, "'")})[0]);
        for (const document::element& child : node.children) self(self, child);
    };
    for (const bytes& seed : seeds) gather(gather, sure(image::read_svg(as_text(seed))));
    return words;
}

void check_cvg(byte_view input) {
    std::vector<warning> warnings;
    auto root = cvg::read(input, low_limits, warnings);
    check_listing(cvg::annotate(input, low_limits), input.size(), root.has_value());
    if (!accepted(root, input.size()) || !accepted(image::parse_markup(*root, low_limits, warnings), input.size()))
        return;
    check_warnings(warnings, input.size());
    check_document(*root, input.size());
    // Writing rounds numbers and renumbers IDs, so the stream need not be the same, but it must be one.
    if (const auto written = cvg::write(*root, fine_steps); accepted(written, input.size())) sure(cvg::read(*written));
}

inputs cvg_seeds() {
    inputs seeds = encoded_samples(drawing::format::cvg);
    for (const bytes& svg : sample_svgs())
        seeds.push_back(sure(cvg::write(sure(image::read_svg(as_text(svg))), fine_steps)));
    return seeds;
}

const registered svg_target({"svg", check_svg, svg_seeds, svg_words, 2000});
const registered cvg_target({"cvg", check_cvg, cvg_seeds, nullptr, 1000});

}  // namespace
}  // namespace emskit::fuzz
