// Builds TPDUs and prints each as a line of JSON, with what Wireshark's fields should then hold.
#include <algorithm>
#include <iostream>
#include <random>

#include <boost/json.hpp>

#include <emskit/core/hex.hpp>
#include <emskit/message/send.hpp>
#include <emskit/object/content.hpp>

using namespace emskit;
using namespace std::chrono_literals;
namespace json = boost::json;

namespace {

const char* topic = "";

/// A field is named without its `gsm_sms.`; a list gives its values in order.
void expect(const tpdu& unit, const char* fields, json::object more = {}) {
    const json::value listed = json::parse(fields);
    more.insert(listed.as_object().begin(), listed.as_object().end());
    std::cout << json::object{{"topic", topic},
                              {"direction", to_string(direction_of(type_of(unit)))},
                              {"hex", to_hex(pdu::make(unit).value().tpdu_octets())},
                              {"fields", more}}
              << '\n';
}

address number() { return address::parse("+447700900123").value(); }
segment text(std::string_view body, header_view header = {}) { return segment::from_text(body, header).value(); }
timestamp at(std::string_view time) { return timestamp::parse(time).value(); }

void all_types() {
    topic = "types";
    const timestamp sent = at("2026-03-15T14:30:45+05:45");
    expect(sms_deliver{number(), sent, text("Hi"), protocol_id::replace_1, true, true, true, true},
           R"({"tp-mti":0, "tp-oa":"447700900123", "tp-pid":65, "tp-dcs":0, "tp-mms":0, "tp-lp":1, "tp-sri":1,
               "tp-rp":1, "tp-udhi":0, "scts.year":26, "scts.month":3, "scts.day":15, "scts.hour":14,
               "scts.minutes":30, "scts.seconds":45, "sms_text":"Hi", "shown":"GMT + 5 hours 45 minutes"})");
    expect(sms_deliver{number(), at("2026-03-15T14:30:45-03:30"), text("Hi")},
           R"({"tp-mms":1, "tp-lp":0, "tp-sri":0, "tp-rp":0, "shown":"GMT - 3 hours 30 minutes"})");
    expect(sms_submit{number(), text("Hi"), 200, {}, {}, true, true, true},
           R"({"tp-mti":1, "tp-da":"447700900123", "tp-mr":200, "tp-vpf":0, "tp-rd":1, "tp-srr":1, "tp-rp":1})");
    expect(sms_status_report{7,
                             number(),
                             sent,
                             at("2027-04-16T15:31Z"),
                             delivery_status::expired,
                             {protocol_id::type_0, data_coding{}, text("Late")},
                             false,
                             false,
                             true},
           R"({"tp-mti":2, "tp-mr":7, "tp-ra":"447700900123", "tp-srq":1, "scts.year":[26,27], "tp-pid":64,
               "dis_field.st_error":2, "dis.field_st_reason":6, "sms_text":"Late"})");
    expect(sms_command{8, {}, command_type::delete_message, 7, number(), segment::make({0x04}, {}, bytes(3)).value()},
           R"({"tp-mti":2, "tp-mr":8, "tp.command_type":2, "tp.message_number":7, "tp-da":"447700900123",
               "tp.command_data_length":3})");
    expect(sms_deliver_report{{}, {.user_data = text("Да")}}, R"({"tp-mti":0, "tp-dcs":8, "sms_text":"Да"})");
    expect(sms_deliver_report{failure_cause::memory_exceeded}, R"({"tp-fcs":211, "tp.parameter_indicator":0})");
    expect(sms_submit_report{{}, sent, {protocol_id::return_call}}, R"({"tp-mti":1, "scts.day":15, "tp-pid":95})");
    expect(sms_submit_report{failure_cause::duplicate, sent}, R"({"tp-fcs":197, "scts.seconds":45})");
}

