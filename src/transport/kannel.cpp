#include <map>

#include <emskit/text/charset.hpp>
#include <emskit/transport/kannel.hpp>

#include "core/byte_writer.hpp"
#include "core/decimal.hpp"
#include "core/first_fault.hpp"
#include "core/percent.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "field/bits.hpp"
#include "transport/payload.hpp"

namespace emskit::kannel {
namespace {

/// Of `mwi`.
constexpr bit_field indicator_kind{0, 2}, indicator_off{2};
/// Of TP-DCS in the general group.
constexpr bit_field compressed_bit{5};
constexpr std::uint8_t first_alternative_dcs = 0xF0;
constexpr unsigned report_delivered_or_failed = 3;

class query_writer {
public:
    void text(std::string_view name, std::string_view value) {
        query_ += sentence(query_.empty() ? "" : "&", percent_encode(name), '=', percent_encode(value));
    }

    template <class Number>
    void number(std::string_view name, Number value) {
        text(name, std::to_string(static_cast<std::int64_t>(value)));
    }

    void address_field(std::string_view name, const address& value) {
        if (!value.empty()) text(name, to_string(value));
    }

    std::string finish() { return std::move(query_); }

private:
    std::string query_;
};

void write_coding(data_coding dcs, query_writer& out, warning_sink warnings) {
    out.number("coding", dcs.alphabet());
    if (const auto destination = dcs.message_class()) out.number("mclass", *destination);
    if (dcs.octet >= first_alternative_dcs) out.number("alt-dcs", 1);
    if (dcs.compressed()) out.number("compress", 1);
    if (const auto waiting = dcs.waiting()) {
        out.number("mwi", indicator_kind.holding(waiting->kind) | indicator_off.holding(!waiting->active));
    }
    if (dcs.delete_after_reading()) {
        warnings.add({errc::unsupported, "TP-DCS", "Kannel cannot ask for deletion after reading"});
    }
}

/// What a SUBMIT and a DELIVER have in common.
template <class Unit>
result<void> write_common(const Unit& unit, query_writer& out, warning_sink warnings) {
    const segment& user_data = unit.user_data;
    EMSKIT_CHECK(transport::check_fits_tpdu(user_data));
    const bool is_septets = user_data.dcs().alphabet() == alphabet::gsm7;
    if (is_septets && user_data.header().tables() != shift_tables{}) {
        return error{errc::unsupported, "Kannel", "it has no national shift tables; send this text as UCS-2"};
    }
    if (unit.pid != protocol_id::ordinary) out.number("pid", unit.pid);
    if (unit.reply_path) out.number("rpi", 1);
    write_coding(user_data.dcs(), out, warnings);
    if (const byte_view header = user_data.header().octets(); !header.empty()) out.text("udh", as_text(header));
    out.text("text", is_septets ? user_data.text() : std::string(as_text(user_data.body())));
    return {};
}

void write_submit_fields(const sms_submit& submit, query_writer& out, warning_sink warnings) {
    if (const auto period = transport::period_of(submit.validity_period)) {
        out.number("validity", std::chrono::ceil<std::chrono::minutes>(*period).count());
    } else if (std::holds_alternative<timestamp>(submit.validity_period)) {
        warnings.add({errc::unsupported, "TP-VP", "Kannel takes only a relative validity period"});
    }
    if (submit.status_report_request) out.number("dlr-mask", report_delivered_or_failed);
}

/// The decoded parameters of a query, with a sticky error.
class query_reader : public first_fault {
public:
    explicit query_reader(std::string_view query) {
        if (const std::size_t mark = query.find('?'); mark < query.find('=')) query.remove_prefix(mark + 1);
        while (!query.empty()) {
            std::string pair(query.substr(0, query.find('&')));
            query.remove_prefix(std::min(query.size(), pair.size() + 1));
            std::ranges::replace(pair, '+', ' ');
            const std::size_t equals = std::min(pair.find('='), pair.size());
            values_[pair.substr(0, equals)] = pair.substr(std::min(pair.size(), equals + 1));
        }
    }

    /// Empty if it is absent.
    std::string text(const std::string& name) {
        const auto decoded = percent_decode(values_[name]);
        if (!decoded) fail({errc::malformed, name, "a % is not followed by two hex digits"});
        return decoded.value_or("");
    }

