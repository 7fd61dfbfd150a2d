#include <climits>

#include <emskit/core/hex.hpp>
#include <emskit/tpdu/inspect.hpp>

#include "text/septets.hpp"
#include "tpdu/reader.hpp"
#include "udh/annotate_header.hpp"

namespace emskit::tp {
namespace {

struct flag_words {
    const char* name;
    bit_field field;
    const char* when_set;
    const char* when_clear;
};

constexpr flag_words rp_words{"TP-RP", rp, "reply path set", "no reply path"};
constexpr flag_words udhi_words{"TP-UDHI", udhi, "the user data has a header", "no header"};
constexpr flag_words sri_words{"TP-SRI", sri, "the sender will get a status report", "no status report"};
constexpr flag_words srr_words{"TP-SRR", srr, "status report requested", "no status report"};
constexpr flag_words srq_words{"TP-SRQ", srq, "answers an SMS-COMMAND", "answers an SMS-SUBMIT"};
constexpr flag_words lp_words{"TP-LP", lp, "do not forward or answer automatically", "no loop prevention"};
constexpr flag_words mms_words{"TP-MMS", mms, "no more messages are waiting", "more messages are waiting"};
constexpr flag_words rd_words{"TP-RD", rd, "reject a duplicate", "accept a duplicate"};

/// From the most significant down.
std::vector<flag_words> flags_of(tpdu_type type) {
    switch (type) {
        case tpdu_type::deliver: return {rp_words, udhi_words, sri_words, lp_words, mms_words};
        case tpdu_type::submit: return {rp_words, udhi_words, srr_words, rd_words};
        case tpdu_type::status_report: return {udhi_words, srq_words, lp_words, mms_words};
        case tpdu_type::command: return {udhi_words, srr_words};
        case tpdu_type::deliver_report:
        case tpdu_type::submit_report: break;
    }
    return {udhi_words};
}

annotation annotate_bits(const char* name, const field_location& where, bit_field field, std::string meaning) {
    return {.name = name,
            .bit_offset = (where.offset + 1) * CHAR_BIT - field.lowest - field.width,
            .bit_length = field.width,
            .meaning = std::move(meaning),
            .properties = {{"value", std::int64_t{field.of(where.octets[0])}}}};
}

/// The observer of `reader` that explains each field.
class annotator {
public:
    explicit annotator(std::vector<annotation>& fields) noexcept : fields_(fields) {}

    void operator()(const field_location& where, first_octet first) {
        static constexpr std::array formats{"no validity period", "enhanced validity period",
                                            "relative validity period", "absolute validity period"};
        const char* const type = traits_of(first.type).standard_name;
        auto& parts = add(where, type, std::string(to_string(first.type))).children;
        for (const flag_words& flag : flags_of(first.type)) {
            parts.push_back(
                annotate_bits(flag.name, where, flag.field, first.has(flag.field) ? flag.when_set : flag.when_clear));
        }
        if (first.type == tpdu_type::submit) {
            parts.insert(parts.end() - 1, annotate_bits("TP-VPF", where, vpf, formats[vpf.of(first.bits)]));
        }
        const bool reserved = mti.of(first.bits) == reserved_mti;
        parts.push_back(annotate_bits("TP-MTI", where, mti, sentence(reserved ? "reserved, read as " : "", type)));
    }

    void operator()(const field_location& where, const smsc_field& field) {
        add(where, field.center.empty() ? "none: the stored one is used" : describe(field.center),
            to_string(field.center));
    }

    void operator()(const field_location& where, const address& party) {
        add(where, describe(party), to_string(party));
    }

    void operator()(const field_location& where, const timestamp& time) {
        add(where, to_string(time) + (time.instant() ? "" : " (there is no such time)"), to_string(time));
    }

    void operator()(const field_location& where, std::uint8_t number) {
        add(where, sentence(number), std::int64_t{number});
    }

    void operator()(const field_location& where, parameter_indicator indicator) {
        std::string words;
        for (const auto& [field, name] :
             {std::pair{pi_pid, "TP-PID"}, {pi_dcs, "TP-DCS"}, {pi_udl, "TP-UDL"}, {pi_reserved, "reserved fields"}}) {
            if (field.set_in(indicator.bits)) words += sentence(words.empty() ? "announces " : ", ", name);
        }
        add(where, words.empty() ? "no optional fields" : words, std::int64_t{indicator.bits});
    }

    void operator()(const field_location& where, length_field field) {
        add(where, counted(field.length, field.dcs.alphabet() == alphabet::gsm7 ? "septet" : "octet"),
            static_cast<std::int64_t>(field.length));
    }

    void operator()(const field_location& where, const segment& user_data) {
        auto& parts = add(where, counted(where.octets.size(), "octet"), to_hex(where.octets)).children;
        const std::size_t header_size = user_data.header().octets().size();
        if (header_size != 0) parts.push_back(annotate_header(user_data.header(), where.offset));
        if (user_data.body().empty()) return;

        const bool is_text = user_data.dcs().alphabet() != alphabet::octets;
        annotation body =
            annotate_octets(is_text ? "text" : "data", where.offset + header_size, where.octets.size() - header_size,
                            is_text ? user_data.text() : counted(user_data.body().size(), "octet"));
        body.properties.push_back({"value", is_text ? body.meaning : to_hex(user_data.body())});
        if (user_data.dcs().alphabet() == alphabet::gsm7) {
            body.properties.push_back({"fill_bits", std::int64_t{fill_bits_after(header_size)}});
        }
        parts.push_back(std::move(body));
    }

    void operator()(const field_location& where, leftover rest) {
        add(where,
            sentence(counted(where.octets.size(), "octet"),
                     rest.announced ? " of padding or of reserved fields" : " after the end of the TPDU"),
            to_hex(where.octets));
    }

    void operator()(const field_location& where, const enhanced_validity& period) {
        add(where, describe(period), to_hex(where.octets));
    }

    /// Any other field is one octet that has a `describe`.
    void operator()(const field_location& where, const auto& code) {
        add(where, describe(code), std::int64_t{where.octets[0]});
    }

private:
    annotation& add(const field_location& where, std::string meaning, decltype(annotation::property::value) value) {
        fields_.push_back(annotate_octets(where.name, where.offset, where.octets.size(), std::move(meaning)));
        fields_.back().properties.push_back({"value", std::move(value)});
        return fields_.back();
    }

    std::vector<annotation>& fields_;
};

}  // namespace
}  // namespace emskit::tp

namespace emskit {

listing annotate(byte_view octets, direction way, const parse_options& options) {
    listing all;
    tp::annotator observer(all.fields);
    tp::reader in(octets, observer, {});
    if (tpdu unit; !in.read(unit, way, options)) all.fault = in.fault();
    return all;
}

}  // namespace emskit
