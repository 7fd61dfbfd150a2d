// Finds the messages in whatever people have: lists of hex, logs, hex dumps, and modem sessions in either mode.
//
//     for (const emskit::finding& found : emskit::scan(pasted_text)) {
//         if (found.fault) std::cerr << "line " << found.line << ": " << *found.fault << '\n';
//         for (const emskit::tpdu& unit : found.carried.units) use(unit);
//     }
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include <emskit/core/annotation.hpp>
#include <emskit/tpdu/inspect.hpp>
#include <emskit/transport/carried.hpp>
#include <emskit/transport/smpp.hpp>

namespace emskit {

/// The forms in which the scanner finds a message. Later releases may add forms at the end.
enum class input_format : std::uint8_t {
    pdu,   ///< The SMSC field and a TPDU, as a modem has them.
    tpdu,  ///< A TPDU alone.
    smpp,  ///< An SMPP 3.4 PDU.
    rp,    ///< A message of the relay layer (TS 24.011), as SMS over IMS carries it.
    sim,   ///< A record of a SIM's file EF_SMS.
    udh,   ///< A user data header alone, with its length octet. It holds no TPDU, and is never guessed.
    text,  ///< A modem's text mode. It has no octets, and cannot be forced.
};

/// The enumerator's name.
EMSKIT_API const char* to_string(input_format format) noexcept;

/// The format of that name. Fails on any other, listing the names.
EMSKIT_API result<input_format> parse_input_format(std::string_view name);

/// Settings of a `scanner`.
struct scan_options {
    static constexpr std::size_t default_max_line = std::size_t{1024} * 1024;

    /// Forces hex to be read so. Without it, a reading that needs an impossible date or leaves many octets
    /// unexplained is refused.
    std::optional<input_format> format;
    std::optional<direction> way;
    smpp::dialect dialect;

    /// Bytes in a line, in a hex dump, and in a text-mode body. More is a fault, and is not held in memory.
    std::size_t max_line = default_max_line;
};

/// One PDU or text-mode message, or something like one that could not be read.
struct finding {
    std::size_t line = 0;  ///< Where it begins, from 1.

    /// Why it was refused. The code is `errc::unsupported` for what is known but is no SMS, such as cell broadcast.
    std::optional<error> fault;

    /// The TPDUs, ready for a reassembler. There are none after a fault, or in an SMPP bind, a bare RP-ACK, a free
    /// SIM record and the like.
    carried_tpdus carried;

    std::vector<warning> warnings;

    /// How it was read, or was tried. None where the fault is in the hex, or names something that is no SMS.
    std::optional<input_format> format;
    std::optional<direction> way;  ///< None for SMPP.

    bytes octets;             ///< With any wrapper; empty in text mode.
    reading_hints announced;  ///< What a modem's line before it said of it.
};

/// Takes text in pieces of any size, and hands over each finding as soon as it is settled. The text may be UTF-8,
/// UTF-16 or UTF-32, with any line ends. Lines that hold nothing like a message are passed over, so a caller that has
/// had no finding should say so. It does no I/O. Use one object from one thread at a time.
class EMSKIT_API scanner {
public:
    /// The finding lasts only for the call, and may be moved from. The handler must not call the scanner.
    using handler = std::function<void(finding&)>;

    explicit scanner(handler on_finding, const scan_options& options = {});
    scanner(scanner&& other) noexcept;
    scanner& operator=(scanner&& other) noexcept;
    ~scanner();

    void read(std::string_view piece);

    /// Says that a live source has gone quiet. Nothing else marks the end of a text that a modem prints after `+CMT`.
    void idle();

    /// At the end of the input, settles whatever was waiting for more. The scanner is then as new.
    void finish();

private:
    class implementation;
    std::unique_ptr<implementation> implementation_;
};

/// All that a scanner finds in a whole text.
EMSKIT_API std::vector<finding> scan(std::string_view text, const scan_options& options = {});

/// Reads octets that are known to be one PDU, in the form that the options give or that fits best.
EMSKIT_API finding scan_octets(byte_view octets, const scan_options& options = {});

/// Every field of a finding's octets, the wrapper's too, as far as they can be read. The fault is the finding's.
/// `dialect` says how to show the text of an SMPP PDU.
EMSKIT_API listing annotate(const finding& found, const smpp::dialect& dialect = {});

/// The service centre that a PDU, an RP-DATA or a SIM record names; empty if there is none.
EMSKIT_API address service_center_of(const finding& found);

}  // namespace emskit
