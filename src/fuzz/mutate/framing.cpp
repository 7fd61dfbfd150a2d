// Edits to a header or TPDU as it is written, which are meant to break its lengths.
#include <climits>

#include <emskit/tpdu/inspect.hpp>

#include "fuzz/element_builder.hpp"
#include "fuzz/mutate/edits.hpp"
#include "text/septets.hpp"

namespace emskit::fuzz {
namespace {

/// Changes TP-UDHL or the length of one element, in the header that starts at `start`.
void change_header_length(bytes& unit, std::size_t start, random_choices& random) {
    std::vector<std::size_t> lengths{start};
    const std::size_t end = std::min(unit.size(), start + 1 + unit[start]);
    for (std::size_t at = start + 2; at < end; at += element::overhead + unit[at]) lengths.push_back(at);
    random.change(unit[random.pick(lengths)]);
}

/// The header ends within its last element, or after a stray octet, and TP-UDHL agrees with that.
void resize_bare_header(bytes& header, random_choices& random) {
    random.resize(header, 1 + max_counted);
    if (!header.empty()) header[0] = static_cast<std::uint8_t>(header.size() - 1);
}

void replace_octets(bytes& unit, std::size_t start, std::size_t count, const bytes& others) {
    const auto first = unit.begin() + static_cast<std::ptrdiff_t>(start);
    unit.insert(unit.erase(first, first + static_cast<std::ptrdiff_t>(count)), others.begin(), others.end());
}

/// An address or user data may get a length that the standard forbids, and as many octets as that length says.
void change_tpdu_field(bytes& unit, const annotation& field, bool septets, random_choices& random) {
    const std::size_t start = field.bit_offset / CHAR_BIT;
    const std::size_t size = field.bit_length / CHAR_BIT;
    if (size == 0) return;
    if (field.name == "TP-UD" || field.name == "TP-CD") return change_header_length(unit, start, random);

    const bool is_address = field.name == "TP-OA" || field.name == "TP-DA" || field.name == "TP-RA";
    const bool is_length = field.name == "TP-UDL" || field.name == "TP-CDL";
    const std::size_t at = start + (random.one_in(2) ? 0 : random.below(size));
    random.change(unit[at]);
    if (at != start || random.one_in(2)) return;
    if (is_address) {
        replace_octets(unit, start, size, address_of_digits(unit[start]));
    } else if (field.name == "SMSC") {
        replace_octets(unit, start + 1, size - 1, random.octets(unit[start]));
    } else if (is_length) {
        unit.resize(start + 1 + (septets ? packed_octets(unit[start]) : unit[start]));
    }
}

void edit_tpdu_framing(bytes& unit, input_format format, random_choices& random) {
    const listing listed = annotate(unit, format.way, format.options());
    if (listed.fields.empty()) return random.change(unit[0]);
    const auto dcs = std::ranges::find(listed.fields, "TP-DCS", &annotation::name);
    const bool septets =
        dcs != listed.fields.end() && data_coding{unit[dcs->bit_offset / CHAR_BIT]}.alphabet() == alphabet::gsm7;
    // The last field is the user data, which has most of the lengths.
    change_tpdu_field(unit, random.one_in(3) ? listed.fields.back() : random.pick(listed.fields), septets, random);
}

}  // namespace

void edit_framing(bytes& unit, input_format format, random_choices& random) {
    if (unit.empty() || random.one_in(8)) {
        random.resize(unit, max_counted);
    } else if (random.one_in(8)) {
        random.change(random.pick(unit));
    } else if (format.kind != input_kind::udh) {
        edit_tpdu_framing(unit, format, random);
    } else if (random.one_in(3)) {
        resize_bare_header(unit, random);
    } else {
        change_header_length(unit, 0, random);
    }
}

}  // namespace emskit::fuzz
