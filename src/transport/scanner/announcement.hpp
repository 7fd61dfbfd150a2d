// The lines with which a modem announces a message (TS 27.005 3.4 and 4), and vendors' variants of them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include <emskit/tpdu/tpdu.hpp>

namespace emskit::scanning {

enum class announcement_kind : std::uint8_t {
    listed,     ///< +CMGL
    read,       ///< +CMGR
    delivered,  ///< +CMT and +CDS
    sent,       ///< AT+CMGS and AT+CMGC
    written,    ///< AT+CMGW
    charset,    ///< +CSCS, which says how text mode prints text
    broadcast,
    ussd,
    cdma,
};

struct parameter {
    std::string_view text;  ///< Without its quotes.
    bool quoted = false;

    /// Its value, if it is a number with no quotes.
    [[nodiscard]] std::optional<unsigned> number() const;

    /// Whether it has the shape of `yy/MM/dd,hh:mm:ss`.
    [[nodiscard]] bool is_time() const;

    /// If it is a <stat> of text mode, such as "REC READ": the way that the message travels.
    [[nodiscard]] std::optional<direction> status_direction() const;
};

/// What an announcement says in PDU mode.
struct pdu_announcement {
    std::size_t tpdu_length = 0;
    std::optional<direction> way;
    bool printed_by_modem = false;  ///< Otherwise it is a command, which may have been given up.
};

/// It borrows from its line.
struct announcement {
    announcement_kind kind = announcement_kind::read;
    std::string_view name;
    std::vector<parameter> parameters;
    std::size_t begin = 0;
    std::size_t end = 0;
    std::optional<pdu_announcement> pdu;  ///< Set in PDU mode.
    bool text_mode = false;
};

/// The first from `from` on, wherever it stands: loggers put all sorts before one, and pastes lose line ends.
/// A name with no parameters that fit it, as in prose or in the answer to `AT+CMGL=?`, is none.
std::optional<announcement> find_announcement(std::string_view line, std::size_t from = 0);

/// Whether a trimmed line is a command or an extended result such as `+CSQ: 20,99`, and could hardly be prose.
bool is_command_or_result(std::string_view line);

/// Whether a trimmed line ends the answer to a command.
inline bool is_final_result(std::string_view line) { return line == "OK" || line == "ERROR"; }

/// Whether a trimmed line is either of those, or a result such as RING.
bool is_modem_line(std::string_view line);

}  // namespace emskit::scanning
