#include "cli/commands/vectors/vector_set.hpp"

#include <algorithm>

#include <emskit/object/picture.hpp>
#include <emskit/text/charset.hpp>

namespace emskit::cli {
namespace {

/// From a range that is kept for fiction, so that a vector that is sent by mistake reaches nobody.
constexpr std::string_view vector_party = "+447700900123";
constexpr std::string_view vector_time = "2026-03-15T14:30:45+01:00";

/// Half a second a frame, for ever: all that a basic animation can be.
constexpr std::uint8_t basic_animation_control = 0x40;

}  // namespace

vector_set::vector_set(std::uint32_t seed, direction way)
    : random_(seed), way_(way), reference_(static_cast<std::uint8_t>(random_())) {}

void vector_set::add_composed(std::string name, std::string clause, std::string description, const message& content,
                              compose_options options) {
    options.reference = next_reference();
    const std::vector<segment> segments = compose(content, options).value().segments;
    add(std::move(name), {std::move(clause)}, std::move(description), segments, content);
}

void vector_set::add(std::string name, requirement rule, std::string description, const std::vector<segment>& segments,
                     const message& shown) {
    std::vector<bytes> tpdus;
    std::ranges::transform(segments, std::back_inserter(tpdus), [&](const segment& each) { return written(each); });
    all_.push_back({std::move(name), std::move(description), std::move(rule), std::move(tpdus), shown});
}

void vector_set::add_refused(std::string name, std::string clause, std::string description, bytes unit) {
    requirement rule{std::move(clause), reaction::refuse, basis::ruling};
    all_.push_back({std::move(name), std::move(description), std::move(rule), {std::move(unit)}});
}

bytes vector_set::written(const segment& user_data) const {
    const address party = address::parse(vector_party).value();
    const tpdu unit = way_ == direction::mt ? tpdu(sms_deliver{party, timestamp::parse(vector_time).value(), user_data})
                                            : tpdu(sms_submit{party, user_data});
    const pdu whole = pdu::make(unit).value();
    return {whole.tpdu_octets().begin(), whole.tpdu_octets().end()};
}

std::string vector_set::letters(std::size_t count) {
    std::string text;
    while (text.size() < count) text += static_cast<char>('a' + random_() % ('z' - 'a' + 1));
    return text;
}

std::string vector_set::wide_letters(std::size_t count) {
    constexpr std::uint8_t cyrillic_block = 0x04;
    constexpr std::uint8_t small_a = 0x30;
    bytes units;
    for (const std::uint8_t octet : noise(count)) {
        units.insert(units.end(), {cyrillic_block, static_cast<std::uint8_t>(small_a + octet % 32)});
    }
    return from_utf16(units);
}

bytes vector_set::noise(std::size_t count) {
    bytes octets(count);
    std::ranges::generate(octets, [&] { return static_cast<std::uint8_t>(random_()); });
    return octets;
}

object vector_set::pixels(object_type type, std::size_t width, std::size_t height, std::size_t frames) {
    bytes data{static_cast<std::uint8_t>(width), static_cast<std::uint8_t>(height)};
    if (frames != 0) data.insert(data.end(), {static_cast<std::uint8_t>(frames), basic_animation_control});
    const std::size_t bits = width * height * static_cast<std::size_t>(*depth_of(type));
    const std::size_t fill_bits = (8 - bits % 8) % 8;
    for (std::size_t frame = 0; frame < std::max<std::size_t>(frames, 1); ++frame) {
        std::ranges::copy(noise((bits + fill_bits) / 8), std::back_inserter(data));
        data.back() = static_cast<std::uint8_t>(data.back() >> fill_bits << fill_bits);
    }
    return {.type = type, .data = std::move(data), .position = 0};
}

}  // namespace emskit::cli
