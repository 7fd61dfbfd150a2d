#include "reassembly/details.hpp"

#include <tuple>

#include <boost/mp11/algorithm.hpp>

#include "core/byte_reader.hpp"
#include "tpdu/segment_access.hpp"

namespace emskit::reassembly {
namespace {

constexpr std::string_view stored_details = "stored details";

/// Names each TPDU's fields once, for both writing and reading.
template <class Unit>
auto detail_fields(Unit& unit) {
    using type = std::remove_const_t<Unit>;
    if constexpr (std::is_same_v<type, sms_deliver>) {
        return std::tie(unit.service_center_time, unit.pid, unit.more_messages, unit.loop_prevention,
                        unit.status_report_indication, unit.reply_path);
    } else if constexpr (std::is_same_v<type, sms_submit>) {
        return std::tie(unit.message_reference, unit.pid, unit.validity_period, unit.reject_duplicates,
                        unit.status_report_request, unit.reply_path);
    } else if constexpr (std::is_same_v<type, sms_status_report>) {
        return std::tie(unit.message_reference, unit.service_center_time, unit.discharge_time, unit.status,
                        unit.parameters.pid, unit.parameters.dcs, unit.more_messages, unit.loop_prevention,
                        unit.answers_command);
    } else if constexpr (std::is_same_v<type, sms_command>) {
        return std::tie(unit.message_reference, unit.pid, unit.command, unit.message_number,
                        unit.status_report_request);
    } else if constexpr (std::is_same_v<type, smsc_receipt>) {
        return std::tie(unit.id, unit.state, unit.error_code, unit.outcome);
    } else if constexpr (std::is_same_v<type, sms_deliver_report>) {
        return std::tie(unit.failure, unit.parameters.pid, unit.parameters.dcs);
    } else {
        return std::tie(unit.failure, unit.service_center_time, unit.parameters.pid, unit.parameters.dcs);
    }
}

/// A variant holding the default of its alternative number `index`, or of the first if there is no such.
template <class Variant>
Variant blank_alternative(std::size_t index) {
    constexpr std::size_t count = std::variant_size_v<Variant>;
    return boost::mp11::mp_with_index<count>(index < count ? index : 0,
                                             [](auto which) { return Variant(std::in_place_index<which>); });
}

template <class Field>
inline void put_field(const Field& field, byte_writer& out) {
    if constexpr (requires { field.octets; }) {
        copy_run(field.octets, out.reserve(field.octets.size()));
    } else if constexpr (requires { field.octet; }) {
        out.u8(field.octet);
    } else if constexpr (requires { field.view(); }) {
        out.u8(static_cast<std::uint8_t>(field.view().size()));
        out.put(as_bytes(field.view()));
    } else if constexpr (requires { field.has_value(); }) {
        put_field(field.has_value(), out);
        if (field) put_field(*field, out);
    } else if constexpr (requires { field.index(); }) {
        put_field(field.index(), out);
        std::visit([&](const auto& held) { put_field(held, out); }, field);
    } else if constexpr (!std::is_empty_v<Field>) {
        out.u8(static_cast<std::uint8_t>(field));
    }
}

template <class Field>
void take_field(Field& field, byte_reader& in) {
    if constexpr (requires { field.octets; }) {
        copy_short(in.take(field.octets.size(), stored_details), field.octets);
    } else if constexpr (requires { field.octet; }) {
        take_field(field.octet, in);
    } else if constexpr (requires { field.view(); }) {
        field = Field(as_text(in.take(in.u8(stored_details), stored_details)));
    } else if constexpr (requires { field.has_value(); }) {
        if (in.u8(stored_details) != 0) take_field(field.emplace(), in);
    } else if constexpr (requires { field.index(); }) {
        field = blank_alternative<Field>(in.u8(stored_details));
        std::visit([&](auto& held) { take_field(held, in); }, field);
    } else if constexpr (!std::is_empty_v<Field>) {
        field = static_cast<Field>(in.u8(stored_details));
    }
}

/// Its code (1), its offset plus one or else 0 (4), then its field and its message, each after a length (2).
void put_warning(const warning& fault, byte_writer& out) {
    put_field(fault.code, out);
    out.u32(fault.offset ? static_cast<std::uint32_t>(*fault.offset + 1) : 0);
    for (const std::string_view text : {std::string_view(fault.field), std::string_view(fault.message)}) {
        out.u16(static_cast<std::uint16_t>(text.size()));
        out.put(as_bytes(text));
    }
}

/// Leaves out those that would pass `limit`. The writer travels by value, so that the caller's can stay in registers.
[[gnu::noinline]] byte_writer with_warnings(byte_writer out, std::span<const warning> warnings, std::size_t limit) {
    for (const warning& fault : warnings) {
        byte_writer measure({});
        put_warning(fault, measure);
        if (out.size() + measure.size() <= limit) put_warning(fault, out);
    }
    return out;
}

warning take_warning(byte_reader& in) {
    warning fault;
    take_field(fault.code, in);
    if (const std::uint32_t after = in.u32(stored_details); after != 0) fault.offset = after - 1;
    for (std::string* text : {&fault.field, &fault.message}) {
        *text = as_text(in.take(in.u16(stored_details), stored_details));
    }
    return fault;
}

[[gnu::noinline]] void take_warnings(byte_view details, warning_sink warnings) {
    byte_reader in(details);
    in.take(in.u8(stored_details), stored_details);
    while (in.ok() && !in.empty()) warnings.add(take_warning(in));
    if (!in.ok()) warnings.add(in.fault());
}

void fill(segment& target, const segment_view& source) {
    if (source.header.octets().size() + source.body.size() > segment::capacity) {
        if (auto made = segment_access::make_any_size(source.dcs, source.header, source.body)) target = *made;
        return;
    }
    copy_run(source.body, segment_access::start(target, source.dcs, source.header.octets()));
    segment_access::set_body_size(target, source.body.size());
}

}  // namespace

void write_details(const tpdu& unit, std::span<const warning> warnings, byte_writer& out) {
    const std::size_t limit = out.size() + max_details_size;
    const auto length = out.reserve(1);
    const std::size_t start = out.size();
    const auto put_all = [&](const auto&... fields) { (put_field(fields, out), ...); };
    std::visit([&](const auto& held) { std::apply(put_all, detail_fields(held)); }, unit);
    if (const auto* const report = std::get_if<sms_status_report>(&unit); report != nullptr && report->receipt) {
        std::apply(put_all, detail_fields(*report->receipt));
    }
    length.front() = static_cast<std::uint8_t>(out.size() - start);
    if (!warnings.empty()) out = with_warnings(out, warnings, limit);
}

void read_fields(byte_view details, tpdu& unit) {
    byte_reader whole(details);
    byte_reader in(whole.take(whole.u8(stored_details), stored_details));
    const auto take_all = [&](auto&... fields) { (take_field(fields, in), ...); };
    std::visit([&](auto& held) { std::apply(take_all, detail_fields(held)); }, unit);
    if (auto* const report = std::get_if<sms_status_report>(&unit); report != nullptr && in.ok() && !in.empty()) {
        std::apply(take_all, detail_fields(report->receipt.emplace()));
    }
}

void read_warnings(byte_view details, warning_sink warnings) {
    const bool only_fields = !details.empty() && details.front() == details.size() - 1;
    if (!only_fields) take_warnings(details, warnings);
}

void restore(tpdu& unit, const address& peer, const segment_view* user_data) {
    std::visit(
        [&](auto& held) {
            if constexpr (requires { held.originator; }) held.originator = peer;
            if constexpr (requires { held.destination; }) held.destination = peer;
            if constexpr (requires { held.recipient; }) held.recipient = peer;
            if (user_data == nullptr) return;
            if constexpr (requires { held.user_data; }) fill(held.user_data, *user_data);
            if constexpr (requires { held.parameters; }) fill(held.parameters.user_data.emplace(), *user_data);
            if constexpr (requires { held.data; }) fill(held.data.emplace(), *user_data);
        },
        unit);
}

[[gnu::noinline]] tpdu blank_tpdu(tpdu_type type) { return blank_alternative<tpdu>(static_cast<std::size_t>(type)); }

}  // namespace emskit::reassembly
