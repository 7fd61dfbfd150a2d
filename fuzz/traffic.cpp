#include "traffic.hpp"

#include <algorithm>

#include <emskit/message/send.hpp>
#include <emskit/object/content.hpp>
#include <emskit/object/picture.hpp>
#include <emskit/text/charset.hpp>

#include "promises.hpp"

namespace emskit::fuzz {
namespace {

std::vector<message> sample_messages() {
    message decorated{.text = "Meet here", .formats = {{.start = 5, .length = 4, .style = {.bold = true}}}};
    decorated.attach(make_sound(predefined_sound::tada));
    decorated.attach(sure(make_picture({8, 2, std::vector<rgb>(16)})));
    decorated.attach(make_vcard("BEGIN:VCARD\r\nEND:VCARD\r\n"));
    decorated.append_link("map", "http://example.org");
    return {decorated,
            {.text = "Hello [world] €"},
            {.text = "Привет 😀", .message_class = message_class::flash},
            {.text = "Türkçe ğışİ ğışİ"},
            {.text = std::string(170, 'a')},
            {.data = bytes{1, 2, 3}, .ports = ie::ports{2948, 9200}},
            {.text = "Call", .dcs = data_coding{0xD8}, .waiting = {{.count = 2}}}};
}

void check_object(const object& item, std::size_t length) {
    require(item.position <= length, "an object lies within the text");
    sure(validate(item));
    require(!kind_name(item).empty(), "an object has a kind");
    if (depth_of(item.type)) require(to_bitmap(item) || to_animation(item), "a valid picture has pixels");
    if (item.type == object_type::predefined_sound) sure(to_predefined_sound(item));
    if (item.type == object_type::predefined_animation) sure(to_predefined_animation(item));
    if (item.type == object_type::format_request) sure(to_requested_types(item));
    if (const auto text = to_text(item)) require(text->size() == item.data.size(), "a card's text is its data");
}

}  // namespace

std::vector<tpdu> sample_tpdus() {
    const address number = sure(address::parse("+447700900123"));
    const timestamp time = sure(timestamp::parse("2026-03-15T14:30:45-03:30"));
    const segment note = sure(segment::from_text("Hi"));
    const report_parameters parameters{protocol_id::type_0, data_coding{}, note};
    std::vector<tpdu> units{
        sms_deliver{sure(address::parse("Bakery")), time, note},
        sms_submit{.destination = number, .user_data = note, .validity_period = time},
        sms_submit{.destination = number, .validity_period = relative_validity{167}, .status_report_request = true},
        sms_submit{.destination = number, .validity_period = sure(enhanced_validity::make(std::chrono::seconds{5445}))},
        sms_status_report{7, number, time, time, delivery_status::expired, parameters},
        sms_command{.command = command_type::delete_message, .destination = number},
        sms_deliver_report{failure_cause::memory_exceeded, parameters},
        sms_submit_report{std::nullopt, time, parameters}};
    const compose_options options{.languages = {language::turkish}, .reference = 42};
    for (const message& content : sample_messages()) {
        std::ranges::copy(sure(submit_tpdus(content, number, {.compose = options})), std::back_inserter(units));
        std::ranges::copy(sure(deliver_tpdus(content, number, time, {.compose = options})), std::back_inserter(units));
    }
    return units;
}

void check_joined(const joined_message& joined) {
    const message& content = joined.content;
    const std::size_t length = content.length();
    sure(validate_utf8(content.text));
    require(joined.carriers.size() == content.objects.size(), "each object has a carrier");
    require(joined.gaps.size() == joined.missing.size(), "each missing segment has a place");
    require(std::ranges::is_sorted(content.objects, {}, &object::position), "objects are listed by position");
    for (const object& item : content.objects) check_object(item, length);
    for (const std::size_t gap : joined.gaps) require(gap <= length, "a gap lies within the text");
    for (const text_format& run : content.formats) require(run.start + run.length <= length, "a run lies in the text");
    for (const hyperlink& link : content.links) {
        require(link.url_start() + link.url_length <= length, "a link lies within the text");
    }
    require(content.email_header_length.value_or(0) <= length, "an e-mail header lies within the text");
    check_warnings(joined.warnings, segment::capacity);
}

void check_carried(const carried_tpdus& carried) {
    require(!carried.units.empty(), "a request carries a TPDU");
    const joined_message joined = join(carried.units);
    require(carried.units.size() == 1 || joined.complete(), "the segments of a long body are all there");
    check_joined(joined);
}

}  // namespace emskit::fuzz
