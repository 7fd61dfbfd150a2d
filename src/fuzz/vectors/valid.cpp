// Valid messages, on each side of every boundary.
// NOLINTBEGIN(readability-magic-numbers): a vector's numbers mean most where they stand
#include <algorithm>

#include <emskit/object/content.hpp>
#include <emskit/text/charset.hpp>

#include "fuzz/samples.hpp"
#include "fuzz/vectors/vector_set.hpp"

namespace emskit::fuzz {
namespace {

constexpr const char* user_data_clause = "9.2.3.16";
constexpr const char* concatenation_clause = "9.2.3.24.1";
constexpr const char* extended_clause = "9.2.3.24.10.1.13";

std::string numbered(std::string_view name, std::size_t number) {
    return std::string(name) + '-' + std::to_string(number);
}

void add_lengths(vector_set& set) {
    const auto clause = [](std::size_t length, std::size_t room) {
        return length > room ? concatenation_clause : user_data_clause;
    };
    for (const std::size_t length : {0, 1, 7, 8, 159, 160, 161, 306, 307, 255 * 153}) {
        set.add_composed(numbered("gsm7", length), clause(length, 160),
                         "So many septets: 160 fit alone, and 153 in a segment", {.text = set.letters(length)});
    }
    for (const std::size_t length : {1, 70, 71, 134, 135}) {
        set.add_composed(numbered("ucs2", length), clause(length, 70),
                         "So many 16-bit units: 70 fit alone, and 67 in a segment", {.text = set.wide_letters(length)});
    }
    for (const std::size_t length : {0, 1, 140, 141, 268, 269}) {
        set.add_composed(numbered("data", length), clause(length, 140),
                         "So many octets: 140 fit alone, and 134 in a segment", {.data = set.noise(length)});
    }
    for (const std::size_t length : {304, 305}) {
        set.add_composed(numbered("wide-reference", length), "9.2.3.24.8",
                         "So many septets: 152 fit beside a 16-bit reference", {.text = set.letters(length)},
                         {.wide_reference = true});
    }
    for (const std::size_t length : {133, 134}) {
        set.add_composed(numbered("ports-16-bit", length), "9.2.3.24.4", "So many octets: 133 fit beside 16-bit ports",
                         {.data = set.noise(length), .ports = ie::ports{16000, 16999}});
    }
    set.add_composed("ports-8-bit", "9.2.3.24.3", "The lowest and highest of the free 8-bit ports",
                     {.data = set.noise(4), .ports = ie::ports{240, 255, false}});
}

void add_characters(vector_set& set) {
    constexpr const char* packing = "TS 23.038 6.1.2.1";
    constexpr const char* alphabet_clause = "TS 23.038 6.2.1";
    const auto after = [&](std::size_t count, std::string_view end) {
        return message{.text = set.letters(count).append(end)};
    };
    set.add_composed("ends-in-at-sign", packing, "The last septet is 00, and fills the last octet", after(7, "@"));
    set.add_composed("ends-in-carriage-return", packing, "The last septet is CR, which is not padding", after(7, "\r"));
    set.add_composed("escape-ends-message", alphabet_clause, "An escape pair takes septets 159 and 160",
                     after(158, "€"));
    set.add_composed("escape-at-cut", concatenation_clause,
                     "An escape pair would span two segments, and moves to the second", after(152, "€ and the rest"));
    message pair_at_cut{.text = set.wide_letters(66) + "😀 and the rest"};
    set.add_composed("surrogates-at-cut", concatenation_clause,
                     "A surrogate pair would span two segments, and moves to the second", pair_at_cut);
    bytes septets;
    for (std::uint8_t septet = 0; septet < 0x80; ++septet) {
        if (septet != 0x1B) septets.push_back(septet);
    }
    set.add_composed("default-alphabet", alphabet_clause,
                     "Every character of the default alphabet and its extension table",
                     {.text = from_septets(septets) + "\f^{}\\[~]|€"});
    for (const language national : national_languages) {
        const shift_tables tables{national == language::spanish ? language::none : national, national};
        header_builder header;
        if (tables.locking != language::none) header.add(ie::locking_shift{national}).value();
        header.add(ie::single_shift{national}).value();
        bytes body = septets;
        body.insert(body.end(), {0x1B, 0x09, 0x1B, 0x47});
        if (septet_cost(U'€', tables) != 0) body.insert(body.end(), {0x1B, 0x65});
        // An unassigned cell is shown as a space, which is then sent as one.
        const std::string text = from_septets(body, tables);
        set.add(std::string("language-") + to_string(national), {"9.2.3.24.15 and .16"},
                "Every character of the language's locking table, and some after an escape",
                {segment::from_text(text, header.view()).value()}, {.text = text});
    }
}

void add_framing(vector_set& set) {
    const std::string text = set.letters(9);
    for (std::size_t size = 0; size < 7; ++size) {
        const raw_element unknown{iei{0x80}, set.noise(size)};
        header_builder header;
        header.add(element{unknown.id, unknown.data}).value();
        set.add(numbered("fill-bits", 7 * header_septets(header.size()) - 8 * header.size()), {"9.2.3.24"},
                "So many bits lie between the header and the text", {segment::from_text(text, header.view()).value()},
                {.text = text, .elements = {unknown}});
    }
    const bytes empty_header{0};
    set.add("empty-header", {"9.2.3.24"}, "TP-UDHL is 0", {segment::from_text(text, header_view(empty_header)).value()},
            {.text = text});
    set.add_composed("header-fills-message", "9.2.3.24", "A header of 140 octets, and no body",
                     {.data = bytes{}, .elements = {{iei{0x80}, set.noise(137)}}});
    header_builder alone;
    alone.add(ie::concatenation{set.next_reference(), 1, 1}).value();
    set.add("one-of-one", {concatenation_clause}, "A concatenated message of one segment",
            {segment::from_text(text, alone.view()).value()}, {.text = text});

    const message three{.text = set.letters(400)};
    auto reversed = compose(three, {.reference = set.next_reference()}).value().segments;
    std::ranges::reverse(reversed);
    set.add("last-segment-first", {concatenation_clause}, "Three segments come in reverse order", reversed, three);
    auto repeated = compose(three, {.reference = set.next_reference()}).value().segments;
    repeated.insert(repeated.begin(), segment(repeated[1]));
    set.add("segment-twice", {concatenation_clause, reaction::accept, basis::ruling},
            "The second of three segments comes twice, and is shown once", repeated, three);
}

void add_control_vectors(vector_set& set) {
    for (const std::size_t number : {0, 1, 2, 3}) {
        set.add_composed(numbered("class", number), "TS 23.038 4", "A message of this class",
                         {.text = set.letters(5), .message_class = static_cast<message_class>(number)});
    }
    for (const std::size_t count : {0, 255}) {
        set.add_composed(
            numbered("waiting", count), "9.2.3.24.2", "So many voice messages wait: 0 clears the indicator",
            {.text = set.letters(5), .waiting = {{.count = static_cast<std::uint8_t>(count), .store = true}}});
    }
    set.add_composed("reply-address", "9.2.3.24.10.1.17", "A reply address of 20 digits",
                     {.text = set.letters(5), .reply_address = address::parse("+99912345678901234567").value()});
    set.add_composed("e-mail", "9.2.3.24.11", "An e-mail header that ends in the second segment",
                     {.text = "Subject: " + set.letters(160) + "\nBody", .email_header_length = 170});
    message linked{.text = set.letters(140) + ' '};
    linked.append_link("Title", "http://example.org/" + set.letters(9));
    set.add_composed("link-across-cut", "9.2.3.24.12", "A hyperlink that spans two segments", linked);

    constexpr const char* format_clause = "9.2.3.24.10.1.1";
    const text_style loud{text_alignment::right,
                          text_size::large,
                          true,
                          true,
                          true,
                          true,
                          text_colors{text_color::bright_red, text_color::dark_blue}};
    set.add_composed("format-everything", format_clause, "Every attribute at once, on the last character",
                     {.text = set.letters(9), .formats = {{8, 1, loud}}});
    set.add_composed("format-across-cut", format_clause, "A centred run that is restated in the second segment",
                     {.text = set.letters(200), .formats = {{100, 90, {.align = text_alignment::center}}}});
    set.add_composed("format-default", format_clause, "A length of 0 sets the default format",
                     {.text = set.letters(9), .formats = {{0, 0, {.italic = true}}}});
}

void add_objects(vector_set& set) {
    const auto add = [&](std::string name, std::string clause, std::string description, object item, carrier way) {
        message content{.text = set.letters(1)};
        content.attach(std::move(item), 1);
        set.add_composed(std::move(name), std::move(clause), std::move(description), content, {.carrier = way});
    };
    const auto basic = [&](std::string name, int clause, std::string description, object item) {
        add(std::move(name), "9.2.3.24.10.1." + std::to_string(clause), std::move(description), std::move(item),
            carrier::basic);
    };
    const auto melody = [](std::size_t size) {
        std::string text = "BEGIN:IMELODY\r\nVERSION:1.2\r\nFORMAT:CLASS1.0\r\nMELODY:#c2";
        const std::string end = "\r\nEND:IMELODY\r\n";
        while (text.size() + end.size() < size) text += "e3";
        return make_melody(text + end);
    };
    constexpr auto picture = object_type::black_white_picture;
    constexpr auto animation = object_type::black_white_animation;
    basic("last-predefined-sound", 2, "Sound 9", make_sound(predefined_sound::chord_low));
    basic("longest-melody", 3, "An iMelody of 128 octets", melody(128));
    basic("last-predefined-animation", 4, "Animation 14", make_animation(predefined_animation::devil));
    basic("large-animation", 5, "Four frames of 16 by 16", set.pixels(animation, 16, 16, 4));
    basic("small-animation", 6, "Four frames of 8 by 8", set.pixels(animation, 8, 8, 4));
    basic("large-picture", 7, "32 by 32", set.pixels(picture, 32, 32));
    basic("small-picture", 8, "16 by 16", set.pixels(picture, 16, 16));
    basic("least-variable-picture", 9, "8 by 1", set.pixels(picture, 8, 1));
    basic("tall-variable-picture", 9, "8 by 128", set.pixels(picture, 8, 128));
    basic("wvg", 11, "A standard WVG drawing", make_wvg(sample_drawing));
    basic("wvg-glyph", 12, "A character size WVG drawing", make_wvg(sample_glyph));
    object logo = set.pixels(picture, 72, 28);
    logo.prompt = true;
    add("stitched-picture", "9.2.3.24.10.1.10", "72 by 28, in strips under a User Prompt Indicator", logo,
        carrier::strips);
    object kept = make_sound(predefined_sound::ding);
    kept.forward = false;
    basic("not-to-be-forwarded", 16, "A sound under an Object Distribution Indicator", kept);

    for (const auto type : {picture, object_type::grayscale_picture, object_type::color_picture}) {
        const auto number = static_cast<std::size_t>(type);
        add(numbered("extended-type", number), extended_clause, "3 by 3, whose rows are not padded",
            set.pixels(type, 3, 3), carrier::extended);
        add(numbered("extended-type", number + 4), extended_clause, "Two frames of 3 by 3, each of which is padded",
            set.pixels(static_cast<object_type>(number + 4), 3, 3, 2), carrier::extended);
    }
    add("widest-picture", extended_clause, "255 by 1", set.pixels(picture, 255, 1), carrier::extended);
    for (const std::size_t size : {130, 131, 1041, 1042}) {
        const std::string opening = "BEGIN:VCARD\r\nVERSION:2.1\r\nN:A\r\nNOTE:", end = "\r\nEND:VCARD\r\n";
        message card;
        card.attach(
            make_vcard(std::string(opening).append(set.letters(size - opening.size() - end.size())).append(end)), 0);
        set.add_composed(
            numbered("extended-octets", size), extended_clause,
            "A vCard of so many octets: 130 fit alone, and 1041 in the 8 segments that every receiver must handle",
            card, {.carrier = carrier::extended});
    }
    message twice{.text = set.letters(300)};
    const object icon = set.pixels(object_type::color_picture, 4, 4);
    for (const std::size_t position : {0, 300}) twice.attach(icon, position);
    set.add_composed("reused-object", "9.2.3.24.10.1.14", "One picture at the start, and again after character 300",
                     twice);

    constexpr const char* compression_clause = "9.2.3.24.10.1.15";
    add("compressed-longest-slices", compression_clause, "Repeats longer than the 63 octets of a slice", melody(700),
        carrier::compressed);
    object far = set.pixels(picture, 64, 73);
    std::copy_n(far.data.end() - 511 - 63, 63, far.data.end() - 63);
    add("compressed-farthest-slice", compression_clause,
        "Literal blocks of 127 octets over several segments, then a slice from 511 octets back", far,
        carrier::compressed);
}

}  // namespace

void add_valid_vectors(vector_set& set) {
    add_lengths(set);
    add_characters(set);
    add_framing(set);
    add_control_vectors(set);
    add_objects(set);
}

}  // namespace emskit::fuzz
// NOLINTEND(readability-magic-numbers)
