// Any octets, in each of the four readings of a PDU.
#include <array>

#include <emskit/text/charset.hpp>
#include <emskit/tpdu/inspect.hpp>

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

void check_tpdu(byte_view input) {
    for (const reading how : all_readings) {
        std::vector<warning> warnings;
        accepted(parse(input, how.way, {.format = how.format}, warnings), input.size());
        check_warnings(warnings, input.size());
    }
}

void check_tpdu_written(byte_view input) {
    for (const reading how : all_readings) {
        const auto unit = parse(input, how.way, {.format = how.format});
        if (!unit) continue;
        check_tpdu_fields(*unit);
        const auto written = pdu::make(*unit, how.format == pdu_format::pdu ? sure(parse_smsc(input)) : address{});
        // Reports and commands are read up to their own clause's limit, but written within 164 octets in all.
        if (!written && written.error().code == errc::does_not_fit && type_of(*unit) > tpdu_type::submit) continue;
        require(sure(parse(sure(written), how.way)) == *unit, "what is written parses back the same");
    }
}

void check_tpdu_listed(byte_view input) {
    for (const reading how : all_readings) {
        const parse_options options{.format = how.format};
        check_listing(annotate(input, how.way, options), input.size(), parse(input, how.way, options).has_value());
    }
}

void check_tpdu_guessed(byte_view input) {
    const reading guess = guess_reading(input);
    std::vector<warning> warnings;
    require(parse_any(input, {}, warnings) == parse(input, guess.way, {.format = guess.format}),
            "parse_any takes the guessed reading");
    check_warnings(warnings, input.size());
    require(guess_reading(input, {.way = direction::mo}).way == direction::mo, "a guess obeys its hints");
}

inputs tpdu_seeds() {
    inputs seeds;
    for (const tpdu& unit : sample_tpdus()) {
        const pdu written = sure(pdu::make(unit, sure(address::parse("+15550000000"))));
        for (const byte_view form : {written.octets(), written.tpdu_octets()})
            seeds.emplace_back(form.begin(), form.end());
    }
    return seeds;
}

inputs tpdu_words(const inputs& seeds) {
    inputs words;
    for (const bytes& seed : seeds) {
        const reading guess = guess_reading(seed);
        add_fields(annotate(seed, guess.way, {.format = guess.format}).fields, seed, words);
    }
    return words;
}

const registered tpdu_target({"tpdu",
                              check_tpdu,
                              tpdu_seeds,
                              tpdu_words,
                              200,
                              {{check_tpdu_written, 8}, {check_tpdu_guessed, 16}, {check_tpdu_listed, 32}}});

}  // namespace
}  // namespace emskit::fuzz
