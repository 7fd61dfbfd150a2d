#include "json/read_message.hpp"

#include <boost/algorithm/string/case_conv.hpp>

#include "json/fields.hpp"
#include "json/message_keys.hpp"

namespace emskit::json_codec {
namespace {

/// The enumerator, up to `last`, that has the name under a key. British spellings do too.
template <class Enum>
std::optional<Enum> read_choice(json_fields& fields, std::string_view key, Enum last, const char* (*name_of)(Enum)) {
    auto name = fields.text(key);
    if (!name) return std::nullopt;
    boost::to_lower(*name, std::locale::classic());
    if (name->ends_with("grey")) name->replace(name->size() - 2, 1, "a");
    if (name == "centre") name = "center";
    std::string names;
    for (int value = 0; value <= static_cast<int>(last); ++value) {
        if (*name == name_of(static_cast<Enum>(value))) return static_cast<Enum>(value);
        names.append(names.empty() ? "" : ", ").append(name_of(static_cast<Enum>(value)));
    }
    fields.refuse(key, "'" + *name + "' is none of " + names);
}

text_format read_format(json_fields& fields) {
    text_format run{.start = fields.number("start").value_or(0), .length = fields.required("length")};
    text_style& style = run.style;
    for (const auto& [name, flag] : style_keys) style.*flag = fields.flag(name);
    style.align = read_choice(fields, "align", text_alignment::automatic, to_string).value_or(style.align);
    style.size = read_choice(fields, "size", text_size::small, to_string).value_or(style.size);
    const auto foreground = read_choice(fields, "color", text_color::bright_magenta, to_string);
    const auto background = read_choice(fields, "background", text_color::bright_magenta, to_string);
    if (foreground || background) {
        style.colors = text_colors{foreground.value_or(text_color::black), background.value_or(text_color::white)};
    }
    fields.warn_of_others();
    return run;
}

void read_object(json_fields& fields, described_message& into) {
    const std::size_t position = fields.number("position").value_or(end_of_text);
    const bool prompt = fields.flag("prompt");
    const bool forward = fields.flag("forward", true);
    const std::string kind = fields.text("kind").value_or("");
    const auto file = fields.text("file");
    if (auto data = fields.hex("data")) {
        into.content.objects.push_back({.type = object_type{fields.required<std::uint8_t>("type")},
                                        .data = std::move(*data),
                                        .position = position,
                                        .prompt = prompt,
                                        .forward = forward,
                                        .draft = draft_format_named(kind).value_or(draft_format::none)});
    } else if (file) {
        into.named_files.push_back({*file, kind, fields.number<std::uint8_t>("type"), position, prompt, forward});
    } else {
        fields.refuse("data", "an object needs its type and data, or a file");
    }
    fields.warn_of_others({"type", "carrier", "name", "width", "height", "frames", "files", "types"});
}

ie::special_message read_waiting(json_fields& fields) {
    const ie::special_message waiting{
        .kind = read_choice(fields, "kind", waiting_kind::other, waiting_name).value_or(waiting_kind::voicemail),
        .count = fields.required<std::uint8_t>("count"),
        .store = fields.flag("store"),
        .profile = fields.number<std::uint8_t>("profile").value_or(0),
        .extended_kind = fields.number<std::uint8_t>("extended_kind").value_or(0)};
    fields.warn_of_others();
    return waiting;
}

void read_controls(json_fields& fields, message& content) {
    constexpr auto last_class = static_cast<std::uint8_t>(message_class::terminal);
    if (const auto number = fields.number("class", last_class)) content.message_class = message_class{*number};
    if (const auto octet = fields.number<std::uint8_t>("dcs")) content.dcs = data_coding{*octet};
    if (auto ports = fields.object("ports")) {
        content.ports = ie::ports{ports->required<std::uint16_t>("destination"),
                                  ports->number<std::uint16_t>("source").value_or(0), ports->flag("wide", true)};
        ports->warn_of_others();
    }
    for (json_fields& waiting : fields.list("waiting")) content.waiting.push_back(read_waiting(waiting));
    if (const auto number = fields.text("reply_address")) {
        content.reply_address = fields.need("reply_address", address::parse(*number));
    }
    content.email_header_length = fields.number("email_header_length");
    if (auto control = fields.object("smsc_control")) {
        content.smsc_control.emplace();
        for (const auto& [name, flag] : smsc_control_keys) *content.smsc_control.*flag = control->flag(name);
        control->warn_of_others();
    }
    content.data_request = fields.flag("data_request");
    for (json_fields& element : fields.list("elements")) {
        content.elements.push_back({iei{element.required<std::uint8_t>("iei")}, element.hex("data").value_or(bytes{})});
        element.warn_of_others({"name"});
    }
}

void read_envelope(json_fields& fields, described_message& into) {
    const std::string type = fields.text("type").value_or("submit");
    if (type != "submit" && type != "deliver") fields.refuse("type", "only a submit or a deliver can be encoded");
    (type == "submit" ? into.to : into.from) = fields.text("address");
    if (const auto time = fields.text("timestamp")) into.time = fields.need("timestamp", timestamp::parse(*time));
    if (const auto pid = fields.number<std::uint8_t>("pid")) into.pid = protocol_id{*pid};
    if (!fields.flag("complete", true)) fields.warn("complete", "parts of this message are missing");
}

described_message read_keys(json_fields fields) {
    described_message read;
    message& content = read.content;
    read_envelope(fields, read);
    content.text = fields.text("text").value_or("");
    content.data = fields.hex("data");
    for (json_fields& format : fields.list("formats")) content.formats.push_back(read_format(format));
    for (json_fields& object : fields.list("objects")) read_object(object, read);
    for (json_fields& link : fields.list("links")) {
        content.links.push_back({link.required("start"), link.required("title_length"), link.required("url_length")});
        link.warn_of_others({"title", "url"});
    }
    read_controls(fields, content);
    fields.warn_of_others(
        {"payload", "port_name", "id", "segments", "missing", "reason", "warnings", "message_reference", "scope"});
    return read;
}

}  // namespace

result<described_message> read_message(const json::value& value, warning_sink warnings) {
    try {
        return read_keys(json_fields(value, "", warnings));
    } catch (const bad_result& refused) {
        return refused.cause();
    }
}

}  // namespace emskit::json_codec
