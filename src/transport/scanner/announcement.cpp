#include "transport/scanner/announcement.hpp"

#include <algorithm>
#include <array>

#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>

#include "core/decimal.hpp"
#include "transport/scanner/hex_text.hpp"
#include "transport/scanner/log_text.hpp"

namespace emskit::scanning {
namespace {

/// What the name of a command or result opens with. All but `+` are vendors'.
constexpr std::string_view name_marks = "+^*%$#";

struct known_name {
    std::string_view name;
    char separator;  ///< `:` in a result, and `=` in a command.
    announcement_kind kind;
};

/// A result that is not here is still read if it has a <stat> of text mode.
constexpr auto known_names = std::to_array<known_name>({
    {"+CMGL", ':', announcement_kind::listed},   {"+CMGR", ':', announcement_kind::read},
    {"+CMT", ':', announcement_kind::delivered}, {"+CDS", ':', announcement_kind::delivered},
    {"+CMGS", '=', announcement_kind::sent},     {"+CMGC", '=', announcement_kind::sent},
    {"+CMGW", '=', announcement_kind::written},  {"+CSCS", '=', announcement_kind::charset},
    {"+CSCS", ':', announcement_kind::charset},  {"+CBM", ':', announcement_kind::broadcast},
    {"+CUSD", ':', announcement_kind::ussd},     {"+CMGRD", ':', announcement_kind::read},
    {"+QCMGR", ':', announcement_kind::read},    {"+UCMT", ':', announcement_kind::delivered},
    {"^SMGL", ':', announcement_kind::listed},   {"^SMGR", ':', announcement_kind::read},
    {"+MMGL", ':', announcement_kind::listed},   {"+MMGR", ':', announcement_kind::read},
    {"^HCMGR", ':', announcement_kind::cdma},    {"^HCMT", ':', announcement_kind::cdma},
    {"^HCDS", ':', announcement_kind::cdma},     {"$QCMGR", ':', announcement_kind::cdma},
    {"$QCMGL", ':', announcement_kind::cdma},    {"$QCMT", ':', announcement_kind::cdma},
});

constexpr auto received_statuses = std::to_array<std::string_view>({"REC UNREAD", "REC READ"});
constexpr auto stored_statuses = std::to_array<std::string_view>({"STO UNSENT", "STO SENT"});

/// A quote as a modem prints it, and as JSON, a web page or a word processor has changed it.
constexpr auto quote_spellings = std::to_array<std::string_view>({"\"", "\\\"", "&quot;", "“", "”"});

std::size_t quote_length(std::string_view text) {
    for (const std::string_view quote : quote_spellings) {
        if (text.starts_with(quote)) return quote.size();
    }
    return 0;
}

std::size_t skip_spaces(std::string_view line, std::size_t at) {
    if (line.substr(at).starts_with(no_break_space)) at += no_break_space.size();
    return skip_while(line, at, [](char c) { return c == ' '; });
}

std::size_t end_of_unquoted(std::string_view line, std::size_t at) {
    const auto is_part = [](char c) { return is_alphanumeric(c) || is_one_of(c, "+-/:"); };
    const auto end_of_word = [&](std::size_t end) {
        const auto opens_name = [&] { return line[end] == '+' && end + 1 < line.size() && is_letter(line[end + 1]); };
        while (end < line.size() && is_part(line[end]) && !opens_name()) ++end;
        return end;
    };
    const std::size_t end = end_of_word(at);
    const std::string_view word = line.substr(at, end - at);
    // Where the quotes have been lost, a status still has its space, and a time its comma.
    const bool goes_on = (line.substr(end).starts_with(' ') && (word == "REC" || word == "STO")) ||
                         (line.substr(end).starts_with(',') && std::ranges::count(word, '/') == 2);
    return goes_on ? end_of_word(end + 1) : end;
}

/// Reads parameters for as long as commas part them, and gives where they end.
std::size_t read_parameters(std::string_view line, std::size_t at, std::vector<parameter>& found) {
    constexpr std::size_t most_parameters = 24, longest_string = 1024;
    while (true) {
        const std::size_t start = skip_spaces(line, at);
        if (const std::size_t opening = quote_length(line.substr(start))) {
            const std::string_view inside = line.substr(start + opening, longest_string);
            std::size_t size = 0;
            while (size < inside.size() && quote_length(inside.substr(size)) == 0) ++size;
            // A lone quote at the end closes the literal that the whole line stands in.
            if (inside.empty()) return at;
            found.push_back({inside.substr(0, size), true});
            at = start + opening + size + quote_length(inside.substr(size));
        } else {
            const std::size_t end = end_of_unquoted(line, start);
            found.push_back({line.substr(start, end - start)});
            if (end > start) at = end;
        }
        const std::size_t comma = skip_spaces(line, at);
        if (!line.substr(comma).starts_with(',') || found.size() == most_parameters) return at;
        at = comma + 1;
    }
}

bool is_long_hex(const parameter& each) {
    return each.text.size() >= least_pdu_digits && consists_of(each.text, is_hex_digit);
}

/// Where a line end was lost, the length and the PDU are one word. Gives the digits of the length, or 0.
std::size_t fused_length_digits(std::string_view word) {
    for (std::size_t digits = 1; digits <= 3; ++digits) {
        const auto length = parse_decimal<std::size_t>(word.substr(0, digits));
        const std::size_t smsc_size = std::size_t{1} + from_hex(word.substr(digits, 2)).value().front();
        if (length && word.size() == digits + 2 * (smsc_size + *length)) return digits;
    }
    return 0;
}

/// Leaves what follows the length out of the announcement: the PDU itself, or a logger's words.
void drop_trailing_parameters(std::string_view line, announcement& found) {
    auto& list = found.parameters;
    if (!list.back().quoted && is_long_hex(list.back())) {
        const std::size_t digits = fused_length_digits(list.back().text);
        if (digits != 0) list.back().text = list.back().text.substr(0, digits);
    }
    const auto last = std::find_if(list.rbegin(), list.rend(), [](const parameter& each) { return each.number(); });
    if (last == list.rend()) return;
    list.erase(last.base(), list.end());
    found.end = static_cast<std::size_t>(list.back().text.data() - line.data()) + list.back().text.size();
}

std::optional<pdu_announcement> pdu_announcement_of(const announcement& found) {
    constexpr unsigned first_stored_status = 2;  // 0 and 1 were received; 2 and 3 are for sending
    const auto& list = found.parameters;
    const bool is_command = found.kind == announcement_kind::sent || found.kind == announcement_kind::written;
    const auto length = (is_command ? list.front() : list.back()).number();
    if (!length) return {};
    if (found.kind == announcement_kind::written) return pdu_announcement{*length};
    if (found.kind == announcement_kind::sent) return pdu_announcement{*length, direction::mo};
    if (found.kind == announcement_kind::delivered) return pdu_announcement{*length, direction::mt, true};
    const std::size_t status_at = found.kind == announcement_kind::listed ? 1 : 0;
    const auto status = status_at + 1 < list.size() ? list[status_at].number() : std::nullopt;
    if (!status) return {};
    return pdu_announcement{*length, *status < first_stored_status ? direction::mt : direction::mo, true};
}

bool has_text_status(const std::vector<parameter>& list) {
    return list.size() > 2 && (list[0].status_direction() || list[1].status_direction()) &&
           !list[2].status_direction() && !(list[0].status_direction() && list[1].status_direction());
}

/// Decides the mode. False if the parameters fit neither.
bool classify(std::string_view line, announcement& found) {
    const parameter first = found.parameters.front();
    switch (found.kind) {
        case announcement_kind::charset: return first.quoted;
        case announcement_kind::broadcast: return first.number().has_value();
        case announcement_kind::ussd: return found.parameters.size() > 1 && !found.parameters[1].text.empty();
        case announcement_kind::cdma: return found.parameters.size() > 2;
        case announcement_kind::sent:
        case announcement_kind::written: found.text_mode = first.quoted || first.text.starts_with('+'); break;
        case announcement_kind::listed:
        case announcement_kind::read:
        case announcement_kind::delivered:
            found.text_mode =
                has_text_status(found.parameters) || std::ranges::any_of(found.parameters, &parameter::is_time);
    }
    if (found.text_mode) return true;
    const std::size_t whole_end = found.end;
    const bool has_string = std::ranges::any_of(found.parameters, &parameter::quoted);
    drop_trailing_parameters(line, found);
    found.pdu = pdu_announcement_of(found);
    if (found.pdu) return true;
    // Strings are a sign of text mode, even in a header that cannot be read.
    found.end = whole_end;
    found.text_mode = has_string && found.parameters.size() > 1;
    return found.text_mode;
}

std::optional<announcement> announcement_at(std::string_view line, std::size_t at) {
    const std::size_t name_end = skip_while(line, at + 1, is_letter);
    if (name_end == at + 1 || name_end == line.size() || !is_one_of(line[name_end], ":=")) return {};
    announcement found{.name = line.substr(at, name_end - at), .begin = at};
    const auto known = std::ranges::find_if(known_names, [&](const known_name& each) {
        return each.separator == line[name_end] && each.name.size() == found.name.size() &&
               opens_with(found.name, each.name);
    });
    if (known == known_names.end() && line[name_end] != ':') return {};
    found.end = read_parameters(line, name_end + 1, found.parameters);
    if (found.parameters.empty()) return {};
    if (known != known_names.end()) {
        found.kind = known->kind;
    } else if (!has_text_status(found.parameters)) {
        return {};
    }
    if (line[name_end] == '=' && at >= 2 && opens_with(line.substr(at - 2), "AT")) found.begin -= 2;
    return classify(line, found) ? std::optional(std::move(found)) : std::nullopt;
}

/// A header of text mode that has lost its name, as when a sketch prints only what follows the colon.
std::optional<announcement> nameless_announcement_at(std::string_view line, std::size_t at) {
    const std::string_view inside = line.substr(at + 1);
    if (!inside.starts_with("REC ")) return {};
    announcement found{.name = "+CMGR", .begin = at, .text_mode = true};
    found.end = read_parameters(line, at, found.parameters);
    const bool fits = has_text_status(found.parameters) && std::ranges::any_of(found.parameters, &parameter::is_time);
    return fits ? std::optional(std::move(found)) : std::nullopt;
}

}  // namespace

std::optional<unsigned> parameter::number() const {
    constexpr std::size_t longest = 5;
    return quoted || text.size() > longest ? std::nullopt : parse_decimal<unsigned>(text);
}

bool parameter::is_time() const {
    return std::ranges::count(text, ':') >= 2 && text.find_first_of("/-") < text.find(':') && is_digit(text.front());
}

std::optional<direction> parameter::status_direction() const {
    // Under AT+CSCS="UCS2" some modems print even this in hex.
    const bool is_hex = text.starts_with("005") && consists_of(text, is_hex_digit) && text.size() % 2 == 0;
    const std::string words = is_hex ? from_utf16(from_hex(text).value()) : std::string(text);
    const auto is_it = [&](std::string_view status) { return opens_with(words, status); };
    if (std::ranges::any_of(received_statuses, is_it)) return direction::mt;
    if (std::ranges::any_of(stored_statuses, is_it)) return direction::mo;
    return {};
}

std::optional<announcement> find_announcement(std::string_view line, std::size_t from) {
    for (std::size_t at = from; at < line.size(); ++at) {
        if (is_alphanumeric(line[at])) continue;
        if (line[at] == '"') {
            if (auto found = nameless_announcement_at(line, at)) return found;
        } else if (is_one_of(line[at], name_marks)) {
            if (auto found = announcement_at(line, at)) {
                found->begin = std::max(found->begin, from);
                return found;
            }
        }
    }
    return {};
}

bool is_command_or_result(std::string_view line) {
    if (opens_with(line, "AT")) {
        const std::string_view command = line.substr(2);
        if (command.size() > 1 && (is_one_of(command[0], name_marks) || command[0] == '&'))
            return is_letter(command[1]);
        // A basic command, such as ATZ or ATE0.
        return line.starts_with("AT") && (command.empty() || is_one_of(command[0], "AEHIVZ")) &&
               skip_while(command, std::min<std::size_t>(1, command.size()), is_digit) == command.size();
    }
    if (line.empty() || !is_one_of(line[0], "+^")) return false;
    const std::size_t name_end = skip_while(line, 1, [](char c) { return is_capital(c) || c == ' '; });
    return name_end > 3 && is_capital(line[1]) && line.substr(name_end).starts_with(':');
}

bool is_modem_line(std::string_view line) {
    constexpr auto call_results =
        std::to_array<std::string_view>({"RING", "BUSY", "NO CARRIER", "NO ANSWER", "NO DIALTONE"});
    return is_final_result(line) || is_command_or_result(line) || std::ranges::count(call_results, line) != 0;
}

}  // namespace emskit::scanning
