// Any text at all, as the scanner takes it: whole, and in pieces of any size.
#include <emskit/core/hex.hpp>
#include <emskit/transport/rp.hpp>
#include <emskit/transport/scanner.hpp>
#include <emskit/transport/smpp.hpp>

#include "choices.hpp"
#include "core/sentence.hpp"
#include "promises.hpp"
#include "traffic.hpp"

namespace emskit::fuzz {
namespace {

std::vector<finding> findings_in(byte_view input, std::size_t piece, const scan_options& options) {
    std::vector<finding> all;
    scanner reader([&](finding& found) { all.push_back(std::move(found)); }, options);
    for (choices rest(input); !rest.done();) reader.read(as_text(rest.take(piece)));
    reader.finish();
    return all;
}

/// The units are left out: those of a long text have a random reference.
bool is_same_finding(const finding& left, const finding& right) {
    return left.line == right.line && left.fault == right.fault && left.octets == right.octets &&
           left.format == right.format && left.carried.units.size() == right.carried.units.size();
}

void check_scanner(byte_view input) {
    constexpr std::size_t max_line = 700, longest_piece = 13, forced_formats = 6, format_choices = 24;
    scan_options options{.max_line = max_line};
    if (const std::size_t choice = input.size() % format_choices; choice < forced_formats) {
        options.format = static_cast<input_format>(choice);
    }
    const std::vector<finding> all = findings_in(input, input.size(), options);
    require(std::ranges::equal(all, findings_in(input, 1 + input.size() % longest_piece, options), is_same_finding),
            "findings do not depend on how the input arrives");
    for (const finding& found : all) {
        require(found.line >= 1 && found.line <= input.size(), "a finding has the number of a line");
        require(found.fault || found.format, "what is read has a format");
        require(!found.fault || found.carried.units.empty(), "what is refused gives no TPDU");
        require(!found.fault || (!found.fault->field.empty() && !found.fault->message.empty()),
                "a fault says where and why");
        if (!found.octets.empty()) check_listing(annotate(found), found.octets.size(), !found.fault);
    }
}

inputs scanner_seeds() {
    inputs seeds = from_texts({
        "AT+CSCS=\"UCS2\"\r\n+CMGL: 1,\"REC READ\",\"002B0034\",,\"26/03/15,14:30:45+04\",145,2\r\n00480069\r\nOK\r\n",
        "+CMT: \"+447700900123\",,\"26/03/15,14:30:45-04\",145,68,0,0,\"+4477\",145,10\n0500032A0201C29B32\n",
        "['+QCMGR: \"REC READ\",\"Bakery\",\"\",\"2026/03/15 14:30:45\",7,1,2', b'Caf\\xe9\\u00e9\\r\\n', 'OK']",
        "12:00:01 <- +CMGR: \"STO SENT\",\"1\",,129,17,0,8,167,\"2\",145,2<CR><LF>0048<CR><LF>\n12:00:02 <- OK#015#012",
        "+CDS: 6,46,\"+447700900123\",145,\"26/03/15,14:30:45+00\",\"26/03/15,14:31:00+00\",0\n",
        "AT+CMGS=\"1\"\n> Hi\x1A\n+CUSD: 0,\"AA180C3602\",15\n+CBM: 88\n4010\n^HCMT:1,2,3\n\x1B[0m",
        "00000210020207029DEAA6A848C008100003100070010910450EBB7820DF9B30\n00540061006E006B\n0500032A0201",
        "00000000  00 01 00 0b 91 51 55 21  43 65 f7 00 00 02 c8 34  |.....QU!Ce.....4|\n*\n00000020\n",
        "0x0000:  0001 000b 9151 5521 4365 f700  .....QU!Ce..\n0x000c:  0002 c834  ...4\n",
        "got b'\\x00\\x01\\x00\\x0b\\x91QU!Ce\\xf7\\x00\\x00\\x02\\xc84'",
    });
    for (const tpdu& unit : sample_tpdus()) {
        const pdu written = sure(pdu::make(unit));
        std::string digits = to_hex(written);
        if (const auto fields = smpp::from_tpdu(unit); fields && seeds.size() % 3 == 0)
            digits = to_hex(sure(smpp::write(*fields)));
        if (seeds.size() % 3 == 1) digits = to_hex(sure(rp::write(sure(rp::from_tpdu(unit)))));
        const std::size_t half = digits.size() / 2 + 1;
        const std::array logs{sentence("pdu: '", digits, "', ", digits),
                              sentence(digits.substr(0, half), '\n', digits.substr(half), " ok"),
                              sentence("1 \"+CMT: ,", written.tpdu_length(), "\"\n2 \"", digits.substr(0, half),
                                       "\"\n3 \"", digits.substr(half)),
                              sentence("+CRSM: 144,0,\"03", digits, "FFFF\"")};
        const byte_view log = as_bytes(logs[seeds.size() % logs.size()]);
        seeds.emplace_back(log.begin(), log.end());
    }
    return seeds;
}

const registered scanner_target({"scanner", check_scanner, scanner_seeds, words_of_text, 1500});

}  // namespace
}  // namespace emskit::fuzz
