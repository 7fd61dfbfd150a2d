// The headers of M-Notification.ind (WAP-209 6.2), in the binary encoding of its section 7.
#include "core/try.hpp"
#include "payload/content.hpp"

namespace emskit::wap {
namespace {

/// Table 8, with the top bit that a Short-integer has.
enum class mms_field : std::uint8_t {
    content_location = 0x83,
    content_type = 0x84,
    expiry = 0x88,
    from = 0x89,
    message_type = 0x8C,
    message_size = 0x8E,
    subject = 0x96,
};

constexpr std::uint8_t notification_ind = 0x82;
constexpr std::uint8_t absolute_token = 0x80, address_present_token = 0x80;

/// Encoded-string-value = Text-string | Value-length Char-set Text-string
std::string read_encoded_string(value_reader& in, std::string_view field) {
    if (in.peek() == 0 || !in.at_value_length()) return to_utf8(in.text_string(field));
    constexpr std::uint8_t text_quote = 127;
    value_reader value = in.counted_value(field);
    const auto charset = static_cast<mib_enum>(value.integer_value(field));
    in.adopt_fault(value);
    // UTF-16 has NULs within it, so the length says where the text ends.
    byte_view text = value.rest();
    if (!text.empty() && text.front() == text_quote) text = text.subspan(1);
    if (!text.empty() && text.back() == 0) text = text.first(text.size() - 1);
    return to_utf8(text, charset);
}

/// From-value = Value-length (Address-present-token Encoded-string-value | Insert-address-token)
std::string read_sender(value_reader& in) {
    constexpr std::string_view telephone_suffix = "/TYPE=PLMN";
    value_reader value = in.counted_value("From");
    std::string sender = value.u8("From") == address_present_token ? read_encoded_string(value, "From") : "";
    in.adopt_fault(value);
    if (sender.ends_with(telephone_suffix)) sender.resize(sender.size() - telephone_suffix.size());
    return sender;
}

/// Expiry-value = Value-length (Absolute-token Date-value | Relative-token Delta-seconds-value)
void read_expiry(value_reader& in, payload& into) {
    constexpr std::uint64_t most_seconds = 0xFFFF'FFFF;
    value_reader value = in.counted_value("X-Mms-Expiry");
    const bool is_absolute = value.u8("X-Mms-Expiry") == absolute_token;
    const std::uint64_t count = value.integer_value("X-Mms-Expiry");
    in.adopt_fault(value);
    into.expires_at.reset();
    into.expires_after.reset();
    if (count > most_seconds) return;  // as good as never
    const std::chrono::seconds seconds(static_cast<std::int64_t>(count));
    if (is_absolute) {
        into.expires_at = std::chrono::sys_seconds(seconds);
    } else {
        into.expires_after = seconds;
    }
}

}  // namespace

result<void> read_mms(const push& pushed, payload& into) {
    value_reader in(pushed.body, pushed.body_offset);
    if (mms_field{in.u8("X-Mms-Message-Type")} != mms_field::message_type) {
        in.fail({errc::malformed, "X-Mms-Message-Type", "an MMS PDU must open with it", pushed.body_offset});
    }
    if (in.u8("X-Mms-Message-Type") != notification_ind) return in.status();
    payload notice = into;
    notice.kind = payload_kind::mms_notification;
    // Some senders pad the end with zeros.
    while (in.ok() && in.peek() != 0) {
        if (!in.at_short_integer()) {
            in.terminated("application header");
            in.terminated("application header");
            continue;
        }
        switch (mms_field{in.u8("MMS header")}) {
            case mms_field::content_location: notice.url = to_utf8(in.text_string("X-Mms-Content-Location")); break;
            case mms_field::expiry: read_expiry(in, notice); break;
            case mms_field::from: notice.sender = read_sender(in); break;
            case mms_field::message_size: notice.size = in.integer_value("X-Mms-Message-Size"); break;
            case mms_field::subject: notice.text = read_encoded_string(in, "Subject"); break;
            case mms_field::content_type: in.take(in.remaining(), "Content-Type"); break;
            default: in.skip_value("MMS header");
        }
    }
    EMSKIT_CHECK(in.status());
    into = std::move(notice);
    return {};
}

}  // namespace emskit::wap
