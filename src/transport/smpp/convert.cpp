#include <algorithm>
#include <limits>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "transport/smpp/coding.hpp"
#include "transport/smpp/layout.hpp"
#include "transport/smpp/receipt.hpp"
#include "transport/smpp/times.hpp"

namespace emskit::smpp {
namespace {

party to_party(const address& from) {
    return {static_cast<std::uint8_t>(from.type()), static_cast<std::uint8_t>(from.plan()), from.value()};
}

address to_address(const party& from, std::string_view field, warning_sink warnings) {
    const auto type = static_cast<number_type>(from.ton);
    const auto plan = static_cast<numbering_plan>(from.npi);
    return transport::nearest_address(type < number_type::reserved ? type : number_type::unknown,
                                      plan <= numbering_plan::ermes ? plan : numbering_plan::unknown, from.address,
                                      field, warnings);
}

std::string text_of(const party& from) {
    const bool lacks_plus = from.ton == static_cast<std::uint8_t>(number_type::international) &&
                            !from.address.empty() && !from.address.starts_with('+');
    return lacks_plus ? '+' + from.address : from.address;
}

template <class Number>
void add_number(fields& message, tag name, Number value) {
    const auto octets = big_endian(value);
    message.optional_parameters.push_back({name, {octets.begin(), octets.end()}});
}

/// Moves the header into optional parameters, if they can say all of it.
result<segment> move_header_to_parameters(const segment& user_data, fields& message) {
    const header_view header = user_data.header();
    const auto concat = header.concatenation();
    const auto ports = header.find<ie::ports>();
    const auto expressible = (concat ? 1 : 0) + (ports ? 1 : 0);
    if (expressible == 0 || std::ranges::distance(header) != expressible) return user_data;
    if (ports) {
        add_number(message, tag::source_port, ports->source);
        add_number(message, tag::destination_port, ports->destination);
    }
    if (concat) {
        add_number(message, tag::sar_msg_ref_num, concat->reference);
        add_number(message, tag::sar_total_segments, concat->total);
        add_number(message, tag::sar_segment_seqnum, concat->sequence);
    }
    return segment::make(user_data.dcs(), {}, user_data.body());
}

/// What a SUBMIT and a DELIVER have in common.
template <class Unit>
result<void> write_common(const Unit& unit, const send_options& options, fields& message, warning_sink warnings) {
    EMSKIT_CHECK(transport::check_fits_tpdu(unit.user_data));
    EMSKIT_TRY(const segment user_data,
               options.sar ? move_header_to_parameters(unit.user_data, message) : result<segment>(unit.user_data));
    EMSKIT_TRY(coded_user_data coded, write_payload(user_data, options, warnings));
    message.esm_class =
        esm::has_header.holding(!user_data.header().octets().empty()) | esm::reply_path.holding(unit.reply_path);
    message.protocol_id = static_cast<std::uint8_t>(unit.pid);
    message.data_coding = coded.data_coding;
    message.short_message = std::move(coded.octets);
    return {};
}

result<void> add_sar(const fields& message, transport::payload& whole, warning_sink warnings) {
    const auto reference = number_in(message, tag::sar_msg_ref_num);
    const auto total = number_in(message, tag::sar_total_segments);
    const auto sequence = number_in(message, tag::sar_segment_seqnum);
    if (!reference && !total && !sequence) return {};
    const auto ignore = [&](std::string_view why) {
        warnings.add({errc::malformed, "sar_msg_ref_num", sentence("the sar_* parameters are ignored: ", why)});
        return result<void>{};
    };
    if (!reference || !total || !sequence) return ignore("one of the three is missing");
    if (*sequence == 0 || *sequence > *total || *total > std::numeric_limits<std::uint8_t>::max()) {
        return ignore(sentence("there is no segment ", *sequence, " of ", *total));
    }
    if (header_view(whole.header).concatenation()) return ignore("the header has a concatenation element");
    return whole.add_element(ie::concatenation{*reference, static_cast<std::uint8_t>(*total),
                                               static_cast<std::uint8_t>(*sequence), /*wide=*/true},
                             warnings);
}

result<void> add_ports(const fields& message, transport::payload& whole, warning_sink warnings) {
    const auto destination = number_in(message, tag::destination_port);
    const auto source = number_in(message, tag::source_port);
    if (!destination && !source) return {};
    return whole.add_element(ie::ports{destination.value_or(0), source.value_or(0)}, warnings);
}

/// The parameters that SMPP recommends in place of the class and the indicator of TP-DCS (5.2.19, notes d and e).
void add_coding_parameters(const fields& message, transport::payload& whole, warning_sink warnings) {
    constexpr unsigned first_subunit = 1, last_subunit = 4;  // the display, the handset, the SIM, attached equipment
    constexpr bit_field indicator_kind{0, 2}, indicator_active{7};
    const unsigned subunit = number_in(message, tag::dest_addr_subunit).value_or(0);
    if (subunit > last_subunit) {
        warnings.add({errc::unsupported, "dest_addr_subunit", sentence(subunit, " is reserved, and is ignored")});
    } else if (subunit >= first_subunit) {
        whole.set_class(static_cast<message_class>(subunit - first_subunit), "dest_addr_subunit", warnings);
    }
    if (const auto flags = number_in(message, tag::ms_msg_wait_facilities)) {
        whole.set_waiting({static_cast<waiting_kind>(indicator_kind.of(*flags)), indicator_active.set_in(*flags)},
                          "ms_msg_wait_facilities", warnings);
    }
}

/// The TPDU with all but its user data.
tpdu envelope_of(const fields& message, direction way, const address& peer, warning_sink warnings) {
    const protocol_id pid{message.protocol_id};
    const bool reply_path = esm::reply_path.set_in(message.esm_class);
    if (way == direction::mt) return sms_deliver{.originator = peer, .pid = pid, .reply_path = reply_path};
    return sms_submit{.destination = peer,
                      .pid = pid,
                      .validity_period = read_validity(message.validity_period, warnings),
                      .status_report_request = receipt_request.set_in(message.registered_delivery),
                      .reply_path = reply_path};
}

}  // namespace

result<fields> from_tpdu(const tpdu& unit, const send_options& options, warning_sink warnings) {
    fields message{.sequence_number = options.sequence_number};
    message.set_command(command_id::deliver_sm);
    message.destination = to_party(options.other_party);
    if (const auto* const submit = std::get_if<sms_submit>(&unit)) {
        message.command = command_id::submit_sm;
        message.source = std::exchange(message.destination, to_party(submit->destination));
        message.validity_period = write_validity(submit->validity_period);
        message.registered_delivery = receipt_request.holding(submit->status_report_request);
        EMSKIT_CHECK(write_common(*submit, options, message, warnings));
    } else if (const auto* const deliver = std::get_if<sms_deliver>(&unit)) {
        message.source = to_party(deliver->originator);
        EMSKIT_CHECK(write_common(*deliver, options, message, warnings));
    } else if (const auto* const report = std::get_if<sms_status_report>(&unit)) {
        message.source = to_party(report->recipient);
        write_receipt(*report, message);
    } else {
        return error{errc::unsupported, "SMPP", sentence("it has no form for a ", to_string(type_of(unit)))};
    }
    if (options.data_sm) message.command = command_id::data_sm;
    if (options.data_sm || options.message_payload) {
        message.optional_parameters.push_back({tag::message_payload, std::exchange(message.short_message, {})});
    }
    return message;
}

result<carried_tpdus> to_tpdus(const fields& message, const receive_options& options, warning_sink warnings) {
    const bool is_report = is_receipt(message);
    const bool is_submit =
        !is_report && (message.command == command_id::submit_sm ||
                       (message.command == command_id::data_sm && options.data_sm_direction == direction::mo));
    const party& peer_party = is_submit ? message.destination : message.source;
    const address peer = to_address(peer_party, is_submit ? "destination_addr" : "source_addr", warnings);
    carried_tpdus carried{.scope = transport::scope_for(text_of(is_submit ? message.source : message.destination),
                                                        peer_party.address, peer)};

    if (is_report) {
        sms_status_report report = to_status_report(message, options.dialect, warnings);
        report.recipient = peer;
        carried.units.emplace_back(std::move(report));
        return carried;
    }
    EMSKIT_TRY(transport::payload whole, read_payload(message, options.dialect, warnings));
    add_coding_parameters(message, whole, warnings);
    EMSKIT_CHECK(add_ports(message, whole, warnings));
    EMSKIT_CHECK(add_sar(message, whole, warnings));
    const tpdu envelope = envelope_of(message, is_submit ? direction::mo : direction::mt, peer, warnings);
    EMSKIT_TRY(carried.units, transport::fill_segments(envelope, whole, options.reference));
    if (message.command == command_id::submit_sm && !message.command_stated.value) {
        warnings.add({errc::invalid_argument, "command_id",
                      "it may have been left at its default, submit_sm, which makes the recipient the other party; "
                      "call fields::set_command with the PDU's own"});
    }
    return carried;
}

}  // namespace emskit::smpp
