#include "bench/gammu.hpp"

#include <array>
#include <cstdlib>

#include <gammu.h>
#include <malloc.h>

namespace emskit::bench {

struct gammu::state {
    GSM_Debug_Info* debug = GSM_GetGlobalDebug();
    GSM_SMSMessage received{};
    GSM_SMSMessage outgoing{};
    GSM_MultiPartSMSInfo parts{};
    std::array<GSM_MultiSMSMessage, most_segments> messages{};
    std::array<unsigned char, 4096> units{};
    std::array<char, 8192> text{};
    std::array<bytes, most_segments> tpdus;

    void read(GSM_SMSMessage& into, byte_view tpdu) const {
        std::size_t end = 0;
        GSM_DecodePDUFrame(debug, &into, tpdu.data(), tpdu.size(), &end, FALSE);
    }

    /// Gammu writes each field at a fixed place, from which a TPDU has to be gathered.
    void write(GSM_SMSMessage& message, bytes& tpdu) const {
        std::array<unsigned char, 256> frame{};
        int end = 0;
        const GSM_SMSMessageLayout& at = PHONE_SMSSubmit;
        GSM_EncodeSMSFrame(debug, &message, frame.data(), at, &end, TRUE);
        const unsigned char* const number = &frame[at.Number];
        tpdu = {frame[at.firstbyte], frame[at.TPMR]};
        tpdu.insert(tpdu.end(), number, number + 2 + (number[0] + 1) / 2);
        tpdu.insert(tpdu.end(), {frame[at.TPPID], frame[at.TPDCS], frame[at.TPVP], frame[at.TPUDL]});
        tpdu.insert(tpdu.end(), &frame[at.Text], &frame[static_cast<std::size_t>(end)]);
    }
};

gammu::gammu(const std::string& recipient, bool writes_ucs2) : state_(std::make_unique<state>()) {
    // Gammu allocates 266 KB for each linked message, which would otherwise cost it system calls.
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    GSM_SMSMessage& message = state_->outgoing;
    GSM_SetDefaultSMSData(&message);
    message.PDU = SMS_Submit;
    message.Coding = writes_ucs2 ? SMS_Coding_Unicode_No_Compression : SMS_Coding_Default_No_Compression;
    message.Class = -1;
    EncodeUnicode(message.Number, recipient.data(), recipient.size());
}

gammu::~gammu() = default;

std::string_view gammu::decode(byte_view tpdu) {
    state_->read(state_->received, tpdu);
    EncodeUTF8(state_->text.data(), state_->received.Text);
    return state_->text.data();
}

std::string_view gammu::join(std::span<const bytes> tpdus) {
    std::array<GSM_MultiSMSMessage*, most_segments + 1> apart{}, linked{};
    for (std::size_t at = 0; at < tpdus.size(); ++at) {
        apart.at(at) = &state_->messages.at(at);
        apart[at]->Number = 1;
        state_->read(apart[at]->SMS[0], tpdus[at]);
    }
    GSM_LinkSMS(state_->debug, apart.data(), linked.data(), TRUE);
    GSM_DecodeMultiPartSMS(state_->debug, &state_->parts, linked[0], TRUE);
    EncodeUTF8(state_->text.data(), state_->parts.Entries[0].Buffer);
    GSM_FreeMultiPartSMSInfo(&state_->parts);
    for (GSM_MultiSMSMessage* const message : linked) std::free(message);  // NOLINT(*-no-malloc): Gammu's own
    return state_->text.data();
}

const bytes& gammu::encode(std::string_view text) {
    DecodeUTF8(state_->outgoing.Text, text.data(), text.size());
    state_->write(state_->outgoing, state_->tpdus[0]);
    return state_->tpdus[0];
}

std::span<const bytes> gammu::split(std::string_view text) {
    DecodeUTF8(state_->units.data(), text.data(), text.size());
    GSM_MultiPartSMSInfo& parts = state_->parts;
    GSM_ClearMultiPartSMSInfo(&parts);
    parts.EntriesNum = 1;
    parts.Entries[0].ID = SMS_ConcatenatedTextLong;
    parts.Entries[0].Buffer = state_->units.data();
    parts.Class = -1;
    GSM_MultiSMSMessage& whole = state_->messages[0];
    GSM_EncodeMultiPartSMS(state_->debug, &parts, &whole);
    const auto count = static_cast<std::size_t>(whole.Number);
    for (std::size_t at = 0; at < count; ++at) {
        whole.SMS[at].PDU = SMS_Submit;
        CopyUnicodeString(whole.SMS[at].Number, state_->outgoing.Number);
        state_->write(whole.SMS[at], state_->tpdus.at(at));
    }
    return std::span(state_->tpdus).first(count);
}

}  // namespace emskit::bench
