#include "transport/scanner/text_mode.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>

#include "core/byte_writer.hpp"
#include "core/decimal.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "tpdu/first_octet.hpp"
#include "transport/payload.hpp"
#include "transport/scanner/foreign.hpp"
#include "transport/scanner/log_text.hpp"
#include "transport/uncounted_septets.hpp"

namespace emskit::scanning {
namespace {

constexpr const char* text_mode = "text mode";

using parameter_list = std::span<const parameter>;

std::optional<bytes> octets_if_hex(std::string_view text) {
    if (text.size() % 2 != 0 || !consists_of(text, is_hex_digit)) return {};
    return from_hex(text).value();
}

std::optional<std::uint8_t> octet_at(parameter_list list, std::size_t at) {
    const auto number = at < list.size() ? list[at].number() : std::nullopt;
    if (!number || *number > std::numeric_limits<std::uint8_t>::max()) return {};
    return static_cast<std::uint8_t>(*number);
}

/// "yy/MM/dd,hh:mm:ss+zz", where the zone counts quarters of an hour. Some modems give the century, or no zone.
timestamp time_of(std::string_view text, warning_sink warnings) {
    namespace chrono = std::chrono;
    enum field : std::uint8_t { year, month, day, hour, minute, second, zone, field_count };
    constexpr int first_year = 1990, century = 100, minutes_a_quarter = 15, last_hour = 23, last_minute = 59;
    std::array<int, field_count> fields{};
    for (std::size_t at = 0, index = 0; index < fields.size() && at < text.size(); ++index) {
        const std::size_t start = skip_while(text, at, [](char c) { return !is_digit(c); });
        at = skip_while(text, start, is_digit);
        fields[index] = parse_decimal<std::int16_t>(text.substr(start, at - start)).value_or(0);
        if (index == zone && text[start - 1] == '-') fields[zone] = -fields[zone];
    }
    if (fields[year] < century) fields[year] = first_year + (fields[year] + century - first_year % century) % century;
    const auto narrow = [&](field index) { return static_cast<unsigned>(std::min(fields[index], century)); };
    const chrono::year_month_day date{chrono::year(fields[year]), chrono::month(narrow(month)),
                                      chrono::day(narrow(day))};
    if (date.ok() && fields[hour] <= last_hour && fields[minute] <= last_minute && fields[second] <= last_minute) {
        const chrono::minutes offset(fields[zone] * minutes_a_quarter);
        const auto local = chrono::sys_days(date) + chrono::hours(fields[hour]) + chrono::minutes(fields[minute]) +
                           chrono::seconds(fields[second]);
        if (const auto time = timestamp::make(local - offset, offset)) return *time;
    }
    warnings.add(
        {errc::malformed, "<scts>", sentence("there is no such time as ", repair_utf8(text), "; it is left out")});
    return {};
}

/// Reads an address and its <toa>. One that is in UCS-2 hex shows that the body will be too.
address address_of(std::string_view text, std::optional<std::uint8_t> type_octet, text_header& header,
                   warning_sink warnings) {
    constexpr bit_field type_field{4, 3};
    constexpr std::size_t telling_size = 6;
    std::string value = repair_utf8(text);
    if (const auto octets = octets_if_hex(text); octets && header.charset != terminal_charset::plain) {
        const std::string decoded = from_utf16(*octets);
        const bool is_ascii = 2 * decoded.size() == octets->size() && is_alphabetic_ucs2(*octets);
        const bool is_known = header.charset == terminal_charset::ucs2;
        if ((is_ascii && (is_known || octets->size() >= telling_size)) ||
            (text.size() > address::max_digits && is_alphabetic_ucs2(*octets))) {
            value = decoded;
            header.charset = terminal_charset::ucs2;
        }
    }
    const auto type = type_octet ? static_cast<number_type>(type_field.of(*type_octet)) : number_type::unknown;
    const auto plan = type_octet ? static_cast<numbering_plan>(low_nibble.of(*type_octet)) : numbering_plan::isdn;
    const address party = transport::nearest_address(type, plan, value, "address", warnings);
    header.scope = transport::scope_for("", value, party);
    return party;
}

/// <fo>,<mr>,[<ra>],[<tora>],<scts>,<dt>,<st>
result<void> read_report_header(parameter_list list, text_header& header, warning_sink warnings) {
    enum field : std::uint8_t { fo, mr, ra, tora, scts, dt, st };
    const auto reference = octet_at(list, mr);
    const auto status = octet_at(list, st);
    if (!reference || !status || !list[scts].is_time()) {
        return error{errc::malformed, text_mode, "a status report should have <fo>,<mr>,<ra>,<tora>,<scts>,<dt>,<st>"};
    }
    const std::uint8_t first_octet = octet_at(list, fo).value_or(0);
    header.envelope = sms_status_report{.message_reference = *reference,
                                        .recipient = address_of(list[ra].text, octet_at(list, tora), header, warnings),
                                        .service_center_time = time_of(list[scts].text, warnings),
                                        .discharge_time = time_of(list[dt].text, warnings),
                                        .status = delivery_status{*status},
                                        .more_messages = !tp::mms.set_in(first_octet),
                                        .answers_command = tp::srq.set_in(first_octet)};
    return {};
}

/// <oa>,[<alpha>],[<scts>] and then, with AT+CSDH=1, either <tooa>,<length> or
/// <tooa>,<fo>,<pid>,<dcs>,[<vp>,]<sca>,<tosca>,<length>.
void read_message_header(const announcement& found, parameter_list list, direction way, text_header& header,
                         warning_sink warnings) {
    enum field : std::uint8_t { toa, fo, pid, dcs, least_in_long_form = 7 };
    const std::string_view party = list.front().text;
    // The name from the phone book may be left out with its comma, so what follows is counted from the time.
    std::size_t details_at = std::min<std::size_t>(2, list.size());
    timestamp time;
    for (std::size_t at = 1; at < std::min<std::size_t>(3, list.size()); ++at) {
        if (list[at].is_time()) time = time_of(list[at].text, warnings);
        if (list[at].is_time() || (at == 2 && list[at].text.empty())) details_at = at + 1;
    }
    parameter_list details = list.subspan(details_at);
    constexpr std::size_t part_fields = 3;  // Quectel's <uid>,<msg_seg>,<msg_total>
    if (found.name == "+QCMGR" &&
        (details.size() == part_fields || details.size() >= least_in_long_form + part_fields)) {
        const parameter_list part = details.last(part_fields);
        header.concatenation = {static_cast<std::uint16_t>(part[0].number().value_or(0)), octet_at(part, 2).value_or(1),
                                octet_at(part, 1).value_or(1), /*wide=*/true};
        details = details.first(details.size() - part_fields);
    }
    const bool is_long = details.size() >= least_in_long_form && octet_at(details, dcs);
    if (is_long || details.size() == 2) header.length = details.back().number();
    if (is_long) header.dcs = data_coding{*octet_at(details, dcs)};
    const std::uint8_t first_octet = is_long ? octet_at(details, fo).value_or(0) : 0;
    const protocol_id protocol{is_long ? octet_at(details, pid).value_or(0) : std::uint8_t{0}};
    header.has_user_data_header = tp::udhi.set_in(first_octet);
    const address peer = address_of(party, header.length ? octet_at(details, toa) : std::nullopt, header, warnings);
    if (way == direction::mt) {
        header.envelope = sms_deliver{.originator = peer,
                                      .service_center_time = time,
                                      .pid = protocol,
                                      .status_report_indication = tp::sri.set_in(first_octet),
                                      .reply_path = tp::rp.set_in(first_octet)};
    } else {
        header.envelope = sms_submit{.destination = peer,
                                     .pid = protocol,
                                     .status_report_request = tp::srr.set_in(first_octet),
                                     .reply_path = tp::rp.set_in(first_octet)};
    }
}

result<void> read_header(const announcement& found, text_header& header, warning_sink warnings) {
    parameter_list list = found.parameters;
    if (found.kind == announcement_kind::sent || found.kind == announcement_kind::written) {
        header.envelope = sms_submit{.destination = address_of(list[0].text, octet_at(list, 1), header, warnings)};
        return {};
    }
    direction way = direction::mt;
    const auto status = std::ranges::find_if(list.first(std::min<std::size_t>(2, list.size())),
                                             [](const parameter& each) { return each.status_direction().has_value(); });
    if (const auto at = static_cast<std::size_t>(status - list.begin()); at < std::min<std::size_t>(2, list.size())) {
        way = *status->status_direction();
        list = list.subspan(at + 1);
    } else if (found.kind != announcement_kind::delivered) {
        list = list.subspan(std::min<std::size_t>(found.kind == announcement_kind::listed ? 2 : 1, list.size()));
    }
    const auto times = std::ranges::count_if(list, &parameter::is_time);
    if (times == 2 && list.front().number()) return read_report_header(list, header, warnings);
    constexpr std::size_t least_broadcast_fields = 4;
    const bool is_numbers = list.size() >= 2 && list[0].number() && list[1].number();
    if (is_numbers && way == direction::mt && list.size() >= least_broadcast_fields && times == 0)
        return broadcast_refusal();
    if (list.empty() || is_numbers ||
        (way == direction::mt && times == 0 && found.kind == announcement_kind::delivered)) {
        return error{errc::unsupported, text_mode,
                     "this header is in no form that is known; send AT+CMGF=0 and read the message again"};
    }
    read_message_header(found, list, way, header, warnings);
    return {};
}

/// The size of the user data header that a body in hex opens with, or 0. Some modems remove it and leave TP-UDHI set,
/// and without AT+CSDH=1 it is known only by opening with concatenation or ports.
std::size_t header_size_in(byte_view octets, const text_header& header) {
    constexpr auto usual_openings = std::to_array<std::string_view>({{"\x00\x03", 2}, "\x08\x04", "\x05\x04"});
    if (octets.size() < 3 || octets[0] == 0 || octets[0] >= octets.size()) return 0;
    const std::size_t size = octets[0] + std::size_t{1};
    const bool expected = header.dcs ? header.has_user_data_header
                                     : std::ranges::count(usual_openings, as_text(octets.subspan(1, 2))) != 0;
    return expected && header_view(octets.first(size)).well_formed() ? size : 0;
}

/// A body that is the whole of TP-UD in hex.
transport::payload user_data_in(byte_view octets, std::size_t header_size, const text_header& header) {
    const byte_view body = octets.subspan(header_size);
    transport::payload whole;
    append(whole.header, octets.first(header_size));
    bytes septets = transport::unpack_uncounted(body, header_size);
    alphabet guessed = alphabet::octets;
    if (is_plausible_ucs2(body) || reads_as_words(septets))
        guessed = is_plausible_ucs2(body) ? alphabet::ucs2 : alphabet::gsm7;
    whole.dcs = header.dcs.value_or(data_coding::make(guessed));
    if (whole.dcs.alphabet() == alphabet::gsm7) {
        whole.body = std::move(septets);
    } else {
        append(whole.body, body);
    }
    return whole;
}

/// Whether a body that could be UCS-2 in hex is that, and not a code that someone sent.
bool is_ucs2_body(std::string_view digits, byte_view octets, const text_header& header, warning_sink warnings) {
    if (octets.size() % 2 != 0 || header.length == digits.size()) return false;
    if (header.charset == terminal_charset::ucs2 || header.length == octets.size() / 2) return true;
    if (!is_plausible_ucs2(octets)) return false;
    if (header.length == octets.size()) return true;
    if (header.dcs) return false;
    const bool has_capitals = std::ranges::any_of(digits, is_capital);
    const bool is_alphabetic = is_alphabetic_ucs2(octets);
    if (octets.size() == 2 ? !(has_capitals && is_alphabetic) : !(has_capitals || is_alphabetic)) return false;
    constexpr std::size_t longest_code = 8;
    if (octets.size() <= longest_code && !(is_alphabetic && has_capitals)) {
        warnings.add(
            {errc::approximated, text_mode,
             sentence("the body ", digits, " is read as UCS-2, but may be the text itself; AT+CSDH=1 would say")});
    }
    return true;
}

result<transport::payload> read_body(std::string_view body, const text_header& header, warning_sink warnings) {
    // A terminal may have wrapped the hex, and some modems put quotes around it.
    std::string digits(body);
    std::erase_if(digits, [](char c) { return is_one_of(c, "\n\""); });
    transport::payload whole;
    std::string text(body);
    if (const auto octets = octets_if_hex(trimmed(digits))) {
        const std::size_t header_size = header_size_in(*octets, header);
        const bool is_not_text = header.dcs && header.dcs->alphabet() != alphabet::gsm7;
        if (header_size != 0 || is_not_text) return user_data_in(*octets, header_size, header);
        if (is_ucs2_body(trimmed(digits), *octets, header, warnings)) {
            text = from_utf16(*octets);
        } else if (header.charset == terminal_charset::hex) {
            text = from_septets(*octets);
        } else if (header.length == octets->size()) {
            return user_data_in(*octets, 0, header);
        }
    }
    if (!validate_utf8(text)) {
        warnings.add({errc::malformed, text_mode, "the body is not UTF-8, and is read as Latin-1"});
        bytes units;
        for (const std::uint8_t octet : as_bytes(text)) append(units, big_endian(std::uint16_t{octet}));
        text = from_utf16(units);
    }
    EMSKIT_CHECK(whole.set_text(text));
    if (header.dcs && header.dcs->alphabet() == whole.dcs.alphabet()) {
        whole.dcs = *header.dcs;
    } else if (const auto destination = header.dcs ? header.dcs->message_class() : std::nullopt) {
        whole.set_class(*destination, "<dcs>", warnings);
    }
    return whole;
}

result<std::vector<tpdu>> units_of(std::string_view body, const text_header& header, warning_sink warnings) {
    if (type_of(header.envelope) == tpdu_type::status_report) return std::vector{header.envelope};
    EMSKIT_TRY(transport::payload whole, read_body(body, header, warnings));
    if (header.concatenation && header.concatenation->total > 1)
        EMSKIT_CHECK(whole.add_element(*header.concatenation, warnings));
    return transport::fill_segments(header.envelope, whole, {});
}

}  // namespace

terminal_charset charset_named(std::string_view name) {
    if (opens_with(name, "UCS2") || name == "0055004300530032") return terminal_charset::ucs2;
    return opens_with(name, "HEX") ? terminal_charset::hex : terminal_charset::plain;
}

text_message::text_message(const announcement& header, std::size_t line, terminal_charset charset, std::size_t max_size)
    : found_{.line = line}, header_{.charset = charset}, kind_(header.kind), max_size_(max_size) {
    if (kind_ == announcement_kind::listed) index_ = header.parameters.front().number();
    if (kind_ == announcement_kind::broadcast || kind_ == announcement_kind::cdma) {
        found_.fault = kind_ == announcement_kind::cdma ? cdma_refusal() : broadcast_refusal();
    } else if (const auto outcome = read_header(header, header_, found_.warnings); !outcome) {
        found_.fault = outcome.error();
    }
}

bool text_message::wants_body() const { return type_of(header_.envelope) != tpdu_type::status_report; }

text_message::verdict text_message::add_line(std::string_view line) {
    if (kind_ == announcement_kind::sent || kind_ == announcement_kind::written) return add_typed_line(line);
    const std::string_view bare = trimmed(line);
    if (bare.starts_with("+CMS ERROR:") || bare.starts_with("+CME ERROR:")) return verdict::not_taken;
    // Otherwise the first line is the body whatever it says: people do send "OK".
    if (lines_ > 0 && !bare.empty()) {
        if (has_stated_length(bare) || is_command_or_result(bare)) return verdict::not_taken;
        if (is_final_result(bare)) return add_final_result(line);
        if (after_blank_ && has_words_ && is_modem_line(bare)) return verdict::not_taken;
    }
    append(line);
    return verdict::taken;
}

/// What was typed after AT+CMGS is known by the modem's prompt before it, or by Ctrl-Z or the modem's answer after it.
text_message::verdict text_message::add_typed_line(std::string_view line) {
    constexpr auto terminators = std::to_array<std::string_view>({"\x1A", "^Z", "<CTRL-Z>", "<CTRL+Z>", "<SUB>"});
    if (trimmed(line).empty() && line.find('\x1A') == nowhere) return verdict::taken;
    const bool prompted = line.starts_with('>');
    if (prompted) line.remove_prefix(line.starts_with("> ") ? 2 : 1);
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (std::ranges::any_of(terminators, [&](std::string_view end) { return opens_with(line.substr(at), end); })) {
            append(line.substr(0, at));
            is_confirmed_ = true;
            return verdict::taken_as_last;
        }
    }
    const bool ends_prompted_lines = is_confirmed_ && has_words_;
    is_confirmed_ = is_confirmed_ || prompted || line.starts_with("+CMGS:") || line.starts_with("+CMGW:");
    if (!prompted && (ends_prompted_lines || is_modem_line(trimmed(line)))) return verdict::not_taken;
    append(line);
    return verdict::taken;
}

