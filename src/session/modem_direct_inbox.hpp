// Takes the messages that a modem passes on without storing them, and acknowledges them.
#pragma once

#include "session/modem_channel.hpp"

namespace emskit::modem {

class direct_inbox {
public:
    explicit direct_inbox(command_channel& channel) noexcept : channel_(channel) {}

    /// False unless the line says that a PDU follows.
    bool on_unsolicited(std::string_view line);

    /// False unless a PDU was announced.
    bool on_pdu_line(std::string_view digits);

    [[nodiscard]] bool awaits_acknowledgement() const noexcept { return !unacknowledged_.empty(); }
    void acknowledge(std::uint64_t delivery_id, acknowledgement answer);

    /// Runs AT+CNMA for the oldest message, if that has its answer and the modem wants one. False if it runs nothing.
    bool start_acknowledgement(bool modem_wants_one, const result_handler& on_result);

private:
    /// AT+CNMA names no message, so these are answered in the order that they came.
    struct direct_delivery {
        std::uint64_t id = 0;
        std::optional<acknowledgement> answer;
    };

    void on_pdu(std::string_view digits, std::size_t tpdu_length);

    command_channel& channel_;
    std::optional<std::size_t> announced_length_;
    std::deque<direct_delivery> unacknowledged_;
};

}  // namespace emskit::modem
