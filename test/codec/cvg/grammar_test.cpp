// What the six vectors leave out, assembled here from the grammar of docs/reference/cvg.md.
#include "codec/cvg/streams.hpp"

namespace emskit::cvg {
BOOST_AUTO_TEST_SUITE(cvg_grammar)
using namespace test::cvg_streams;

struct spelling {
    std::string digits;
    std::string markup;
};

const std::string one_child = "1 0 1000 ";

std::string styled_group(const std::string& properties) { return record("01000", "0 01000" + properties + "1111"); }

BOOST_AUTO_TEST_CASE(each_coding_is_read_and_written_back) {
    const std::string marked_group = record("01000", "0 10000" + count(0)) + record("01000", "0 10000" + count(1));
    for (const auto& [digits, markup] : std::vector<spelling>{
             {record("00011", "0 1001 0 0100001 000000"), "<circle r='33mm'/>"},
             {record("00010", "0 1110 0 0110010 1100100 000000"), "<rect width='50%' height='100%'/>"},
             {record("10100", "0 0 1000000 1000001 1000010 1000011 00000"), "<line x1='64' y1='65' x2='66' y2='67'/>"},
             {record("10010", "0 00001 0 1000000 0000001 00000"), "<polyline points='64 1'/>"},
             {record("00000", "0 1111111 0 0 00 00000"), "<path d=''/>"},
             // M L1 V C S T DONE
             {record("00000", "0 1101101 0 0 10 0010  00 1000000 1000000  011 1000001  100" + field(66, 7) +
                                  field(67, 7) + field(68, 7) + field(69, 7) + field(70, 7) + field(71, 7) + "101" +
                                  field(72, 7) + field(73, 7) + field(74, 7) + field(75, 7) +
                                  "110 1001100 1001101  111 00000"),
              "<path d='M64 64V65C66 67 68 69 70 71S72 73 74 75T76 77'/>"},
             {record("00001", one_child + "1000010 0 1000000 1000001  0 0000010 1011010 0101101") +
                  record("00110", "0" + text("é<")),
              "<text x='64' y='65' rotate='90 45'>é&lt;</text>"},
             {record("10000", "0" + text("https://example.org/") + "00000"), "<a xlink:href='https://example.org/'/>"},
             {record("10011", "0 00010 10" + text("en") + "1 11 1 0"),
              "<switch systemLanguage='en' externalResourcesRequired='true'/>"},
             {record("11101", "0 00010 00" + text("f") + "1 01" + text("e") + "0"),
              "<defs requiredFeatures='f' requiredExtensions='e'/>"},
             {record("01001", "0 0 0 1000000 0100000 1010" + text("\x89PNG") + "00000010 0"),
              "<image width='64' height='32' xlink:href='data:image/png;base64,iVBORw==' preserveAspectRatio='none'/>"},
             {record("01001", "0 0 0 1000000 0100000 1000" + text("a.gif") + "00000000"),
              "<image width='64' height='32' xlink:href='a.gif'/>"},
             {record("11100", "0 000000010110 0 0 1000000 0 0001011 1"),
              "<svg width='64' version='1.1' zoomAndPan='disable'/>"},
             {record("00101", "0 0001100 0  0 1000000 1000000 1000000 1000000"),
              "<symbol externalResourcesRequired='false' viewBox='64 64 64 64'/>"},
             {record("1111001", one_child + "00") + record("00110", "0" + text("m")) + record("11010", "0 000"),
              "<metadata>m</metadata><desc/>"},
             {record("01000",
                     "0 00100  011 0 0010100 0  101 0 0011110  110 0 0101101  100 1 0100 1010 0000 0000 1010 1001 1000 "
                     " 111"),
              "<g transform='scale(2) skewX(30) skewY(45) matrix(1 0 0 1 9 8)'/>"},
             {styled_group("0011 10  0101" + text("serif") +
                           "0110 1100 0 0001100  0111 01  1000 1010  1010 1  1011 1  0100 0 101"),
              "<g visibility='collapse' font-family='serif' font-size='12pt' font-style='italic' font-weight='700' "
              "display='none' fill-rule='evenodd' color='#f0f'/>"},
             {styled_group("1101 011111" + count(5) + "1101 100101" + count(2) +
                           "0 1000000 0100000  1101 100111 10  1101 101011 01  1101 110000" + text("tb")),
              "<g opacity='.5' stroke-dasharray='64 32' stroke-linecap='square' text-anchor='middle' "
              "writing-mode='tb'/>"},
             {styled_group("0000 1  1101 010000" + text("bold 9px serif")),
              "<g style='fill:none;font:bold 9px serif'/>"},
             {record("01111", "1 0 1011 0 1000000 000000010 0 1000001") +
                  record("10101", "0 001000000100000" + text("F") + "0 1100100") +
                  record("01110", "0 0010100000" + text("a") + "1111111 0 0 00") +
                  record("10110", "0 0000010000 0 0100000") +
                  record("10111", "0 0 0001001 000110" + text("a") + text("b")),
              "<font horiz-adv-x='64' vert-adv-y='65'><font-face font-family='F' units-per-em='100'/><glyph "
              "unicode='a' d=''/>"
              "<missing-glyph horiz-adv-x='32'/><hkern k='9' u1='a' u2='b'/></font>"},
             {record("01010",
                     "0 010 101 00100  000111011001110" + count(5) + count(30) + "11 0000010 1000  0100 0001  1 1 1"),
              "<animate attributeName='fill' begin='0.5s' dur='3s' repeatCount='2.5' from='#f00' to='#00f' "
              "fill='freeze' additive='sum' accumulate='sum'/>"},
             // M L1 H DONE
             {record("01010",
                     "0 111" + text("x") + "000000100000000  1101111 0 0 01  00 1000000 0000000  10 1000001  11"),
              "<animate attributeName='x' values='64;65'/>"},
             {marked_group + record("01011", "0 010 000 101  01  000000010 1"),
              "<g id='i0'/><g id='i1'/><set attributeName='visibility' to='hidden' xlink:href='#i1'/>"},
             {record("01011", "0 111" + text("fill") + text("inherit") + "001000000" + text("#i0")) +
                  record("01000", "0 10000" + count(0)),
              "<set attributeName='fill' to='inherit' xlink:href='#i0'/><g id='i0'/>"},
             {record("01100", "0 0000000000101000  0 1000000 1000001  1101111 0 0 00  0 1000000 1000000  1"),
              "<animateMotion by='64 65' path='M64 64'/>"},
             // M L1 DONE
             {record("01101", "0 100 001 0000000100000000  1100111 0 0  0 1010000 1010000  10 1100100 0110010  11"),
              "<animateTransform type='scale' attributeName='transform' values='8 8;10 5'/>"},
             {record("11001", "0 010 011 011 0000000001000000 0110"),
              "<animateColor attributeName='lighting-color' to='#ff0'/>"},
         }) {
        BOOST_TEST_INFO_SCOPE(markup);
        const bytes stream = octets(file(bare + digits));
        document::element root = test::must(read(stream));
        BOOST_TEST(body_of(root) == markup);
        root.erase("viewBox");
        BOOST_TEST(to_hex(test::must(write(root, plain_steps))) == to_hex(stream));
    }
}

BOOST_AUTO_TEST_CASE(what_our_writer_never_sends_is_read_too) {
    const std::string extension = "0 00001";
    for (const auto& [digits, markup] : std::vector<spelling>{
             {"", ""},
             {record("01000", "0 00000 1011011") + record("01000", "0 00000"), "<g/><g/>"},  // bits left over
             {record("1111110", one_child + "1010101") + record("01000", "0 00000") + record("11101", "0 00000"),
              "<defs/>"},
             {record("00000", "0 1110111 0 0  0 0000011 0000100  1 00000"), "<path d='M0 0 3 4'/>"},
             {styled_group("0100 1  1101 001100" + count(20) + "0000 1  0000 0100"),
              "<g fill-opacity='1' fill='#f00'/>"},
             {record("01001", "0 0 0 1000000 0100000 0011" + text("?") + "00000000"),
              "<image width='64' height='32'/>"},
             {record("01000", extension + text("a b") + text("1") + "1" + text("c") + text("2") + "1" + text("c") +
                                  text("3") + "0"),
              "<g c='2'/>"},
             {record("01000", extension + text("xmlns") + text("urn:x") + "0"), "<g/>"},
             {record("00111", "0" + count(9) + "00000001" + text("href") + text("x.svg") + "0"),
              "<use xlink:href='#i9'/>"},
             {record("01000", extension + text("a") + text("\x01\"") + "0"), "<g a='\uFFFD&quot;'/>"},
             {record("00100", one_child + "0 0 0000001 0000001 000000") +
                  record("01010", "0 011 000000001000000 0 0000101 0000110"),
              "<ellipse rx='1' ry='1'><animate attributeName='cx' to='5'/><animate attributeName='cy' "
              "to='6'/></ellipse>"},
             {record("00011", "0 0 0 0000001 010000" + count(7)) +
                  record("01011", "0 100 0 0 0000101 0000110 000000010"),
              "<circle r='1' id='i7'/><set attributeName='r' to='5' xlink:href='#i7'/>"},
             {record("01010", "0 100 000000100000000  1100111 1 0  0 1000 1001  10 1010 1011  11"),
              "<animate attributeName='width' values='1;4'/><animate attributeName='height' values='2;6'/>"},
             {record("01011", "0 000" + count(3) + "000000000"), "<set attributeName='id' to='i3'/>"},
             {record("01011", "0 001  010 0 1011010 0 111  000000000"),
              "<set attributeName='transform' to='rotate(90)'/>"},
         }) {
        BOOST_TEST(body_of(test::must(read(octets(file(bare + digits))))) == markup);
    }
}

BOOST_AUTO_TEST_CASE(an_unknown_element_is_kept_as_unread_markup) {
    const bytes stream = octets(file(bare + record("1111000", "0" + text("<marker/>"))));
    const document::element kept = test::must(read(stream)).children.at(0);
    BOOST_TEST((kept.kind == document::node_kind::markup));
    BOOST_TEST(kept.text == "<marker/>");
    BOOST_TEST(to_hex(test::must(write(node("svg", {}, {node("marker")}), plain_steps))) == to_hex(stream));
}

BOOST_AUTO_TEST_CASE(the_last_of_repeated_globals_wins_and_data_past_the_size_is_ignored) {
    const std::string globals =
        "0001 0 0 0000001  0001 0 0 1000000  0011 0 1 0011 111 0 101  0111 0  1000 1  0110 111 ";
    bytes stream = octets(file(globals + bare));
    stream.push_back(0xFF);
    BOOST_TEST(
        body_of(node("", {}, {test::must(read(stream))})) ==
        "<svg width='64' x='-6' transform='' preserveAspectRatio='none' zoomAndPan='disable' viewBox='0 0 64 128'/>");
}

BOOST_AUTO_TEST_CASE(an_elements_own_style_outranks_its_definition_which_cannot_break_out_of_its_rule) {
    const std::string definitions =
        "1111 000000 0000 0100 0110 0 0 0001001 0101" + text("x}g{fill:red") + "1111 111111";
    std::vector<warning> warnings;
    const bytes stream =
        octets(file(definitions + record("01000", "0 01001 0000 1 1111" + text("class") + text("s0") + "0")));
    BOOST_TEST(body_of(test::must(read(stream, {}, warnings))) ==
               "<style>.s0{fill:#f00;font-size:9px}</style><g class='s0' style='fill:none'/>");
    BOOST_TEST(warnings.size() == 1U);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::cvg
