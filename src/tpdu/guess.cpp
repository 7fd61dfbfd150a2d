// Guesses the format and direction of a PDU, as a naive Bayes classifier does. Almost any octets parse in some reading,
// so each reading is scored by how usual its fields are. The weights are roughly the bits by which a value is likelier
// in real traffic than in octets read from the wrong place.
#include "tpdu/guess.hpp"

#include <algorithm>
#include <array>
#include <climits>

#include <boost/container/static_vector.hpp>

#include <emskit/tpdu/inspect.hpp>

#include "field/decimal.hpp"
#include "tpdu/reader.hpp"

namespace emskit::tp {
namespace {

constexpr int slight = 4, fair = 8, strong = 16;

/// Of the readings that use every octet and come this near to the best, one with an SMSC field is preferred.
constexpr int plausible_margin = 24;

/// A reading with this much for it and nothing against it ends the search.
constexpr int conclusive = 40;

bool is_report(tpdu_type type) noexcept {
    return type == tpdu_type::deliver_report || type == tpdu_type::submit_report;
}

/// The observer of `reader` that weighs each field.
class evidence {
public:
    int weight = 0;
    bool all_usual = true;
    bool leaves_octets = false;
    tpdu_type type = tpdu_type::deliver;

    void score(bool usual, int reward, int penalty) noexcept {
        weight += usual ? reward : -penalty;
        all_usual = all_usual && usual;
    }

    void operator()(const field_location& where, const smsc_field& field) noexcept {
        has_smsc_ = true;
        if (where.octets.size() == 1) return score(true, slight, 0);
        if (field.center.empty()) return score(false, 0, slight);
        (*this)(where, field.center);
    }

    void operator()(const field_location& /*where*/, first_octet first) noexcept {
        type = first.type;
        score(!first.has_unused_bits() && mti.of(first.bits) != reserved_mti, 1,
              is_report(type) ? strong + fair : slight);
        // A modem gives these two reports with no SMSC field.
        if (is_report(type)) score(!has_smsc_, slight, fair);
    }

    void operator()(const field_location& /*where*/, const address& party) noexcept {
        constexpr bit_field type_mark{7};
        const byte_view octets = party.octets();
        if (party.empty()) return score(octets[1] == 0 || type_mark.set_in(octets[1]), 0, slight);
        score(type_mark.set_in(octets[1]), 2, strong);
        score(party.plan() <= numbering_plan::isdn, slight, 0);
        if (party.type() == number_type::alphanumeric) return score(true, slight, 0);
        const byte_view pairs = octets.subspan(2, octets[0] / 2);
        const bool filled = octets[0] % 2 == 0 || high_nibble.of(octets.back()) == filler_nibble;
        score(filled && std::ranges::all_of(pairs, is_decimal_pair), slight + static_cast<int>(pairs.size()), slight);
    }

    void operator()(const field_location& /*where*/, const timestamp& time) noexcept {
        score(time.instant() && std::all_of(time.octets.begin(), time.octets.end() - 1, is_decimal_pair), strong, fair);
    }

    void operator()(const field_location& /*where*/, protocol_id pid) noexcept {
        score(pid == protocol_id::ordinary, slight, 1);
    }

    void operator()(const field_location& /*where*/, data_coding dcs) noexcept {
        score(!dcs.reserved() && !dcs.compressed(), 2, slight);
    }

    void operator()(const field_location& /*where*/, command_type command) noexcept {
        score(command <= command_type::enable_status_report, slight, slight);
    }

    void operator()(const field_location& /*where*/, parameter_indicator indicator) noexcept {
        score(!pi_reserved.set_in(indicator.bits) && !pi_extension.set_in(indicator.bits), slight, fair);
    }

    void operator()(const field_location& /*where*/, const segment& user_data) noexcept {
        if (const header_view header = user_data.header(); !header.octets().empty())
            score(header.well_formed(), fair, fair);
    }

    void operator()(const field_location& where, leftover /*rest*/) noexcept {
        leaves_octets = !std::ranges::all_of(where.octets, [](std::uint8_t each) { return each == padding; });
    }

    /// Any value is usual in the other fields.
    void operator()(const field_location& /*where*/, const auto& /*value*/) noexcept {}

private:
    bool has_smsc_ = false;
};

struct candidate {
    reading how;
    tpdu_type type = tpdu_type::deliver;
    int weight = INT_MIN;
    bool exact = false;  ///< It uses every octet, and is not one of the two reports.
    bool all_usual = false;

    [[nodiscard]] bool is_conclusive() const noexcept { return exact && all_usual && weight >= conclusive; }
};

/// Leaves what it could read in `unit`.
[[gnu::flatten]] candidate weigh(byte_view octets, reading how, tpdu& unit) {
    evidence seen;
    reader in(octets, seen, {});
    const bool whole = in.read(unit, how.way, {.format = how.format});
    const bool exact = whole && !seen.leaves_octets && !is_report(seen.type);
    if (!whole) {
        seen.score(false, 0, in.fault().code == errc::truncated ? slight : fair);
    } else if (is_report(seen.type)) {
        seen.score(!seen.leaves_octets, slight, strong);
    } else {
        seen.score(exact, strong, fair);
    }
    return {how, seen.type, seen.weight, exact, seen.all_usual};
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

std::string in_words(const candidate& one) {
    return sentence("an ", traits_of(one.type).standard_name, one.how.format == pdu_format::pdu ? " with" : " without",
                    " an SMSC field");
}

/// `unit` is left holding the TPDU if the candidate is conclusive.
candidate choose(byte_view octets, const reading_hints& hints, tpdu& unit, warning_sink warnings) {
    std::array<candidate, readings::static_capacity> all;
    std::size_t tried = 0;
    for (const reading how : readings_for(octets, hints)) {
        if (tried != 0) unit = {};
        const candidate& latest = all[tried++] = weigh(octets, how, unit);
        if (latest.is_conclusive()) return latest;
    }
    candidate best = *std::ranges::max_element(all, {}, &candidate::weight);
    if (!best.exact) return best;

    const int least = best.weight - plausible_margin;
    const auto is_plausible = [&](const candidate& one) { return one.exact && one.weight >= least; };
    for (const candidate& other : all) {
        if (is_plausible(other) && other.how.format < best.how.format && (other.all_usual || !best.all_usual))
            best = other;
    }
    for (const candidate& other : all) {
        if (!is_plausible(other) || other.how == best.how) continue;
        warnings.add({errc::approximated, "PDU",
                      sentence("it is read as ", in_words(best), ", but could be ", in_words(other),
                               "; give the format and direction to be sure")});
    }
    return best;
}

}  // namespace

plausibility plausibility_of(byte_view octets, const reading_hints& hints) {
    tpdu unit;
    const candidate best = choose(octets, hints, unit, {});
    return {best.weight, best.exact};
}

std::optional<reading> parse_if_plausible(byte_view octets, const reading_hints& hints, int least_weight, tpdu& unit,
                                          warning_sink warnings) {
    const candidate best = choose(octets, hints, unit, warnings);
    if (best.is_conclusive()) return best.how;
    if (!best.exact || best.weight < least_weight) return {};
    unit = parse(octets, best.how.way, {.format = best.how.format}, warnings).value();
    return best.how;
}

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
    if (!best.is_conclusive()) unit = parse(octets, best.how.way, {.format = best.how.format}, warnings);
    return unit;
}

}  // namespace emskit
