// The messages of the relay layer, TS 24.011 7.3, and their elements, 8.2.
#include <algorithm>
#include <array>
#include <climits>

#include <emskit/core/hex.hpp>
#include <emskit/tpdu/inspect.hpp>
#include <emskit/transport/rp.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "field/address_io.hpp"
#include "field/bits.hpp"
#include "transport/wrapper.hpp"
#include "udh/annotate_header.hpp"

namespace emskit::rp {
namespace {

/// The two parts of the message type indicator (8.2.2). The other bits of its octet are spare.
constexpr bit_field to_handset{0}, type_number{1, 2};
constexpr unsigned last_indicator = 6;

constexpr bit_field cause_value{0, 7};
constexpr std::uint8_t user_data_iei = 0x41;
constexpr std::size_t max_relayed_size = 232;

struct cause_name {
    std::uint8_t value;
    const char* meaning;
};

/// Table 8.4.
constexpr auto cause_names = std::to_array<cause_name>({
    {1, "unassigned number"},
    {8, "barred by the operator"},
    {10, "call barred"},
    {21, "short message transfer rejected"},
    {22, "memory capacity exceeded"},
    {27, "destination out of order"},
    {28, "unidentified subscriber"},
    {29, "facility rejected"},
    {30, "unknown subscriber"},
    {38, "network out of order"},
    {41, "temporary failure"},
    {42, "congestion"},
    {47, "resources unavailable"},
    {50, "facility not subscribed"},
    {69, "facility not implemented"},
    {81, "invalid reference"},
    {95, "semantically incorrect message"},
    {96, "invalid mandatory information"},
    {97, "message type unknown or not implemented"},
    {98, "message not compatible with the protocol's state"},
    {99, "information element unknown or not implemented"},
    {111, "protocol error"},
    {127, "interworking error"},
});

parse_options tpdu_options(const message& relayed) {
    return {.format = pdu_format::tpdu, .report_is_error = relayed.type == message_type::error};
}

/// Reads a message and, if it is given a listing, explains each field there.
class message_reader {
public:
    message_reader(byte_view octets, listing* fields) : in_(octets), fields_(fields) {}

    result<message> read(warning_sink warnings) {
        read_type();
        relayed_.reference = in_.u8("RP-Message Reference");
        show("RP-Message Reference", [&] { return sentence(relayed_.reference); });
        if (relayed_.type == message_type::data) {
            read_address("RP-Originator Address", direction::mt);
            read_address("RP-Destination Address", direction::mo);
            read_user_data();
        } else if (relayed_.type != message_type::memory_available) {
            if (relayed_.type == message_type::error) read_cause();
            if (!in_.empty() && in_.rest()[0] == user_data_iei) {
                in_.u8("RP-User-Data");
                read_user_data();
            }
        }
        EMSKIT_CHECK(in_.status());
        if (!in_.empty()) {
            warnings.add({errc::malformed, to_string(relayed_.type),
                          sentence("ignoring ", counted(in_.remaining(), "octet"), " after its end"), in_.offset()});
        }
        return std::move(relayed_);
    }

private:
    void read_type() {
        const std::uint8_t indicator = in_.u8("RP-MTI");
        if (indicator > last_indicator) {
            in_.fail({errc::malformed, "RP-MTI", sentence(indicator, " is no type of the relay layer"), 0});
        }
        relayed_.type = static_cast<message_type>(type_number.of(indicator));
        relayed_.way = to_handset.set_in(indicator) ? direction::mt : direction::mo;
        show("RP-MTI", [&] {
            return sentence(to_string(relayed_.type), relayed_.way == direction::mt ? ", to" : ", from",
                            " the handset");
        });
    }

    /// The address is the service centre's in one direction, and empty in the other.
    void read_address(const char* name, direction names_the_center) {
        address party;
        read_smsc(in_, name, party);
        if (relayed_.way == names_the_center) relayed_.service_center = party;
        show(name, [&] { return party.empty() ? "none" : describe(party); });
    }

    void read_cause() {
        const byte_view value = in_.take(in_.u8("RP-Cause"), "RP-Cause");
        if (value.empty()) return in_.fail({errc::malformed, "RP-Cause", "it is empty", field_start_});
        relayed_.cause = static_cast<cause>(cause_value.of(value[0]));
        show("RP-Cause", [&] {
            return describe(relayed_.cause) + (value.size() > 1 ? ", diagnostic " + to_hex(value.subspan(1)) : "");
        });
    }

