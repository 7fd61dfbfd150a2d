#include "message/join/plain_text.hpp"

#include <algorithm>
#include <array>

#include "message/element_sizes.hpp"
#include "message/join/slots.hpp"
#include "text/gsm7.hpp"
#include "udh/concatenation.hpp"

namespace emskit::joining {
namespace {

bool are_whole_and_in_order(std::span<const segment_view> segments) noexcept {
    const byte_view first = segments.front().header.octets();
    ie::concatenation concat;
    if (!ie::find_concatenation(segments.front().header, concat)) return segments.size() == 1 && first.empty();
    if (first.size() != 1 + concatenation_size(concat.wide) || concat.total != segments.size()) return false;
    // The headers differ only in their last octet, which is the sequence number.
    for (std::size_t sequence = 1; const segment_view& each : segments) {
        const byte_view own = each.header.octets();
        if (own.size() != first.size() || own.back() != sequence++) return false;
        if (!std::equal(own.begin(), own.end() - 1, first.begin())) return false;
    }
    return true;
}

}  // namespace

[[gnu::flatten]] bool join_plain_text(std::span<const segment_view> segments, joined_message& joined) {
    constexpr std::size_t most_segments = 8;
    if (segments.empty() || segments.size() > most_segments || !are_whole_and_in_order(segments)) return false;
    const data_coding dcs = segments.front().dcs;
    const alphabet coding = dcs.alphabet();
    if (coding == alphabet::octets || dcs != data_coding::make(coding)) return false;

    // The text is gathered here, so that the string is allocated once and at its size.
    std::array<char, utf8_room(most_segments * body_room(alphabet::gsm7, 0))> utf8;
    std::size_t size = 0;
    for (const segment_view& each : segments) {
        const std::span<char> out = std::span(utf8).subspan(size);
        if (each.dcs != dcs || unfinished_octets(each.body, coding) != 0 || out.size() < utf8_room(each.body.size())) {
            return false;
        }
        size += coding == alphabet::gsm7 ? decode_gsm7(each.body, {}, out) : decode_utf16(each.body, out);
    }
    joined.content.text = std::string(utf8.data(), size);
    joined.segments = segments.size();
    return true;
}

}  // namespace emskit::joining
