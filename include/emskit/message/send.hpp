// Turns a message into PDUs. Arguments are only borrowed, and any number of threads may call at once.
//
//     #include <emskit/emskit.hpp>
//
//     const auto pdus = emskit::submit({.text = "Meet here"}, "+447700900123").value();
//     for (const emskit::pdu& each : pdus) std::cout << emskit::to_hex(each) << '\n';
#pragma once

#include <chrono>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include <emskit/message/compose.hpp>
#include <emskit/tpdu/pdu.hpp>

namespace emskit {

/// The fields of an SMS-SUBMIT that are not the message or its recipient.
struct submit_options {
    compose_options compose{};
    validity validity_period{};
    bool status_report = false;  ///< For each segment. A message with `smsc_control` always asks for them.
    address smsc{};              ///< Empty tells a modem to use the stored one.
    protocol_id pid{};
    std::uint8_t message_reference = 0;  ///< TP-MR of the first segment; it rises by one for each, modulo 256.
    bool reject_duplicates = false;
    bool reply_path = false;
};

/// The fields of an SMS-DELIVER that are not the message, its sender or its time.
struct deliver_options {
    compose_options compose{};
    bool status_report = false;  ///< Tells the handset that the sender will get one.
    address smsc{};
    protocol_id pid{};
    bool reply_path = false;
};

/// The message as SMS-SUBMITs to a number as people type it, ready for a modem. Fails as `compose` does, or on a bad
/// number.
EMSKIT_API result<std::vector<pdu>> submit(const message& content, std::string_view to,
                                           const submit_options& options = {}, warning_sink warnings = {});

/// The same to an address of any type.
EMSKIT_API result<std::vector<pdu>> submit(const message& content, const address& to,
                                           const submit_options& options = {}, warning_sink warnings = {});

/// The same as `sms_submit` values, for SMPP and Kannel. `options.smsc` is not used.
EMSKIT_API result<std::vector<tpdu>> submit_tpdus(const message& content, const address& to,
                                                  const submit_options& options = {}, warning_sink warnings = {});

/// The message as SMS-DELIVERs from a number or a name, stamped by the service centre with `time`. Fails as `compose`
/// does, or on a bad sender.
EMSKIT_API result<std::vector<pdu>> deliver(const message& content, std::string_view from, const timestamp& time,
                                            const deliver_options& options = {}, warning_sink warnings = {});

/// The same from an address of any type.
EMSKIT_API result<std::vector<pdu>> deliver(const message& content, const address& from, const timestamp& time,
                                            const deliver_options& options = {}, warning_sink warnings = {});

/// The same as `sms_deliver` values, for SMPP. `options.smsc` is not used.
EMSKIT_API result<std::vector<tpdu>> deliver_tpdus(const message& content, const address& from, const timestamp& time,
                                                   const deliver_options& options = {}, warning_sink warnings = {});

/// Each of those with a time of the system's clock, which is stamped as UTC. They also fail as `timestamp::make` does.
template <class Sender, class Duration>
result<std::vector<pdu>> deliver(const message& content, const Sender& from, std::chrono::sys_time<Duration> time,
                                 const deliver_options& options = {}, warning_sink warnings = {}) {
    const auto stamp = timestamp::make(std::chrono::floor<std::chrono::seconds>(time));
    if (!stamp) return stamp.error();
    return deliver(content, from, *stamp, options, warnings);
}

template <class Duration>
result<std::vector<tpdu>> deliver_tpdus(const message& content, const address& from,
                                        std::chrono::sys_time<Duration> time, const deliver_options& options = {},
                                        warning_sink warnings = {}) {
    const auto stamp = timestamp::make(std::chrono::floor<std::chrono::seconds>(time));
    if (!stamp) return stamp.error();
    return deliver_tpdus(content, from, *stamp, options, warnings);
}

/// What a handset answers to a message with `data_request`: a DELIVER-REPORT that lists the object types that it
/// takes (TS 23.040 9.2.3.24.10.1.18). Reports travel with no SMSC field, as `pdu_format::tpdu`.
EMSKIT_API sms_deliver_report answer_data_request(std::span<const object_type> supported);

}  // namespace emskit
