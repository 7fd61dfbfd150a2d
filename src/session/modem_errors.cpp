#include "session/modem_errors.hpp"

#include <span>

#include <emskit/field/codes.hpp>

#include "core/decimal.hpp"
#include "core/sentence.hpp"
#include "session/modem_lines.hpp"

namespace emskit::modem {
namespace {

struct error_row {
    unsigned code;
    std::string_view words;
    result_kind kind = result_kind::refused;
};

/// Codes below 128 are the RP-Cause of GSM 04.11 table 8.4. Those from 128 to 255 are TP-FCS.
constexpr auto message_errors = std::to_array<error_row>({
    {1, "the number is not assigned"},
    {8, "the operator has barred it"},
    {10, "the call is barred"},
    {21, "the network rejected the message"},
    {22, "the recipient's memory is full"},
    {27, "the destination is out of order"},
    {28, "the subscriber is not identified"},
    {29, "the facility was rejected"},
    {30, "the subscriber is unknown"},
    {38, "the network is out of order"},
    {41, "the network has a temporary failure", result_kind::busy},
    {42, "the network is congested", result_kind::busy},
    {47, "the network lacks resources", result_kind::busy},
    {50, "the subscription does not include the facility"},
    {69, "the network does not have the facility"},
    {81, "the transfer reference is not valid"},
    {95, "the message makes no sense to the network"},
    {96, "mandatory information is not valid"},
    {97, "the network does not know the type of message"},
    {98, "the message does not fit the protocol's state"},
    {99, "the network does not know an information element"},
    {111, "there was a protocol error"},
    {127, "there was a fault between networks"},
    {192, "the service centre is busy", result_kind::busy},
    {300, "the modem has failed"},
    {301, "the modem's SMS service is reserved"},
    {302, "the operation is not allowed"},
    {303, "the operation is not supported"},
    {304, "a PDU mode parameter is not valid"},
    {305, "a text mode parameter is not valid"},
    {310, "there is no SIM", result_kind::locked},
    {311, "the SIM needs its PIN", result_kind::locked},
    {312, "the modem needs its PH-SIM PIN", result_kind::locked},
    {313, "the SIM has failed"},
    {314, "the SIM is busy", result_kind::busy},
    {315, "the SIM is the wrong one", result_kind::locked},
    {316, "the SIM needs its PUK", result_kind::locked},
    {317, "the SIM needs its PIN2"},
    {318, "the SIM needs its PUK2"},
    {320, "the memory has failed"},
    {321, "there is no message at that index", result_kind::empty_slot},
    {322, "the memory is full"},
    {330, "the service centre's address is not known"},
    {331, "there is no network service"},
    {332, "the network did not answer in time", result_kind::uncertain},
    {340, "no acknowledgement was expected"},
    {500, "the modem gives no reason", result_kind::uncertain},
});

/// The few of GSM 07.07 section 9.2 that the set-up meets.
constexpr auto equipment_errors = std::to_array<error_row>({
    {3, "the operation is not allowed"},
    {4, "the operation is not supported"},
    {10, "there is no SIM", result_kind::locked},
    {11, "the SIM needs its PIN", result_kind::locked},
    {12, "the SIM needs its PUK", result_kind::locked},
    {13, "the SIM has failed"},
    {14, "the SIM is busy", result_kind::busy},
    {30, "there is no network service"},
    {31, "the network did not answer in time", result_kind::uncertain},
    {100, "the modem gives no reason", result_kind::uncertain},
});

constexpr unsigned first_failure_cause = 128;
constexpr unsigned last_failure_cause = 255;

/// A code that no standard defines says nothing of whether a PDU went out.
final_result explain(std::string_view line, std::optional<unsigned> code, std::span<const error_row> rows) {
    for (const error_row& row : rows) {
        if (row.code == code) return {row.kind, sentence(row.words, " (", line, ')')};
    }
    return {result_kind::uncertain, std::string(line)};
}

}  // namespace

std::optional<final_result> read_final_result(std::string_view line) {
    if (line == "OK") return final_result{};
    if (line == "ERROR" || line == "COMMAND NOT SUPPORT") return final_result{result_kind::refused, std::string(line)};
    if (const auto reply = parameters::after("+CME ERROR:", line)) {
        return explain(line, reply->number(0), equipment_errors);
    }
    const auto reply = parameters::after("+CMS ERROR:", line);
    if (!reply) return {};
    const auto code = reply->number(0);
    final_result known = explain(line, code, message_errors);
    if (known.words != line || !code || *code > last_failure_cause) return known;
    const std::string words =
        *code >= first_failure_cause ? describe(static_cast<failure_cause>(*code)) : "the network refused it";
    return final_result{result_kind::refused, sentence(words, " (", line, ')')};
}

}  // namespace emskit::modem
