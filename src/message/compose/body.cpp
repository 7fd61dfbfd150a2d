#include "message/compose/body.hpp"

#include <algorithm>
#include <climits>
#include <functional>

#include "core/sentence.hpp"
#include "message/element_sizes.hpp"
#include "text/boundary.hpp"
#include "text/gsm7.hpp"
#include "text/septets.hpp"

namespace emskit::composing {
namespace {

constexpr unsigned lacking_bits = 2 * max_user_data * CHAR_BIT;

std::size_t tables_size(shift_tables tables) noexcept {
    return ((tables.locking != language::none ? 1U : 0U) + (tables.single != language::none ? 1U : 0U)) *
           shift_table_size;
}

unsigned character_bits(char32_t character, alphabet coding, shift_tables tables) noexcept {
    if (coding == alphabet::gsm7) {
        const unsigned septets = septet_cost(character, tables);
        return septets == 0 ? lacking_bits : septets * septet_bits;
    }
    return static_cast<unsigned>(unit_bits(coding)) * (character >= first_supplementary ? 2 : 1);
}

coding make_coding(const body& text, alphabet kind, shift_tables tables = {}) {
    coding made{kind, tables, tables_size(tables), {0}};
    made.bits_before.reserve(text.size() + 1);
    for (const char32_t character : text.characters()) {
        made.bits_before.push_back(made.bits_before.back() + character_bits(character, kind, tables));
    }
    return made;
}

/// Leaves out each pair of tables that an earlier one matches or beats on every character of the text.
std::vector<shift_tables> useful_tables(const std::u32string& distinct, std::span<const language> languages) {
    std::vector<shift_tables> useful;
    std::vector<std::vector<unsigned>> useful_costs;
    for (const shift_tables tables : permitted_tables(languages)) {
        std::vector<unsigned> costs;
        costs.reserve(distinct.size());
        for (const char32_t character : distinct) costs.push_back(character_bits(character, alphabet::gsm7, tables));
        const auto no_worse = [&](const auto& earlier) {
            return std::ranges::equal(earlier, costs, std::less_equal{});
        };
        if (std::ranges::any_of(useful_costs, no_worse)) continue;
        useful.push_back(tables);
        useful_costs.push_back(std::move(costs));
    }
    return useful;
}

std::u32string distinct_characters(const body& text) {
    std::u32string distinct = text.characters();
    std::ranges::sort(distinct);
    distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
    return distinct;
}

/// Three growing sets, where they differ and hold the text. A receiver that lacks a locking table misreads far more
/// than one that lacks a single shift table, so locking has to save a segment.
std::vector<coding_set> septet_sets(const body& text, std::span<const language> languages) {
    const std::u32string distinct = languages.empty() ? text.characters() : distinct_characters(text);
    const std::vector<shift_tables> useful = useful_tables(distinct, languages);
    const auto first_locking = std::ranges::find_if(useful, [](shift_tables t) { return t.locking != language::none; });
    std::vector<coding_set> sets;
    for (const auto end : {useful.begin() + 1, first_locking, useful.end()}) {
        const std::span<const shift_tables> allowed(useful.begin(), end);
        if (!sets.empty() && sets.back().size() == allowed.size()) continue;
        if (!std::ranges::all_of(distinct, [&](char32_t each) { return any_table_has(allowed, each); })) continue;
        coding_set& set = sets.emplace_back();
        for (const shift_tables tables : allowed) set.push_back(make_coding(text, alphabet::gsm7, tables));
    }
    return sets;
}

error not_in_septets(const body& text, std::span<const language> languages) {
    const std::vector<shift_tables> tables = permitted_tables(languages);
    const char32_t stray =
        *std::ranges::find_if_not(text.characters(), [&](char32_t each) { return any_table_has(tables, each); });
    return {
        errc::unsupported, "TP-DCS",
        sentence("it says 7-bit text, which has no ", code_point_name(stray), "; choose UCS-2 or permit a language")};
}

}  // namespace

body::body(const message& content)
    : is_data_(content.data.has_value()), octets_(is_data_ ? as_text(*content.data) : std::string_view(content.text)) {
    characters_ = is_data_ ? std::u32string(content.data->begin(), content.data->end()) : to_code_points(octets_);
    offsets_.reserve(size() + 1);
    for (std::uint32_t at = 0; at <= octets_.size(); ++at) {
        if (is_data_ || at == octets_.size() || !is_utf8_continuation(octets_[at])) offsets_.push_back(at);
    }
}

bool body::may_cut(std::size_t position) const noexcept { return is_data_ || may_break(octets_, offsets_[position]); }

std::size_t unit_bits(alphabet coding) noexcept {
    if (coding == alphabet::gsm7) return septet_bits;
    return coding == alphabet::ucs2 ? 2 * CHAR_BIT : CHAR_BIT;
}

std::vector<shift_tables> permitted_tables(std::span<const language> languages) {
    std::vector<language> allowed;
    for (const language national : national_languages) {
        if (std::ranges::find(languages, national) != languages.end()) allowed.push_back(national);
    }
    std::vector<shift_tables> tables{{}};
    for (const language single : allowed) tables.push_back({.single = single});
    for (const language locking : allowed) {
        if (has_locking_table(locking)) tables.push_back({.locking = locking});
    }
    for (const bool alike : {true, false}) {
        for (const language locking : allowed) {
            for (const language single : allowed) {
                if (has_locking_table(locking) && (locking == single) == alike) tables.push_back({locking, single});
            }
        }
    }
    return tables;
}

bool any_table_has(std::span<const shift_tables> tables, char32_t character) noexcept {
    return std::ranges::any_of(tables, [&](shift_tables each) { return septet_cost(character, each) != 0; });
}

result<std::vector<coding_set>> coding_sets(const body& text, const message& content, const compose_options& options) {
    const auto only = [&](alphabet kind) { return std::vector<coding_set>{{make_coding(text, kind)}}; };
    const std::optional<data_coding>& dcs = content.dcs;
    if (text.is_data() && dcs && dcs->alphabet() != alphabet::octets) {
        return error{errc::invalid_argument, "TP-DCS", "it says text, but the message has 8-bit data"};
    }
    if (text.is_data()) return only(alphabet::octets);
    if (dcs && dcs->alphabet() == alphabet::octets && text.size() != 0) {
        return error{errc::invalid_argument, "TP-DCS", "it says 8-bit data, but the message has text"};
    }
    if (dcs && dcs->alphabet() != alphabet::gsm7) return only(dcs->alphabet());

    std::vector<coding_set> sets = septet_sets(text, options.languages);
    if (dcs && sets.empty()) return not_in_septets(text, options.languages);
    // UCS-2 cannot beat the default tables, where even an escape pair is shorter than a 16-bit unit.
    if (!dcs && (sets.empty() || sets.front().size() > 1)) sets.push_back({make_coding(text, alphabet::ucs2)});
    return sets;
}

}  // namespace emskit::composing
