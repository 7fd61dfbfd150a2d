// Headers broken in each way that the standard foresees, and in those that it leaves open.
// NOLINTBEGIN(readability-magic-numbers): a vector's numbers mean most where they stand
#include <array>

#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>

#include "fuzz/vectors/vector_set.hpp"

namespace emskit::fuzz {
namespace {

constexpr const char* header_clause = "9.2.3.24";

/// Follows most faulty elements, to show that the receiver carried on: sound 3, before the text.
constexpr std::string_view witness = "0B020003";

/// The elements are in hex, and go as they are after a length octet that is right.
segment segment_of_hex(std::string_view elements, byte_view body, data_coding dcs = {}) {
    bytes header = from_hex(elements).value();
    header.insert(header.begin(), static_cast<std::uint8_t>(header.size()));
    return segment::make(dcs, elements.empty() ? header_view() : header_view(header), body).value();
}

struct faulty_element {
    const char* name;
    const char* clause;
    basis source;
    const char* hex;
    const char* description;
};

constexpr auto skipped_elements = std::to_array<faulty_element>({
    {"total-0", "9.2.3.24.1", basis::standard, "0003 2A 00 01", "A concatenated message of 0 segments"},
    {"sequence-0", "9.2.3.24.1", basis::standard, "0003 2A 02 00", "Segment 0 of 2"},
    {"sequence-past-total", "9.2.3.24.1", basis::standard, "0003 2A 02 03", "Segment 3 of 2"},
    {"wide-total-0", "9.2.3.24.8", basis::standard, "0804 012A 00 01", "A concatenated message of 0 segments"},
    {"wide-sequence-0", "9.2.3.24.8", basis::standard, "0804 012A 02 00", "Segment 0 of 2"},
    {"wide-sequence-past-total", "9.2.3.24.8", basis::standard, "0804 012A 02 03", "Segment 3 of 2"},
    {"reserved-iei-02", header_clause, basis::standard, "0201 00", "A reserved identifier"},
    {"reserved-iei-1F", header_clause, basis::standard, "1F00", "An identifier reserved for EMS, with no data"},
    {"reserved-iei-FF", header_clause, basis::standard, "FF04 0B020001",
     "A reserved identifier, whose data looks like a sound"},
    {"reserved-source", header_clause, basis::standard, "0701 09", "A UDH source indicator with a reserved value"},
    {"reserved-8-bit-port", "9.2.3.24.3", basis::standard, "0402 01 01", "A port below 240"},
    {"reserved-16-bit-port", "9.2.3.24.4", basis::standard, "0504 FFFF FFFF", "A port that no application has"},
    {"reserved-single-shift", "9.2.3.24.15", basis::standard, "2401 FF", "A reserved language"},
    {"reserved-locking-shift", "9.2.3.24.16", basis::standard, "2501 FF", "A reserved language"},
    {"short-concatenation", "9.2.3.24.1", basis::ruling, "0002 2A 02", "One octet too few"},
    {"long-concatenation", "9.2.3.24.1", basis::ruling, "0004 2A 02 01 00", "One octet too many"},
    {"short-ports", "9.2.3.24.4", basis::ruling, "0502 3E80", "No source port"},
    {"short-format", "9.2.3.24.10.1.1", basis::ruling, "0A02 00 02", "No formatting mode"},
    {"short-sound", "9.2.3.24.10.1.2", basis::ruling, "0B01 00", "No sound number"},
    {"short-picture", "9.2.3.24.10.1.8", basis::ruling, "1103 00 FFFF", "A small picture of 2 octets, not 32"},
    {"short-link", "9.2.3.24.12", basis::ruling, "2103 0000 01", "No URL length"},
    {"link-past-text", "9.2.3.24.12", basis::ruling, "2104 0100 02 02", "A link at character 256 of a short text"},
    {"short-reply-address", "9.2.3.24.10.1.17", basis::ruling, "2203 0B 91 51",
     "Eleven digits are announced, and two follow"},
});

constexpr auto discarded_objects = std::to_array<faulty_element>({
    {"picture-past-segment", "9.2.3.24.10.1.9", basis::standard, "1205 00 1F FF AAAA",
     "A variable picture of 248 by 255, which no segment can hold"},
    {"picture-of-no-width", "9.2.3.24.10.1.9", basis::ruling, "1203 00 00 08", "A variable picture of 0 by 8"},
    {"extended-header-cut", "9.2.3.24.10.1.13", basis::ruling, "1404 01 0001 00",
     "Only 4 of the 7 octets that must lie in one segment"},
    {"extended-data-cut", "9.2.3.24.10.1.13", basis::ruling, "1408 01 FFFF 00 09 0000 42",
     "65535 octets are announced, and one comes"},
    {"extended-pixels-cut", "E.3", basis::ruling, "140A 01 0003 00 02 0000 FFFF00",
     "A picture of 255 by 255 with one octet of pixels"},
    {"extended-no-frames", "E.7", basis::ruling, "140B 01 0004 00 06 0000 08080040", "An animation of 0 frames"},
    {"reuse-of-nothing", "9.2.3.24.10.1.14", basis::ruling, "1503 07 0000", "Object 7 is reused, and there is none"},
    {"reserved-compression", "9.2.3.24.10.1.15", basis::ruling, "160D 0F 000A 89 14 01 0001 00 00 0000 01",
     "Algorithm 15"},
    {"slice-before-start", "9.2.3.24.10.1.15", basis::ruling, "1607 00 0004 8114 0602",
     "An LZSS slice from before the first octet"},
    {"slice-at-offset-0", "9.2.3.24.10.1.15", basis::ruling, "1607 00 0004 8114 0600", "An LZSS slice at offset 0"},
    {"literals-cut", "9.2.3.24.10.1.15", basis::ruling, "1605 00 0002 FF14",
     "An LZSS block of 127 literals with only one"},
    {"descriptor-cut", "9.2.3.24.10.1.15", basis::ruling, "1606 00 0003 8114 06",
     "An LZSS stream that ends within a slice descriptor"},
    {"unknown-record", "9.2.3.24.10.1.15", basis::ruling, "1608 00 0005 84 0B020001",
     "A compressed element that is not an Extended Object"},
});

void add_faulty_elements(vector_set& set, std::span<const faulty_element> faults, reaction action) {
    for (const auto& [name, clause, source, hex, description] : faults) {
        const std::string text = set.letters(5);
        set.add(name, {clause, action, source}, description,
                {segment_of_hex(std::string(hex).append(witness), to_septets(text).value())},
                {.text = text, .objects = {sound_at(0)}});
    }
}

void add_header_faults(vector_set& set) {
    const std::string text = set.letters(5);
    const bytes body = to_septets(text).value();
    const auto add = [&](std::string name, requirement rule, std::string description, std::string_view hex,
                         message shown = {}) {
        shown.text = text;
        set.add(std::move(name), std::move(rule), std::move(description), {segment_of_hex(hex, body)}, shown);
    };
    const requirement ignored{header_clause, reaction::ignore_header};
    add("last-element-cut", ignored, "The last element has too few octets, so the sound before it goes too",
        "0B020003 0A04 000213");
    add("octet-after-elements", ignored, "One octet is left after the last element", "0B020003 00");
    add("element-length-255", ignored, "An element claims 255 octets", "0B020003 80FF 00");
    add("concatenation-in-broken-header", ignored, "Segment 1 of 2 in a header that does not add up: it stands alone",
        "00032A0201 0B05 0003");

    const requirement last_wins{header_clause, reaction::skip_element};
    add("ports-twice", last_wins, "An element that may not be repeated: the last counts",
        "0504 3E80 3E80 0504 3E81 3E82", {.ports = ie::ports{16001, 16002}});
    add("ports-of-both-widths", last_wins, "Elements that exclude each other: the last counts",
        "0504 3E80 3E80 0402 F0F1", {.ports = ie::ports{240, 241, false}});
    add("concatenation-twice", last_wins, "Segment 1 of 2, and then 1 of 1: the last counts", "00032A0201 00032B0101");
    add("prompt-without-object", {"9.2.3.24.10.1.10", reaction::skip_element},
        "A User Prompt Indicator that no object follows", "0B020003 1301 01", {.objects = {sound_at(0)}});
    add("reserved-object-type", {"9.2.3.24.10.1.13", reaction::discard_object},
        "An Extended Object of a reserved type is not shown, but is walked by its length to reach the next",
        "1409 01 0002 00 FE 0000 ABCD 1408 02 0001 00 00 0000 03", {.objects = {sound_at(0)}});

    const auto adjusted = [](const char* clause) { return requirement{clause, reaction::adjust, basis::ruling}; };
    add("object-past-text", adjusted("9.2.3.24.10.1.2"), "A sound at character 200 goes at the end", "0B02 C8 03",
        {.objects = {sound_at(5)}});
    add("format-past-text", adjusted("9.2.3.24.10.1.1"), "A run of 255 characters stops at the end", "0A03 03 FF 13",
        {.formats = {{3, 2, {.bold = true}}}});
    add("reserved-text-size", {header_clause, reaction::adjust},
        "The reserved size is ignored, and the rest of the mode is not", "0A03 00 02 1F",
        {.formats = {{0, 2, {.bold = true}}}});
    add("extended-data-overruns", adjusted("9.2.3.24.10.1.13"),
        "One octet is announced and two come: the second is dropped", "1409 01 0001 00 00 0000 03 04",
        {.objects = {sound_at(0)}});
}

void add_coding_faults(vector_set& set) {
    const std::string text = set.letters(5);
    const data_coding ucs2 = data_coding::make(alphabet::ucs2);
    const auto add = [&](std::string name, requirement rule, std::string description, const segment& sent,
                         std::string shown) {
        set.add(std::move(name), std::move(rule), std::move(description), {sent}, {.text = std::move(shown)});
    };
    add("single-shift-in-ucs2", {"9.2.3.24.15", reaction::skip_element}, "A shift table beside UCS-2 text",
        segment_of_hex("2401 01", to_utf16(text).value(), ucs2), text);
    add("locking-shift-in-ucs2", {"9.2.3.24.16", reaction::skip_element}, "A shift table beside UCS-2 text",
        segment_of_hex("2501 06", to_utf16(text).value(), ucs2), text);
    add("reserved-coding-group", {"TS 23.038 4", reaction::adjust}, "TP-DCS 80 is read as the default alphabet",
        segment_of_hex("", to_septets(text).value(), {0x80}), text);
    add("reserved-alphabet", {"TS 23.038 4", reaction::adjust}, "TP-DCS 0C is read as the default alphabet",
        segment_of_hex("", to_septets(text).value(), {0x0C}), text);
    constexpr const char* escapes = "TS 23.038 6.2.1.1";
    add("unknown-escape", {escapes, reaction::adjust}, "An escape before a septet that the extension table lacks",
        segment_of_hex("", bytes{0x1B, 'A'}), "A");
    add("two-escapes", {escapes, reaction::adjust}, "Two escapes are one space",
        segment_of_hex("", bytes{'a', 0x1B, 0x1B, 'b'}), "a b");
    add("escape-at-end", {escapes, reaction::adjust, basis::ruling}, "An escape with nothing after it is a space",
        segment_of_hex("", bytes{'a', 0x1B}), "a ");
    add("lone-surrogate", {"TS 23.038 6.2.3", reaction::adjust, basis::ruling}, "Half of a surrogate pair is U+FFFD",
        segment_of_hex("", bytes{0xD8, 0x3D, 0, 'a'}, ucs2), "\uFFFDa");
    add("odd-ucs2-length", {"9.2.3.16", reaction::adjust, basis::ruling}, "Half of a 16-bit unit is U+FFFD",
        segment_of_hex("", bytes{0, 'a', 0}, ucs2), "a\uFFFD");
}

void add_unreadable(vector_set& set) {
    // It ends in TP-UDL, which is 6, and a header of six octets.
    const bytes sound = set.written(segment_of_hex("0A03000013", {}, data_coding::make(alphabet::octets)));
    const std::size_t length_at = sound.size() - 7;
    const auto with = [&](std::size_t at, std::uint8_t octet, std::size_t size) {
        bytes changed = sound;
        changed[at] = octet;
        changed.resize(size);
        return changed;
    };
    const auto add_header_length = [&](std::string name, std::string description, std::uint8_t length) {
        const bytes unit = with(length_at + 1, length, sound.size());
        set.add_refused(std::move(name), header_clause, std::move(description), unit,
                        {bytes(unit.end() - 6, unit.end())});
    };
    add_header_length("header-past-user-data", "TP-UDHL is one more than TP-UDL leaves room for", 6);
    add_header_length("header-length-255", "TP-UDHL is 255", 255);
    set.add_refused("user-data-cut", "9.2.3.16", "TP-UDL is one more than what follows",
                    with(length_at, 7, sound.size()));
    set.add_refused("user-data-141", "9.2.3.16", "TP-UDL is 141, and so many octets follow",
                    with(length_at, 141, length_at + 142));
    set.add_refused("no-user-data-length", "9.2.2", "The TPDU ends before TP-UDL", with(length_at, 0, length_at));
    set.add_refused("address-too-long", "9.1.2.5", "The address claims 22 digits",
                    with(set.way() == direction::mt ? 1 : 2, 22, sound.size()));
}

}  // namespace

void add_broken_vectors(vector_set& set) {
    add_faulty_elements(set, skipped_elements, reaction::skip_element);
    add_faulty_elements(set, discarded_objects, reaction::discard_object);
    add_header_faults(set);
    add_coding_faults(set);
    add_unreadable(set);
}

}  // namespace emskit::fuzz
// NOLINTEND(readability-magic-numbers)