void all_fields() {
    topic = "fields";
    for (std::size_t size = 1; size <= address::max_name_septets; ++size) {
        const std::string name = std::string("TheBakery42").substr(0, size);
        expect(sms_deliver{address::parse(name).value()}, R"({"dis_field_addr.num_type":5})", {{"tp-oa", name}});
    }
    for (std::size_t size = 1; size <= address::max_digits; ++size) {
        const std::string digits = std::string("12345678901234567890").substr(0, size);
        expect(sms_submit{address::make(number_type::national, numbering_plan::private_plan, digits).value()},
               R"({"dis_field_addr.num_type":2, "dis_field_addr.num_plan":9})", {{"tp-da", digits}});
    }
    const auto valid = [](const validity& period) { return sms_submit{number(), text("Hi"), 0, {}, period}; };
    expect(valid(relative_validity::make(72h).value()), R"({"tp-vpf":2, "shown":"3 day", "sms_text":"Hi"})");
    expect(valid(at("2030-01-02T03:04Z")), R"({"tp-vpf":3, "scts.year":30, "scts.minutes":4, "sms_text":"Hi"})");
    expect(valid(enhanced_validity::make(45s).value()), R"({"tp-vpf":1, "vp.validity_period":45, "sms_text":"Hi"})");
    expect(valid(enhanced_validity::make(12h + 34min + 56s, true).value()),
           R"({"vp.single_shot_sm":1, "vp.validity_period.hour":12, "vp.validity_period.minutes":34,
               "vp.validity_period.seconds":56})");
    const auto coded = [](data_coding dcs) {
        return sms_submit{number(), segment::make(dcs, {}, as_bytes("Hi")).value()};
    };
    expect(coded(data_coding::make(alphabet::octets, message_class::sim)),
           R"({"dcs.character_set":1, "dcs.message_class":2, "sms_body":"4869"})");
    expect(coded(data_coding::make(alphabet::gsm7, waiting_indication{waiting_kind::email}).value()),
           R"({"dcs.indication_sense":1, "dcs.message_waiting":2, "sms_text":"Hi"})");
}

void all_texts() {
    topic = "text";
    const auto both_ways = [](const std::string& body, header_view header) {
        expect(sms_submit{number(), text(body, header)}, "{}", {{"sms_text", body}});
        expect(sms_deliver{number(), {}, text(body, header)}, "{}", {{"sms_text", body}});
    };
    both_ways("@£$¥èéùìòÇØøÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./09:;<=>?¡AZÄÖÑÜ§¿azäöñüà^{}\\[~]|€", {});
    // Headers of seven sizes in a row give each number of fill bits.
    for (std::size_t size = 0; size < 7; ++size) {
        header_builder header;
        header.add(element{iei{0x80}, bytes(size)}).value();
        both_ways("Привет, 世界 😀", header.view());
        std::string body;
        while (body.size() < body_room(alphabet::gsm7, header.size())) {
            body += static_cast<char>('a' + body.size() % 26);
            both_ways(body, header.view());
        }
    }
}

void expect_element(const ie::any& value, const char* fields, json::object more = {}) {
    header_builder header;
    header.add(value).value();
    more["ie_identifier"] = static_cast<int>(ie::id_of(value));
    more["sms_text"] = "Hi";
    expect(sms_submit{number(), text("Hi", header.view())}, fields, more);
}

