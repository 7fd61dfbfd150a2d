// SMPP's fields to and from JSON, for programs that have an SMPP client of their own.
#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>
#include <emskit/transport/smpp/pdu.hpp>

#include "bindings/c/handles.hpp"
#include "bindings/c/settings.hpp"

namespace emskit::bindings {
namespace {

/// Calls `each` with the name and the place of every field that is a number or a string.
template <class Fields, class Visitor>
void visit_plain_fields(Fields& pdu, const Visitor& each) {
    each("sequence_number", pdu.sequence_number);
    each("service_type", pdu.service_type);
    each("source_addr_ton", pdu.source.ton);
    each("source_addr_npi", pdu.source.npi);
    each("source_addr", pdu.source.address);
    each("dest_addr_ton", pdu.destination.ton);
    each("dest_addr_npi", pdu.destination.npi);
    each("destination_addr", pdu.destination.address);
    each("esm_class", pdu.esm_class);
    each("protocol_id", pdu.protocol_id);
    each("priority_flag", pdu.priority_flag);
    each("schedule_delivery_time", pdu.schedule_delivery_time);
    each("validity_period", pdu.validity_period);
    each("registered_delivery", pdu.registered_delivery);
    each("replace_if_present_flag", pdu.replace_if_present_flag);
    each("data_coding", pdu.data_coding);
    each("sm_default_msg_id", pdu.sm_default_msg_id);
}

boost::json::object smpp_to_json(const smpp::fields& pdu) {
    boost::json::object out{{"command", to_string(pdu.command)}};
    visit_plain_fields(pdu, [&]<class Value>(std::string_view key, const Value& value) {
        if constexpr (std::is_integral_v<Value>) {
            out[key] = value;
        } else {
            out[key] = repair_utf8(value);
        }
    });
    out["short_message"] = to_hex(pdu.short_message);
    for (const auto& [tag, value] : pdu.optional_parameters) {
        boost::json::value& list = out["optional_parameters"];
        if (!list.is_array()) list.emplace_array();
        list.get_array().push_back(boost::json::object{{"tag", static_cast<int>(tag)}, {"value", to_hex(value)}});
    }
    return out;
}

smpp::command_id read_command(json_fields& fields) {
    const auto name = fields.text("command");
    for (const auto command : {smpp::command_id::submit_sm, smpp::command_id::deliver_sm, smpp::command_id::data_sm}) {
        if (name == to_string(command)) return command;
    }
    fields.refuse("command", "it must be submit_sm, deliver_sm or data_sm");
}

smpp::fields smpp_from_json(json_fields& fields) {
    smpp::fields pdu;
    pdu.set_command(read_command(fields));
    visit_plain_fields(pdu, [&]<class Value>(std::string_view key, Value& value) {
        if constexpr (std::is_integral_v<Value>) {
            value = fields.number<Value>(key).value_or(value);
        } else {
            value = fields.text(key).value_or(value);
        }
    });
    pdu.short_message = fields.hex("short_message").value_or(bytes{});
    for (json_fields& parameter : fields.list("optional_parameters")) {
        pdu.optional_parameters.push_back(
            {smpp::tag{parameter.required<std::uint16_t>("tag")}, parameter.hex("value").value_or(bytes{})});
        parameter.warn_of_others();
    }
    return pdu;
}

}  // namespace
}  // namespace emskit::bindings

using namespace emskit;
using namespace emskit::bindings;

emskit_result* emskit_smpp_read(const void* octets, size_t size) {
    return guarded([&](call& job) {
        const smpp::fields pdu = smpp::read(octets_at(octets, size), job.warnings).value();
        job.add(json_codec::one_line(smpp_to_json(pdu)), json_type);
    });
}

emskit_result* emskit_smpp_write(const char* fields) {
    return guarded([&](call& job) {
        settings_object given(required(fields, "fields"));
        const smpp::fields pdu = smpp_from_json(given.fields());
        given.refuse_others();
        job.add(smpp::write(pdu).value());
    });
}
