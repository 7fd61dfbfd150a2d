// A modem in PDU mode (TS 27.005): the lines that send a PDU, and the PDUs within the lines that it prints.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <emskit/tpdu/inspect.hpp>
#include <emskit/tpdu/pdu.hpp>

namespace emskit::modem {

/// A PDU as it crosses the serial line, without line ends. To send it, write `announcement` and CR, wait for the
/// prompt `> `, and write `hex` and Ctrl-Z. Neither holds anything but letters, digits and punctuation.
struct lines {
    std::string announcement;
    std::string hex;
};

/// `AT+CMGS=` for a SUBMIT, `AT+CMGC=` for a COMMAND and `AT+CNMA=` for a DELIVER-REPORT. A DELIVER and a STATUS-REPORT
/// are given as a modem would print them, after `+CMT:` and `+CDS:`; a SUBMIT-REPORT has no announcement.
/// DELIVER-REPORT and SUBMIT-REPORT go without the SMSC field.
EMSKIT_API lines to_lines(const pdu& unit);

/// A PDU found in a transcript, or the fault of a line that should have been one.
struct entry {
    std::size_t line = 0;  ///< The number given with its first line.
    result<bytes> octets;
    reading_hints hints;  ///< What the lines before it say of it.
};

/// Finds the PDUs in a list of them, one to a line in hex, or in a modem session as copied from a terminal.
///
/// It follows +CMGL, +CMGR, +CMT, +CDS, AT+CMGS, AT+CMGW and AT+CMGC, and joins a PDU that the terminal has wrapped.
/// Blank lines, `#` comments, commands and result codes are passed over. So is any other noise in a session; in a
/// plain list it is a fault. Use one object from one thread at a time.
///
/// It gives only octets. `emskit::scanner` also reads them, and takes text mode, hex dumps and wrappers.
class EMSKIT_API transcript {
public:
    transcript() noexcept;
    transcript(const transcript& other);
    transcript(transcript&& other) noexcept;
    transcript& operator=(transcript other) noexcept;
    ~transcript();

    /// Takes the next line, without its line end, and appends to `found` whatever that settles.
    void read(std::string_view line, std::size_t number, std::vector<entry>& found);

    /// At the end of the input, appends whatever was waiting for another line.
    void finish(std::vector<entry>& found);

private:
    class implementation;
    std::unique_ptr<implementation> implementation_;
};

}  // namespace emskit::modem
