#include <algorithm>

#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/predicate.hpp>

#include "core/byte_writer.hpp"
#include "core/decimal.hpp"
#include "core/sentence.hpp"
#include "transport/smpp/layout.hpp"
#include "transport/smpp/status.hpp"
#include "transport/smpp/times.hpp"

namespace emskit::smpp {
namespace {

struct state_row {
    message_state state;
    std::string_view word;
    delivery_status status;  ///< The nearest TP-ST.
};

constexpr delivery_status remote_procedure_error{0x40};
constexpr delivery_status connection_rejected{0x42};

constexpr std::array<state_row, 8> states{{
    {message_state::enroute, "ENROUTE", delivery_status::no_response},
    {message_state::delivered, "DELIVRD", delivery_status::received},
    {message_state::expired, "EXPIRED", delivery_status::expired},
    {message_state::deleted, "DELETED", delivery_status::deleted_by_sender},
    {message_state::undeliverable, "UNDELIV", remote_procedure_error},
    {message_state::accepted, "ACCEPTD", delivery_status::forwarded},
    {message_state::unknown, "UNKNOWN", delivery_status::no_such_message},
    {message_state::rejected, "REJECTD", connection_rejected},
}};

const state_row& row_of(message_state state) { return *std::ranges::find(states, state, &state_row::state); }

message_state state_of(delivery_status status) {
    if (const auto* const row = std::ranges::find(states, status, &state_row::status); row != states.end()) {
        return row->state;
    }
    switch (outcome_of(status)) {
        case delivery_outcome::completed: return message_state::accepted;
        case delivery_outcome::still_trying: return message_state::enroute;
        default: return message_state::undeliverable;
    }
}

/// The labelled values of a receipt's text, whose labels come in either case.
class receipt_text {
public:
    explicit receipt_text(std::string_view text)
        : text_(sentence(' ', text)), lower_(boost::to_lower_copy(text_, std::locale::classic())) {
        // What follows is the subscriber's own text, and could hold anything.
        lower_.resize(std::min(lower_.size(), lower_.find(" text:")));
    }

    [[nodiscard]] std::string value(std::string_view label) const {
        const std::string marker = sentence(' ', label, ':');
        const std::size_t at = lower_.find(marker);
        if (at == std::string::npos) return {};
        const std::size_t start = at + marker.size();
        return text_.substr(start, text_.find(' ', start) - start);
    }

private:
    std::string text_;
    std::string lower_;
};

}  // namespace

std::optional<receipt> read_receipt(const fields& message) {
    const unsigned type = esm::message_type.of(message.esm_class);
    if (type != esm::delivery_receipt && type != esm::intermediate_notification) return {};
    const receipt_text text(as_text(user_data_of(message)));
    receipt news{.message_id = text.value("id"),
                 .submitted = read_digits(text.value("submit date")),
                 .done = read_digits(text.value("done date")),
                 .error_code = text.value("err")};
    if (const auto id = message.find(tag::receipted_message_id)) {
        news.message_id = as_text(*id).substr(0, as_text(*id).find('\0'));
    }
    const std::string word = text.value("stat");
    for (const state_row& row : states) {
        if (boost::iequals(word, row.word, std::locale::classic())) news.state = row.state;
    }
    for (const state_row& row : states) {
        if (number_in(message, tag::message_state) == static_cast<std::uint8_t>(row.state)) news.state = row.state;
    }
    return news;
}

void write_receipt(const sms_status_report& report, fields& message) {
    const message_state state = state_of(report.status);
    const std::string id = std::to_string(report.message_reference);
    const auto to_the_minute = [](const timestamp& time) {
        const std::string digits = write_digits(time);
        return digits.substr(0, digits.size() - 2);
    };
    std::string code = std::to_string(static_cast<unsigned>(report.status));
    code.insert(0, 3 - code.size(), '0');
    const std::string text = sentence("id:", id, " sub:001 dlvrd:", state == message_state::delivered ? "001" : "000",
                                      " submit date:", to_the_minute(report.service_center_time),
                                      " done date:", to_the_minute(report.discharge_time), " stat:", row_of(state).word,
                                      " err:", code, " text:");

    message.esm_class = esm::message_type.holding(esm::delivery_receipt);
    append(message.short_message, as_bytes(text));
    message.optional_parameters.push_back({tag::receipted_message_id, bytes(id.c_str(), id.c_str() + id.size() + 1)});
    message.optional_parameters.push_back({tag::message_state, {static_cast<std::uint8_t>(state)}});
}

sms_status_report to_status_report(const receipt& news) {
    return {.message_reference = parse_decimal<std::uint8_t>(news.message_id).value_or(0),
            .service_center_time = news.submitted.value_or(timestamp{}),
            .discharge_time = news.done.value_or(timestamp{}),
            .status = row_of(news.state).status};
}

}  // namespace emskit::smpp
