#include "fuzz/vectors/vector_set.hpp"

#include <algorithm>

#include <emskit/object/content.hpp>
#include <emskit/object/picture.hpp>
#include <emskit/text/charset.hpp>

#include "fuzz/samples.hpp"

namespace emskit::fuzz {
namespace {

/// From a range that is kept for fiction, so that a vector that is sent by mistake reaches nobody.
constexpr std::string_view vector_party = "+447700900123";
constexpr std::string_view vector_time = "2026-03-15T14:30:45+01:00";

}  // namespace

const char* name_of(reaction action) {
    static constexpr std::array names{"accept", "skip-element", "ignore-header", "discard-object", "adjust", "refuse"};
    return names.at(static_cast<std::size_t>(action));
}

const char* name_of(basis source) { return source == basis::standard ? "standard" : "ruling"; }

std::vector<bytes> test_vector::inputs(input_kind kind) const {
    if (kind == input_kind::udh) return headers;
    if (kind == input_kind::segments) return {join_units(kind, tpdus)};
    std::vector<bytes> units = tpdus;
    if (kind == input_kind::pdu) {
        for (bytes& unit : units) unit.insert(unit.begin(), 0);  // an empty SMSC field
    }
    return units;
}

std::vector<test_vector> make_vectors(std::uint32_t seed, direction way) {
    vector_set set(seed, way);
    add_valid_vectors(set);
    add_broken_vectors(set);
    add_element_faults(set);
    add_object_faults(set);
    return set.take();
}

message sample_body::shown(shift_tables tables) const {
    if (dcs.alphabet() == alphabet::octets) return {.data = octets};
    return {.text = dcs.alphabet() == alphabet::gsm7 ? from_septets(octets, tables) : from_utf16(octets)};
}

segment sample_body::after(byte_view header) const { return segment::make(dcs, header_view(header), octets).value(); }

object sound_at(std::size_t position) {
    object sound = make_sound(predefined_sound::tada);
    sound.position = position;
    return sound;
}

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
    std::vector<bytes> headers;
    for (const segment& each : segments) {
        tpdus.push_back(written(each));
        const byte_view header = each.header().octets();
        if (!header.empty()) headers.emplace_back(header.begin(), header.end());
    }
    all_.push_back(
        {std::move(name), std::move(description), std::move(rule), std::move(tpdus), std::move(headers), shown});
}

void vector_set::add_refused(std::string name, std::string clause, std::string description, bytes unit,
                             std::vector<bytes> headers) {
    requirement rule{std::move(clause), reaction::refuse, basis::ruling};
    all_.push_back({std::move(name), std::move(description), std::move(rule), {std::move(unit)}, std::move(headers)});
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

sample_body vector_set::body(alphabet coding, std::size_t count) {
    // The small Latin letters have the same numbers in the default alphabet as in ASCII.
    const std::string text = coding == alphabet::ucs2 ? wide_letters(count) : letters(count);
    return {data_coding::make(coding),
            coding == alphabet::ucs2 ? to_utf16(text).value() : bytes(text.begin(), text.end())};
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

}  // namespace emskit::fuzz
