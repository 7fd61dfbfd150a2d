// Reads and deletes the messages in a modem's memories.
//
// A stored message is known only by its memory and index, and both are reused. So nothing is read, and no other memory
// is chosen, until all that was last read has been acknowledged and deleted.
#pragma once

#include <map>
#include <set>

#include "session/modem_channel.hpp"

namespace emskit::modem {

class stored_inbox {
public:
    explicit stored_inbox(command_channel& channel) noexcept : channel_(channel) {}

    /// False unless the line says that something has been stored.
    bool on_unsolicited(std::string_view line);

    /// A line of the running command's answer, which may be none of this class's.
    void on_information(std::string_view line);
    void on_pdu_line(std::string_view digits);
    void on_final_result() noexcept { announced_.reset(); }

    /// Has every memory read again.
    void list_memories();

    [[nodiscard]] bool can_read() const noexcept { return !to_read_.empty() && unacknowledged_.empty(); }
    void start_reading();

    [[nodiscard]] bool awaits_acknowledgement() const noexcept { return !unacknowledged_.empty(); }
    void acknowledge(std::uint64_t delivery_id, acknowledgement answer);

    [[nodiscard]] bool can_delete() const noexcept { return !to_delete_.empty(); }
    void start_deletion();

private:
    /// With no index, it is the whole memory. With no name, it is whichever memory the modem has chosen.
    struct location {
        std::string memory;
        std::optional<unsigned> index;

        friend auto operator<=>(const location&, const location&) = default;
    };

    struct stored_pdu {
        location place;
        bytes octets;

        friend bool operator==(const stored_pdu&, const stored_pdu&) = default;
    };

    /// A line that says that a PDU follows.
    struct announcement {
        std::size_t tpdu_length = 0;
        unsigned index = 0;
    };

    void announce(std::optional<unsigned> index, std::optional<unsigned> status, std::optional<unsigned> length);
    void on_pdu(std::string_view digits, announcement announced);
    void note_memory(std::string_view name);
    command read_command(const location& place);

    command_channel& channel_;
    std::optional<announcement> announced_;
    std::string memory_;  ///< The one that reading and deleting act on.
    std::set<std::string> memories_;
    std::set<location> to_read_;
    std::optional<unsigned> index_being_read_;
    std::map<std::uint64_t, stored_pdu> unacknowledged_;
    std::deque<stored_pdu> to_delete_;
    std::deque<stored_pdu> undeleted_;  ///< Acknowledged, so they must not be delivered again.
};

}  // namespace emskit::modem
