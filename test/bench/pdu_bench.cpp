// One segment in each direction, against Gammu and libosmocore.
#include <algorithm>

#include <emskit/tpdu/pdu.hpp>

#include "bench/bench.hpp"
#include "bench/gammu.hpp"
#include "bench/traffic.hpp"

extern "C" {
#include <osmocom/gsm/gsm_utils.h>
}

namespace emskit::bench {
namespace {

std::vector<bytes> delivers_of(const std::vector<std::string>& all) {
    std::vector<bytes> tpdus;
    for (const std::string& text : all) {
        const pdu written =
            pdu::make(sms_deliver{.originator = address::parse(phone_number(tpdus.size() % senders)).value(),
                                  .user_data = segment::from_text(text).value()})
                .value();
        tpdus.emplace_back(written.tpdu_octets().begin(), written.tpdu_octets().end());
    }
    return tpdus;
}

void add_decoding(const std::string& name, const std::vector<std::string>& all, double target) {
    auto ours = [buffer = segment::text_buffer{}](const bytes& octets) mutable {
        const auto unit = parse(octets, direction::mt, {.format = pdu_format::tpdu});
        return segment_of(unit.value())->text(buffer);
    };
    auto theirs = [peer = std::make_shared<gammu>("")](const bytes& octets) { return peer->decode(octets); };
    const std::vector<bytes> tpdus = delivers_of(all);
    for (std::size_t at = 0; at < all.size(); ++at)
        require(ours(tpdus[at]) == all[at] && theirs(tpdus[at]) == all[at], all[at]);
    measure(name, tpdus, ours);
    measure(name + "/gammu", tpdus, theirs);
    compare({name, name + "/gammu", target});
}

/// libosmocore has no PDUs and no UTF-8, so it does only a part of our work, and only on ASCII.
void add_osmocom(const std::string& decoding, const std::string& encoding, const std::vector<std::string>& all) {
    auto decode = [text = std::array<char, full_septets + 1>{}](const bytes& octets) mutable {
        gsm_7bit_decode_n(text.data(), text.size(), &octets[octets.size() - max_user_data], full_septets);
        return std::string_view(text.data());
    };
    auto encode = [packed = std::array<std::uint8_t, max_user_data>{}](const std::string& text) mutable {
        int size = 0;
        gsm_7bit_encode_n(packed.data(), packed.size(), text.c_str(), &size);
        return byte_view(packed);
    };
    const std::vector<bytes> tpdus = delivers_of(all);
    for (std::size_t at = 0; at < all.size(); ++at) {
        require(decode(tpdus[at]) == all[at] &&
                    std::ranges::equal(encode(all[at]), byte_view(tpdus[at]).last(max_user_data)),
                all[at]);
    }
    measure("septets to text/libosmocore", tpdus, decode);
    measure("text to septets/libosmocore", all, encode);
    compare({decoding, "septets to text/libosmocore"});
    compare({encoding, "text to septets/libosmocore"});
}

void add_building(const std::string& name, const std::vector<std::string>& all) {
    measure(name, all, [to = address::parse(phone_number(0)).value()](const std::string& text) {
        return pdu::make(sms_submit{.destination = to, .user_data = segment::from_text(text).value()});
    });
}

void add_single_segments() {
    const auto ascii = texts(script::ascii, full_septets);
    add_decoding("PDU to UTF-8, ASCII", ascii, 50);
    add_decoding("PDU to UTF-8, accented", texts(script::accented, full_septets), 40);
    add_decoding("PDU to UTF-8, French", texts(script::french, full_septets), 45);
    add_decoding("PDU to UTF-8, Russian", texts(script::cyrillic, full_units), 20);
    add_decoding("PDU to UTF-8, Chinese", texts(script::chinese, full_units), 0);
    add_decoding("PDU to UTF-8, emoji", texts(script::emoji, full_units), 0);
    add_decoding("PDU to UTF-8, short ASCII", texts(script::ascii, short_units), 0);
    add_decoding("PDU to UTF-8, short French", texts(script::french, short_units), 0);
    add_decoding("PDU to UTF-8, short Russian", texts(script::cyrillic, short_units), 0);
    add_building("one SUBMIT with no heap, ASCII", ascii);
    add_osmocom("PDU to UTF-8, ASCII", "one SUBMIT with no heap, ASCII", ascii);
}

const suite single_segments(add_single_segments, timing::best_round);

}  // namespace
}  // namespace emskit::bench
