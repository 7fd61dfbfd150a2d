#include "fuzz/mutate/editable_segment.hpp"

#include <algorithm>

#include "core/overloaded.hpp"
#include "fuzz/element_builder.hpp"
#include "text/septets.hpp"

namespace emskit::fuzz {
namespace {

bool numbers_a_segment(const raw_element& each) noexcept {
    return (each.id == iei::concatenation_8 && each.data.size() == 3) ||
           (each.id == iei::concatenation_16 && each.data.size() == 4);
}

/// It does not trust the length octet, and gives an element that is cut off what there is.
std::vector<raw_element> elements_in(byte_view header) {
    std::vector<raw_element> elements;
    byte_view rest = header.subspan(header.empty() ? 0 : 1);
    while (rest.size() >= element::overhead) {
        const byte_view data =
            rest.subspan(element::overhead, std::min<std::size_t>(rest[1], rest.size() - element::overhead));
        elements.push_back({iei{rest[0]}, {data.begin(), data.end()}});
        rest = rest.subspan(element::overhead + data.size());
    }
    return elements;
}

editable_segment take_tpdu_apart(input_format format, const bytes& unit) {
    auto parsed = parse(unit, format.way, format.options());
    if (!parsed && !unit.empty() && parsed.error().code == errc::truncated) {
        bytes padded = unit;
        padded.resize(unit.size() + max_tpdu_size);
        parsed = parse(padded, format.way, format.options());
    }
    editable_segment parts{.envelope = parsed ? *parsed : plain_envelope(format.way)};
    if (const auto smsc = format.kind == input_kind::pdu ? parse_smsc(unit) : address{}) parts.smsc = *smsc;
    if (const segment* const user_data = segment_of(parts.envelope)) {
        parts.dcs = user_data->dcs();
        parts.elements = elements_in(user_data->header().octets());
        parts.body.assign(user_data->body().begin(), user_data->body().end());
    }
    return parts;
}

/// Cuts the largest element if that is enough, since it is most often the one that has just grown.
void fit_elements(std::vector<raw_element>& elements, std::size_t room) {
    for (std::size_t size = header_size_of(elements); size > room;) {
        bytes& largest =
            std::ranges::max_element(elements, {}, [](const raw_element& each) { return each.data.size(); })->data;
        if (largest.size() > size - room) return largest.resize(largest.size() - (size - room));
        size -= element::overhead + elements.back().data.size();
        elements.pop_back();
    }
}

bytes put_tpdu_together(input_format format, editable_segment& parts) {
    if (type_of(parts.envelope) == tpdu_type::command) parts.dcs = data_coding::make(alphabet::octets);
    fit_elements(parts.elements, max_user_data);
    const bytes header = parts.elements.empty() ? bytes{} : header_of(parts.elements);
    const bool septets = parts.dcs.alphabet() == alphabet::gsm7;
    // UCS-2 gets the room of 8-bit data, so that it may end in half a character.
    parts.body.resize(
        std::min(parts.body.size(), body_room(septets ? alphabet::gsm7 : alphabet::octets, header.size())));
    if (septets) {
        for (std::uint8_t& each : parts.body) each &= septet_mask;
    }

    const segment user_data = segment::make(parts.dcs, header_view(header), parts.body).value();
    const auto if_any = header.empty() && parts.body.empty() ? std::nullopt : std::optional(user_data);
    std::visit(overloaded{[&](sms_deliver& unit) { unit.user_data = user_data; },
                          [&](sms_submit& unit) { unit.user_data = user_data; },
                          [&](sms_command& unit) { unit.data = if_any; },
                          [&](auto& report) { report.parameters.user_data = if_any; }},
               parts.envelope);
    const auto written = pdu::make(parts.envelope, parts.smsc);
    if (!written) {  // a DELIVER or a SUBMIT always has room for this user data, and another type may not
        parts.envelope = plain_envelope(format.way);
        return put_tpdu_together(format, parts);
    }
    const byte_view octets = format.kind == input_kind::pdu ? written->octets() : written->tpdu_octets();
    return {octets.begin(), octets.end()};
}

}  // namespace

raw_element* editable_segment::concatenation() {
    const auto last = std::find_if(elements.rbegin(), elements.rend(), numbers_a_segment);
    return last == elements.rend() ? nullptr : &*last;
}

unsigned editable_segment::sequence_number() const {
    const auto last = std::find_if(elements.rbegin(), elements.rend(), numbers_a_segment);
    return last == elements.rend() ? 0 : last->data.back();
}

tpdu plain_envelope(direction way) {
    constexpr std::size_t digits = 11;
    const address party = address::from_octets(address_of_digits(digits)).value();
    return way == direction::mt ? tpdu(sms_deliver{party}) : tpdu(sms_submit{party});
}

editable_segments take_apart(input_format format, const std::vector<bytes>& units) {
    editable_segments segments;
    segments.reserve(units.size());
    for (const bytes& unit : units) {
        segments.push_back(format.kind == input_kind::udh ? editable_segment{.elements = elements_in(unit)}
                                                          : take_tpdu_apart(format, unit));
    }
    if (segments.empty()) segments.push_back({.envelope = plain_envelope(format.way)});
    return segments;
}

std::vector<bytes> put_together(input_format format, editable_segments segments) {
    std::vector<bytes> units;
    units.reserve(segments.size());
    for (editable_segment& parts : segments) {
        if (format.kind == input_kind::udh) {
            // A bare header may be as long as TP-UDHL can say, as it may in SMPP.
            fit_elements(parts.elements, 1 + max_counted);
            units.push_back(header_of(parts.elements));
        } else {
            units.push_back(put_tpdu_together(format, parts));
        }
    }
    return units;
}

void renumber(editable_segments& segments) {
    if (segments.size() > max_counted) segments.resize(max_counted);
    const raw_element* const known = segments.front().concatenation();
    raw_element numbers = known != nullptr ? *known : raw_element{iei::concatenation_16, {0, 1, 0, 0}};
    numbers.data.end()[-2] = static_cast<std::uint8_t>(segments.size());
    numbers.data.back() = 0;
    for (editable_segment& each : segments) {
        ++numbers.data.back();
        std::erase_if(each.elements, numbers_a_segment);
        each.elements.insert(each.elements.begin(), numbers);
    }
}

}  // namespace emskit::fuzz
