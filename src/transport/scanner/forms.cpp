// The table of forms that a PDU may have. Each says how much some octets look like it, reads them and explains them.
#include "transport/scanner/forms.hpp"

#include <algorithm>
#include <array>

#include <emskit/core/hex.hpp>
#include <emskit/transport/rp.hpp>
#include <emskit/transport/sim.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "field/decimal.hpp"
#include "tpdu/first_octet.hpp"
#include "tpdu/guess.hpp"
#include "transport/scanner/foreign.hpp"
#include "transport/sim_status.hpp"
#include "transport/smpp/coding.hpp"
#include "transport/smpp/layout.hpp"
#include "transport/wrapper.hpp"
#include "udh/annotate_header.hpp"

namespace emskit::scanning {
namespace {

// Least weights, as `tp::plausibility` counts them.
constexpr int whole_weight = 30;
constexpr int partial_weight = 18;
constexpr int credible_weight = 10;

/// Modems add a stray octet or two. More than this means that the reading is wrong.
constexpr std::size_t most_unexplained_octets = 8;

bool is_report(const tpdu& unit) { return peer_of(unit) == nullptr; }

std::size_t size_without_padding(byte_view octets) {
    const auto last = std::find_if(octets.rbegin(), octets.rend(),
                                   [](std::uint8_t each) { return each != tp::padding && each != 0; });
    return static_cast<std::size_t>(octets.rend() - last);
}

likeness likeness_of_tpdu(byte_view octets, const reading_hints& hints) {
    const auto [weight, exact] = tp::plausibility_of(octets, hints);
    if (exact) return weight >= whole_weight ? likeness::whole : likeness::none;
    return weight >= partial_weight ? likeness::partial : likeness::none;
}

// A TPDU, with or without the SMSC field.

/// Whether the octets open with an international SMSC field and go on, however damaged the rest is.
bool opens_with_center(byte_view octets) {
    constexpr std::size_t least_field_length = 6, most_field_length = 8, least_size = 20;
    constexpr std::uint8_t international_isdn = 0x91;
    return octets.size() >= least_size && octets[0] >= least_field_length && octets[0] <= most_field_length &&
           octets[1] == international_isdn && std::ranges::all_of(octets.subspan(2, octets[0] - 2U), is_decimal_pair);
}

/// The options outrank what a modem's line says.
reading_hints hints_for(const finding& found, const scan_options& options) {
    reading_hints hints{found.announced.format, options.way ? options.way : found.announced.way};
    if (options.format == input_format::pdu) hints.format = pdu_format::pdu;
    if (options.format == input_format::tpdu) hints.format = pdu_format::tpdu;
    return hints;
}

result<void> read_tpdu(finding& found, const scan_options& options) {
    const reading how = guess_reading(found.octets, hints_for(found, options), found.warnings);
    found.format = how.format == pdu_format::pdu ? input_format::pdu : input_format::tpdu;
    found.way = how.way;
    EMSKIT_TRY(tpdu unit, parse(found.octets, how.way, {.format = how.format}, found.warnings));
    found.carried.units.push_back(std::move(unit));
    return {};
}

parse_options parse_options_of(const finding& found) {
    return {.format = found.format == input_format::pdu ? pdu_format::pdu : pdu_format::tpdu};
}

listing annotate_tpdu(const finding& found, const smpp::dialect& /*dialect*/) {
    return annotate(found.octets, found.way.value_or(direction::mt), parse_options_of(found));
}

/// Why a TPDU that was read with no word on its format should not be believed.
std::optional<error> objection_to(const finding& found, const scan_options& options) {
    const tpdu& unit = found.carried.units.front();
    const auto objection = [&](std::string_view why, std::string_view likelier) {
        return error{errc::malformed, "PDU",
                     sentence("as an ", tp::traits_of(type_of(unit)).standard_name, " it ", why, ", so ", likelier,
                              "; --format ", to_string(*found.format), " forces this reading")};
    };
    constexpr std::string_view damaged = "it is likelier to be damaged, or to be no SMS";
    if (const timestamp* const time = timestamp_of(unit); time != nullptr && !time->instant()) {
        return objection("would have the impossible date " + to_string(*time), damaged);
    }
    const annotation last = annotate_tpdu(found, {}).fields.back();
    const byte_view rest =
        byte_view(found.octets).subspan(last.name == "ignored" ? last.bit_offset / CHAR_BIT : found.octets.size());
    const std::size_t unexplained = size_without_padding(rest);
    const int weight = tp::plausibility_of(found.octets, hints_for(found, options)).weight;
    const bool is_another = likeness_of_tpdu(rest, {}) != likeness::none;
    // A true date and address vouch for the reading, and some modems do leave old octets after a message.
    const bool is_sure = timestamp_of(unit) != nullptr && weight >= partial_weight &&
                         2 * unexplained < found.octets.size() && !is_another;
    // The two reports fit almost anything, so they must explain every octet.
    if (is_report(unit) ? !rest.empty() : unexplained > most_unexplained_octets && !is_sure) {
        return objection(
            "would leave " + counted(rest.size(), "octet") + " unexplained",
            is_another ? "it is likelier to be two PDUs that have lost the line end between them" : damaged);
    }
    if (!is_report(unit) && weight < credible_weight) {
        return objection("would have fields that no real one has", damaged);
    }
    return {};
}

// SMPP.

bool is_smpp_command(std::uint32_t number) {
    constexpr auto requests = std::to_array<std::uint32_t>(
        {0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x08, 0x09, 0x0B, 0x15, 0x21, 0x102, 0x103, 0x111, 0x112, 0x113});
    constexpr auto response_bit = static_cast<std::uint32_t>(smpp::command_id::generic_nack);
    return number == response_bit || std::ranges::count(requests, number & ~response_bit) != 0;
}

likeness likeness_of_smpp(byte_view octets, const scan_options& /*options*/) {
    if (octets.size() < smpp::header::wire_size || octets[0] != 0 || octets[1] > 2) return likeness::none;
    const auto header = smpp::read_header(octets);
    if (!header) return likeness::none;
    if (header->command_length == octets.size()) return likeness::whole;
    if (!may_open_smpp(octets)) return likeness::none;
    if (header->command_length < octets.size()) return likeness::whole;
    return header->carries_message() ? likeness::partial : likeness::none;
}

result<void> read_smpp(finding& found, const scan_options& options) {
    EMSKIT_TRY(const smpp::header header, smpp::read_header(found.octets));
    if (!header.carries_message() && header.command_length == found.octets.size()) return {};
    EMSKIT_TRY(const smpp::fields message, smpp::read(found.octets, found.warnings));
    const smpp::receive_options how{.dialect = options.dialect,
                                    .data_sm_direction = options.way.value_or(direction::mt)};
    EMSKIT_TRY(found.carried, smpp::to_tpdus(message, how, found.warnings));
    // A TPDU has no field for these, so they go with it as warnings.
    for (const auto& [tag, value] : message.optional_parameters) {
        if (smpp::is_known(tag)) continue;
        warning_sink(found.warnings)
            .add({errc::unsupported, smpp::name_of(tag),
                  "it is not acted on, and holds " + smpp::describe_value(value)});
    }
    return {};
}

listing annotate_smpp(const finding& found, const smpp::dialect& dialect) {
    return smpp::annotate_in_dialect(found.octets, dialect);
}

// The relay layer.

/// Where the TPDU of an RP-DATA begins, if what stands before it is as it should be.
std::optional<std::size_t> relayed_tpdu_offset(byte_view octets) {
    constexpr std::size_t originator_at = 2;
    if (octets.size() <= originator_at || octets[0] > 1 || octets[originator_at] >= address::max_wire_size) return {};
    const std::size_t destination_at = originator_at + 1 + octets[originator_at];
    if (octets.size() <= destination_at || octets[destination_at] >= address::max_wire_size) return {};
    const std::size_t start = destination_at + 1 + octets[destination_at] + 1;
    return start < octets.size() ? std::optional(start) : std::nullopt;
}

likeness likeness_of_rp(byte_view octets, const scan_options& /*options*/) {
    constexpr std::uint8_t last_type = 6;
    if (octets.empty() || octets[0] > last_type) return likeness::none;
    if (const auto start = relayed_tpdu_offset(octets)) {
        const byte_view unit = octets.subspan(*start);
        const reading_hints hints{pdu_format::tpdu, octets[0] == 0 ? direction::mo : direction::mt};
        const bool fits = octets[*start - 1] == unit.size();
        // The length vouches for the TPDU, which may then be less usual than one that stands alone.
        const auto [weight, exact] = tp::plausibility_of(unit, hints);
        if (fits && exact && weight >= partial_weight) return likeness::whole;
        return weight >= (fits ? credible_weight : partial_weight) ? likeness::partial : likeness::none;
    }
    // The answers are short, so their lengths and their report must all be right.
    constexpr std::size_t cause_length_at = 2;
    const bool is_error = octets[0] == 4 || octets[0] == last_type - 1;
    if (octets[0] <= 1 || (is_error && (octets.size() <= cause_length_at || octets[cause_length_at] > 2)))
        return likeness::none;
    std::vector<warning> warnings;
    const auto relayed = rp::read(octets, warnings);
    if (!relayed || (!relayed->user_data.empty() && !rp::to_tpdu(*relayed, warnings))) return likeness::none;
    return warnings.empty() ? likeness::whole : likeness::none;
}

result<void> read_rp(finding& found, const scan_options& /*options*/) {
    EMSKIT_TRY(const rp::message relayed, rp::read(found.octets, found.warnings));
    found.way = relayed.way;
    if (relayed.type == rp::message_type::error) {
        found.warnings.push_back(
            {errc::unavailable, "RP-ERROR",
             sentence("message ", relayed.reference, " is refused, with the cause ", describe(relayed.cause))});
    }
    if (relayed.type != rp::message_type::data && relayed.user_data.empty()) return {};
    auto unit = rp::to_tpdu(relayed, found.warnings);
    if (!unit) return rp::annotate(found.octets).fault.value_or(unit.error());
    found.carried.units.push_back(std::move(*unit));
    return {};
}

listing annotate_rp(const finding& found, const smpp::dialect& /*dialect*/) { return rp::annotate(found.octets); }

// A SIM's record.

/// Without the status words that +CSIM leaves at the end.
byte_view pdu_in_record(byte_view record) { return record.first(std::min(record.size(), sim::record_size)).subspan(1); }

bool is_blank_record(byte_view record) {
    return size_without_padding(pdu_in_record(record)) == 0 &&
           (record[0] == tp::padding || !sim::in_use.set_in(record[0]));
}

likeness likeness_of_sim(byte_view octets, const scan_options& options) {
    constexpr std::size_t status_words = 2;
    if (octets.size() < 2 || octets.size() > sim::record_size + status_words) return likeness::none;
    const bool is_full_size = octets.size() >= sim::record_size;
    if (is_full_size && octets[1] == tp::padding && is_blank_record(octets)) return likeness::whole;
    if (sim::reserved_status.set_in(octets[0]) || octets[1] >= address::max_wire_size) return likeness::none;
    if (!is_full_size && !sim::in_use.set_in(octets[0])) return likeness::none;
    const likeness inner = likeness_of_tpdu(pdu_in_record(octets), {pdu_format::pdu, options.way});
    if (is_full_size) return inner;
    // A record that has lost some of its padding is known only by fitting better than any PDU.
    return inner == likeness::whole && likeness_of_tpdu(octets, {}) != likeness::whole ? inner : likeness::none;
}

result<void> read_sim(finding& found, const scan_options& options) {
    if (found.octets.size() < 2) return error{errc::truncated, "EF_SMS", "the record has no PDU after its status", 0};
    if (is_blank_record(found.octets)) return {};
    const byte_view octets = pdu_in_record(found.octets);
    // Phones keep status reports and drafts under any status, so the octets decide the direction.
    found.way = guess_reading(octets, {pdu_format::pdu, options.way}).way;
    std::vector<warning> warnings;
    auto unit = parse(octets, *found.way, {}, warnings);
    if (!unit) {
        error fault = unit.error();
        transport::move_by(1, fault);
        return fault;
    }
    for (warning& each : warnings) {
        if (each.field == "TPDU" && each.offset && size_without_padding(octets) <= *each.offset) continue;
        transport::move_by(1, each);
        found.warnings.push_back(std::move(each));
    }
    if (!sim::in_use.set_in(found.octets[0])) {
        found.warnings.push_back(
            {errc::malformed, "EF_SMS", "the record is marked as free: this message was deleted", 0});
    }
    found.carried.units.push_back(std::move(*unit));
    return {};
}

std::string describe_sim_status(std::uint8_t status) {
    constexpr std::array sent{"sent", "sent, and a status report is awaited", "sent, and a status report came",
                              "sent, and its status report is in EF_SMSR"};
    if (status == tp::padding || !sim::in_use.set_in(status)) return "free";
    if (!sim::outgoing.set_in(status))
        return sim::pending.set_in(status) ? "received, and not yet read" : "received and read";
    return sim::pending.set_in(status) ? "to be sent" : sent[sim::report_state.of(status)];
}

listing annotate_sim(const finding& found, const smpp::dialect& /*dialect*/) {
    if (found.octets.empty()) return {};
    listing all;
    if (found.way) all = transport::moved_by(1, annotate(pdu_in_record(found.octets), *found.way));
    all.fields.insert(all.fields.begin(), annotate_octets("status", 0, 1, describe_sim_status(found.octets[0])));
    return all;
}

// A header alone.

header_view leading_header(byte_view octets) {
    return header_view(octets.first(octets.empty() ? 0 : std::min(octets.size(), octets[0] + std::size_t{1})));
}

result<void> read_udh(finding& found, const scan_options& /*options*/) {
    if (found.octets.empty() || found.octets[0] >= found.octets.size()) {
        return error{errc::truncated, "TP-UDHL", "the header is shorter than its first octet says", 0};
    }
    const header_view header = leading_header(found.octets);
    std::vector<warning> faults;
    header.check(faults);
    if (!header.well_formed() && !faults.empty()) return faults.front();
    found.warnings = std::move(faults);
    return {};
}

listing annotate_udh(const finding& found, const smpp::dialect& /*dialect*/) {
    listing all;
    if (found.octets.empty() || found.octets[0] >= found.octets.size()) return all;
    const header_view header = leading_header(found.octets);
    all.fields.push_back(annotate_header(header, 0));
    if (const std::size_t size = header.octets().size(); size < found.octets.size()) {
        const std::size_t rest = found.octets.size() - size;
        all.fields.push_back(annotate_octets("data", size, rest, counted(rest, "octet") + " after the header"));
    }
    return all;
}

struct form {
    input_format format;
    likeness (*recognize)(byte_view, const scan_options&);  ///< Null if it is not a wrapper that can be told by sight.
    result<void> (*read)(finding&, const scan_options&);
    listing (*annotate)(const finding&, const smpp::dialect&);
};

/// In the order in which they are tried.
constexpr auto forms = std::to_array<form>({
    {input_format::smpp, likeness_of_smpp, read_smpp, annotate_smpp},
    {input_format::rp, likeness_of_rp, read_rp, annotate_rp},
    {input_format::sim, likeness_of_sim, read_sim, annotate_sim},
    {input_format::pdu, nullptr, read_tpdu, annotate_tpdu},
    {input_format::tpdu, nullptr, read_tpdu, annotate_tpdu},
    {input_format::udh, nullptr, read_udh, annotate_udh},
});

const form* form_of(std::optional<input_format> format) {
    const auto found = std::ranges::find_if(forms, [&](const form& each) { return each.format == format; });
    return found == forms.end() ? nullptr : &*found;
}

struct recognized_form {
    const form* wrapper = nullptr;  ///< Null for a TPDU.
    likeness degree = likeness::none;
};

/// A whole wrapper comes first, then a whole TPDU, then a damaged wrapper.
recognized_form recognize(byte_view octets, const reading_hints& hints, const scan_options& options) {
    recognized_form best;
    for (const form& each : forms) {
        const likeness degree = each.recognize == nullptr ? likeness::none : each.recognize(octets, options);
        if (degree > best.degree) best = {&each, degree};
        if (degree == likeness::whole) return best;
    }
    const likeness plain = likeness_of_tpdu(octets, hints);
    return plain > best.degree ? recognized_form{nullptr, plain} : best;
}

void read_as(const form& chosen, finding& found, const scan_options& options) {
    found.format = chosen.format;
    if (const auto outcome = chosen.read(found, options); !outcome) found.fault = outcome.error();
}

}  // namespace

bool may_open_smpp(byte_view octets) {
    constexpr std::size_t word = sizeof(std::uint32_t);
    if (octets.size() < word) return !octets.empty() && octets[0] == 0 && (octets.size() == 1 || octets[1] <= 1);
    const std::uint32_t length = boost::endian::load_big_u32(octets.data());
    if (length < smpp::header::wire_size || length > smpp::header::default_max_length) return false;
    if (octets.size() >= 2 * word) return is_smpp_command(boost::endian::load_big_u32(&octets[word]));
    // The first octet of a command_id holds only the bit that marks a response.
    constexpr std::uint8_t response_octet = 0x80;
    return octets.size() == word || octets[word] == 0 || octets[word] == response_octet;
}

likeness likeness_of(byte_view octets, const scan_options& options) {
    const likeness degree = recognize(octets, {.way = options.way}, options).degree;
    if (degree != likeness::none) return degree;
    return opens_with_center(octets) || name_unmistakable(octets) ? likeness::partial : likeness::none;
}

void read_octets(finding& found, const scan_options& options) {
    if (const form* const forced = form_of(options.format)) return read_as(*forced, found, options);
    // Some modems put other numbers where <stat> should be.
    if (found.announced.way && likeness_of_tpdu(found.octets, found.announced) != likeness::whole &&
        likeness_of_tpdu(found.octets, {found.announced.format}) == likeness::whole) {
        found.announced.way.reset();
    }
    const auto [wrapper, degree] = recognize(found.octets, hints_for(found, options), options);
    const bool vouched_for = found.announced.format.has_value();
    if (wrapper != nullptr && !vouched_for) return read_as(*wrapper, found, options);

    read_as(*form_of(input_format::pdu), found, options);

    if (!found.fault && !vouched_for) found.fault = objection_to(found, options);
    if (degree == likeness::none) {
        if (auto named = found.fault ? name_foreign(found.octets) : name_unmistakable(found.octets)) {
            found.fault = std::move(named);
            found.format.reset();
            found.way.reset();
            found.warnings.clear();
        }
    }
    if (found.fault) found.carried.units.clear();
}

bool read_if_ordinary(finding& found, const scan_options& options) {
    const byte_view octets = found.octets;
    const bool is_smpp = likeness_of_smpp(octets, options) == likeness::whole;
    if (is_smpp && options.format.value_or(input_format::smpp) == input_format::smpp) {
        found.format = input_format::smpp;
        return boost::endian::load_big_u32(octets.data()) == octets.size() && read_smpp(found, options);
    }
    const reading_hints hints = hints_for(found, options);
    if (options.format && !hints.format) return false;
    if (!options.format && octets.size() >= sim::record_size) return false;
    if (const auto start = relayed_tpdu_offset(octets); start && octets[*start - 1] == octets.size() - *start)
        return false;

    tpdu& unit = found.carried.units.emplace_back();
    const auto how = tp::parse_if_plausible(octets, hints, whole_weight, unit, found.warnings);
    if (!how) return false;
    if (const timestamp* const time = timestamp_of(unit); time != nullptr && !time->instant()) return false;
    found.format = how->format == pdu_format::pdu ? input_format::pdu : input_format::tpdu;
    found.way = how->way;
    return true;
}

}  // namespace emskit::scanning

namespace emskit {

finding scan_octets(byte_view octets, const scan_options& options) {
    finding found{.line = 1};
    append(found.octets, octets);
    if (!octets.empty() && scanning::read_if_ordinary(found, options)) return found;
    found = {.line = 1, .octets = std::move(found.octets)};
    scanning::read_octets(found, options);
    return found;
}

listing annotate(const finding& found, const smpp::dialect& dialect) {
    const scanning::form* const known = scanning::form_of(found.format);
    listing all = known == nullptr ? listing{} : known->annotate(found, dialect);
    all.fault = found.fault;
    return all;
}

address service_center_of(const finding& found) {
    if (found.format == input_format::rp) {
        const auto relayed = rp::read(found.octets);
        return relayed ? relayed->service_center : address{};
    }
    const bool is_record = found.format == input_format::sim && !found.octets.empty();
    if (found.format != input_format::pdu && !is_record) return {};
    const auto center = parse_smsc(byte_view(found.octets).subspan(is_record ? 1 : 0));
    return center ? *center : address{};
}

}  // namespace emskit
