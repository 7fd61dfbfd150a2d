// Our reading of a SUBMIT or a DELIVER against Gammu's. Gammu is the yardstick and not the subject: it is given only
// TPDUs that we have parsed and written again. docs/internals/fuzzers.md lists the known differences, which are passed
// over here.
#include <memory>

#include <gammu.h>

#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>
#include <emskit/tpdu/pdu.hpp>

#include "promises.hpp"
#include "traffic.hpp"

namespace emskit::fuzz {
namespace {

/// Texts are compared, and shown, as UTF-16 in hex.
std::string units_of(std::string_view text) { return to_hex(sure(to_utf16(text))); }

void agree(std::string_view field, const std::string& ours, const std::string& theirs, place where = place::current()) {
    if (ours != theirs)
        broken(std::string(field) + " agrees: we read '" + ours + "', and Gammu '" + theirs + "'", where);
}

bool is_plain(const address& party) {
    if (party.type() == number_type::alphanumeric) {
        const std::string name = party.value();
        return as_text(sure(to_septets(name))) == name && address::parse(name) == party;
    }
    const std::string digits = party.value();
    return digits.find_first_not_of("0123456789") == std::string::npos &&
           address::make(party.type(), party.plan(), digits) == party && party.plan() == numbering_plan::isdn;
}

void compare_time(const timestamp& ours, const GSM_DateTime& theirs) {
    using namespace std::chrono;
    if (!ours.instant() || timestamp::make(*ours.instant(), ours.zone()) != ours) return;
    if (*ours.instant() + ours.zone() < sys_days{year{2000} / 1 / 1}) return;
    const sys_seconds local = sys_days{year{theirs.Year} / theirs.Month / theirs.Day} + hours{theirs.Hour} +
                              minutes{theirs.Minute} + seconds{theirs.Second};
    require(local == *ours.instant() + ours.zone(), "the local time agrees");
    agree("the zone", std::to_string(seconds{ours.zone()}.count()), std::to_string(theirs.Timezone));
}

void compare_body(const segment& ours, const GSM_SMSMessage& theirs) {
    const data_coding dcs = ours.dcs();
    if (ours.header().tables() != shift_tables{}) return;
    const auto length = static_cast<std::size_t>(theirs.Length);
    if (dcs.alphabet() == alphabet::octets)
        return agree("the data", to_hex(ours.body()), to_hex({theirs.Text, length}));
    const std::string text = ours.text();
    // Only a body that its text gives back has no stray escape or surrogate, and no odd octet.
    const auto canonical = dcs.alphabet() == alphabet::gsm7 ? to_septets(text) : to_utf16(text);
    if (!canonical || !std::ranges::equal(*canonical, ours.body())) return;
    if (dcs.alphabet() == alphabet::ucs2 && text.find_first_of("\x01~") != std::string::npos) return;
    const std::size_t units = dcs.alphabet() == alphabet::gsm7 ? UnicodeLength(theirs.Text) : length;
    agree("the text", units_of(text), to_hex({theirs.Text, 2 * units}));
}

void compare_with_gammu(const tpdu& unit) {
    const segment& user_data = *segment_of(unit);
    if (!is_plain(*peer_of(unit)) || !user_data.header().well_formed()) return;
    const data_coding dcs = user_data.dcs();
    const bool has_stray_bit = dcs.octet >= 0xC0 && (dcs.octet & (dcs.octet >= 0xF0 ? 0x08 : 0x04)) != 0;
    if (has_stray_bit || dcs.reserved() || dcs.compressed() || dcs.delete_after_reading()) return;
    const auto* sent = std::get_if<sms_submit>(&unit);
    if (sent != nullptr && std::holds_alternative<enhanced_validity>(sent->validity_period)) return;
    const pdu written = sure(pdu::make(unit));
    bytes frame(written.tpdu_octets().begin(), written.tpdu_octets().end());
    frame.resize(2 * max_pdu_size);
    const auto theirs = std::make_unique<GSM_SMSMessage>();
    std::size_t end = 0;
    const GSM_Error outcome =
        GSM_DecodePDUFrame(GSM_GetGlobalDebug(), theirs.get(), frame.data(), frame.size(), &end, FALSE);
    require(outcome == ERR_NONE, "Gammu reads what we write");

    agree("the address", units_of(to_string(*peer_of(unit))),
          to_hex({theirs->Number, 2 * UnicodeLength(theirs->Number)}));
    agree("the header", to_hex(user_data.header().octets()),
          to_hex({theirs->UDH.Text, static_cast<std::size_t>(theirs->UDH.Length)}));
    if (const timestamp* time = timestamp_of(unit)) compare_time(*time, theirs->DateTime);
    require(sent == nullptr || sent->message_reference == theirs->MessageReference, "TP-MR agrees");
    if (const auto destination = dcs.message_class()) {
        agree("the class", std::to_string(static_cast<int>(*destination)), std::to_string(theirs->Class));
    }
    compare_body(user_data, *theirs);
}

void check_gammu(byte_view input) {
    for (const direction way : {direction::mt, direction::mo}) {
        const auto unit = parse(input, way, {.format = pdu_format::tpdu});
        if (unit && type_of(*unit) <= tpdu_type::submit) compare_with_gammu(*unit);
    }
}

inputs gammu_seeds() {
    inputs seeds;
    for (const tpdu& unit : sample_tpdus()) {
        const pdu written = sure(pdu::make(unit));
        seeds.emplace_back(written.tpdu_octets().begin(), written.tpdu_octets().end());
    }
    return seeds;
}

const registered gammu_target({"gammu", check_gammu, gammu_seeds, nullptr, max_tpdu_size});

}  // namespace
}  // namespace emskit::fuzz