    /// Kannel writes -1 for a field that is not set.
    std::optional<unsigned> number(const std::string& name, unsigned most) {
        const std::string digits = text(name);
        if (digits.empty() || digits == "-1") return {};
        if (const auto value = parse_decimal<unsigned>(digits); value && *value <= most) return value;
        fail({errc::malformed, name, sentence("it is not a number from 0 to ", most)});
        return {};
    }

private:
    std::map<std::string, std::string> values_;
};

/// Adds the class, the indicator or compression to the plain coding of an alphabet.
data_coding read_coding(query_reader& in, alphabet coding) {
    if (const auto mwi = in.number("mwi", indicator_kind.mask() | indicator_off.mask())) {
        const waiting_indication waiting{static_cast<waiting_kind>(indicator_kind.of(*mwi)),
                                         !indicator_off.set_in(*mwi)};
        if (const auto dcs = data_coding::make(coding, waiting)) return *dcs;
    }
    std::optional<message_class> destination;
    if (const auto number = in.number("mclass", 3)) destination = static_cast<message_class>(*number);
    data_coding dcs = data_coding::make(coding, destination);
    if (in.number("compress", 1) == 1U) {
        dcs.octet |= compressed_bit.holding(true);
    } else if (in.number("alt-dcs", 1) == 1U && destination && coding != alphabet::ucs2) {
        dcs.octet |= first_alternative_dcs;
    }
    return dcs;
}

result<transport::payload> read_user_data(query_reader& in, warning_sink warnings) {
    transport::payload whole;
    append(whole.header, as_bytes(in.text("udh")));
    if (!whole.header.empty() && whole.header[0] != whole.header.size() - 1) {
        return error{errc::malformed, "udh",
                     sentence("its length octet says ", whole.header[0], ", and ", whole.header.size() - 1, " follow")};
    }
    const alphabet by_default = whole.header.empty() ? alphabet::gsm7 : alphabet::octets;
    const auto coding = static_cast<alphabet>(in.number("coding", 2).value_or(static_cast<unsigned>(by_default)));
    const std::string text = in.text("text");
    const std::string charset = in.text("charset");
    if (coding == alphabet::octets || (coding == alphabet::ucs2 && (charset.empty() || charset == "UTF-16BE"))) {
        whole.dcs = data_coding::make(coding);
        append(whole.body, as_bytes(text));
    } else {
        whole.set_text(as_bytes(text), charset.empty() ? "UTF-8" : charset, "text", warnings);
    }
    whole.dcs = read_coding(in, whole.dcs.alphabet());
    return whole;
}

tpdu read_envelope(query_reader& in, direction way, const address& peer, warning_sink warnings) {
    constexpr unsigned any_octet = std::numeric_limits<std::uint8_t>::max();
    const auto pid = static_cast<protocol_id>(in.number("pid", any_octet).value_or(0));
    const bool reply_path = in.number("rpi", 1) == 1U;
    if (way == direction::mt) return sms_deliver{.originator = peer, .pid = pid, .reply_path = reply_path};
    sms_submit submit{.destination = peer, .pid = pid, .reply_path = reply_path};
    submit.status_report_request = (in.number("dlr-mask", any_octet).value_or(0) & report_delivered_or_failed) != 0;
    if (const auto minutes = in.number("validity", std::numeric_limits<unsigned>::max())) {
        submit.validity_period = transport::nearest_validity(std::chrono::minutes{*minutes}, "validity", warnings);
    }
    return submit;
}

}  // namespace

result<std::string> sendsms_query(const tpdu& unit, const send_options& options, warning_sink warnings) {
    query_writer out;
    for (const auto& [name, value] : options.parameters) out.text(name, value);
    if (const auto* const submit = std::get_if<sms_submit>(&unit)) {
        out.address_field("from", options.other_party);
        out.address_field("to", submit->destination);
        write_submit_fields(*submit, out, warnings);
        EMSKIT_CHECK(write_common(*submit, out, warnings));
    } else if (const auto* const deliver = std::get_if<sms_deliver>(&unit)) {
        out.address_field("from", deliver->originator);
        out.address_field("to", options.other_party);
        EMSKIT_CHECK(write_common(*deliver, out, warnings));
    } else {
        return error{errc::unsupported, "Kannel", sentence("it has no form for a ", to_string(type_of(unit)))};
    }
    return out.finish();
}

result<carried_tpdus> to_tpdus(std::string_view query, const receive_options& options, warning_sink warnings) {
    query_reader in(query);
    const bool is_deliver = options.way == direction::mt;
    const std::string peer_name = is_deliver ? "from" : "to";
    const std::string peer_text = in.text(peer_name);
    EMSKIT_CHECK(in.status());
    if (peer_text.empty()) return error{errc::malformed, peer_name, "the query lacks it"};
    const address peer =
        transport::nearest_address(number_type::unknown, numbering_plan::isdn, peer_text, peer_name, warnings);
    carried_tpdus carried{.scope = transport::scope_for(in.text(is_deliver ? "to" : "from"), peer_text, peer)};
    const tpdu envelope = read_envelope(in, options.way, peer, warnings);
    EMSKIT_TRY(const transport::payload whole, read_user_data(in, warnings));
    EMSKIT_CHECK(in.status());
    EMSKIT_TRY(carried.units, transport::fill_segments(envelope, whole, options.reference));
    return carried;
}

}  // namespace emskit::kannel