    void read_user_data() {
        const byte_view unit = in_.take(in_.u8("RP-User-Data"), "RP-User-Data");
        append(relayed_.user_data, unit);
        if (fields_ == nullptr || !in_.ok()) return;
        const std::size_t start = field_start_;
        const std::size_t unit_start = in_.offset() - unit.size();
        show("RP-User-Data", [&] { return "a TPDU of " + counted(unit.size(), "octet"); });
        if (unit.empty()) return;
        listing inner = transport::moved_by(unit_start, emskit::annotate(unit, relayed_.way, tpdu_options(relayed_)));
        inner.fields.insert(inner.fields.begin(),
                            annotate_octets("length", start, unit_start - start, counted(unit.size(), "octet")));
        fields_->fields.back().children = std::move(inner.fields);
        fields_->fault = std::move(inner.fault);
    }

    /// Lists the field that has just been read.
    void show(const char* name, auto meaning) {
        const std::size_t start = std::exchange(field_start_, in_.offset());
        if (fields_ == nullptr || !in_.ok()) return;
        fields_->fields.push_back(annotate_octets(name, start, in_.offset() - start, meaning()));
    }

    byte_reader in_;
    listing* fields_;
    message relayed_;
    std::size_t field_start_ = 0;
};

}  // namespace

result<message> read(byte_view octets, warning_sink warnings) { return message_reader(octets, nullptr).read(warnings); }

listing annotate(byte_view octets) {
    listing all;
    if (const auto relayed = message_reader(octets, &all).read({}); !relayed) all.fault = relayed.error();
    return all;
}

result<bytes> write(const message& relayed) {
    const bool has_unit = !relayed.user_data.empty();
    if (relayed.user_data.size() > max_relayed_size) {
        return error{errc::does_not_fit, "RP-User-Data",
                     sentence("it has ", relayed.user_data.size(), " octets, and holds at most ", max_relayed_size)};
    }
    if (relayed.type == (has_unit ? message_type::memory_available : message_type::data)) {
        return error{errc::invalid_argument, "RP-User-Data",
                     sentence("an ", to_string(relayed.type), has_unit ? " has none" : " must have it")};
    }
    if (relayed.type == message_type::memory_available && relayed.way == direction::mt) {
        return error{errc::invalid_argument, "RP-MTI", "only a handset sends an RP-SMMA"};
    }
    constexpr std::size_t longest_header = 4 + address::max_wire_size;
    bytes octets(longest_header + relayed.user_data.size());
    byte_writer out(octets);
    out.u8(type_number.holding(relayed.type) | to_handset.holding(relayed.way == direction::mt));
    out.u8(relayed.reference);
    if (relayed.type == message_type::data) {
        write_smsc(out, relayed.way == direction::mt ? relayed.service_center : address{});
        write_smsc(out, relayed.way == direction::mo ? relayed.service_center : address{});
    } else if (relayed.type == message_type::error) {
        out.u8(1);
        out.u8(cause_value.holding(relayed.cause));
    }
    if (has_unit) {
        if (relayed.type != message_type::data) out.u8(user_data_iei);
        out.u8(static_cast<std::uint8_t>(relayed.user_data.size()));
        out.put(relayed.user_data);
    }
    octets.resize(out.size());
    return octets;
}

result<message> from_tpdu(const tpdu& unit, const send_options& options) {
    EMSKIT_TRY(const pdu written, pdu::make(unit));
    message relayed{.way = direction_of(type_of(unit)), .reference = options.reference};
    append(relayed.user_data, written.tpdu_octets());
    const auto answer = [&](const std::optional<failure_cause>& failure) {
        relayed.type = failure ? message_type::error : message_type::ack;
        if (failure == failure_cause::memory_exceeded) relayed.cause = cause::memory_exceeded;
    };
    if (const auto* const handset_report = std::get_if<sms_deliver_report>(&unit)) {
        answer(handset_report->failure);
    } else if (const auto* const center_report = std::get_if<sms_submit_report>(&unit)) {
        answer(center_report->failure);
    } else {
        relayed.service_center = options.service_center;
    }
    return relayed;
}

result<tpdu> to_tpdu(const message& relayed, warning_sink warnings) {
    if (relayed.user_data.empty()) {
        return error{errc::malformed, "RP-User-Data", sentence("this ", to_string(relayed.type), " holds no TPDU")};
    }
    return parse(relayed.user_data, relayed.way, tpdu_options(relayed), warnings);
}

const char* to_string(message_type type) noexcept {
    constexpr std::array names{"RP-DATA", "RP-ACK", "RP-ERROR", "RP-SMMA"};
    return names[static_cast<std::size_t>(type) % names.size()];
}

std::string describe(cause reason) {
    const auto value = static_cast<std::uint8_t>(reason);
    const auto known = std::ranges::find(cause_names, value, &cause_name::value);
    return sentence(value, ": ", known == cause_names.end() ? "reserved" : known->meaning);
}

}  // namespace emskit::rp