/// A modem puts a blank line before its OK. With none, only a further OK shows that this one was part of the body.
text_message::verdict text_message::add_final_result(std::string_view line) {
    const bool fills_length = header_.length == characters_ + trimmed(line).size();
    if (after_blank_ && has_words_ && !fills_length) {
        final_result_at_.reset();
        return verdict::taken_as_last;
    }
    final_result_at_ = fills_length ? std::nullopt : std::optional(body_.size());
    append(line);
    return verdict::taken;
}

bool text_message::has_stated_length(std::string_view next_line) const {
    if (!header_.length || kind_ != announcement_kind::delivered) return false;
    if (all_hex_ && has_words_ && consists_of(next_line, is_hex_digit)) return false;
    // Each line was counted with its line end, which the last has not.
    return characters_ > *header_.length;
}

void text_message::append(std::string_view line) {
    after_blank_ = trimmed(line).empty();
    has_words_ = has_words_ || !after_blank_;
    all_hex_ = all_hex_ && (after_blank_ || consists_of(trimmed(line), is_hex_digit));
    ++lines_;
    characters_ += count_code_points(line) + 1;
    if (body_.size() + line.size() <= max_size_) {
        body_.append(line) += '\n';
    } else if (!found_.fault && !may_have_ended()) {
        found_.fault =
            error{errc::limit_exceeded, "max_line", sentence("the body has more than ", max_size_, " bytes")};
    }
}

