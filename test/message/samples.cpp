#include "message/samples.hpp"

#include <algorithm>

namespace emskit::test {
namespace {

object random_object(std::mt19937& random) {
    const auto below = [&](unsigned limit) { return static_cast<unsigned>(random() % limit); };
    const auto with_header = [&](object_type type, bytes data, std::size_t size) {
        const bytes rest = below(3) == 0 ? bytes(size, 0x55) : noise(size, below(4));
        data.insert(data.end(), rest.begin(), rest.end());
        return object{type, data};
    };
    switch (below(12)) {
        case 0: return make_sound(static_cast<predefined_sound>(below(12)));
        case 1: return make_animation(static_cast<predefined_animation>(below(3)));
        case 2: return tune(below(60));
        case 3: return noisy_picture(16 << below(2), 16 << below(2), 0, below(2));
        case 4: return noisy_picture(8 * (1 + below(12)), 1 + below(60));
        case 5: return blank_picture(1 + below(70), 1 + below(70));
        case 6: return with_header(object_type::black_white_animation, {8, 8, 4, 0x40}, 32);
        case 7: return with_header(object_type::black_white_animation, {16, 16, 4, 0x40}, 128);
        case 8: return with_header(object_type::color_picture, {12, 10}, 90);
        case 9: return with_header(object_type::drawing, {0x80}, below(300));
        case 10: return with_header(object_type::drawing, {0x00}, below(60));
        default: return with_header(static_cast<object_type>(below(2) == 0 ? 0x09 : 0x42), {}, below(200));
    }
}

text_style random_style(std::mt19937& random) {
    text_style style{.align = static_cast<text_alignment>(random() % 4),
                     .size = static_cast<text_size>(random() % 3),
                     .bold = random() % 2 == 0,
                     .italic = random() % 2 == 0,
                     .underline = random() % 2 == 0,
                     .strikethrough = random() % 2 == 0};
    if (random() % 2 == 0)
        style.colors = {static_cast<text_color>(random() % 16), static_cast<text_color>(random() % 16)};
    return style;
}

void add_random_body(message& made, std::mt19937& random) {
    // The first five are in the default tables.
    const std::array<std::string_view, 9> words{
        "a", "word ", "€", "é", "\r\n", "ж", "😀", "e\u0301", "👩‍👩‍👧"};
    const std::size_t kinds = random() % 3 == 0 ? words.size() : 5;
    for (auto n = random() % (random() % 2 == 0 ? 30 : 250); n > 0; --n) {
        made.text += words[random() % kinds];
        if (random() % 100 == 0) made.append_link(words[random() % kinds], "https://example.org/");
    }
    if (random() % 10 == 0) made = {.data = noise(random() % 400)};
}

}  // namespace

std::string repeated(std::string_view piece, std::size_t times) {
    std::string text;
    while (times-- > 0) text += piece;
    return text;
}

bytes noise(std::size_t size, unsigned seed) {
    std::mt19937 random(seed + 1000);
    bytes data(size);
    for (auto& octet : data) octet = random();
    return data;
}

object blank_picture(unsigned width, unsigned height, std::size_t position) {
    object picture{object_type::black_white_picture, bytes(2 + (width * height + 7) / 8), position};
    picture.data[0] = width;
    picture.data[1] = height;
    return picture;
}

object noisy_picture(unsigned width, unsigned height, std::size_t position, unsigned seed) {
    object picture = blank_picture(width, height, position);
    std::ranges::copy(noise(width * height / 8, seed), picture.data.begin() + 2);
    return picture;
}

object noisy_drawing(std::size_t size, std::size_t position, unsigned seed) {
    object drawing{object_type::drawing, noise(size, seed), position};
    drawing.data[0] |= 0x80;
    return drawing;
}

object placed(object item, std::size_t position) {
    item.position = position;
    return item;
}

object tune(std::size_t notes) {
    std::string melody = "BEGIN:IMELODY\r\nVERSION:1.2\r\nFORMAT:CLASS1.0\r\nBEAT:90\r\nMELODY:";
    for (std::size_t i = 0; i < notes; ++i) melody += {"cdefgab"[i * i % 7], static_cast<char>('1' + i % 4)};
    return make_melody(melody + "\r\nEND:IMELODY\r\n");
}

message random_message(std::mt19937& random) {
    message made;
    add_random_body(made, random);
    const std::size_t length = made.length();
    for (std::size_t start = random() % 90; start < length && made.formats.size() < 6; start += 1 + random() % 90) {
        const std::size_t run = random() % 5 == 0 ? 0 : 1 + random() % (length - start);
        made.formats.push_back({start, run, random_style(random)});
    }
    for (auto n = random() % 6; n > 0; --n) {
        const bool again = !made.objects.empty() && random() % 4 == 0;
        object item = again ? made.objects.back() : random_object(random);
        item.prompt = item.prompt != (random() % 5 == 0);
        item.forward = item.forward != (random() % 6 == 0);
        made.attach(item, random() % 2 == 0 ? length * (random() % 2) : random() % (length + 1));
    }
    std::ranges::stable_sort(made.objects, {}, &object::position);
    if (random() % 8 == 0) made.message_class = message_class::flash;
    if (random() % 8 == 0) made.ports = ie::ports{9200, 16000};
    if (random() % 8 == 0) made.reply_address = must(address::parse("+447700900456"));
    if (random() % 8 == 0) made.email_header_length = random() % (length + 1);
    if (random() % 8 == 0) made.elements.push_back({iei{0x85}, noise(random() % 40)});
    return made;
}

segment segment_with(std::string_view elements, std::string_view text, unsigned number, unsigned total) {
    bytes header{0};
    if (total != 0)
        header = {0, 0x08, 4, 0x12, 0x34, static_cast<std::uint8_t>(total), static_cast<std::uint8_t>(number)};
    for (const std::uint8_t octet : hex(elements)) header.push_back(octet);
    header[0] = header.size() - 1;
    return must(segment::from_text(text, header_view(header)));
}

joined_message join_all(std::initializer_list<segment> segments, const join_options& options) {
    return join(std::span(segments), options);
}

std::string identifiers(const composition& made) {
    std::string list;
    for (const segment& each : made.segments) {
        std::string own;
        for (const element raw : each.header())
            own += (own.empty() ? "" : " ") + to_hex(bytes{static_cast<std::uint8_t>(raw.id)});
        list += (&each == made.segments.data() ? "" : "|") + own;
    }
    return list;
}

composition round_trip(const message& content, const compose_options& options, const join_options& reading) {
    composition made = must(compose(content, options));
    for (const segment& each : made.segments) BOOST_TEST(each.packed_size() <= max_user_data);
    std::vector<segment> shuffled = made.segments;
    std::ranges::shuffle(shuffled, std::mt19937(shuffled.size()));
    const joined_message joined = join(shuffled, reading);
    for (const warning& each : joined.warnings) BOOST_ERROR(each);
    BOOST_TEST(joined.content.text == content.text);
    BOOST_TEST((joined.content.formats == content.formats));
    BOOST_TEST((joined.content.objects == content.objects), "objects differ after " << identifiers(made));
    BOOST_TEST((joined.content == content));
    BOOST_TEST((joined.carriers == made.carriers));
    return made;
}

bool mentions(const std::vector<warning>& warnings, std::string_view words) {
    return std::ranges::any_of(warnings,
                               [&](const warning& each) { return to_string(each).find(words) != std::string::npos; });
}

}  // namespace emskit::test
