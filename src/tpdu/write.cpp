#include <emskit/tpdu/pdu.hpp>

#include "core/byte_writer.hpp"
#include "core/first_fault.hpp"
#include "core/overloaded.hpp"
#include "core/sentence.hpp"
#include "field/address_io.hpp"
#include "tpdu/first_octet.hpp"
#include "tpdu/segment_access.hpp"
#include "tpdu/user_data.hpp"

namespace emskit::tp {
namespace {

validity_format format_of(const validity& period) noexcept {
    if (std::holds_alternative<relative_validity>(period)) return validity_format::relative;
    if (std::holds_alternative<enhanced_validity>(period)) return validity_format::enhanced;
    return std::holds_alternative<timestamp>(period) ? validity_format::absolute : validity_format::none;
}

bool has_header(const segment& user_data) noexcept { return !segment_access::header_octets(user_data).empty(); }
bool has_header(const std::optional<segment>& user_data) noexcept { return user_data && has_header(*user_data); }

/// The TP-DCS to write: it must say how the user data is coded, though 00 may go without saying.
std::optional<data_coding> coding_of(const report_parameters& parameters) noexcept {
    if (!parameters.user_data) return parameters.dcs;
    const data_coding own = parameters.user_data->dcs();
    return parameters.dcs || own != data_coding{} ? std::optional(own) : std::nullopt;
}

class writer : public first_fault {
public:
    /// Writes the SMSC field, if the options ask for one.
    writer(std::span<std::uint8_t> buffer, tpdu_type type, const write_options& options) noexcept
        : out_(buffer), traits_(traits_of(type)), room_(traits_.max_user_data) {
        if (options.format == pdu_format::pdu) write_smsc(out_, options.smsc);
        start_ = out_.size();
    }

    [[nodiscard]] const byte_writer& out() const noexcept { return out_; }

    void operator()(const sms_deliver& unit) {
        first_octet(mms.holding(!unit.more_messages) | lp.holding(unit.loop_prevention) |
                    sri.holding(unit.status_report_indication) | udhi.holding(has_header(unit.user_data)) |
                    rp.holding(unit.reply_path));
        party(unit.originator);
        code(unit.pid);
        out_.u8(unit.user_data.dcs().octet);
        out_.put(unit.service_center_time.octets);
        user_data(unit.user_data);
    }

    void operator()(const sms_submit& unit) {
        first_octet(rd.holding(unit.reject_duplicates) | vpf.holding(format_of(unit.validity_period)) |
                    srr.holding(unit.status_report_request) | udhi.holding(has_header(unit.user_data)) |
                    rp.holding(unit.reply_path));
        out_.u8(unit.message_reference);
        party(unit.destination);
        code(unit.pid);
        out_.u8(unit.user_data.dcs().octet);
        std::visit(overloaded{[](std::monostate) {}, [&](relative_validity period) { out_.u8(period.octet); },
                              [&](const auto& period) { out_.put(period.octets); }},
                   unit.validity_period);
        user_data(unit.user_data);
    }

    void operator()(const sms_status_report& unit) {
        first_octet(mms.holding(!unit.more_messages) | lp.holding(unit.loop_prevention) |
                    srq.holding(unit.answers_command) | udhi.holding(has_header(unit.parameters.user_data)));
        out_.u8(unit.message_reference);
        party(unit.recipient);
        out_.put(unit.service_center_time.octets);
        out_.put(unit.discharge_time.octets);
        code(unit.status);
        if (unit.parameters == report_parameters{}) return;
        indicator(unit.parameters);
        parameters(unit.parameters);
    }

    void operator()(const sms_command& unit) {
        first_octet(srr.holding(unit.status_report_request) | udhi.holding(has_header(unit.data)));
        out_.u8(unit.message_reference);
        code(unit.pid);
        code(unit.command);
        out_.u8(unit.message_number);
        party(unit.destination);
        if (!unit.data) return out_.u8(0);
        if (unit.data->dcs().alphabet() != alphabet::octets) {
            fail({errc::invalid_argument, "TP-CD", "an SMS-COMMAND has no TP-DCS, so its data must be 8-bit"});
        }
        user_data(*unit.data, "TP-CD");
    }

    void operator()(const sms_deliver_report& unit) {
        report_opening(unit.failure, unit.parameters);
        parameters(unit.parameters);
    }

    void operator()(const sms_submit_report& unit) {
        report_opening(unit.failure, unit.parameters);
        out_.put(unit.service_center_time.octets);
        parameters(unit.parameters);
    }

private:
    void first_octet(unsigned flags) noexcept { code(mti.holding(traits_.mti) | flags); }
    void party(const address& value) noexcept {
        if (const auto room = out_.reserve(value.octets().size()); !room.empty()) copy_short(value.octets(), room);
    }
    void code(auto value) noexcept { out_.u8(static_cast<std::uint8_t>(value)); }

    void report_opening(std::optional<failure_cause> failure, const report_parameters& fields) noexcept {
        first_octet(udhi.holding(has_header(fields.user_data)));
        if (failure) {
            code(*failure);
            --room_;
        }
        indicator(fields);
    }

    void indicator(const report_parameters& fields) noexcept {
        code(pi_pid.holding(fields.pid.has_value()) | pi_dcs.holding(coding_of(fields).has_value()) |
             pi_udl.holding(fields.user_data.has_value()));
    }

    void parameters(const report_parameters& fields) {
        if (fields.pid) code(*fields.pid);
        if (const auto dcs = coding_of(fields)) out_.u8(dcs->octet);
        if (fields.user_data) user_data(*fields.user_data);
    }

    void user_data(const segment& data, const char* name = "TP-UD") {
        const std::size_t length = data.user_data_length();
        const std::size_t size = user_data_octets(data.dcs(), length);
        code(length);
        const std::size_t room = std::min(room_, max_tpdu_size - (out_.size() - start_));
        if (size > room) [[unlikely]] {
            return fail(
                {errc::does_not_fit, name,
                 sentence("it takes ", size, " octets, and this ", traits_.standard_name, " has room for ", room)});
        }
        if (const auto packed = out_.reserve(size); !packed.empty()) pack_user_data(data, packed);
    }

    byte_writer out_;
    const type_traits& traits_;
    std::size_t start_ = 0;
    std::size_t room_;
};

}  // namespace
}  // namespace emskit::tp

namespace emskit {

[[gnu::flatten]] result<std::size_t> write(const tpdu& unit, std::span<std::uint8_t> buffer,
                                           const write_options& options) {
    tp::writer fields(buffer, type_of(unit), options);
    std::visit(fields, unit);
    if (!fields.ok()) return fields.fault();
    const byte_writer& out = fields.out();
    if (!out.fits()) {
        return error{errc::does_not_fit, "buffer",
                     sentence("the PDU takes ", out.size(), " octets, and the buffer has ", buffer.size())};
    }
    return out.size();
}

result<pdu> pdu::make(const tpdu& unit, const address& smsc) {
    result<pdu> made;
    if (const auto size = write(unit, made->octets_, {.smsc = smsc})) {
        made->size_ = static_cast<std::uint8_t>(*size);
        made->type_ = type_of(unit);
    } else {
        made = size.error();
    }
    return made;
}

}  // namespace emskit
