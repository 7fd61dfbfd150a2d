#include <emskit/message/send.hpp>
#include <emskit/object/content.hpp>

#include "core/try.hpp"
#include "message/compose/plain.hpp"
#include "object/record.hpp"

namespace emskit {
namespace {

/// Turns one TPDU, which has all but its user data, into the TPDU of each segment in turn.
void set_segment(sms_submit& unit, std::span<const segment> segments, std::size_t index) noexcept {
    unit.user_data = segments[index];
    if (index > 0) ++unit.message_reference;
}

void set_segment(sms_deliver& unit, std::span<const segment> segments, std::size_t index) noexcept {
    unit.user_data = segments[index];
    unit.more_messages = index + 1 < segments.size();
}

result<void> emit(std::vector<tpdu>& out, const tpdu& unit, const address& /*smsc*/) {
    out.push_back(unit);
    return {};
}

result<void> emit(std::vector<pdu>& out, const tpdu& unit, const address& smsc) {
    const auto written = pdu::make(unit, smsc);
    if (!written) return written.error();
    out.push_back(*written);
    return {};
}

template <class Output, class Unit>
result<std::vector<Output>> wrap(std::span<const segment> segments, tpdu& unit, const address& smsc) {
    std::vector<Output> out;
    out.reserve(segments.size());
    for (std::size_t i = 0; i < segments.size(); ++i) {
        set_segment(std::get<Unit>(unit), segments, i);
        EMSKIT_CHECK(emit(out, unit, smsc));
    }
    return out;
}

template <class Output, class Unit, class Options>
result<std::vector<Output>> send(const message& content, tpdu& unit, const Options& options, warning_sink warnings) {
    if (composing::fit_plain(content, options.compose, std::get<Unit>(unit).user_data)) {
        std::vector<Output> out;
        out.reserve(1);
        EMSKIT_CHECK(emit(out, unit, options.smsc));
        return out;
    }
    if (composing::segment_list plain; composing::split_plain(content, options.compose, plain)) {
        return wrap<Output, Unit>({plain.data(), plain.size()}, unit, options.smsc);
    }
    EMSKIT_TRY(const composition made, compose(content, options.compose, warnings));
    return wrap<Output, Unit>(made.segments, unit, options.smsc);
}

template <class Output>
result<std::vector<Output>> submit_as(const message& content, const address& to, const submit_options& options,
                                      warning_sink warnings) {
    tpdu unit{std::in_place_type<sms_submit>};
    auto& fields = std::get<sms_submit>(unit);
    fields.destination = to;
    fields.message_reference = options.message_reference;
    fields.pid = options.pid;
    fields.validity_period = options.validity_period;
    fields.reject_duplicates = options.reject_duplicates;
    fields.status_report_request = options.status_report || content.smsc_control.has_value();
    fields.reply_path = options.reply_path;
    return send<Output, sms_submit>(content, unit, options, warnings);
}

template <class Output>
result<std::vector<Output>> deliver_as(const message& content, const address& from, const timestamp& time,
                                       const deliver_options& options, warning_sink warnings) {
    tpdu unit = sms_deliver{.originator = from,
                            .service_center_time = time,
                            .pid = options.pid,
                            .status_report_indication = options.status_report,
                            .reply_path = options.reply_path};
    return send<Output, sms_deliver>(content, unit, options, warnings);
}

}  // namespace

result<std::vector<pdu>> submit(const message& content, std::string_view to, const submit_options& options,
                                warning_sink warnings) {
    EMSKIT_TRY(const address number, address::parse_number(to));
    return submit_as<pdu>(content, number, options, warnings);
}

result<std::vector<pdu>> submit(const message& content, const address& to, const submit_options& options,
                                warning_sink warnings) {
    return submit_as<pdu>(content, to, options, warnings);
}

result<std::vector<tpdu>> submit_tpdus(const message& content, const address& to, const submit_options& options,
                                       warning_sink warnings) {
    return submit_as<tpdu>(content, to, options, warnings);
}

result<std::vector<pdu>> deliver(const message& content, std::string_view from, const timestamp& time,
                                 const deliver_options& options, warning_sink warnings) {
    EMSKIT_TRY(const address sender, address::parse(from));
    return deliver_as<pdu>(content, sender, time, options, warnings);
}

result<std::vector<pdu>> deliver(const message& content, const address& from, const timestamp& time,
                                 const deliver_options& options, warning_sink warnings) {
    return deliver_as<pdu>(content, from, time, options, warnings);
}

result<std::vector<tpdu>> deliver_tpdus(const message& content, const address& from, const timestamp& time,
                                        const deliver_options& options, warning_sink warnings) {
    return deliver_as<tpdu>(content, from, time, options, warnings);
}

sms_deliver_report answer_data_request(std::span<const object_type> supported) {
    bytes list;
    write_object_record(list, 1, make_format_request(supported), 0);
    // A bit for every type is 32 octets, so neither step can fail.
    header_builder header;
    header.add(ie::extended_object{list}).value();
    return {.parameters = {.user_data = segment::make({}, header.view(), {}).value()}};
}

}  // namespace emskit
