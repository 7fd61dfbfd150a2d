// The one TPDU parser, which `parse`, `annotate` and `guess_reading` each run with their own observer.
#pragma once

#include <algorithm>
#include <cstring>

#include <emskit/tpdu/pdu.hpp>

#include "core/byte_reader.hpp"
#include "core/sentence.hpp"
#include "field/address_io.hpp"
#include "tpdu/first_octet.hpp"
#include "tpdu/user_data.hpp"

namespace emskit::tp {

// Fields that have no public type of their own.
struct smsc_field {
    address center;
};
struct parameter_indicator {
    std::uint8_t bits;
};
struct length_field {
    std::size_t length;
    data_coding dcs;
};
struct leftover {
    bool announced;  ///< By TP-PI or the first octet, or as padding; if not, it draws a warning.
};

/// Where a field lies in the input.
struct field_location {
    const char* name;
    std::size_t offset;
    byte_view octets;
};

/// Calls `observer(location, value)` for each field that it has read, until the first fault.
template <class Observer>
class reader {
public:
    reader(byte_view input, Observer& observer, warning_sink warnings) noexcept
        : input_(input), in_(input), observer_(observer), warnings_(warnings) {}

    /// Fills `unit`, which is newly made, as far as it can.
    bool read(tpdu& unit, direction way, const parse_options& options) {
        if (options.format == pdu_format::pdu) {
            smsc_field smsc;
            read_smsc(in_, "SMSC", smsc.center);
            show("SMSC", 0, smsc);
        }
        first_ = field("first octet", [&](const char* name) { return read_first_octet(name, way); });
        if (!in_.ok()) return false;
        room_ = traits_of(first_.type).max_user_data;
        switch (first_.type) {
            case tpdu_type::deliver: read_fields(std::get<sms_deliver>(unit)); break;
            case tpdu_type::submit: read_fields(unit.emplace<sms_submit>()); break;
            case tpdu_type::status_report: read_fields(unit.emplace<sms_status_report>()); break;
            case tpdu_type::command: read_fields(unit.emplace<sms_command>()); break;
            case tpdu_type::deliver_report: read_report(unit.emplace<sms_deliver_report>(), options); break;
            case tpdu_type::submit_report: read_report(unit.emplace<sms_submit_report>(), options); break;
        }
        if (in_.ok() && !in_.empty()) read_leftover();
        return in_.ok();
    }

    /// Only after `read` has failed.
    [[nodiscard]] const error& fault() const noexcept { return in_.fault(); }

private:
    void read_fields(sms_deliver& unit) {
        unit.more_messages = !first_.has(mms);
        unit.loop_prevention = first_.has(lp);
        unit.status_report_indication = first_.has(sri);
        unit.reply_path = first_.has(rp);
        address_field("TP-OA", unit.originator);
        unit.pid = octet<protocol_id>("TP-PID");
        const auto dcs = octet<data_coding>("TP-DCS");
        octets("TP-SCTS", unit.service_center_time);
        read_user_data(unit.user_data, dcs);
    }

    void read_fields(sms_submit& unit) {
        unit.reject_duplicates = first_.has(rd);
        unit.status_report_request = first_.has(srr);
        unit.reply_path = first_.has(rp);
        unit.message_reference = octet<std::uint8_t>("TP-MR");
        address_field("TP-DA", unit.destination);
        unit.pid = octet<protocol_id>("TP-PID");
        const auto dcs = octet<data_coding>("TP-DCS");
        switch (validity_format{vpf.of(first_.bits)}) {
            case validity_format::none: break;
            case validity_format::enhanced: octets("TP-VP", unit.validity_period.emplace<enhanced_validity>()); break;
            case validity_format::relative: unit.validity_period = octet<relative_validity>("TP-VP"); break;
            case validity_format::absolute: octets("TP-VP", unit.validity_period.emplace<timestamp>()); break;
        }
        read_user_data(unit.user_data, dcs);
    }

    void read_fields(sms_status_report& unit) {
        unit.more_messages = !first_.has(mms);
        unit.loop_prevention = first_.has(lp);
        unit.answers_command = first_.has(srq);
        unit.message_reference = octet<std::uint8_t>("TP-MR");
        address_field("TP-RA", unit.recipient);
        octets("TP-SCTS", unit.service_center_time);
        octets("TP-DT", unit.discharge_time);
        unit.status = octet<delivery_status>("TP-ST");
        if (std::ranges::all_of(in_.rest(), [](std::uint8_t each) { return each == padding; })) {
            more_announced_ = true;
        } else {
            read_parameters(unit.parameters, read_indicator());
        }
    }

    void read_fields(sms_command& unit) {
        unit.status_report_request = first_.has(srr);
        unit.message_reference = octet<std::uint8_t>("TP-MR");
        unit.pid = octet<protocol_id>("TP-PID");
        unit.command = octet<command_type>("TP-CT");
        unit.message_number = octet<std::uint8_t>("TP-MN");
        address_field("TP-DA", unit.destination);
        read_user_data(unit.data.emplace(), data_coding::make(alphabet::octets), "TP-CDL", "TP-CD");
        if (unit.data->packed_size() == 0) unit.data.reset();
    }

