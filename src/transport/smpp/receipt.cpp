#include "transport/smpp/receipt.hpp"

#include <algorithm>

#include <boost/algorithm/string/predicate.hpp>

#include <emskit/text/charset.hpp>

#include "core/byte_writer.hpp"
#include "core/decimal.hpp"
#include "core/sentence.hpp"
#include "transport/payload.hpp"
#include "transport/smpp/layout.hpp"
#include "transport/smpp/receipt_text.hpp"
#include "transport/smpp/times.hpp"

namespace emskit::smpp {
namespace {

struct state_row {
    message_state state;
    std::string_view word;  ///< As in table B-2.
    delivery_status status;
};

// Most TP-ST values give a reason, which a receipt does not. These are from the ranges that TS 23.040 9.2.3.15 leaves
// to the service centre, and so say only the outcome.
constexpr delivery_status status_enroute{0x30};
constexpr delivery_status status_undeliverable{0x50};
constexpr delivery_status status_rejected{0x51};
constexpr delivery_status status_deleted{0x52};
constexpr delivery_status status_unknown{0x70};

constexpr std::array<state_row, 8> states{{
    {message_state::enroute, "ENROUTE", status_enroute},
    {message_state::delivered, "DELIVRD", delivery_status::received},
    {message_state::expired, "EXPIRED", delivery_status::expired},
    {message_state::deleted, "DELETED", status_deleted},
    {message_state::undeliverable, "UNDELIV", status_undeliverable},
    {message_state::accepted, "ACCEPTD", delivery_status::forwarded},
    {message_state::unknown, "UNKNOWN", status_unknown},
    {message_state::rejected, "REJECTD", status_rejected},
}};

/// The full names of table 5-6, and the words that vendors use in their place.
constexpr auto state_synonyms = std::to_array<std::pair<std::string_view, message_state>>({
    {"DELIVERED", message_state::delivered},
    {"UNDELIVERABLE", message_state::undeliverable},
    {"UNDELIVERED", message_state::undeliverable},
    {"FAILED", message_state::undeliverable},
    {"ACCEPTED", message_state::accepted},
    {"REJECTED", message_state::rejected},
    {"BUFFRED", message_state::enroute},
    {"BUFFERED", message_state::enroute},
    {"SCHEDULED", message_state::enroute},
});

const state_row& row_of(message_state state) { return *std::ranges::find(states, state, &state_row::state); }

std::optional<message_state> state_named(std::string_view word) {
    const auto matches = [&](std::string_view name) { return boost::iequals(word, name, std::locale::classic()); };
    for (const state_row& row : states) {
        if (matches(row.word)) return row.state;
    }
    for (const auto& [name, state] : state_synonyms) {
        if (matches(name)) return state;
    }
    return {};
}

message_state state_of(delivery_status status) {
    constexpr delivery_status connection_rejected{0x42};
    if (status == delivery_status::deleted_by_sender) return message_state::deleted;
    if (status == delivery_status::no_such_message) return message_state::unknown;
    if (status == connection_rejected) return message_state::rejected;
    if (const auto* const row = std::ranges::find(states, status, &state_row::status); row != states.end()) {
        return row->state;
    }
    switch (outcome_of(status)) {
        case delivery_outcome::completed: return message_state::accepted;
        case delivery_outcome::still_trying: return message_state::enroute;
        case delivery_outcome::failed:
        case delivery_outcome::given_up: break;
    }
    return message_state::undeliverable;
}

bool is_intermediate(const fields& message) noexcept {
    return esm::message_type.of(message.esm_class) == esm::intermediate_notification;
}

bool has_receipt_type(const fields& message) noexcept {
    return esm::message_type.of(message.esm_class) == esm::delivery_receipt || is_intermediate(message);
}

struct stated_state {
    std::string word;
    std::optional<message_state> state;  ///< Nothing if the word is empty or not known.
};

/// The parameter `message_state` overrides the text.
stated_state read_state(const fields& message, std::string_view text, warning_sink warnings) {
    std::string word = receipt_field(text, "stat");
    const std::optional<message_state> in_text = state_named(word);
    for (const state_row& row : states) {
        if (number_in(message, tag::message_state) != static_cast<std::uint8_t>(row.state)) continue;
        if (in_text && in_text != row.state) {
            warnings.add({errc::malformed, "message_state",
                          sentence("it says ", row.word, ", which overrides the text's ", word)});
        }
        return {std::string(row.word), row.state};
    }
    if (!in_text && !word.empty()) {
        warnings.add({errc::unsupported, "stat", sentence('"', word, "\" is not a known state")});
    } else if (!in_text && !is_intermediate(message)) {
        warnings.add({errc::malformed, "stat", "the receipt does not say what became of the message"});
    }
    return {std::move(word), in_text};
}

std::optional<timestamp> read_date(std::string_view text, std::string_view label, warning_sink warnings) {
    const std::string digits = receipt_field(text, label);
    const auto time = read_receipt_time(digits);
    if (!time && !digits.empty()) {
        warnings.add({errc::malformed, std::string(label), sentence('"', digits, "\" is not a date, and is ignored")});
    }
    return time;
}

/// `network_error_code` is a type of network and then a code of two octets (5.3.2.31).
std::string read_error_code(const fields& message, std::string_view text) {
    constexpr std::size_t parameter_size = 3;
    std::string code = receipt_field(text, "err");
    const auto parameter = message.find(tag::network_error_code);
    if (!code.empty() || !parameter || parameter->size() != parameter_size) return code;
    return std::to_string(boost::endian::load_big_u16(&(*parameter)[1]));
}

receipt read_fields(const fields& message, std::string_view text, const stated_state& stated, warning_sink warnings) {
    const std::string_view id = as_text(message.find(tag::receipted_message_id).value_or(byte_view{}));
    const std::string_view id_before_nul = id.substr(0, id.find('\0'));
    return {.message_id = id_before_nul.empty() ? receipt_field(text, "id") : std::string(id_before_nul),
            .state = stated.state.value_or(is_intermediate(message) ? message_state::enroute : message_state::unknown),
            .submitted = read_date(text, "submit date", warnings),
            .done = read_date(text, "done date", warnings),
            .error_code = read_error_code(message, text)};
}

template <class String>
String shortened(std::string_view value, const char* field, warning_sink warnings) {
    if (value.size() > String::capacity) {
        warnings.add({errc::approximated, field, sentence("only its first ", String::capacity, " octets are kept")});
    }
    return String(value);
}

/// The text as user data. One that is too long for a segment loses its end, which is the quoted message.
segment text_segment(std::string_view text, warning_sink warnings) {
    const auto septets = to_septets(text);
    const alphabet coding = septets ? alphabet::gsm7 : alphabet::ucs2;
    const bytes body = septets ? *septets : to_utf16(repair_utf8(text)).value();
    if (body.size() > segment::capacity) {
        warnings.add({errc::approximated, "receipt", "its text is too long for a report, and is cut short"});
    }
    return segment::make(data_coding::make(coding), {}, transport::leading_piece(body, segment::capacity, coding))
        .value();
}

}  // namespace

bool is_receipt(const fields& message) noexcept {
    // These message types are reserved in a submit_sm, so there they show that `command` was left at its default.
    return has_receipt_type(message) && (message.command != command_id::submit_sm || !message.command_stated.value);
}

std::optional<receipt> read_receipt(const fields& message) {
    if (!has_receipt_type(message)) return {};
    const std::string text = decode_receipt_text(message, {}, {});
    return read_fields(message, text, read_state(message, text, {}), {});
}

sms_status_report to_status_report(const fields& message, const dialect& smsc, warning_sink warnings) {
    const std::string text = decode_receipt_text(message, smsc, warnings);
    const stated_state stated = read_state(message, text, warnings);
    const receipt read = read_fields(message, text, stated, warnings);

    // An intermediate notification tells of one attempt, and the SMSC still holds the message (2.11).
    const bool still_trying = is_intermediate(message) && read.state != message_state::delivered;
    const delivery_status status = still_trying ? status_enroute : row_of(read.state).status;
    sms_status_report report{
        .message_reference = parse_decimal<std::uint8_t>(read.message_id).value_or(0),
        .service_center_time = read.submitted.value_or(timestamp{}),
        .discharge_time = read.done.value_or(timestamp{}),
        .status = status,
        .receipt = smsc_receipt{shortened<smsc_receipt::id_string>(read.message_id, "id", warnings),
                                shortened<smsc_receipt::word>(stated.word, "stat", warnings),
                                shortened<smsc_receipt::word>(read.error_code, "err", warnings),
                                status == status_unknown ? std::nullopt : std::optional(outcome_of(status))}};
    if (!text.empty()) report.parameters.user_data = text_segment(text, warnings);
    return report;
}

void write_receipt(const sms_status_report& report, fields& message) {
    constexpr std::size_t code_digits = 3;
    const message_state state = state_of(report.status);
    const std::string id =
        report.receipt ? std::string(report.receipt->id.view()) : std::to_string(report.message_reference);
    std::string code = report.receipt ? std::string(report.receipt->error_code.view())
                                      : std::to_string(static_cast<unsigned>(report.status));
    code.insert(0, code_digits - std::min(code_digits, code.size()), '0');
    const auto date = [&](std::string_view label, const timestamp& time) {
        if (report.receipt && time == timestamp{}) return std::string();
        const std::string digits = write_digits(time);
        return sentence(' ', label, ':', digits.substr(0, digits.size() - 2));  // with no seconds
    };
    const std::string text =
        sentence("id:", id, " sub:001 dlvrd:", state == message_state::delivered ? "001" : "000",
                 date("submit date", report.service_center_time), date("done date", report.discharge_time),
                 " stat:", row_of(state).word, " err:", code, " text:");

    message.esm_class = esm::message_type.holding(esm::delivery_receipt);
    append(message.short_message, as_bytes(text));
    message.optional_parameters.push_back({tag::receipted_message_id, bytes(id.c_str(), id.c_str() + id.size() + 1)});
    message.optional_parameters.push_back({tag::message_state, {static_cast<std::uint8_t>(state)}});
}

}  // namespace emskit::smpp