void text_message::note_next(const announcement& next) {
    if (index_ && next.kind == announcement_kind::listed && next.parameters.front().number() > index_)
        final_result_at_.reset();
}

std::optional<finding> text_message::finish() {
    const bool was_typed = kind_ == announcement_kind::sent || kind_ == announcement_kind::written;
    if (was_typed && (!has_words_ || !is_confirmed_)) return {};
    if (!found_.fault && wants_body() && lines_ == 0 && header_.length != std::size_t{0}) {
        found_.fault = error{errc::truncated, text_mode, "a message is announced here, but no text follows"};
    }
    if (found_.fault) return std::move(found_);

    std::string_view body = std::string_view(body_).substr(0, final_result_at_.value_or(nowhere));
    body = body.substr(0, body.find_last_not_of('\n') + 1);
    body.remove_prefix(std::min(body.find_first_not_of('\n'), body.size()));
    if (kind_ == announcement_kind::delivered && !header_.length && body.find('\n') != nowhere) {
        found_.warnings.push_back({errc::approximated, text_mode,
                                   "nothing marks the end of this text, so its last lines may not belong to it; "
                                   "AT+CSDH=1 would give its length"});
    }
    found_.format = input_format::text;
    found_.way = direction_of(type_of(header_.envelope));
    auto units = units_of(body, header_, found_.warnings);
    if (units) {
        found_.carried = {std::move(*units), std::move(header_.scope)};
    } else {
        found_.fault = units.error();
    }
    return std::move(found_);
}

}  // namespace emskit::scanning
