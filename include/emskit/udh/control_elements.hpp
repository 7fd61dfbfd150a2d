// The SMS control elements as plain values. Clauses are those of TS 23.040. A `byte_view` member is borrowed.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <emskit/field/address.hpp>
#include <emskit/field/data_coding.hpp>
#include <emskit/udh/element.hpp>

namespace emskit::ie {

/// A segment's place in its message: IEI 00 or 08 (9.2.3.24.1 and .8).
struct concatenation {
    std::uint16_t reference = 0;
    std::uint8_t total = 1;
    std::uint8_t sequence = 1;  ///< From 1 to `total`; an element where it is not is refused.
    bool wide = false;          ///< Whether the reference has 16 bits.

    friend bool operator==(const concatenation&, const concatenation&) = default;
};

/// How many messages of one kind are waiting: IEI 01 (9.2.3.24.2).
struct special_message {
    static constexpr iei id = iei::special_message;

    waiting_kind kind = waiting_kind::voicemail;
    std::uint8_t count = 0;  ///< 0 clears the indicator, and 255 means 255 or more.
    bool store = false;
    std::uint8_t profile = 0;        ///< The subscriber profile less one, 0 to 3.
    std::uint8_t extended_kind = 0;  ///< 0 to 7; with `waiting_kind::other`, 1 is video.

    friend bool operator==(const special_message&, const special_message&) = default;
};

/// Application ports: IEI 04 or 05 (9.2.3.24.3 and .4).
struct ports {
    std::uint16_t destination = 0;
    std::uint16_t source = 0;
    bool wide = true;  ///< Whether the ports have 16 bits.

    friend bool operator==(const ports&, const ports&) = default;
};

/// Which status reports the sender wants: IEI 06 (9.2.3.24.5).
struct smsc_control {
    static constexpr iei id = iei::smsc_control;

    bool on_completion = false;
    bool on_permanent_error = false;
    bool on_giving_up = false;
    bool on_still_trying = false;
    bool cancel_after_failure = false;  ///< A final failure cancels the reports of the remaining segments.
    bool include_header = false;        ///< The report carries the original header.

    friend bool operator==(const smsc_control&, const smsc_control&) = default;
};

/// Who wrote a part of a header.
enum class header_source : std::uint8_t { sender = 1, receiver = 2, service_center = 3 };

/// Names the author of the elements that follow it: IEI 07 (9.2.3.24.6).
struct source_indicator {
    static constexpr iei id = iei::source_indicator;

    header_source source = header_source::sender;

    friend bool operator==(const source_indicator&, const source_indicator&) = default;
};

/// A Wireless Control Message Protocol PDU: IEI 09 (9.2.3.24.9).
struct wcmp {
    static constexpr iei id = iei::wcmp;

    byte_view data{};
};

/// How much of this segment's text is an RFC 822 header: IEI 20 (9.2.3.24.11).
struct email_header {
    static constexpr iei id = iei::email_header;

    std::uint8_t length = 0;  ///< In septets, octets or 16-bit units.

    friend bool operator==(const email_header&, const email_header&) = default;
};

/// Marks a title, one space and a URL in the text: IEI 21 (9.2.3.24.12).
struct hyperlink {
    static constexpr iei id = iei::hyperlink;

    std::uint16_t position = 0;  ///< Of the title's first character in the whole message, counted from 1.
    std::uint8_t title_length = 0;
    std::uint8_t url_length = 0;

    friend bool operator==(const hyperlink&, const hyperlink&) = default;
};

/// Where replies should go: IEI 22 (9.2.3.24.10.1.17).
struct reply_address {
    static constexpr iei id = iei::reply_address;

    address to{};

    friend bool operator==(const reply_address&, const reply_address&) = default;
};

/// One message in a voice mailbox. A delete confirmation uses only `id` and `extension`.
struct voice_message {
    std::uint16_t id = 0;
    std::uint8_t seconds = 0;
    std::uint8_t retention_days = 0;  ///< 0 to 31.
    bool urgent = false;
    address caller{};  ///< Empty if unknown.
    std::optional<byte_view> extension{};
};

/// The state of a voice mailbox: IEI 23 (9.2.3.24.13).
struct enhanced_voice_mail {
    static constexpr iei id = iei::enhanced_voice_mail;

    bool delete_confirmation = false;  ///< Otherwise a notification.
    std::uint8_t profile = 0;          ///< The two bits as they stand.
    bool store = false;
    bool almost_full = false;
    bool full = false;
    address mailbox{};
    std::uint8_t unread = 0;
    std::optional<byte_view> extension{};
    std::vector<voice_message> messages{};  ///< At most 31.
};

/// Replaces this segment's extension table: IEI 24 (9.2.3.24.15).
struct single_shift {
    static constexpr iei id = iei::single_shift;

    language table = language::none;

    friend bool operator==(const single_shift&, const single_shift&) = default;
};

/// Replaces this segment's alphabet: IEI 25 (9.2.3.24.16).
struct locking_shift {
    static constexpr iei id = iei::locking_shift;

    language table = language::none;

    friend bool operator==(const locking_shift&, const locking_shift&) = default;
};

/// Says that a SIM toolkit security header opens the body: IEI 70 to 7F (9.2.3.24.7).
struct sim_security {
    iei id = iei::first_sim_security;

    friend bool operator==(const sim_security&, const sim_security&) = default;
};

}  // namespace emskit::ie
