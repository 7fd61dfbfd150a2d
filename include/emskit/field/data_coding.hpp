#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include <emskit/text/alphabet.hpp>

namespace emskit {

/// Where a message is meant to go (TS 23.038 clause 4).
enum class message_class : std::uint8_t {
    flash,     ///< Class 0: shown at once and not stored.
    handset,   ///< Class 1.
    sim,       ///< Class 2.
    terminal,  ///< Class 3: attached equipment.
};

/// What kind of message is waiting elsewhere.
enum class waiting_kind : std::uint8_t { voicemail, fax, email, other };

/// The message waiting groups of TP-DCS.
struct waiting_indication {
    waiting_kind kind = waiting_kind::voicemail;
    bool active = true;
    bool store = true;  ///< Whether the text is kept after the indicator is set.

    friend bool operator==(const waiting_indication&, const waiting_indication&) = default;
};

/// TP-DCS (TS 23.038 clause 4). Any octet is allowed: a reserved coding reads as 00.
struct EMSKIT_API data_coding {
    std::uint8_t octet = 0;

    /// An octet of the general group, or of the group for messages that are deleted once read.
    static data_coding make(emskit::alphabet coding, std::optional<emskit::message_class> destination = {},
                            bool delete_after_reading = false) noexcept;

    /// An octet of a message waiting group. Fails for 8-bit data, and for UCS-2 that is not stored.
    static result<data_coding> make(emskit::alphabet coding, waiting_indication waiting);

    /// How the body is held. A compressed body is opaque, so it counts as `octets`.
    [[nodiscard]] emskit::alphabet alphabet() const noexcept;

    /// Whether the body is compressed by TS 23.042, which is not the LZSS of EMS.
    [[nodiscard]] bool compressed() const noexcept;

    [[nodiscard]] bool delete_after_reading() const noexcept;
    [[nodiscard]] bool reserved() const noexcept;
    [[nodiscard]] std::optional<emskit::message_class> message_class() const noexcept;
    [[nodiscard]] std::optional<waiting_indication> waiting() const noexcept;

    friend bool operator==(const data_coding&, const data_coding&) = default;
};

/// The enumerator's name, such as "voicemail".
EMSKIT_API const char* to_string(waiting_kind kind) noexcept;

/// Its meaning in words: "UCS-2, class 0 (flash)".
EMSKIT_API std::string describe(data_coding dcs);

}  // namespace emskit
