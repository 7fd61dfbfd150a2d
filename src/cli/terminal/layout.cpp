#include "cli/terminal/layout.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <emskit/core/hex.hpp>

#include "cli/options/values.hpp"
#include "json/message_keys.hpp"

namespace emskit::cli {
namespace {

/// Gathers items into lines, joining neighbours that look alike.
class line_builder {
public:
    void add(const inline_item& next) {
        auto& items = lines_.back().items;
        if (items.empty()) lines_.back().align = next.style.align;
        inline_item* last = items.empty() ? nullptr : &items.back();
        if (last != nullptr && last->type == inline_item::kind::text && next.type == inline_item::kind::text &&
            last->style == next.style && last->url.data() == next.url.data()) {
            last->text = {last->text.data(), last->text.size() + next.text.size()};
        } else {
            items.push_back(next);
        }
    }
    void break_line() { lines_.emplace_back(); }
    std::vector<layout_line> finish() { return std::move(lines_); }

private:
    std::vector<layout_line> lines_ = std::vector<layout_line>(1);
};

/// The URL of the link that each code point is part of.
std::vector<std::string_view> urls_by_position(const message& content, std::size_t length) {
    std::vector<std::string_view> urls(length + 1);
    for (const hyperlink& link : content.links) {
        const std::string_view url = code_points(content.text, link.url_start(), link.url_length);
        for (std::size_t at = link.start; at < std::min(link.url_start() + link.url_length, length); ++at)
            urls[at] = url;
    }
    return urls;
}

/// Empty where the payload's own text says what it is.
std::string title_of(const payload& inside) {
    switch (inside.kind) {
        case payload_kind::text:
        case payload_kind::vcard:
        case payload_kind::vcalendar: break;
        case payload_kind::wap_push:
            return "WAP push of " + inside.content_type + ", " + counted(inside.content.size(), "byte");
        case payload_kind::mms_notification: return "MMS notification";
        case payload_kind::service_indication: return "Service indication";
        case payload_kind::service_loading: return "Service loading";
    }
    return {};
}

/// In the largest unit that says it exactly.
std::string describe_period(std::chrono::seconds period) {
    using namespace std::chrono_literals;
    constexpr auto units = std::to_array<std::pair<std::chrono::seconds, const char*>>(
        {{24h, "day"}, {1h, "hour"}, {1min, "minute"}, {1s, "second"}});
    const auto [size, name] = *std::ranges::find_if(units, [&](const auto& unit) { return period % unit.first == 0s; });
    return counted(static_cast<std::size_t>(period / size), name);
}

std::string describe_port(std::uint16_t port) {
    const std::string name(port_name(port));
    return std::to_string(port) + (name.empty() ? "" : " (" + name + ')');
}

}  // namespace

std::vector<layout_line> lay_out(const joined_message& whole) {
    const message& content = whole.content;
    const std::size_t length = content.data ? 0 : content.length();
    const std::vector<text_format> runs = resolve_formats(content);
    const std::vector<std::string_view> urls = urls_by_position(content, length);
    line_builder lines;
    std::string_view rest = content.text;
    std::size_t run = 0;
    std::size_t object = 0;
    std::size_t gap = 0;
    for (std::size_t at = 0; at <= length; ++at) {
        if (run + 1 < runs.size() && runs[run + 1].start <= at) ++run;
        const text_style style = runs.empty() ? text_style{} : runs[run].style;
        const auto has_come = [&](std::size_t position) { return position <= at || at == length; };
        for (; object < content.objects.size() && has_come(content.objects[object].position); ++object) {
            lines.add({.type = inline_item::kind::object, .index = object, .style = style, .url = urls[at]});
        }
        for (; gap < whole.gaps.size() && has_come(whole.gaps[gap]); ++gap) {
            lines.add({.type = inline_item::kind::gap, .index = whole.missing[gap]});
        }
        const std::string_view character = code_points(rest, 0, 1);
        rest.remove_prefix(character.size());
        if (character == "\n" || (character == "\r" && !rest.starts_with('\n'))) {
            lines.break_line();
        } else if (!character.empty() && character != "\r") {
            lines.add({.text = character, .style = style, .url = urls[at]});
        }
    }
    return lines.finish();
}

rgb to_rgb(text_color color) {
    constexpr std::uint8_t dark = 0x80;
    constexpr std::uint8_t full = 0xFF;
    constexpr auto colors = std::to_array<rgb>({{0, 0, 0},
                                                {0x55, 0x55, 0x55},
                                                {dark, 0, 0},
                                                {dark, dark, 0},
                                                {0, dark, 0},
                                                {0, dark, dark},
                                                {0, 0, dark},
                                                {dark, 0, dark},
                                                {0xAA, 0xAA, 0xAA},
                                                {full, full, full},
                                                {full, 0, 0},
                                                {full, full, 0},
                                                {0, full, 0},
                                                {0, full, full},
                                                {0, 0, full},
                                                {full, 0, full}});
    return colors.at(static_cast<std::size_t>(color));
}

std::string describe_object(const object& item) {
    std::string words(kind_name(item));
    if (!validate(item)) return words + ", malformed";
    if (item.type == object_type::predefined_sound) return "sound: " + std::string(predefined_sound_name(item.data[0]));
    if (item.type == object_type::predefined_animation) {
        return "animation: " + std::string(predefined_animation_name(item.data[0]));
    }
    if (depth_of(item.type)) words += ", " + std::to_string(item.data[0]) + 'x' + std::to_string(item.data[1]);
    if (is_reserved(item.type)) words += ", type " + std::to_string(static_cast<int>(item.type));
    words += ", " + counted(item.data.size(), "byte");
    if (item.prompt) words += ", offered to keep";
    if (!item.forward) words += ", not to be forwarded";
    return words;
}

std::vector<std::string> describe_payload(const payload& inside) {
    std::vector<std::string> lines;
    if (const std::string title = title_of(inside); !title.empty()) lines.push_back(title);
    if (!inside.sender.empty()) lines.push_back("From: " + inside.sender);
    if (inside.size) lines.push_back("Size: " + counted(*inside.size, "byte"));
    if (inside.expires_after) lines.push_back("Expires: after " + describe_period(*inside.expires_after));
    if (const auto time = inside.expires_at ? timestamp::make(*inside.expires_at) : error{})
        lines.push_back("Expires: " + to_string(*time));
    if (!inside.url.empty()) lines.push_back("URL: " + inside.url);
    std::string label = inside.kind == payload_kind::mms_notification ? "Subject: " : "";
    for (std::string_view rest = inside.text; !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
        lines.push_back(std::exchange(label, "").append(line));
        rest.remove_prefix(line.size());
        rest.remove_prefix(rest.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, rest.size()));
    }
    return lines;
}