    template <class Report>
    void read_report(Report& unit, const parse_options& options) {
        if (options.report_is_error.value_or(!in_.empty() && fcs_mark.set_in(in_.rest()[0]))) {
            unit.failure = octet<failure_cause>("TP-FCS");
            --room_;
            if (first_.has_unused_bits()) {  // 9.2.2.1a: the rest is of a later release, and is not examined
                unit.failure = failure_cause::unspecified;
                more_announced_ = true;
                return;
            }
        }
        const std::uint8_t indicator = read_indicator();
        if constexpr (std::is_same_v<Report, sms_submit_report>) octets("TP-SCTS", unit.service_center_time);
        read_parameters(unit.parameters, indicator);
    }

    first_octet read_first_octet(const char* name, direction way) {
        const std::uint8_t bits = in_.u8(name);
        if (way == direction::mo && mti.of(bits) == reserved_mti) refuse_type();
        return first_octet::read(bits, way);
    }

    std::uint8_t read_indicator() {
        const auto read_chain = [&](const char* name) {
            const std::uint8_t bits = in_.u8(name);
            more_announced_ = pi_reserved.set_in(bits);
            for (unsigned last = bits; pi_extension.set_in(last);) {
                last = in_.u8(name);
                more_announced_ = more_announced_ || (last & ~pi_extension.mask()) != 0;
            }
            return parameter_indicator{bits};
        };
        return field("TP-PI", read_chain).bits;
    }

    void read_parameters(report_parameters& parameters, std::uint8_t indicator) {
        if (pi_pid.set_in(indicator)) parameters.pid = octet<protocol_id>("TP-PID");
        if (pi_dcs.set_in(indicator)) parameters.dcs = octet<data_coding>("TP-DCS");
        if (pi_udl.set_in(indicator))
            read_user_data(parameters.user_data.emplace(), parameters.dcs.value_or(data_coding{}));
    }

    void read_user_data(segment& target, data_coding dcs, const char* length_name = "TP-UDL",
                        const char* name = "TP-UD") {
        const auto length = field(length_name, [&](const char* own) { return length_field{in_.u8(own), dcs}; });
        if (!in_.ok()) return;
        const std::size_t size = user_data_octets(dcs, length.length);
        if (size > room_ || size > in_.remaining()) [[unlikely]] {
            return refuse_length(length_name, length, size);
        }
        const std::size_t start = in_.offset();
        const byte_view packed = in_.take(size, name);
        const std::size_t header_size = first_.has(udhi) && size != 0 ? packed[0] + std::size_t{1} : 0;
        if (header_size > size) [[unlikely]] {
            return in_.fail(header_too_long(header_size, size, start));
        }
        unpack_into(target, dcs, header_size, length.length, packed);
        if (size != 0) observer_(field_location{name, start, packed}, target);
    }

    [[gnu::cold, gnu::noinline]] void refuse_type() {
        in_.fail({errc::malformed, "TP-MTI", "the type 3 is reserved in a TPDU from a handset", in_.offset() - 1});
    }

    [[gnu::cold, gnu::noinline]] void refuse_length(const char* name, length_field length, std::size_t size) {
        const std::string claim = length.dcs.alphabet() == alphabet::gsm7
                                      ? sentence(counted(length.length, "septet"), " (", counted(size, "octet"), ")")
                                      : counted(size, "octet");
        const bool too_long = size > room_;
        in_.fail({too_long ? errc::malformed : errc::truncated, name,
                  too_long
                      ? sentence("it says ", claim, ", and an ", traits_of(first_.type).standard_name,
                                 " holds at most ", room_, " octets")
                      : sentence("the data is cut short: it says ", claim, ", and is followed by ", in_.remaining()),
                  in_.offset() - 1});
    }

    [[gnu::cold, gnu::noinline]] void read_leftover() {
        if (!more_announced_) {
            warnings_.add({errc::malformed, "TPDU",
                           sentence("ignoring ", counted(in_.remaining(), "octet"), " after its end"), in_.offset()});
        }
        observer_(field_location{"ignored", in_.offset(), in_.rest()}, leftover{more_announced_});
    }

    /// Shows the observer a field that began at `start` and has just been read.
    void show(const char* name, std::size_t start, const auto& value) {
        if (in_.ok()) observer_(field_location{name, start, input_.subspan(start, in_.offset() - start)}, value);
    }

    auto field(const char* name, auto read_value) {
        const std::size_t start = in_.offset();
        const auto value = read_value(name);
        show(name, start, value);
        return value;
    }

    template <class Value>
    Value octet(const char* name) {
        return field(name, [&](const char* own) { return Value{in_.u8(own)}; });
    }

    // The longer fields are read in place: copying a value of an odd size that was just written stalls a processor.

    void address_field(const char* name, address& value) {
        const std::size_t start = in_.offset();
        read_address(in_, name, value);
        show(name, start, value);
    }

    void octets(const char* name, auto& value) {
        const std::size_t start = in_.offset();
        const byte_view taken = in_.take(value.wire_size, name);
        if (!taken.empty()) std::memcpy(value.octets.data(), taken.data(), value.wire_size);
        show(name, start, value);
    }

    byte_view input_;
    byte_reader in_;
    Observer& observer_;
    warning_sink warnings_;
    first_octet first_;
    std::size_t room_ = 0;
    bool more_announced_ = false;
};

}  // namespace emskit::tp
