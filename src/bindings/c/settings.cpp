#include "bindings/c/settings.hpp"

#include "bindings/c/handles.hpp"

namespace emskit::bindings {
namespace {

profile read_profile(json_fields& fields) {
    const std::string name = fields.text("profile").value_or("standard");
    if (name == "draft-2001") return profile::draft_2001;
    if (name != "standard") fields.refuse("profile", "it must be standard or draft-2001");
    return profile::standard;
}

std::optional<std::chrono::seconds> read_seconds(json_fields& fields, std::string_view key) {
    const auto count = fields.number<std::uint32_t>(key);
    return count ? std::optional(std::chrono::seconds(*count)) : std::nullopt;
}

}  // namespace

settings_object::settings_object(const char* text)
    : value_(text != nullptr ? json_codec::parse_value(text).value() : boost::json::object()),
      fields_(value_, "", warnings_) {}

void settings_object::refuse_others() {
    fields_.warn_of_others();
    refuse_unknown_keys(warnings_);
}

void refuse_unknown_keys(std::span<const warning> warnings) {
    for (const warning& fault : warnings) {
        if (fault.code == json_fields::unknown_key) refuse_argument(fault.field, "there is no such setting");
    }
}

compose_options read_compose_options(json_fields& fields) {
    compose_options options{.max_segments = fields.number("max_segments").value_or(max_message_segments),
                            .transliterate = fields.flag("transliterate"),
                            .compress = fields.flag("compress", true),
                            .basic_only = fields.flag("basic_only"),
                            .reference = fields.number<std::uint16_t>("reference"),
                            .wide_reference = fields.flag("wide_reference"),
                            .profile = read_profile(fields)};
    for (const std::string& name : fields.texts("languages")) {
        if (name == "all") {
            options.languages.assign(national_languages.begin(), national_languages.end());
        } else {
            options.languages.push_back(fields.need("languages", parse_language(name)));
        }
    }
    return options;
}

submit_options read_submit_options(json_fields& fields) {
    submit_options options{.compose = read_compose_options(fields),
                           .status_report = fields.flag("status_report"),
                           .message_reference = fields.number<std::uint8_t>("message_reference").value_or(0),
                           .reject_duplicates = fields.flag("reject_duplicates"),
                           .reply_path = fields.flag("reply_path")};
    if (const auto period = read_seconds(fields, "validity")) {
        options.validity_period = fields.need("validity", relative_validity::make(*period));
    }
    if (const auto number = fields.text("smsc")) options.smsc = fields.need("smsc", address::parse_number(*number));
    return options;
}

drawing::options read_drawing_options(json_fields& fields) {
    drawing::options options{.max_deviation = fields.real("max_deviation"),
                             .outline_strokes = fields.flag("outline_strokes"),
                             .page = fields.number("page"),
                             .trace = fields.flag("trace"),
                             .pen_strokes = fields.flag("pen_strokes")};
    if (const auto color = fields.text("background")) {
        options.background = fields.need("background", drawing::parse_color(*color));
    }
    return options;
}

void read_scan_options(json_fields& fields, scan_options& options) {
    if (const auto name = fields.text("format")) options.format = fields.need("format", parse_input_format(*name));
    if (const auto name = fields.text("direction")) {
        if (name != "mo" && name != "mt") fields.refuse("direction", "it must be mo or mt");
        options.way = name == "mo" ? direction::mo : direction::mt;
    }
    options.dialect.packed = fields.flag("packed", options.dialect.packed);
}

join_options read_join_options(json_fields& fields) {
    join_options options{.profile = read_profile(fields)};
    for (const auto& [key, format] :
         {std::pair("biji_type", draft_format::biji_drawing), {"cvg_type", draft_format::cvg}}) {
        const auto number = fields.number<std::uint8_t>(key);
        if (!number) continue;
        if (!is_reserved(object_type{*number})) fields.refuse(key, "it must be a reserved type, from 13 to 254");
        options.draft_types.push_back({object_type{*number}, format});
    }
    return options;
}

reassembly_limits read_reassembly_limits(json_fields& fields) {
    reassembly_limits limits;
    if (const auto age = read_seconds(fields, "max_age")) limits.max_age = *age;
    limits.max_bytes = fields.number("max_bytes").value_or(limits.max_bytes);
    limits.max_per_sender = fields.number("max_per_sender").value_or(limits.max_per_sender);
    return limits;
}

}  // namespace emskit::bindings
