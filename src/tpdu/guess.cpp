// Almost any octets parse in some reading, so each reading is weighed by how usual its fields are. The weights are
// roughly the bits by which a value is likelier in real traffic than in octets read from the wrong place.
#include <algorithm>

#include <boost/container/static_vector.hpp>

#include <emskit/tpdu/inspect.hpp>

#include "field/decimal.hpp"
#include "tpdu/reader.hpp"

namespace emskit::tp {
namespace {

constexpr int slight = 4, fair = 8, strong = 16;

/// A reading that falls this far short of the best is not considered.
constexpr int plausible_margin = 20;

/// A reading with this much for it and nothing against it ends the search.
constexpr int conclusive = 32;

bool is_report(tpdu_type type) noexcept {
    return type == tpdu_type::deliver_report || type == tpdu_type::submit_report;
}

/// The watcher of `reader` that weighs each field.
class evidence {
public:
    int weight = 0;
    bool flawless = true;
    bool leaves_octets = false;
    tpdu_type type = tpdu_type::deliver;

    void judge(bool usual, int credit, int blame) noexcept {
        weight += usual ? credit : -blame;
        flawless = flawless && usual;
    }

    void operator()(const place& where, const smsc_field& field) noexcept {
        has_smsc_ = true;
        if (where.octets.size() == 1) return judge(true, slight, 0);
        if (field.center.empty()) return judge(false, 0, slight);
        (*this)(where, field.center);
    }

    void operator()(const place& /*where*/, first_octet first) noexcept {
        type = first.type;
        judge(!first.has_unused_bits() && mti.of(first.bits) != reserved_mti, 1,
              is_report(type) ? strong + fair : slight);
        // A modem gives these two reports with no SMSC field.
        if (is_report(type)) judge(!has_smsc_, slight, fair);
    }

    void operator()(const place& /*where*/, const address& party) noexcept {
        constexpr bit_field type_mark{7};
        const byte_view octets = party.octets();
        if (party.empty()) return judge(octets[1] == 0 || type_mark.set_in(octets[1]), 0, slight);
        judge(type_mark.set_in(octets[1]), 2, fair);
        judge(party.plan() <= numbering_plan::isdn, slight, 0);
        if (party.type() == number_type::alphanumeric) return judge(true, slight, 0);
        const byte_view pairs = octets.subspan(2, octets[0] / 2);
        const bool filled = octets[0] % 2 == 0 || high_nibble.of(octets.back()) == filler_nibble;
        judge(filled && std::ranges::all_of(pairs, is_decimal_pair), slight + static_cast<int>(pairs.size()), slight);
    }

    void operator()(const place& /*where*/, const timestamp& time) noexcept {
        judge(time.instant() && std::all_of(time.octets.begin(), time.octets.end() - 1, is_decimal_pair), strong, fair);
    }

    void operator()(const place& /*where*/, protocol_id pid) noexcept {
        judge(pid == protocol_id::ordinary, slight, 1);
    }

    void operator()(const place& /*where*/, data_coding dcs) noexcept {
        judge(!dcs.reserved() && !dcs.compressed(), 2, slight);
    }

    void operator()(const place& /*where*/, command_type command) noexcept {
        judge(command <= command_type::enable_status_report, slight, slight);
    }

    void operator()(const place& /*where*/, parameter_indicator indicator) noexcept {
        judge(!pi_reserved.set_in(indicator.bits) && !pi_extension.set_in(indicator.bits), slight, fair);
    }

    void operator()(const place& /*where*/, const segment& user_data) noexcept {
        if (const header_view header = user_data.header(); !header.octets().empty())
            judge(header.well_formed(), fair, fair);
    }

    void operator()(const place& where, leftover /*rest*/) noexcept {
        leaves_octets = !std::ranges::all_of(where.octets, [](std::uint8_t each) { return each == padding; });
    }

