#include "session/smpp_status.hpp"

#include <emskit/core/hex.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"

namespace emskit::smpp {
namespace {

enum class status_kind { other, busy, wrong_account };

struct status_row {
    std::uint32_t value;
    std::string_view name;
    std::string_view words;
    status_kind kind = status_kind::other;
};

/// Those that can answer a bind or a submit_sm.
constexpr auto status_rows = std::to_array<status_row>({
    {0x01, "ESME_RINVMSGLEN", "the message has a wrong length"},
    {0x02, "ESME_RINVCMDLEN", "the PDU has a wrong length"},
    {0x03, "ESME_RINVCMDID", "it does not know the command"},
    {0x04, "ESME_RINVBNDSTS", "this kind of bind does not allow the command"},
    {0x05, "ESME_RALYBND", "the account is already bound"},
    {0x06, "ESME_RINVPRTFLG", "the priority is not allowed"},
    {0x07, "ESME_RINVREGDLVFLG", "the request for a receipt is not allowed"},
    {0x08, "ESME_RSYSERR", "it has a system error"},
    {0x0A, "ESME_RINVSRCADR", "the sender is not allowed"},
    {0x0B, "ESME_RINVDSTADR", "the recipient is not valid"},
    {0x0D, "ESME_RBINDFAIL", "the bind failed, perhaps for a wrong system id or password"},
    {0x0E, "ESME_RINVPASWD", "the password is wrong", status_kind::wrong_account},
    {0x0F, "ESME_RINVSYSID", "the system id is wrong", status_kind::wrong_account},
    {0x14, "ESME_RMSGQFUL", "its queue is full", status_kind::busy},
    {0x15, "ESME_RINVSERTYP", "the service type is not valid"},
    {0x43, "ESME_RINVESMCLASS", "the esm_class is not allowed"},
    {0x45, "ESME_RSUBMITFAIL", "the submission failed"},
    {0x48, "ESME_RINVSRCTON", "the sender's type of number is not allowed"},
    {0x49, "ESME_RINVSRCNPI", "the sender's numbering plan is not allowed"},
    {0x50, "ESME_RINVDSTTON", "the recipient's type of number is not allowed"},
    {0x51, "ESME_RINVDSTNPI", "the recipient's numbering plan is not allowed"},
    {0x53, "ESME_RINVSYSTYP", "the system type is wrong", status_kind::wrong_account},
    {0x54, "ESME_RINVREPFLAG", "the request to replace is not allowed"},
    {0x58, "ESME_RTHROTTLED", "messages are coming too fast", status_kind::busy},
    {0x61, "ESME_RINVSCHED", "the time of delivery is not valid"},
    {0x62, "ESME_RINVEXPIRY", "the validity period is not allowed"},
    {0xC0, "ESME_RINVOPTPARSTREAM", "it cannot read the optional parameters"},
    {0xC1, "ESME_ROPTPARNOTALLWD", "an optional parameter is not allowed"},
    {0xC2, "ESME_RINVPARLEN", "a parameter has a wrong length"},
    {0xC3, "ESME_RMISSINGOPTPARAM", "an optional parameter that it needs is missing"},
    {0xC4, "ESME_RINVOPTPARAMVAL", "an optional parameter has a wrong value"},
    {0xFF, "ESME_RUNKNOWNERR", "it gives no reason"},
});

const status_row* find_status(command_status status) noexcept {
    for (const status_row& row : status_rows) {
        if (command_status{row.value} == status) return &row;
    }
    return nullptr;
}

bool is_of_kind(command_status status, status_kind kind) noexcept {
    const status_row* const row = find_status(status);
    return row != nullptr && row->kind == kind;
}

}  // namespace

std::string status_in_words(command_status status) {
    if (const status_row* const row = find_status(status)) return sentence(row->words, " (", row->name, ')');
    return "command_status 0x" + to_hex(big_endian(static_cast<std::uint32_t>(status)));
}

bool means_busy(command_status status) noexcept { return is_of_kind(status, status_kind::busy); }

bool means_wrong_account(command_status status) noexcept { return is_of_kind(status, status_kind::wrong_account); }

}  // namespace emskit::smpp
