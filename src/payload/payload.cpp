#include <algorithm>
#include <array>

#include <emskit/payload/payload.hpp>
#include <emskit/text/charset.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "payload/content.hpp"
#include "text/unicode.hpp"

namespace emskit {
namespace {

struct known_port {
    std::uint16_t number;
    std::string_view name;
    std::optional<payload_kind> holds;
};

/// From WAP-259 appendix B, Nokia's Smart Messaging, OMA's SUPL and OMTP's visual voicemail.
constexpr auto known_ports = std::to_array<known_port>({
    {226, "vCard", payload_kind::vcard},
    {228, "vCalendar", payload_kind::vcalendar},
    {2805, "WAP telephony, secure"},
    {2923, "WAP telephony session, secure"},
    {2948, "WAP push", payload_kind::wap_push},
    {2949, "WAP push, secure"},
    {5499, "visual voicemail"},
    {5505, "Nokia ringing tone"},
    {5506, "Nokia operator logo"},
    {5507, "Nokia caller icon"},
    {5514, "Nokia picture message"},
    {7275, "SUPL location"},
    {9200, "WAP connectionless session"},
    {9201, "WAP session"},
    {9202, "WAP connectionless session, secure"},
    {9203, "WAP session, secure"},
    {9204, "vCard", payload_kind::vcard},
    {9205, "vCalendar", payload_kind::vcalendar},
    {9206, "vCard, secure"},
    {9207, "vCalendar, secure"},
    {49999, "browser settings", payload_kind::wap_push},
});

struct pushed_type {
    std::string_view content_type;
    result<void> (*read)(const wap::push&, payload&);
};

constexpr auto pushed_types = std::to_array<pushed_type>({
    {"application/vnd.wap.mms-message", wap::read_mms},
    {"application/vnd.wap.sic", wap::read_service_indication},
    {"application/vnd.wap.slc", wap::read_service_loading},
});

struct card_type {
    payload_kind kind;
    std::string_view opening;
    std::string_view content_type;
};

constexpr auto card_types = std::to_array<card_type>({
    {payload_kind::vcard, "begin:vcard", "text/x-vcard"},
    {payload_kind::vcalendar, "begin:vcalendar", "text/x-vcalendar"},
});

char small_letter(char letter) {
    return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

bool equals_in_any_case(std::string_view text, std::string_view lower_case) {
    return std::ranges::equal(text, lower_case, {}, small_letter);
}

/// Well-formed UTF-8 with no control character but white space, and perhaps the NUL that ends a C string.
std::optional<std::string_view> printable_text(byte_view data) {
    constexpr char32_t first_control = 0x7F, last_control = 0x9F;
    std::string_view text = as_text(data);
    if (text.size() > 2 && text.ends_with('\0')) text.remove_suffix(1);
    if (text.empty() || !validate_utf8(text)) return {};
    for (const char32_t character : to_code_points(text)) {
        const bool is_space = character == '\t' || character == '\r' || character == '\n';
        if ((character < ' ' && !is_space) || (character >= first_control && character <= last_control)) return {};
    }
    return text;
}

std::optional<payload> read_card(byte_view body) {
    std::string_view text = as_text(body);
    text.remove_prefix(std::min(text.find_first_not_of(" \r\n\xEF\xBB\xBF"), text.size()));
    for (const card_type& type : card_types) {
        if (!equals_in_any_case(text.substr(0, type.opening.size()), type.opening)) continue;
        // Phones of the time wrote Latin-1.
        constexpr wap::mib_enum latin_1{4};
        return payload{.kind = type.kind,
                       .content_type = std::string(type.content_type),
                       .content = bytes(body.begin(), body.end()),
                       .text = wap::to_utf8(as_bytes(text), validate_utf8(text) ? wap::mib_enum::utf_8 : latin_1)};
    }
    return {};
}

void warn_of(const error& fault, std::string_view what, warning_sink warnings) {
    warnings.add({fault.code, fault.field, sentence("the ", what, " cannot be read: ", fault.message), fault.offset});
}

std::optional<payload> read_pushed(byte_view body, warning_sink warnings) {
    const auto pushed = wap::read_push(body);
    if (!pushed) {
        warn_of(pushed.error(), "WAP push", warnings);
        return {};
    }
    if (auto card = read_card(pushed->body)) return card;
    payload inside{.kind = payload_kind::wap_push, .content_type = pushed->content_type};
    append(inside.content, pushed->body);
    for (const pushed_type& type : pushed_types) {
        if (!equals_in_any_case(inside.content_type, type.content_type)) continue;
        if (const auto outcome = type.read(*pushed, inside); !outcome)
            warn_of(outcome.error(), "push's content", warnings);
        return inside;
    }
    inside.text = printable_text(pushed->body).value_or("");
    return inside;
}

const known_port* find_port(std::uint16_t number) {
    const auto found = std::ranges::find(known_ports, number, &known_port::number);
    return found == known_ports.end() ? nullptr : &*found;
}

}  // namespace

std::optional<payload> read_payload(const message& content, warning_sink warnings) {
    if ((!content.data && !content.ports) || (content.dcs && content.dcs->compressed())) return {};
    const byte_view body = content.data ? byte_view(*content.data) : as_bytes(content.text);
    const known_port* const port = content.ports ? find_port(content.ports->destination) : nullptr;
    const auto expected = port == nullptr ? std::nullopt : port->holds;
    if (expected == payload_kind::wap_push && content.data) {
        if (auto pushed = read_pushed(body, warnings)) return pushed;
    }
    if (auto card = read_card(body)) return card;
    if (expected == payload_kind::vcard || expected == payload_kind::vcalendar) {
        warnings.add({errc::malformed, std::string(port->name),
                      "the body does not open with BEGIN, as one on this port should"});
    }
    const auto text = content.data ? printable_text(body) : std::nullopt;
    if (!text) return {};
    return payload{.content_type = "text/plain", .content = *content.data, .text = std::string(*text)};
}

std::string_view port_name(std::uint16_t port) noexcept {
    const known_port* const known = find_port(port);
    return known == nullptr ? std::string_view() : known->name;
}

const char* to_string(payload_kind kind) noexcept {
    constexpr std::array names{
        "text", "vcard", "vcalendar", "wap-push", "mms-notification", "service-indication", "service-loading"};
    return names[static_cast<std::size_t>(kind) % names.size()];
}

}  // namespace emskit
