// An SMPP PDU, down to the TPDUs and the receipt that it carries.
#include <emskit/transport/smpp.hpp>
#include <emskit/transport/smpp/receipt.hpp>

#include "promises.hpp"
#include "traffic.hpp"

namespace emskit::fuzz {
namespace {

void check_smpp_dialect(const smpp::fields& message, const smpp::dialect& dialect, std::size_t input_size) {
    std::vector<warning> warnings;
    const smpp::receive_options receiving{.dialect = dialect, .reference = 1};
    const auto carried = smpp::to_tpdus(message, receiving, warnings);
    check_warnings(warnings, input_size);
    if (!accepted(carried, input_size)) return;
    check_carried(*carried);

    const tpdu& unit = carried->units.front();
    const auto sent = smpp::from_tpdu(unit);
    if (!accepted(sent, input_size) || type_of(unit) == tpdu_type::status_report) return;
    const tpdu again = sure(smpp::to_tpdus(sure(smpp::read(sure(smpp::write(*sent)))))).units.at(0);
    const segment& before = *segment_of(unit);
    const segment& after = *segment_of(again);
    require(std::ranges::equal(before.header().octets(), after.header().octets()) && before.text() == after.text(),
            "a segment crosses SMPP unchanged");
}

void check_smpp_pdu(byte_view input) {
    const auto opening = smpp::read_header(input);
    if (accepted(opening, input.size())) sure(smpp::read_header(smpp::write_response(*opening)));
    std::vector<warning> warnings;
    const auto message = smpp::read(input, warnings);
    check_warnings(warnings, input.size());
    const listing parts = smpp::annotate(input);
    check_listing(parts, input.size(), opening && !opening->carries_message() ? !parts.fault : message.has_value());
    if (!accepted(message, input.size())) return;

    // Fields are read at any length, but written only within the specification's.
    const auto written = smpp::write(*message);
    if (written || written.error().code != errc::does_not_fit) {
        require(sure(smpp::read(sure(written))) == *message, "what is written reads back the same");
    }
    (void)smpp::read_receipt(*message);
    check_smpp_dialect(*message, {}, input.size());
    if (message->data_coding != 0) return;
    check_smpp_dialect(*message, {.packed = true}, input.size());
    check_smpp_dialect(*message, {.default_charset = "ISO-8859-1"}, input.size());
}

/// A mutation that changes the size would rarely get `command_length` right, so it is also tried mended.
void check_smpp(byte_view input) {
    check_smpp_pdu(input);
    if (input.size() < smpp::header::wire_size) return;
    bytes mended(input.begin(), input.end());
    for (std::size_t at = 0; at < 4; ++at) mended[at] = static_cast<std::uint8_t>(input.size() >> (24 - 8 * at));
    if (!std::ranges::equal(mended, input)) check_smpp_pdu(mended);
}

inputs smpp_seeds() {
    inputs seeds{sure(smpp::write_bind({.system_id = "emskit"})), smpp::write_request(smpp::command_id::unbind, 2)};
    for (const smpp::send_options& options : std::initializer_list<smpp::send_options>{
             {}, {.data_sm = true, .sar = true}, {.message_payload = true, .text_coding = 3}}) {
        for (const tpdu& unit : sample_tpdus()) {
            const auto message = smpp::from_tpdu(unit, options);
            if (const auto written = message ? smpp::write(*message) : message.error()) seeds.push_back(*written);
        }
    }
    seeds.push_back(sure(smpp::write({.validity_period = "000001020304000R",
                                      .optional_parameters = {{smpp::tag::message_payload, bytes(400, 'a')}}})));
    return seeds;
}

inputs smpp_words(const inputs& seeds) {
    inputs words;
    for (const bytes& seed : seeds) add_fields(smpp::annotate(seed).fields, seed, words);
    return words;
}

const registered smpp_target({"smpp", check_smpp, smpp_seeds, smpp_words, 800});

}  // namespace
}  // namespace emskit::fuzz
