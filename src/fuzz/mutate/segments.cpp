// Edits to what lies around the header: the body, the TPDU's other fields, and the sequence of segments.
#include "fuzz/element_builder.hpp"
#include "fuzz/mutate/edits.hpp"

namespace emskit::fuzz {
namespace {

/// Digits or a name, of any valid length.
address random_address(random_choices& random) {
    constexpr std::uint8_t alphanumeric = 0xD0;
    bytes field = address_of_digits(random.below(address::max_digits + 1));
    field[1] = random.one_in(2) ? alphanumeric : random.octet();
    return address::from_octets(field).value();
}

validity random_validity(random_choices& random) {
    const std::array<validity, 4> formats{validity{}, relative_validity{random.octet()}, timestamp{},
                                          enhanced_validity{{random.octet(), random.octet()}}};
    return random.pick(formats);
}

/// The fields that no length depends on are left to `edit_framing`.
tpdu random_envelope(direction way, random_choices& random) {
    const address party = random_address(random);
    const auto failure = random.one_in(2) ? std::optional(failure_cause::unspecified) : std::nullopt;
    const report_parameters parameters{.pid = random.one_in(2) ? std::optional(protocol_id::ordinary) : std::nullopt};
    const bool is_message = random.one_in(2);
    const bool is_answer = random.one_in(2);
    if (way == direction::mt) {
        if (is_message) return sms_deliver{party};
        if (is_answer) return sms_submit_report{.failure = failure, .parameters = parameters};
        return sms_status_report{.recipient = party, .parameters = parameters};
    }
    if (is_message) return sms_submit{.destination = party, .validity_period = random_validity(random)};
    if (is_answer) return sms_deliver_report{.failure = failure, .parameters = parameters};
    return sms_command{.destination = party};
}

/// The message stays whole.
void split_segment(editable_segments& segments, random_choices& random) {
    const auto first = random.item_of(segments);
    editable_segment second = *first;
    const auto elements_kept = random.place_in(first->elements) - first->elements.begin();
    const auto body_kept = random.place_in(first->body) - first->body.begin();
    first->elements.resize(static_cast<std::size_t>(elements_kept));
    first->body.resize(static_cast<std::size_t>(body_kept));
    second.elements.erase(second.elements.begin(), second.elements.begin() + elements_kept);
    second.body.erase(second.body.begin(), second.body.begin() + body_kept);
    segments.insert(first + 1, std::move(second));
    renumber(segments);
}

/// Half of the time the numbers follow; otherwise a segment is missing, repeated or out of order.
void rearrange_segments(editable_segments& segments, random_choices& random) {
    if (segments.size() == 1) return split_segment(segments, random);
    rearrange(segments, max_counted, random);
    if (random.one_in(2)) renumber(segments);
}

/// Changes the reference, total or sequence number in one segment, or in all alike.
void change_numbers(editable_segments& segments, random_choices& random) {
    editable_segment& chosen = random.pick(segments);
    if (chosen.concatenation() == nullptr) return renumber(segments);
    bytes& numbers = chosen.concatenation()->data;
    const auto from_end = static_cast<std::ptrdiff_t>(random.below(3));
    random.change(numbers.rbegin()[from_end]);
    if (random.one_in(2)) return;
    for (editable_segment& each : segments) {
        if (raw_element* const own = each.concatenation()) own->data.rbegin()[from_end] = numbers.rbegin()[from_end];
    }
}

/// Between 8 and 16 bits, in one segment or in all.
void change_reference_width(editable_segments& segments, random_choices& random) {
    for (editable_segment& each : random.one_in(2) ? std::span(segments) : std::span(&random.pick(segments), 1)) {
        raw_element* const own = each.concatenation();
        if (own == nullptr) continue;
        const bool wide = own->id == iei::concatenation_16;
        own->id = wide ? iei::concatenation_8 : iei::concatenation_16;
        if (wide) {
            own->data.erase(own->data.begin());
        } else {
            own->data.insert(own->data.begin(), 0);
        }
    }
}

void move_or_copy_element(editable_segments& segments, random_choices& random) {
    std::vector<raw_element>& from = random.pick(segments).elements;
    if (from.empty()) return;
    const auto chosen = random.item_of(from);
    raw_element moved = *chosen;
    if (random.one_in(2)) from.erase(chosen);
    std::vector<raw_element>& to = random.pick(segments).elements;
    to.insert(random.place_in(to), std::move(moved));
}

}  // namespace

void edit_body(editable_segment& parts, random_choices& random) {
    enum { resized, coding_changed, character_added, ways };
    const std::size_t way = random.below(ways);
    if (way == resized) return random.resize(parts.body, body_room(alphabet::gsm7, 0));
    if (way == coding_changed) {
        constexpr std::array alphabets{alphabet::gsm7, alphabet::octets, alphabet::ucs2};
        parts.dcs = random.one_in(4) ? data_coding{random.octet()} : data_coding::make(random.pick(alphabets));
        return;
    }
    // Escapes, halves of a surrogate pair, a NUL, and what ends a line or the title of a link.
    using namespace std::string_view_literals;
    static constexpr std::array septets{"\x1B"sv, "\x1B\x1B"sv, "\x1B\x65"sv, "\0"sv, "\r\n"sv, " "sv};
    static constexpr std::array units{"\xD8\x3D"sv, "\xDE\0"sv, "\xD8\x3D\xDE\0"sv, "\0\0"sv, "\0\n"sv, "\0 "sv};
    const bool wide = parts.dcs.alphabet() == alphabet::ucs2;
    const byte_view added = as_bytes(random.pick(wide ? units : septets));
    std::size_t at = random.one_in(2) ? parts.body.size() : random.below(parts.body.size());
    if (wide) at -= at % 2;
    parts.body.insert(parts.body.begin() + static_cast<std::ptrdiff_t>(at), added.begin(), added.end());
}

void edit_envelope(editable_segment& parts, direction way, random_choices& random) {
    parts.envelope = random_envelope(way, random);
    parts.smsc = random.one_in(2) ? address{} : random_address(random);
}

void edit_sequence(editable_segments& segments, random_choices& random) {
    static constexpr std::array edits{split_segment,  rearrange_segments,     rearrange_segments,  change_numbers,
                                      change_numbers, change_reference_width, move_or_copy_element};
    random.pick(edits)(segments, random);
}

}  // namespace emskit::fuzz