    /// Any value is usual in the other fields.
    void operator()(const place& /*where*/, const auto& /*value*/) noexcept {}

private:
    bool has_smsc_ = false;
};

/// In order of preference among the plausible readings.
enum class fit { exact, with_leftover, exact_report, damaged, report_with_leftover };

struct candidate {
    reading how;
    tpdu_type type;
    fit kind;
    int weight;
    bool settles_it;
};

/// Leaves what it could read in `unit`.
candidate weigh(byte_view octets, reading how, tpdu& unit) {
    evidence seen;
    fit kind = fit::damaged;
    if (reader in(octets, seen, {}); !in.read(unit, how.way, {.format = how.format})) {
        seen.judge(false, 0, in.fault().code == errc::truncated ? slight : fair);
    } else if (seen.leaves_octets) {
        seen.judge(false, 0, is_report(seen.type) ? strong : fair);
        kind = is_report(seen.type) ? fit::report_with_leftover : fit::with_leftover;
    } else {
        seen.judge(true, fair, 0);
        kind = is_report(seen.type) ? fit::exact_report : fit::exact;
    }
    return {how, seen.type, kind, seen.weight, kind == fit::exact && seen.flawless && seen.weight >= conclusive};
}

using readings = boost::container::static_vector<reading, 4>;

/// The readings that the hints allow, the likeliest first.
readings readings_for(byte_view octets, const reading_hints& hints) {
    readings allowed;
    for (const pdu_format format : {pdu_format::pdu, pdu_format::tpdu}) {
        if (hints.format.value_or(format) != format) continue;
        const std::size_t start = format == pdu_format::pdu && !octets.empty() ? octets[0] + std::size_t{1} : 0;
        const bool submit = start < octets.size() && mti.of(octets[start]) == traits_of(tpdu_type::submit).mti;
        allowed.push_back({format, hints.way.value_or(submit ? direction::mo : direction::mt)});
        if (!hints.way) allowed.push_back({format, submit ? direction::mt : direction::mo});
    }
    return allowed;
}

bool is_preferred(const candidate& left, const candidate& right) noexcept {
    if (left.kind != right.kind) return left.kind < right.kind;
    if (left.kind == fit::exact && left.how.format != right.how.format) return left.how.format == pdu_format::pdu;
    return left.weight > right.weight;
}

std::string in_words(const candidate& one) {
    return sentence("an ", traits_of(one.type).standard_name, one.how.format == pdu_format::pdu ? " with" : " without",
                    " an SMSC field");
}

/// `unit` is left holding the TPDU if the candidate settles it.
candidate choose(byte_view octets, const reading_hints& hints, tpdu& unit, warning_sink warnings) {
    boost::container::static_vector<candidate, readings::static_capacity> all;
    for (const reading how : readings_for(octets, hints)) {
        if (!all.empty()) unit = {};
        all.push_back(weigh(octets, how, unit));
        if (all.back().settles_it) return all.back();
    }
    const int least = std::ranges::max(all, {}, &candidate::weight).weight - plausible_margin;
    all.erase(std::remove_if(all.begin(), all.end(), [&](const candidate& one) { return one.weight < least; }),
              all.end());

    const candidate best = *std::ranges::min_element(all, is_preferred);
    for (const candidate& other : all) {
        if (other.how == best.how || other.kind != best.kind || best.kind >= fit::damaged) continue;
        warnings.add({errc::approximated, "PDU",
                      sentence("it is read as ", in_words(best), ", but could be ", in_words(other),
                               "; give the format and direction to be sure")});
    }
    return best;
}

}  // namespace
}  // namespace emskit::tp

namespace emskit {

reading guess_reading(byte_view octets, const reading_hints& hints, warning_sink warnings) {
    if (hints.format && hints.way) return {*hints.format, *hints.way};
    tpdu unit;
    return tp::choose(octets, hints, unit, warnings).how;
}

result<tpdu> parse_any(byte_view octets, const reading_hints& hints, warning_sink warnings) {
    result<tpdu> unit;
    const tp::candidate best = tp::choose(octets, hints, *unit, warnings);
    if (!best.settles_it) unit = parse(octets, best.how.way, {.format = best.how.format}, warnings);
    return unit;
}

}  // namespace emskit
