#include "transport/payload.hpp"

#include <algorithm>
#include <limits>

#include <emskit/text/charset.hpp>

#include "core/byte_writer.hpp"
#include "core/random.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "text/gsm7.hpp"
#include "text/unicode.hpp"
#include "tpdu/segment_access.hpp"

namespace emskit::transport {
namespace {

constexpr std::size_t most_segments = std::numeric_limits<std::uint8_t>::max();

/// The first segment keeps every element, and the others those that the standard wants in each.
result<header_builder> header_of_part(header_view whole, const ie::concatenation& concat) {
    header_builder part;
    EMSKIT_CHECK(part.add(concat));
    for (const element each : whole) {
        const bool repeats = rules_of(each.id).placement == element_placement::every_segment ||
                             each.id == ie::single_shift::id || each.id == ie::locking_shift::id;
        const bool replaced = each.id == iei::concatenation_8 || each.id == iei::concatenation_16;
        if (!replaced && (concat.sequence == 1 || repeats)) EMSKIT_CHECK(part.add(each));
    }
    return part;
}

/// Cuts the body into segments that fit a TPDU or, if `oversize`, into the fewest that are within `segment::max_size`.
result<std::vector<byte_view>> cut_body(const payload& whole, bool oversize) {
    const alphabet coding = whole.dcs.alphabet();
    std::vector<byte_view> pieces;
    for (byte_view rest = whole.body; !rest.empty(); rest = rest.subspan(pieces.back().size())) {
        if (pieces.size() == most_segments) {
            return error{errc::does_not_fit, "user data",
                         sentence("a body of ", whole.body.size(), " octets needs more than 255 segments")};
        }
        const auto number = static_cast<std::uint8_t>(pieces.size() + 1);
        EMSKIT_TRY(const auto header,
                   header_of_part(header_view(whole.header), {.total = number, .sequence = number, .wide = true}));
        const std::size_t room = oversize ? segment::max_size - header.size() : body_room(coding, header.size());
        pieces.push_back(leading_piece(rest, room, coding));
    }
    return pieces;
}

result<std::vector<segment>> split_payload(const payload& whole, std::optional<std::uint16_t> reference) {
    const header_view header(whole.header);
    const auto as_one = segment_access::make_any_size(whole.dcs, header, whole.body);
    const auto concat = header.concatenation();
    const bool numbered = concat && concat->total > 1;
    // Splitting would move the text from under any element that gives a position in it.
    const bool anchored = !header.well_formed() || std::ranges::any_of(header, [](const element& each) {
        return rules_of(each.id).category != element_class::sms_control;
    });
    if (numbered || whole.body.empty() || (as_one && (anchored || as_one->packed_size() <= max_user_data))) {
        EMSKIT_CHECK(as_one);
        return std::vector{*as_one};
    }

    auto pieces = cut_body(whole, anchored);
    if (!pieces) pieces = cut_body(whole, true);
    EMSKIT_CHECK(pieces);
    ie::concatenation part{.reference = reference ? *reference : static_cast<std::uint16_t>(system_random()),
                           .total = static_cast<std::uint8_t>(pieces->size()),
                           .wide = true};
    std::vector<segment> segments;
    for (const byte_view piece : *pieces) {
        EMSKIT_TRY(const auto part_header, header_of_part(header, part));
        EMSKIT_TRY(segments.emplace_back(), segment_access::make_any_size(whole.dcs, part_header.view(), piece));
        ++part.sequence;
    }
    return segments;
}

}  // namespace

byte_view leading_piece(byte_view body, std::size_t room, alphabet coding) {
    if (body.size() <= room) return body;
    if (coding == alphabet::gsm7 && ends_in_escape(body.first(room))) --room;
    if (coding == alphabet::ucs2) {
        room -= room % 2;
        if (room >= 2 && is_high_surrogate(boost::endian::load_big_u16(&body[room - 2]))) room -= 2;
    }
    return body.first(room);
}

result<void> payload::set_text(std::string_view text) {
    const header_view elements(header);
    if (auto septets = to_septets(text, elements.tables())) {
        dcs = data_coding::make(alphabet::gsm7);
        body = std::move(*septets);
        return {};
    }
    dcs = data_coding::make(alphabet::ucs2);
    EMSKIT_TRY(body, to_utf16(text));
    return {};
}

void payload::set_text(byte_view text, std::string_view charset, std::string_view field, warning_sink warnings) {
    const auto utf8 = from_charset(text, charset);
    if (utf8 && set_text(*utf8)) return;
    warnings.add({errc::malformed, std::string(field), sentence(utf8.error().message, "; it is kept as 8-bit data")});
    dcs = data_coding::make(alphabet::octets);
    body.assign(text.begin(), text.end());
}

void payload::set_class(message_class destination, std::string_view field, warning_sink warnings) {
    if (dcs.message_class() == destination) return;
    if (dcs.message_class() || dcs.waiting() || dcs.compressed()) {
        return warnings.add({errc::unsupported, std::string(field),
                             sentence("its class is ignored, since the coding is already ", describe(dcs))});
    }
    dcs = data_coding::make(dcs.alphabet(), destination, dcs.delete_after_reading());
}

void payload::set_waiting(waiting_indication waiting, std::string_view field, warning_sink warnings) {
    if (dcs.waiting() == waiting) return;
    const auto with_indicator = data_coding::make(dcs.alphabet(), waiting);
    if (!with_indicator || dcs != data_coding::make(dcs.alphabet())) {
        return warnings.add({errc::unsupported, std::string(field),
                             sentence("its indicator is ignored, since the coding is already ", describe(dcs))});
    }
    dcs = *with_indicator;
}

result<void> payload::add_element(const ie::any& value, warning_sink warnings) {
    header_builder extended;
    const header_view before(header);
    if (!before.well_formed()) before.check(warnings);
    EMSKIT_CHECK(extended.add(value));
    for (const element each : before) EMSKIT_CHECK(extended.add(each));
    const byte_view octets = extended.view().octets();
    header.assign(octets.begin(), octets.end());
    return {};
}

result<std::vector<tpdu>> fill_segments(const tpdu& envelope, const payload& whole,
                                        std::optional<std::uint16_t> reference) {
    EMSKIT_TRY(const auto segments, split_payload(whole, reference));
    std::vector<tpdu> units;
    for (const segment& part : segments) {
        tpdu& unit = units.emplace_back(envelope);
        if (auto* const deliver = std::get_if<sms_deliver>(&unit)) deliver->user_data = part;
        if (auto* const submit = std::get_if<sms_submit>(&unit)) submit->user_data = part;
    }
    return units;
}

address nearest_address(number_type type, numbering_plan plan, std::string_view text, std::string_view field,
                        warning_sink warnings) {
    if (text.empty()) return {};
    const bool has_plus = type != number_type::alphanumeric && text.starts_with('+');
    if (const auto exact = has_plus ? address::make(number_type::international, plan, text.substr(1))
                                    : address::make(type, plan, text)) {
        return *exact;
    }
    const auto as_name = [](std::string_view name) {
        return address::make(number_type::alphanumeric, numbering_plan::unknown, name);
    };
    if (const auto name = as_name(text)) return *name;

    std::string start(text.substr(0, address::max_name_septets));
    std::ranges::replace_if(
        start,
        [](char letter) { return letter < ' ' || letter > 'z' || septet_cost(static_cast<char32_t>(letter)) != 1; },
        '?');
    warnings.add({errc::approximated, std::string(field),
                  sentence("a TPDU cannot hold the address \"", repair_utf8(text), "\"; it is shortened")});
    return as_name(start).value();
}

std::string scope_for(std::string_view other_party, std::string_view peer_text, const address& peer) {
    constexpr std::size_t longest_address = 255;
    std::string scope(other_party.substr(0, longest_address));
    if (peer.type() == number_type::alphanumeric && peer.value() != peer_text) {
        scope += sentence(' ', peer_text.substr(0, longest_address));
    }
    return repair_utf8(scope);
}

result<void> check_fits_tpdu(const segment& user_data) {
    if (user_data.packed_size() <= max_user_data) return {};
    return error{errc::does_not_fit, "TP-UD",
                 sentence("it takes ", user_data.packed_size(), " octets, and a short message holds ", max_user_data)};
}

std::optional<std::chrono::seconds> period_of(const validity& period) {
    if (const auto* const relative = std::get_if<relative_validity>(&period)) return relative->period();
    if (const auto* const enhanced = std::get_if<enhanced_validity>(&period)) return enhanced->period();
    return {};
}

relative_validity nearest_validity(std::chrono::seconds period, std::string_view field, warning_sink warnings) {
    if (const auto exact = relative_validity::make(period)) return *exact;
    warnings.add({errc::approximated, std::string(field), "it is shortened to 63 weeks, the most that a TPDU can say"});
    return {std::numeric_limits<std::uint8_t>::max()};
}

}  // namespace emskit::transport
