// What an application put in a message's body: a WAP push, a vCard, a vCalendar, or text sent as 8-bit data.
//
//     if (const auto inside = emskit::read_payload(received.content)) {
//         if (inside->kind == emskit::payload_kind::mms_notification) std::cout << inside->url << '\n';
//     }
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <emskit/message/message.hpp>

namespace emskit {

/// Later releases may add kinds at the end.
enum class payload_kind : std::uint8_t {
    text,                ///< 8-bit data that is printable UTF-8.
    vcard,               ///< On port 9204 or 226, or pushed.
    vcalendar,           ///< On port 9205 or 228, or pushed.
    wap_push,            ///< Of any other content type, or one whose content is broken.
    mms_notification,    ///< Says where an MMS waits (WAP-209).
    service_indication,  ///< A link with a text (WAP-167).
    service_loading,     ///< A link that a handset is meant to open unasked (WAP-168).
};

/// The enumerator's name with dashes, such as "mms-notification".
EMSKIT_API const char* to_string(payload_kind kind) noexcept;

/// A field that the payload lacks is empty. The strings are UTF-8, and are a stranger's: escape them for wherever
/// they are shown. Nothing is ever fetched from `url`.
struct payload {
    payload_kind kind = payload_kind::text;
    std::string content_type;  ///< The media type of `content`.
    bytes content;             ///< The body, without the headers of a push.

    std::string text;  ///< A text, card or calendar; an indication's words; an MMS's subject.
    std::string url;
    std::string sender;                 ///< Of an MMS. A telephone number has lost its "/TYPE=PLMN".
    std::optional<std::uint64_t> size;  ///< Of an MMS, in octets.

    /// At most one of these is set.
    std::optional<std::chrono::sys_seconds> expires_at;
    std::optional<std::chrono::seconds> expires_after;

    friend bool operator==(const payload&, const payload&) = default;
};

/// Nothing for an ordinary text, and for data of no known kind. A broken payload is a warning, and gives as much as
/// is sure. Give only a complete message: with a segment missing, a URL may be read wrongly.
EMSKIT_API std::optional<payload> read_payload(const message& content, warning_sink warnings = {});

/// What a well-known application port is for, such as "WAP push"; empty for any other.
EMSKIT_API std::string_view port_name(std::uint16_t port) noexcept;

}  // namespace emskit
