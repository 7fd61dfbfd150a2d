// test/cli/vectors_test.py checks the same vectors through the command, with the fields that the referee has no line
// for.
#include <algorithm>
#include <set>
#include <sstream>

#include "fuzz/kit.hpp"

using namespace emskit;
using test::referee;
using test::vectors_of;

namespace {

/// The standard has a handset ignore these reserved values. emskit hands them on to the application.
bool has_a_reserved_value(const std::string& line) {
    std::istringstream words(line);
    std::string kind;
    unsigned first = 0, second = 0, third = 0;
    words >> kind >> std::hex;
    if (kind == "ports" && words >> std::dec >> first >> second) {
        return std::min(first, second) < 240 || std::max(first, second) >= 49152;
    }
    words >> first >> second >> third;
    return kind == "object" && (first == 0xFE || (first == 0 && third > 9) || (first == 5 && third > 14));
}

std::string without_reserved_values(const std::string& reading) {
    std::istringstream lines(reading);
    std::string kept;
    for (std::string line; std::getline(lines, line);) {
        if (!has_a_reserved_value(line)) kept += line + '\n';
    }
    return kept;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(fuzz_vectors)

BOOST_AUTO_TEST_CASE(the_referee_reads_each_vector_as_its_rule_says) {
    for (const unsigned way : {0U, unsigned{EMSKIT_FUZZ_MO}}) {
        const unsigned format = EMSKIT_FUZZ_SEGMENTS | way;
        for (const auto& each : vectors_of(format, way)) {
            BOOST_TEST_INFO_SCOPE(each.name);
            const std::string shown = referee(format, each.input, "ports reply-address text data format link object");
            BOOST_TEST(without_reserved_values(shown) == each.expect);
            const std::string verdict = referee(format, each.input, "verdict");
            BOOST_TEST((verdict == "verdict refused\n") == (each.action == "refuse"));
            if (each.action == "accept") BOOST_TEST(verdict == "verdict clean\n");
        }
    }
}

BOOST_AUTO_TEST_CASE(every_element_is_broken_in_each_alphabet) {
    std::set<std::string> broken;
    for (const auto& each : vectors_of(EMSKIT_FUZZ_SEGMENTS)) {
        if (each.action != "accept") BOOST_TEST(broken.insert(each.name).second, each.name << " is unique");
    }
    BOOST_TEST(broken.size() >= 250U);

    // From the table of TS 23.040 9.2.3.24, and the lengths that each element's clause gives.
    const auto check = [&](const std::string& fault, const std::vector<std::string>& elements) {
        for (const std::string& element : elements) {
            for (const char* const coding : {"gsm7", "8bit", "ucs2"}) {
                const std::string name = element + '-' + fault + '-' + coding;
                BOOST_TEST(broken.contains(name), name);
            }
        }
    };
    const std::vector<std::string> of_several_octets{"concatenation-8-bit-reference",
                                                     "concatenation-16-bit-reference",
                                                     "special-message-indication",
                                                     "application-ports-8-bit",
                                                     "application-ports-16-bit",
                                                     "text-formatting",
                                                     "predefined-sound",
                                                     "predefined-animation",
                                                     "large-animation",
                                                     "small-animation",
                                                     "large-picture",
                                                     "small-picture",
                                                     "variable-picture",
                                                     "extended-object",
                                                     "reused-extended-object",
                                                     "compression-control",
                                                     "object-distribution-indicator",
                                                     "hyperlink",
                                                     "reply-address",
                                                     "enhanced-voice-mail"};
    const std::vector<std::string> of_one_octet{"smsc-control",  "source-indicator",      "user-prompt-indicator",
                                                "e-mail-header", "national-single-shift", "national-locking-shift"};
    for (const char* const fault : {"empty", "short", "long", "cut"}) check(fault, of_several_octets);
    for (const char* const fault : {"empty", "long", "cut"}) check(fault, of_one_octet);
    check("long", {"user-defined-sound", "extended-object-data-request", "sim-toolkit-security"});
    check("empty", {"user-defined-sound", "standard-wvg-object", "character-size-wvg-object"});
    check("twice",
          {"concatenation-8-bit-reference", "concatenation-16-bit-reference", "application-ports-8-bit",
           "application-ports-16-bit", "smsc-control", "compression-control", "extended-object-data-request",
           "e-mail-header", "reply-address", "enhanced-voice-mail", "national-single-shift", "national-locking-shift"});
    check("sequence-0", {"concatenation-8-bit-reference", "concatenation-16-bit-reference"});
    check("position-high", {"predefined-sound", "large-picture", "hyperlink", "extended-object"});
}

BOOST_AUTO_TEST_CASE(a_bare_header_is_the_one_in_the_tpdu) {
    const auto tpdus = vectors_of(EMSKIT_FUZZ_TPDU);
    for (const auto& header : vectors_of(EMSKIT_FUZZ_UDH)) {
        const auto unit = std::ranges::find_if(
            tpdus, [&](const auto& each) { return each.part == header.part && each.name == header.name; });
        constexpr std::size_t user_data_at = 19;  // in a DELIVER from a number of 12 digits
        BOOST_TEST(as_text(unit->input).substr(user_data_at).starts_with(as_text(header.input)), header.name);
        BOOST_TEST(unit->parts == header.parts);
    }
}

BOOST_AUTO_TEST_SUITE_END()
