#include <algorithm>
#include <array>
#include <charconv>
#include <iterator>
#include <utility>

#include <emskit/core/hex.hpp>
#include <emskit/transport/modem.hpp>

#include "core/sentence.hpp"
#include "tpdu/first_octet.hpp"

namespace emskit::modem {
namespace {

constexpr std::string_view blanks = " \t\r\n\x1A";  // Ctrl-Z ends a PDU that is being sent
constexpr std::string_view hex_digits = "0123456789ABCDEFabcdef";
constexpr std::string_view decimal_digits = "0123456789";

/// More lines than a terminal program prints before the session starts.
constexpr std::size_t most_doubtful_lines = 64;

/// Shorter than any addressed TPDU, or a serial number (IMEI, IMSI, ICCID) that a command asked for.
constexpr std::size_t least_pdu_digits = 14;
constexpr std::size_t most_serial_digits = 22;

/// A line that is followed by a PDU, and has the TPDU's length as a parameter.
struct announcer {
    std::string_view prefix;
    std::size_t most_parameters;  ///< Text mode has more.
    std::optional<direction> way;
    std::optional<std::size_t> status_parameter;  ///< Where <stat> stands, which then gives the direction.
};

constexpr std::array announcers{
    announcer{"+CMGL:", 4, {}, 1},
    announcer{"+CMGR:", 3, {}, 0},
    announcer{"+CMT:", 2, direction::mt},
    announcer{"+CDS:", 2, direction::mt},
    announcer{"AT+CMGS=", 2, direction::mo},
    announcer{"AT+CMGC=", 1, direction::mo},
    announcer{"AT+CMGW=", 2},
};

constexpr std::array<std::string_view, 7> result_codes{"OK",         "ERROR",     "RING",       "BUSY",
                                                       "NO CARRIER", "NO ANSWER", "NO DIALTONE"};

std::string_view without_blanks(std::string_view line) {
    const std::size_t first = line.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return line.substr(first, line.find_last_not_of(blanks) + 1 - first);
}

/// Removes what terminals and loggers put around a line: a time in brackets, the prompt, a visible Ctrl-Z.
std::string_view without_trimmings(std::string_view line) {
    line = without_blanks(line);
    if (line.starts_with('[')) line = without_blanks(line.substr(line.find(']') + 1));
    if (line.starts_with('>')) line.remove_prefix(1);
    if (line.ends_with("^Z")) line.remove_suffix(2);
    return without_blanks(line);
}

char capital(char letter) { return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter; }

bool opens_with(std::string_view line, std::string_view prefix) {
    return std::ranges::equal(line.substr(0, prefix.size()), prefix, {}, capital);
}

const announcer* announcer_of(std::string_view line) {
    const auto* kind = std::ranges::find_if(announcers, [&](const announcer& a) { return opens_with(line, a.prefix); });
    return kind != announcers.end() ? kind : nullptr;
}

/// Where the first announcement after `from` begins. Loggers put all sorts before one, and pastes lose line ends.
std::size_t find_announcement(std::string_view line, std::size_t from) {
    constexpr std::size_t attention_size = 2;  // AT
    for (std::size_t plus = line.find('+', from); plus != std::string_view::npos; plus = line.find('+', plus + 1)) {
        if (announcer_of(line.substr(plus)) != nullptr) return plus;
        if (plus >= from + attention_size && announcer_of(line.substr(plus - attention_size)) != nullptr) {
            return plus - attention_size;
        }
    }
    return line.size();
}

/// A command, a result code, or a result such as +CSQ or a vendor's ^RSSI.
bool is_modem_line(std::string_view line) {
    if (opens_with(line, "AT") || std::ranges::find(result_codes, line) != result_codes.end()) return true;
    return line.size() > 1 && std::string_view("+^*%$#").find(line[0]) != std::string_view::npos && line[1] >= 'A' &&
           line[1] <= 'Z';
}

/// Whether a line is hex, or was before some damage.
bool is_mostly_hex(std::string_view line) {
    const auto digits = std::ranges::count_if(line, [](char c) { return hex_digits.find(c) != hex_digits.npos; });
    const auto letters = std::ranges::count_if(line, [](char c) { return capital(c) > 'F' && capital(c) <= 'Z'; });
    return digits >= static_cast<std::ptrdiff_t>(least_pdu_digits) && digits > 8 * letters;
}

bool is_serial_number(std::string_view line) {
    return line.size() <= most_serial_digits && line.find_first_not_of(decimal_digits) == std::string_view::npos;
}

std::vector<std::string_view> split_parameters(std::string_view list) {
    std::vector<std::string_view> parameters;
    bool quoted = false;
    std::size_t start = 0;
    for (std::size_t at = 0; at <= list.size(); ++at) {
        if (at == list.size() || (list[at] == ',' && !quoted)) {
            parameters.push_back(without_blanks(list.substr(start, at - start)));
            start = at + 1;
        } else if (list[at] == '"') {
            quoted = !quoted;
        }
    }
    return parameters;
}

std::optional<std::size_t> whole_number(std::string_view digits) {
    std::size_t value = 0;
    const auto [end, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (fault != std::errc{} || end != digits.data() + digits.size()) return std::nullopt;
    return value;
}

/// The octets that a PDU should have, by its first, which is the length of the SMSC field.
std::size_t size_with_smsc(byte_view octets, std::size_t tpdu_length) {
    return 1 + (octets.empty() ? 0U : octets.front()) + tpdu_length;
}

/// The run of hex in a line that is a whole PDU of the announced length, whatever stands around it; or else the line.
std::string_view announced_within(std::string_view line, std::size_t tpdu_length) {
    for (std::size_t at = line.find_first_of(hex_digits); at != std::string_view::npos;) {
        const std::string_view run = line.substr(at, line.find_first_not_of(hex_digits, at) - at);
        if (run.size() >= least_pdu_digits &&
            run.size() == 2 * size_with_smsc(*from_hex(run.substr(0, 2)), tpdu_length)) {
            return run;
        }
        at = line.find_first_of(hex_digits, at + run.size());
    }
    return line;
}

/// No announcement is followed by a deliver or submit report, whereas a message may be stored under any status.
bool would_be_a_report(byte_view octets, direction way) {
    const std::size_t first_octet = size_with_smsc(octets, 0);
    const tpdu_type report = way == direction::mt ? tpdu_type::submit_report : tpdu_type::deliver_report;
    return first_octet < octets.size() && tp::mti.of(octets[first_octet]) == tp::traits_of(report).mti;
}

}  // namespace

lines to_lines(const pdu& unit) {
    const std::size_t length = unit.tpdu_length();
    const std::string whole = to_hex(unit.octets());
    const std::string bare = to_hex(unit.tpdu_octets());
    switch (unit.type()) {
        case tpdu_type::submit: break;
        case tpdu_type::command: return {sentence("AT+CMGC=", length), whole};
        case tpdu_type::deliver: return {sentence("+CMT: ,", length), whole};
        case tpdu_type::status_report: return {sentence("+CDS: ", length), whole};
        case tpdu_type::submit_report: return {"", bare};
        case tpdu_type::deliver_report: {
            const auto report = parse(unit, direction::mo);
            const bool refuses = report && std::get<sms_deliver_report>(*report).failure;
            return {sentence("AT+CNMA=", refuses ? "2," : "1,", length), bare};
        }
    }
    return {sentence("AT+CMGS=", length), whole};
}

void transcript::read(std::string_view line, std::size_t number, std::vector<entry>& found) {
    line = without_trimmings(line);
    if (line.empty()) return;
    const bool is_comment = line.starts_with('#') && !is_modem_line(line);
    if (is_comment) return;
    if (std::size_t at = find_announcement(line, 0); at < line.size()) {
        while (at < line.size()) {
            const std::size_t end = find_announcement(line, at + 1);
            read_modem_line(without_blanks(line.substr(at, end - at)), number, found);
            at = end;
        }
        return;
    }
    if (awaited_ && awaited_->digits.empty() && !line.starts_with('+'))
        line = announced_within(line, awaited_->tpdu_length);
    if (is_modem_line(line)) return read_modem_line(line, number, found);
    if (awaited_ && continue_awaited(line, number, found)) return;

    entry bare{number, from_hex(line)};
    if (in_session_) {
        const bool is_pdu =
            is_mostly_hex(line) && !is_serial_number(line) && (bare.octets || line.find(' ') == std::string_view::npos);
        if (!is_pdu) return;
        settle_awaited(found);
    } else if (!bare.octets && !is_mostly_hex(line) && doubtful_.size() < most_doubtful_lines) {
        doubtful_.push_back(std::move(bare));
        return;
    }
    report_doubtful(found);
    found.push_back(std::move(bare));
}

void transcript::finish(std::vector<entry>& found) {
    settle_awaited(found);
    report_doubtful(found);
    in_session_ = false;
}

void transcript::read_modem_line(std::string_view line, std::size_t number, std::vector<entry>& found) {
    in_session_ = true;
    doubtful_.clear();
    const announcer* const kind = announcer_of(line);
    if (kind == nullptr) {
        // An unsolicited result may come between an announcement and its PDU, but the final result may not.
        if (line == "OK") settle_awaited(found);
        return;
    }
    settle_awaited(found);

    const bool printed_by_modem = kind->prefix.starts_with('+');
    const std::string_view list = line.substr(kind->prefix.size());
    const auto parameters = split_parameters(list);
    const std::string_view length_and_rest = printed_by_modem ? parameters.back() : parameters.front();
    const std::string_view length_digits = length_and_rest.substr(0, length_and_rest.find_first_not_of(decimal_digits));
    const auto length = whole_number(parameters.size() <= kind->most_parameters ? length_digits : "");
    std::optional<std::size_t> status;
    if (kind->status_parameter && *kind->status_parameter < parameters.size()) {
        status = whole_number(parameters[*kind->status_parameter]);
    }
    if (length && (status || !kind->status_parameter)) {
        constexpr std::size_t first_stored_status = 2;  // 0 and 1 were received; 2 and 3 are for sending
        std::optional<direction> way = kind->way;
        if (status) way = *status < first_stored_status ? direction::mt : direction::mo;
        if (*length == 0) return;
        awaited_ = awaited_pdu{number, *length, way, printed_by_modem};
        const std::string_view rest = announced_within(length_and_rest.substr(length_digits.size()), *length);
        if (is_mostly_hex(rest)) continue_awaited(rest, number, found);
    } else if (printed_by_modem && list.find('"') != std::string_view::npos) {
        found.push_back({number, error{errc::unsupported, "modem",
                                       "this message was listed in text mode: send AT+CMGF=0 and read it again"}});
    }
}

bool transcript::continue_awaited(std::string_view digits, std::size_t number, std::vector<entry>& found) {
    if (digits.find_first_not_of(hex_digits) != std::string_view::npos) {
        if (!awaited_->digits.empty() || !is_mostly_hex(digits)) return false;
        // Spaced out or damaged, and so not wrapped.
        awaited_->line = number;
        awaited_->digits = digits;
        settle_awaited(found);
        return true;
    }
    const std::string joined = awaited_->digits + std::string(digits);
    const bytes octets = *from_hex(std::string_view(joined).substr(0, joined.size() / 2 * 2));
    const std::size_t wanted = 2 * size_with_smsc(octets, awaited_->tpdu_length);
    if (awaited_->digits.empty()) {
        awaited_->line = number;
    } else if (joined.size() > wanted) {
        return false;
    }
    awaited_->digits = joined;
    // Some modems count the SMSC field in the length, and some print none.
    const bool whole =
        joined.size() >= std::min(wanted, 2 * max_pdu_size) || joined.size() == 2 * awaited_->tpdu_length;
    if (whole) settle_awaited(found);
    return true;
}

void transcript::settle_awaited(std::vector<entry>& found) {
    if (!awaited_) return;
    const awaited_pdu awaited = *std::exchange(awaited_, std::nullopt);
    if (!awaited.digits.empty()) {
        entry announced{awaited.line, from_hex(awaited.digits), {.way = awaited.way}};
        if (announced.octets && announced.octets->size() == size_with_smsc(*announced.octets, awaited.tpdu_length)) {
            announced.hints.format = pdu_format::pdu;
            if (awaited.way && would_be_a_report(*announced.octets, *awaited.way)) announced.hints.way.reset();
        }
        found.push_back(std::move(announced));
    } else if (awaited.printed_by_modem) {
        found.push_back({awaited.line, error{errc::truncated, "modem", "a PDU is announced here, but none follows"}});
    }
}

void transcript::report_doubtful(std::vector<entry>& found) {
    std::ranges::move(doubtful_, std::back_inserter(found));
    doubtful_.clear();
}

}  // namespace emskit::modem
