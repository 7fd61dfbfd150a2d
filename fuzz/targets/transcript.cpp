// A modem session or a list of PDUs, in any Unicode encoding, and read in pieces of any size.
#include <utility>

#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>
#include <emskit/text/lines.hpp>
#include <emskit/transport/modem.hpp>

#include "choices.hpp"
#include "core/sentence.hpp"
#include "promises.hpp"
#include "traffic.hpp"

namespace emskit::fuzz {
namespace {

constexpr std::size_t longest_line = 600;

std::vector<std::string> split_lines(byte_view input, std::size_t piece) {
    std::vector<std::string> lines;
    std::size_t last = 0;
    line_splitter splitter(longest_line, [&](std::string_view line, std::size_t number, bool /*too_long*/) {
        require(number > std::exchange(last, number) && line.size() <= longest_line,
                "lines come in order, within max_line");
        lines.emplace_back(line);
    });
    for (choices rest(input); !rest.done();) splitter.add(as_text(rest.take(piece)));
    splitter.finish();
    return lines;
}

std::vector<modem::entry> entries_of(std::span<const std::string> lines) {
    modem::transcript session;
    std::vector<modem::entry> found;
    std::size_t number = 0;
    for (const std::string& line : lines) session.read(line, ++number, found);
    session.finish(found);
    return found;
}

void check_announced(const tpdu& unit) {
    const auto written = pdu::make(unit);
    if (!written || peer_of(unit) == nullptr) return;
    const auto [announcement, hex] = modem::to_lines(*written);
    const auto found = entries_of(std::array{announcement, hex});
    require(found.size() == 1 && sure(parse_any(sure(found[0].octets), found[0].hints)) == unit,
            "a PDU is found again in its own lines");
}

void check_transcript(byte_view input) {
    const auto lines = split_lines(input, input.size());
    require(split_lines(input, 1 + input.size() % 13) == lines, "lines do not depend on how the input arrives");
    const auto found = entries_of(lines);
    require(found.size() <= input.size(), "each entry has some of the input to itself");
    for (const modem::entry& each : found) {
        require(each.line >= 1 && each.line <= lines.size(), "an entry has the number of a line");
        if (!accepted(each.octets, 3 * input.size())) continue;  // UTF-8 may be longer than what it stands for
        require(sure(from_hex(to_hex(*each.octets))) == *each.octets, "hex reads back");
        if (const auto unit = parse_any(*each.octets, each.hints)) check_announced(*unit);
    }
}

inputs transcript_seeds() {
    inputs seeds;
    for (const tpdu& unit : sample_tpdus()) {
        const pdu written = sure(pdu::make(unit));
        const auto [announcement, hex] = modem::to_lines(written);
        const std::size_t length = written.tpdu_length(), half = hex.size() / 2;
        const std::array sessions{sentence(announcement, "\r\n> ", hex, "^Z\r\nOK\r\n"),
                                  sentence("Welcome\rAT+CMGL=4\r[12:00] +CMGL: 1,0,\"a,b\",", length, "\r^RSSI: 9\r",
                                           hex.substr(0, half), "\r", hex.substr(half), "\rOK"),
                                  sentence("# a list\nnoise\n0x00 ", hex, "\n"),
                                  sentence("+CMGR: \"REC READ\",\"1\"\nAT+CMGW=", length, "\n", hex)};
        const auto charset = std::array{"UTF-8", "UTF-8", "UTF-16", "UTF-8", "UTF-32BE"}[seeds.size() % 5];
        seeds.push_back(sure(to_charset(sessions[seeds.size() % sessions.size()], charset)));
    }
    return seeds;
}

const registered transcript_target({"transcript", check_transcript, transcript_seeds, words_of_text, 1500});

}  // namespace
}  // namespace emskit::fuzz
