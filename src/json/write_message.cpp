#include "json/write_message.hpp"

#include <emskit/core/hex.hpp>
#include <emskit/object/content.hpp>
#include <emskit/object/picture.hpp>
#include <emskit/payload/payload.hpp>
#include <emskit/text/charset.hpp>

#include "json/code_points.hpp"
#include "json/message_keys.hpp"

namespace emskit::json_codec {
namespace {

template <class Enum>
int number_of(Enum value) {
    return static_cast<int>(value);
}

json::object format_to_json(const text_format& run) {
    const text_style& style = run.style;
    json::object out{{"start", run.start}, {"length", run.length}};
    for (const auto& [name, flag] : style_keys) {
        if (style.*flag) out[name] = true;
    }
    if (style.align != text_alignment::automatic) out["align"] = to_string(style.align);
    if (style.size != text_size::normal) out["size"] = to_string(style.size);
    if (style.colors) {
        out["color"] = to_string(style.colors->foreground);
        if (style.colors->background != text_color::white) out["background"] = to_string(style.colors->background);
    }
    return out;
}

/// What a reader would otherwise have to dig out of `data`.
void add_object_details(json::object& out, const object& item) {
    if (!validate(item)) return;
    if (item.type == object_type::predefined_sound) out["name"] = predefined_sound_name(item.data[0]);
    if (item.type == object_type::predefined_animation) out["name"] = predefined_animation_name(item.data[0]);
    if (depth_of(item.type)) {
        out["width"] = item.data[0];
        out["height"] = item.data[1];
        if (kind_name(item) == "animation") out["frames"] = item.data[2];
    }
    if (item.type == object_type::format_request) {
        json::array& types = out["types"].emplace_array();
        const auto requested = to_requested_types(item);
        for (const object_type type : requested ? *requested : std::vector<object_type>{})
            types.push_back(number_of(type));
    }
}

json::object object_to_json(const object& item, std::optional<carrier> way, std::span<const std::string> paths) {
    json::object out{{"kind", kind_name(item)},   {"type", number_of(item.type)}, {"position", item.position},
                     {"data", to_hex(item.data)}, {"prompt", item.prompt},        {"forward", item.forward}};
    if (!paths.empty()) out["file"] = repair_utf8(paths.front());
    if (paths.size() > 1) {
        json::array& pages = out["files"].emplace_array();
        for (const std::string& path : paths) pages.emplace_back(repair_utf8(path));
    }
    if (way) out["carrier"] = to_string(*way);
    add_object_details(out, item);
    return out;
}

json::object element_to_json(iei id, byte_view data) { return {{"iei", number_of(id)}, {"data", to_hex(data)}}; }

/// The list under a key, which comes into being with its first item.
json::array& list_at(json::object& out, std::string_view key) {
    json::value& list = out[key];
    return list.is_array() ? list.get_array() : list.emplace_array();
}

void add_controls(json::object& out, const message& content) {
    for (const hyperlink& link : content.links) {
        list_at(out, "links")
            .push_back(json::object{{"start", link.start},
                                    {"title_length", link.title_length},
                                    {"url_length", link.url_length},
                                    {"title", code_points(content.text, link.start, link.title_length)},
                                    {"url", code_points(content.text, link.url_start(), link.url_length)}});
    }
    if (content.message_class) out["class"] = number_of(*content.message_class);
    if (content.dcs) out["dcs"] = content.dcs->octet;
    if (const auto& ports = content.ports) {
        out["ports"] =
            json::object{{"destination", ports->destination}, {"source", ports->source}, {"wide", ports->wide}};
        if (const std::string_view name = port_name(ports->destination); !name.empty()) out["port_name"] = name;
    }
    for (const ie::special_message& waiting : content.waiting) {
        list_at(out, "waiting")
            .push_back(json::object{{"kind", waiting_name(waiting.kind)},
                                    {"count", waiting.count},
                                    {"store", waiting.store},
                                    {"profile", waiting.profile},
                                    {"extended_kind", waiting.extended_kind}});
    }
    if (content.reply_address) out["reply_address"] = to_string(*content.reply_address);
    if (content.email_header_length) out["email_header_length"] = *content.email_header_length;
    if (content.smsc_control) {
        json::object& control = out["smsc_control"].emplace_object();
        for (const auto& [name, flag] : smsc_control_keys) control[name] = *content.smsc_control.*flag;
    }
    if (content.data_request) out["data_request"] = true;
    for (const raw_element& element : content.elements) {
        json::object item = element_to_json(element.id, element.data);
        item["name"] = rules_of(element.id).name;
        list_at(out, "elements").push_back(std::move(item));
    }
}

/// An SMPP receipt has no TP-MR, and may lack anything else.
void add_receipt(json::object& out, const sms_status_report& report, const smsc_receipt& receipt) {
    if (!receipt.id.empty()) out["receipt_id"] = repair_utf8(receipt.id.view());
    if (!receipt.state.empty()) out["receipt_state"] = repair_utf8(receipt.state.view());
    if (!receipt.error_code.empty()) out["receipt_error"] = repair_utf8(receipt.error_code.view());
    out["status"] = number_of(report.status);
    out["outcome"] = receipt.outcome ? to_string(*receipt.outcome) : "unknown";
    out["meaning"] = describe(receipt);
    if (report.discharge_time != timestamp{}) out["discharge_time"] = to_string(report.discharge_time);
}

/// `arrival` is the time from which a relative expiry counts.
json::object payload_to_json(const payload& inside, const std::optional<timestamp>& arrival) {
    json::object out{{"kind", to_string(inside.kind)}, {"content_type", inside.content_type}};
    if (!inside.sender.empty()) out["sender"] = inside.sender;
    if (inside.size) out["size"] = *inside.size;
    auto expiry = inside.expires_at;
    if (inside.expires_after) {
        out["expiry_seconds"] = inside.expires_after->count();
        if (const auto start = arrival ? arrival->instant() : std::nullopt) expiry = *start + *inside.expires_after;
    }
    if (const auto time = expiry ? timestamp::make(*expiry) : error{}) out["expiry"] = to_string(*time);
    if (!inside.url.empty()) out["url"] = inside.url;
    if (!inside.text.empty()) out["text"] = inside.text;
    return out;
}

/// What the reports and the COMMAND are about.
void add_outcome(json::object& out, const tpdu& unit) {
    std::optional<failure_cause> failed;
    const auto* const status = std::get_if<sms_status_report>(&unit);
    if (status != nullptr && status->receipt) {
        add_receipt(out, *status, *status->receipt);
    } else if (status != nullptr) {
        out["message_reference"] = status->message_reference;
        out["status"] = number_of(status->status);
        out["outcome"] = to_string(outcome_of(status->status));
        out["meaning"] = describe(status->status);
        out["discharge_time"] = to_string(status->discharge_time);
    } else if (const auto* order = std::get_if<sms_command>(&unit)) {
        out["message_reference"] = order->message_reference;
        out["command"] = number_of(order->command);
        out["meaning"] = describe(order->command);
        out["message_number"] = order->message_number;
    } else if (const auto* from_handset = std::get_if<sms_deliver_report>(&unit)) {
        failed = from_handset->failure;
    } else if (const auto* from_center = std::get_if<sms_submit_report>(&unit)) {
        failed = from_center->failure;
    }
    if (failed) {
        out["failure_cause"] = number_of(*failed);
        out["meaning"] = describe(*failed);
    }
}

}  // namespace

void write_message(json_lines& line, const received_message& whole, std::span<const std::vector<std::string>> paths,
                   bool with_id) {
    const message& content = whole.content;
    line.add_text("type", to_string(whole.type));
    if (peer_of(whole.first) != nullptr) line.add_text("address", to_string(whole.address));
    if (whole.timestamp) line.add_text("timestamp", to_string(*whole.timestamp));
    line.add_flag("complete", whole.complete());
    line.add_number("segments", whole.segments);
    if (!whole.complete()) {
        line.add_list("missing", json::array(whole.missing.begin(), whole.missing.end()));
        line.add_text("reason", to_string(whole.reason));
    }
    if (content.data) {
        line.add_text("data", to_hex(*content.data));
    } else if (segment_of(whole.first) != nullptr) {
        line.add_text("text", content.text);
    }
    json::array formats;
    for (const text_format& run : content.formats) formats.push_back(format_to_json(run));
    line.add_list("formats", formats);
    json::array objects;
    for (std::size_t index = 0; index < content.objects.size(); ++index) {
        const auto own_paths = paths.empty() ? std::span<const std::string>() : paths[index];
        objects.push_back(object_to_json(content.objects[index], whole.carriers[index], own_paths));
    }
    line.add_list("objects", objects);

    json::object out;  // what few messages have
    add_controls(out, content);
    if (const int pid = number_of(pid_of(whole.first).value_or(protocol_id::ordinary)); pid != 0) out["pid"] = pid;
    add_outcome(out, whole.first);
    if (!whole.scope.empty()) out["scope"] = repair_utf8(whole.scope);
    std::vector<warning> warnings = whole.warnings;
    if (const auto inside = whole.complete() ? read_payload(content, warnings) : std::nullopt) {
        json::object& described = out["payload"].emplace_object() = payload_to_json(*inside, whole.timestamp);
        if (paths.size() > content.objects.size()) described["file"] = repair_utf8(paths.back().front());
    }
    if (!warnings.empty()) out["warnings"] = to_json(warnings);
    if (with_id) out["id"] = to_string(whole.id);
    line.write(out);
}

json::object content_to_json(const message& content) {
    json::object out;
    out[content.data ? "data" : "text"] = content.data ? to_hex(*content.data) : content.text;
    json::array& formats = list_at(out, "formats");
    for (const text_format& run : content.formats) formats.push_back(format_to_json(run));
    json::array& objects = list_at(out, "objects");
    for (const object& item : content.objects) objects.push_back(object_to_json(item, {}, {}));
    add_controls(out, content);
    return out;
}

json::object cost_to_json(const message_cost& cost, std::size_t characters) {
    json::object out{{"segments", cost.segments},
                     {"alphabet", to_string(cost.alphabet)},
                     {"remaining", cost.remaining},
                     {"characters", characters},
                     {"units", cost.units}};
    out["ucs2_characters"] = json::array(cost.ucs2_characters.begin(), cost.ucs2_characters.end());
    json::array& languages = out["languages"].emplace_array();
    for (const language table : cost.languages) languages.emplace_back(to_string(table));
    json::array& changes = out["changes"].emplace_array();
    for (const auto& [position, from, to] : cost.changes) {
        changes.push_back(json::object{{"position", position}, {"from", from}, {"to", to}});
    }
    return out;
}

void add_tpdu(json::object& out, const tpdu& unit) {
    out["type"] = to_string(type_of(unit));
    if (const address* peer = peer_of(unit)) out["address"] = to_string(*peer);
    // The default time stamp stands for none, as with SMPP.
    if (const timestamp* time = timestamp_of(unit); time != nullptr && *time != timestamp{}) {
        out["timestamp"] = to_string(*time);
    }
    if (const auto pid = pid_of(unit)) out["pid"] = number_of(*pid);
    if (const auto dcs = dcs_of(unit)) out["dcs"] = dcs->octet;
    if (const auto* sent = std::get_if<sms_submit>(&unit)) {
        out["message_reference"] = sent->message_reference;
        out["status_report"] = sent->status_report_request;
        if (sent->validity_period.index() != 0) out["validity"] = describe(sent->validity_period);
    }
    add_outcome(out, unit);
    const segment* user_data = segment_of(unit);
    if (user_data == nullptr) return;
    json::array& header = list_at(out, "udh");
    for (const element raw : user_data->header()) header.push_back(element_to_json(raw.id, raw.data));
    if (user_data->dcs().alphabet() == alphabet::octets) {
        out["data"] = to_hex(user_data->body());
    } else {
        out["text"] = user_data->text();
    }
}

}  // namespace emskit::json_codec
