// Any octets, in any of the four readings of a PDU.
#include <array>

#include <emskit/text/charset.hpp>
#include <emskit/tpdu/inspect.hpp>

#include "choices.hpp"
#include "promises.hpp"
#include "traffic.hpp"

namespace emskit::fuzz {
namespace {

void check_tpdu_fields(const tpdu& unit) {
    if (const address* peer = peer_of(unit)) {
        sure(validate_utf8(to_string(*peer)));
        require(sure(address::from_octets(peer->octets())) == *peer, "an address reads back from its octets");
    }
    if (const timestamp* time = timestamp_of(unit); time != nullptr && time->instant()) {
        const auto again = timestamp::parse(to_string(*time));
        require(!again || again->instant() == time->instant(), "a time stamp's text means the same instant");
    }
    if (const segment* user_data = segment_of(unit)) {
        segment::text_buffer buffer;
        require(user_data->text(buffer) == user_data->text(), "both ways to a segment's text agree");
        sure(validate_utf8(user_data->text()));
    }
}

constexpr std::array<reading, 4> all_readings{{{pdu_format::pdu, direction::mt},
                                               {pdu_format::pdu, direction::mo},
                                               {pdu_format::tpdu, direction::mt},
                                               {pdu_format::tpdu, direction::mo}}};

/// An input's first octet chooses the reading of the others.
struct chosen_pdu {
    reading how;
    byte_view octets;

    explicit chosen_pdu(byte_view input) {
        choices in(input);
        how = all_readings[in.below(all_readings.size())];
        octets = in.rest();
    }

    [[nodiscard]] parse_options options() const { return {.format = how.format}; }
};

void check_tpdu(byte_view input) {
    const chosen_pdu chosen(input);
    std::vector<warning> warnings;
    const auto unit = parse(chosen.octets, chosen.how.way, chosen.options(), warnings);
    check_warnings(warnings, chosen.octets.size());
    if (!accepted(unit, chosen.octets.size()) || segment_of(*unit) == nullptr) return;
    // Parsing does not look inside elements. Decoding one lets the fuzzer tell them apart, and keep each kind.
    const header_view header = segment_of(*unit)->header();
    if (header.begin() == header.end()) return;
    const element first = *header.begin();
    accepted(ie::decode(first), first.data.size());
}

void check_tpdu_written(byte_view input) {
    const chosen_pdu chosen(input);
    const auto unit = parse(chosen.octets, chosen.how.way, chosen.options());
    if (!unit) return;
    check_tpdu_fields(*unit);
    const bool has_smsc = chosen.how.format == pdu_format::pdu;
    const auto written = pdu::make(*unit, has_smsc ? sure(parse_smsc(chosen.octets)) : address{});
    // Reports and commands are read up to their own clause's limit, but written within 164 octets in all.
    if (!written && written.error().code == errc::does_not_fit && type_of(*unit) > tpdu_type::submit) return;
    require(sure(parse(sure(written), chosen.how.way)) == *unit, "what is written parses back the same");
}

void check_tpdu_listed(byte_view input) {
    const chosen_pdu chosen(input);
    const bool readable = parse(chosen.octets, chosen.how.way, chosen.options()).has_value();
    check_listing(annotate(chosen.octets, chosen.how.way, chosen.options()), chosen.octets.size(), readable);
}

void check_tpdu_guessed(byte_view input) {
    const byte_view octets = chosen_pdu(input).octets;
    const reading guess = guess_reading(octets);
    std::vector<warning> warnings;
    require(parse_any(octets, {}, warnings) == parse(octets, guess.way, {.format = guess.format}),
            "parse_any takes the guessed reading");
    check_warnings(warnings, octets.size());
    require(guess_reading(octets, {.way = direction::mo}).way == direction::mo, "a guess obeys its hints");
}

/// The samples, and a SUBMIT with each element of the standard, whether or not its data suits it.
std::vector<tpdu> seed_tpdus() {
    std::vector<tpdu> units = sample_tpdus();
    const bytes data(12, 1);
    for (std::uint8_t id = 0; iei{id} <= iei::locking_shift; ++id) {
        header_builder header;
        sure(header.add(element{iei{id}, data}));
        units.emplace_back(sms_submit{.user_data = sure(segment::from_text("Hi", header.view()))});
    }
    return units;
}

/// Each TPDU in every reading, right or wrong.
inputs tpdu_seeds() {
    inputs seeds;
    for (const tpdu& unit : seed_tpdus()) {
        const pdu written = sure(pdu::make(unit, sure(address::parse("+15550000000"))));
        for (std::size_t choice = 0; choice < all_readings.size(); ++choice) {
            const bool has_smsc = all_readings[choice].format == pdu_format::pdu;
            bytes& seed = seeds.emplace_back(1, static_cast<std::uint8_t>(choice));
            std::ranges::copy(has_smsc ? written.octets() : written.tpdu_octets(), std::back_inserter(seed));
        }
    }
    return seeds;
}

inputs tpdu_words(const inputs& seeds) {
    inputs words;
    for (const bytes& seed : seeds) {
        const chosen_pdu chosen(seed);
        const listing parts = annotate(chosen.octets, chosen.how.way, chosen.options());
        if (!parts.fault) add_fields(parts.fields, chosen.octets, words);
    }
    return words;
}

const registered tpdu_target({"tpdu",
                              check_tpdu,
                              tpdu_seeds,
                              tpdu_words,
                              200,
                              {{check_tpdu_written, 8}, {check_tpdu_guessed, 32}, {check_tpdu_listed, 32}}});

}  // namespace
}  // namespace emskit::fuzz
