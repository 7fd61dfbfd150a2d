#include <random>
#include <set>

#include <emskit/codec/wvg/drawing.hpp>

#include "codec/wvg/bit_count.hpp"
#include "codec/wvg/read.hpp"
#include "support/support.hpp"

namespace emskit::wvg {
namespace {

/// Random bits are a random walk through the grammar. This keeps the part that is valid, and closes it.
std::optional<drawing> random_drawing(std::mt19937& random) {
    bytes noise(96);
    for (auto& octet : noise) octet = static_cast<std::uint8_t>(random());
    if (random() % 8 != 0) noise.front() = (noise.front() | 0x80) & 0xFB;  // mostly standard, with no long strings
    drawing picture = read_as_far_as_possible(noise, {.max_points = 500}).drawing;
    if (!picture.elements.empty() && std::holds_alternative<simple_animation>(picture.elements.back())) {
        picture.elements.pop_back();
    }
    int open_groups = 0;
    for (const element& each : picture.elements) {
        open_groups += int{std::holds_alternative<group_start>(each)} - int{std::holds_alternative<group_end>(each)};
    }
    picture.elements.insert(picture.elements.end(), open_groups, group_end{});
    if (picture.elements.empty()) return std::nullopt;
    return picture;
}

/// What is wrong with a valid drawing's treatment, or nothing.
std::string fault_in(drawing picture) {
    const auto stream = write(picture);
    if (!stream) return to_string(stream.error());
    if (read(*stream) != result<drawing>(picture)) return "it is not read back as written";
    if ((drawing_bits(picture) + 7) / 8 != stream->size()) return "its bits are miscounted";
    if (annotate(*stream).fields.size() != picture.elements.size() + 1) return "it is not listed whole";
    const scene::limits small{.max_elements = 1000};
    const auto drawn = to_scene(picture, small);
    if (!drawn && drawn.error().code != errc::limit_exceeded) return to_string(drawn.error());
    fit_header(picture);
    const auto redrawn = to_scene(picture, small);
    return redrawn == drawn ? "" : "fitting its header changes it: " + (redrawn ? "" : to_string(redrawn.error()));
}

}  // namespace

BOOST_AUTO_TEST_CASE(random_drawings_of_every_production_survive_writing_and_reading) {
    std::mt19937 random(23040);
    std::set<std::size_t> alternatives;
    std::set<kind> kinds;
    std::set<color_scheme> schemes;
    std::set<std::pair<bool, std::size_t>> forms;
    for (int round = 0; round < 6000; ++round) {
        const auto picture = random_drawing(random);
        if (!picture) continue;
        const std::string fault = fault_in(*picture);
        BOOST_TEST_REQUIRE(fault.empty(), "round " << round << ": " << fault);
        schemes.insert(picture->header.colors.scheme);
        forms.emplace(picture->header.glyph.has_value(), picture->header.coordinates.index());
        for (const element& each : picture->elements) {
            alternatives.insert(each.index());
            kinds.insert(kind_of(each));
        }
    }
    BOOST_TEST(alternatives.size() == std::variant_size_v<element>);
    BOOST_TEST(kinds.size() == 13U);
    BOOST_TEST(schemes.size() == 9U);
    BOOST_TEST(forms.size() == 3U);
}

}  // namespace emskit::wvg
