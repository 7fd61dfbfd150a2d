#include <boost/mp11/algorithm.hpp>

#include <emskit/text/charset.hpp>
#include <emskit/tpdu/pdu.hpp>

#include "core/sentence.hpp"
#include "tpdu/first_octet.hpp"

namespace emskit {
namespace {

/// The parameters of any of the three reports, or null.
const report_parameters* parameters_of(const tpdu& unit) noexcept {
    if (const auto* const report = std::get_if<sms_status_report>(&unit)) return &report->parameters;
    if (const auto* const report = std::get_if<sms_deliver_report>(&unit)) return &report->parameters;
    if (const auto* const report = std::get_if<sms_submit_report>(&unit)) return &report->parameters;
    return nullptr;
}

/// `std::visit` that cannot throw, since no alternative's copy does.
template <class Visitor>
auto visit_tpdu(const tpdu& unit, Visitor visitor) noexcept {
    return boost::mp11::mp_with_index<std::variant_size_v<tpdu>>(
        unit.index(), [&](auto index) { return visitor(*std::get_if<index>(&unit)); });
}

}  // namespace

const char* to_string(tpdu_type type) noexcept { return tp::traits_of(type).name; }

const char* to_string(direction way) noexcept { return way == direction::mt ? "mt" : "mo"; }

const char* to_string(pdu_format format) noexcept { return format == pdu_format::pdu ? "pdu" : "tpdu"; }

std::string describe(const smsc_receipt& receipt) {
    static constexpr std::array outcomes{"completed", "still trying", "failed", "given up"};
    std::string words =
        receipt.outcome ? outcomes[static_cast<std::size_t>(*receipt.outcome) % outcomes.size()] : "outcome unknown";
    if (!receipt.state.empty()) words += sentence(": the SMSC says ", receipt.state.view());
    const bool has_error = receipt.error_code.view().find_first_not_of('0') != std::string_view::npos;
    if (has_error) words += sentence(", error ", receipt.error_code.view());
    return repair_utf8(words);
}

direction direction_of(tpdu_type type) noexcept { return tp::traits_of(type).way; }

const address* peer_of(const tpdu& unit) noexcept {
    return visit_tpdu(unit, [](const auto& held) { return peer_of(held); });
}

const segment* segment_of(const tpdu& unit) noexcept {
    return visit_tpdu(unit, [](const auto& held) { return segment_of(held); });
}

const timestamp* timestamp_of(const tpdu& unit) noexcept {
    return visit_tpdu(unit, [](const auto& held) { return timestamp_of(held); });
}

std::optional<protocol_id> pid_of(const tpdu& unit) noexcept {
    if (const auto* const deliver = std::get_if<sms_deliver>(&unit)) return deliver->pid;
    if (const auto* const submit = std::get_if<sms_submit>(&unit)) return submit->pid;
    if (const auto* const command = std::get_if<sms_command>(&unit)) return command->pid;
    return parameters_of(unit)->pid;
}

std::optional<data_coding> dcs_of(const tpdu& unit) noexcept {
    if (const report_parameters* const parameters = parameters_of(unit)) return parameters->dcs;
    if (type_of(unit) == tpdu_type::command) return std::nullopt;
    return segment_of(unit)->dcs();
}

std::optional<ie::concatenation> concatenation_of(const tpdu& unit) noexcept {
    const segment* const user_data = segment_of(unit);
    return user_data != nullptr ? user_data->header().concatenation() : std::nullopt;
}

}  // namespace emskit