void all_elements() {
    topic = "elements";
    bytes large(128);
    for (std::size_t at = 0; at < large.size(); ++at) large[at] = static_cast<std::uint8_t>(at * 3);
    const byte_view small = byte_view(large).first(32);
    const text_style first{text_alignment::center,
                           text_size::large,
                           true,
                           false,
                           true,
                           false,
                           {{text_color::bright_red, text_color::dark_blue}}};
    const text_style second{text_alignment::right, text_size::small, false, true, false, true};

    expect_element(ie::concatenation{200, 3, 2}, R"({"udh.mm.msg_id":200, "udh.mm.msg_parts":3, "udh.mm.msg_part":2})");
    expect_element(ie::concatenation{515, 9, 1, true},
                   R"({"udh.mm.msg_id":515, "udh.mm.msg_parts":9, "udh.mm.msg_part":1})");
    expect_element(
        ie::special_message{waiting_kind::other, 6, true, 2, 1},
        R"({"msg_ind_type":3, "msg_count":6, "msg_ind_type_and_stor":1, "profile_id":2, "ext_msg_ind_type":1})");
    expect_element(ie::ports{245, 240, false}, R"({"destination_port":245, "originator_port":240})");
    expect_element(ie::ports{16001, 16002}, R"({"destination_port":16001, "originator_port":16002})");
    expect_element(ie::smsc_control{true, false, true, false, false, true},
                   R"({"status_report.short_msg":1, "status_report.permanent_error":0, "status_report.original_udh":1,
                       "status_report.temp_error_no_attempt":1, "status_report.temp_error_transfer":0})");
    expect_element(ie::source_indicator{ie::header_source::receiver}, R"({"udh_created":2})");
    expect_element(ie::text_format{1, 2, first},
                   R"({"dis_iei_tf.start_position":1, "dis_iei_tf.length":2, "formatting_mode.style_bold":1,
                       "formatting_mode.style_italic":0, "formatting_mode.style_underlined":1, "shown":["Center","Large"],
                       "dis_iei_tf.foreground_colour":10, "dis_iei_tf.background_colour":6})");
    expect_element(
        ie::text_format{0, 1, second},
        R"({"formatting_mode.style_italic":1, "formatting_mode.style_strikethrough":1, "shown":["Right","Small"]})");
    expect_element(ie::predefined_sound{1, 7}, R"({"dis_iei_ps.position":1, "dis_iei_ps.sound_number":7})");
    expect_element(ie::predefined_animation{2, 14}, R"({"dis_iei_pa.position":2, "dis_iei_pa.animation_number":14})");
    expect_element(ie::user_sound{1, small}, R"({"dis_iei_uds.position":1})",
                   {{"dis_iei_uds.user_defined_sound", to_hex(small)}});
    expect_element(ie::large_animation{1, large}, R"({"dis_iei_la.position":1})",
                   {{"dis_iei_la.large_animation", to_hex(large)}});
    expect_element(ie::small_animation{1, small}, R"({"dis_iei_sa.position":1})",
                   {{"dis_iei_sa.small_animation", to_hex(small)}});
    expect_element(ie::large_picture{1, large}, R"({"dis_iei_lp.position":1})",
                   {{"dis_iei_lp.large_picture", to_hex(large)}});
    expect_element(ie::small_picture{1, small}, R"({"dis_iei_sp.position":1})",
                   {{"dis_iei_sp.small_picture", to_hex(small)}});
    expect_element(
        ie::variable_picture{1, 2, 16, small},
        R"({"dis_iei_vp.position":1, "dis_iei_vp.horizontal_dimension":2, "dis_iei_vp.vertical_dimension":16})",
        {{"dis_iei_vp.variable_picture", to_hex(small)}});
    expect_element(ie::user_prompt{3}, R"({"dis_iei_upi.num_corresponding_objects":3})");
    expect_element(ie::single_shift{language::spanish}, R"({"dis_iei_lang.single_shift":2})");
    expect_element(ie::locking_shift{language::portuguese}, R"({"dis_iei_lang.locking_shift":3})");

    // Wireshark does not look inside these, so it checks only their framing.
    for (const ie::any& value : std::initializer_list<ie::any>{
             ie::wcmp{small}, ie::extended_object{small}, ie::reused_object{1, 2}, ie::compression_control{small},
             ie::distribution_indicator{}, ie::standard_wvg{0, small}, ie::character_wvg{0, small}, ie::data_request{},
             ie::email_header{}, ie::hyperlink{}, ie::reply_address{number()}, ie::enhanced_voice_mail{},
             ie::sim_security{}}) {
        expect_element(value, "{}");
    }
}

/// Each segment says its place, and the last gives the text that all of them should add up to.
void expect_message(const message& content, const compose_options& options = {.reference = 77}) {
    for (const auto& units : {submit_tpdus(content, number(), {.compose = options}).value(),
                              deliver_tpdus(content, number(), {}, {.compose = options}).value()}) {
        for (std::size_t part = 1; part <= units.size(); ++part) {
            json::object fields{{"udh.mm.msg_parts", units.size()}, {"udh.mm.msg_part", part}};
            if (content.ports) fields["destination_port"] = content.ports->destination;
            if (part == units.size()) fields["whole_text"] = content.text;
            expect(units[part - 1], R"({"udh.mm.msg_id":77})", fields);
        }
    }
}

void all_messages() {
    topic = "messages";
    bytes drawing(400, 0x80);
    std::ranges::generate(drawing.begin() + 1, drawing.end() - 150, std::minstd_rand());
    const object strips{.type = object_type::black_white_picture, .data = bytes(2 + 48 * 48 / 8, 48), .position = 9};
    for (const char* words : {"plain.", "[5€]", "Да😀"}) {
        // Each shift moves the cuts to another place among the escape pairs and surrogate pairs.
        for (std::size_t shift = 0; shift < 4; ++shift) {
            message content{.text = std::string(shift, '>')};
            while (content.length() < 330) content.text += words;
            expect_message(content);
            content.ports = ie::ports{16001, 16002};
            content.formats = {{10, 300, {.bold = true}}};
            content.objects = {strips};
            expect_message(content, {.basic_only = true, .reference = 77});
            content.objects = {make_wvg(drawing), make_sound(predefined_sound::ding), make_wvg(drawing)};
            expect_message(content, {.compress = false, .reference = 77});
            expect_message(content, {.carrier = carrier::compressed, .reference = 77});
        }
    }
}

}  // namespace

int main() {
    all_types();
    all_fields();
    all_texts();
    all_elements();
    all_messages();
}
