#include <algorithm>
#include <array>
#include <span>

#include <emskit/field/codes.hpp>

#include "core/sentence.hpp"
#include "field/bits.hpp"

namespace emskit {
namespace {

/// The meaning of one value, or of all up to `last`.
struct code_meaning {
    unsigned first;
    const char* words;
    unsigned last = first;
};

constexpr auto protocol_meanings = std::to_array<code_meaning>({
    {0x00, "ordinary message"},
    {0x01, "a protocol between the two ends", 0x1F},
    {0x20, "telematic device, implicit"},
    {0x21, "telex"},
    {0x22, "group 3 fax"},
    {0x23, "group 4 fax"},
    {0x24, "voice telephone"},
    {0x25, "ERMES"},
    {0x26, "national paging"},
    {0x27, "videotex"},
    {0x28, "teletex"},
    {0x29, "teletex in PSPDN"},
    {0x2A, "teletex in CSPDN"},
    {0x2B, "teletex in PSTN"},
    {0x2C, "teletex in ISDN"},
    {0x2D, "universal computer interface"},
    {0x30, "message handling facility"},
    {0x31, "X.400"},
    {0x32, "Internet e-mail"},
    {0x38, "telematic device specific to the service centre", 0x3E},
    {0x3F, "mobile station"},
    {0x40, "type 0: acknowledged, but neither shown nor stored"},
    {0x41, "replace type 1"},
    {0x42, "replace type 2"},
    {0x43, "replace type 3"},
    {0x44, "replace type 4"},
    {0x45, "replace type 5"},
    {0x46, "replace type 6"},
    {0x47, "replace type 7"},
    {0x48, "device triggering"},
    {0x5E, "EMS (obsolete)"},
    {0x5F, "return call"},
    {0x7C, "ANSI-136 R-DATA"},
    {0x7D, "handset data download"},
    {0x7E, "handset de-personalisation"},
    {0x7F, "SIM data download"},
    {0xC0, "specific to the service centre", 0xFF},
});

constexpr auto status_meanings = std::to_array<code_meaning>({
    {0x00, "received by the recipient"},
    {0x01, "forwarded, but delivery is unconfirmed"},
    {0x02, "replaced by the service centre"},
    {0x10, "specific to the service centre", 0x1F},
    {0x20, "congestion"},
    {0x21, "recipient busy"},
    {0x22, "no response from the recipient"},
    {0x23, "service rejected"},
    {0x24, "quality of service unavailable"},
    {0x25, "error in the recipient"},
    {0x30, "specific to the service centre", 0x3F},
    {0x40, "remote procedure error"},
    {0x41, "incompatible destination"},
    {0x42, "connection rejected by the recipient"},
    {0x43, "not obtainable"},
    {0x44, "quality of service unavailable"},
    {0x45, "no interworking available"},
    {0x46, "validity period expired"},
    {0x47, "deleted by the sender"},
    {0x48, "deleted by the service centre's administration"},
    {0x49, "no such message"},
    {0x50, "specific to the service centre", 0x5F},
});

constexpr auto command_meanings = std::to_array<code_meaning>({
    {0x00, "enquiry"},
    {0x01, "cancel the status report request"},
    {0x02, "delete the message"},
    {0x03, "enable the status report request"},
    {0xE0, "specific to the service centre", 0xFF},
});

constexpr auto failure_meanings = std::to_array<code_meaning>({
    {0x80, "telematic interworking unsupported"},
    {0x81, "type 0 unsupported"},
    {0x82, "cannot replace the message"},
    {0x8F, "unspecified TP-PID error"},
    {0x90, "alphabet unsupported"},
    {0x91, "message class unsupported"},
    {0x9F, "unspecified TP-DCS error"},
    {0xA0, "the command cannot be actioned"},
    {0xA1, "command unsupported"},
    {0xAF, "unspecified command error"},
    {0xB0, "TPDU unsupported"},
    {0xC0, "service centre busy"},
    {0xC1, "no subscription to the service centre"},
    {0xC2, "service centre system failure"},
    {0xC3, "invalid address"},
    {0xC4, "destination barred"},
    {0xC5, "rejected as a duplicate"},
    {0xC6, "TP-VPF unsupported"},
    {0xC7, "TP-VP unsupported"},
    {0xD0, "SIM storage full"},
    {0xD1, "the SIM cannot store messages"},
    {0xD2, "error in the handset"},
    {0xD3, "memory capacity exceeded"},
    {0xD4, "SIM toolkit busy"},
    {0xD5, "SIM data download error"},
    {0xE0, "specific to the application", 0xFE},
    {0xFF, "unspecified error"},
});

template <class Code>
const char* meaning_in(std::span<const code_meaning> meanings, Code code, const char* otherwise) noexcept {
    const auto value = static_cast<unsigned>(code);
    const auto found = std::ranges::lower_bound(meanings, value, {}, &code_meaning::last);
    return found != meanings.end() && found->first <= value ? found->words : otherwise;
}

constexpr bit_field outcome_field{5, 3};

/// Null if the status is reserved. Having given up has the reasons of still trying.
const char* reason_for(delivery_status status) noexcept {
    auto octet = static_cast<unsigned>(status);
    if (outcome_field.of(octet) == static_cast<unsigned>(delivery_outcome::given_up)) {
        octet = (octet & ~outcome_field.mask()) | outcome_field.holding(delivery_outcome::still_trying);
    }
    return meaning_in(status_meanings, octet, nullptr);
}

}  // namespace

delivery_outcome outcome_of(delivery_status status) noexcept {
    if (reason_for(status) == nullptr) return delivery_outcome::given_up;
    return static_cast<delivery_outcome>(outcome_field.of(static_cast<unsigned>(status)));
}

const char* to_string(delivery_outcome outcome) noexcept {
    static constexpr std::array names{"completed", "still-trying", "failed", "given-up"};
    return names[static_cast<std::size_t>(outcome) % names.size()];
}

std::string describe(protocol_id pid) { return meaning_in(protocol_meanings, pid, "reserved, read as ordinary"); }

std::string describe(delivery_status status) {
    static constexpr std::array outcomes{"completed", "temporary error, still trying", "permanent error",
                                         "temporary error, given up"};
    const char* const reason = reason_for(status);
    return sentence(outcomes[static_cast<std::size_t>(outcome_of(status))], ": ",
                    reason != nullptr ? reason : "reserved, read as service rejected");
}

std::string describe(command_type command) { return meaning_in(command_meanings, command, "reserved"); }

std::string describe(failure_cause cause) {
    return meaning_in(failure_meanings, cause, "reserved, read as unspecified error");
}

}  // namespace emskit