std::vector<std::string> describe_controls(const message& content) {
    std::vector<std::string> notes;
    if (content.dcs) {
        notes.push_back("Coding: " + describe(*content.dcs));
    } else if (content.message_class) {
        const auto number = static_cast<int>(*content.message_class);
        notes.push_back("Class " + std::to_string(number) + (number == 0 ? " (flash)" : ""));
    }
    if (const auto& ports = content.ports) {
        notes.push_back("To port " + describe_port(ports->destination) + ", from port " + describe_port(ports->source));
    }
    for (const ie::special_message& waiting : content.waiting) {
        notes.push_back("Waiting: " +
                        counted(waiting.count, std::string(json_codec::waiting_name(waiting.kind)) + " message"));
    }
    if (content.reply_address) notes.push_back("Replies are to go to " + to_string(*content.reply_address));
    if (const auto length = content.email_header_length)
        notes.push_back("E-mail, with a header of " + counted(*length, "character"));
    if (content.smsc_control) notes.emplace_back("Asks for particular status reports");
    if (content.data_request) notes.emplace_back("Asks which object types the handset takes");
    for (const raw_element& element : content.elements) {
        const std::array id{static_cast<std::uint8_t>(element.id)};
        notes.push_back("Element " + to_hex(id) + " (" + rules_of(element.id).name + "): " + to_hex(element.data));
    }
    return notes;
}

}  // namespace emskit::cli
