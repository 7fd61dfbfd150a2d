#include <algorithm>
#include <array>
#include <cstring>

#include "core/byte_writer.hpp"
#include "message/join/received.hpp"
#include "text/gsm7.hpp"

namespace emskit::joining {
namespace {

constexpr std::size_t unit_size = 2;

/// The octets at the end of a body that open a character: an escape, or a high surrogate.
std::size_t unfinished_octets(byte_view body, alphabet coding) noexcept {
    if (coding == alphabet::gsm7) return ends_in_escape(body) ? 1 : 0;
    if (coding != alphabet::ucs2 || body.empty() || body.size() % unit_size != 0) return 0;
    return is_high_surrogate(boost::endian::load_big_u16(body.last<unit_size>().data())) ? unit_size : 0;
}

void join_data(slots& sequence, bytes& data, std::size_t size) {
    data.reserve(size);
    for (slot& place : sequence) {
        if (place.user_data != nullptr) append(data, place.user_data->body());
        place.body_end = data.size();
    }
}

/// Decodes each segment by its own coding and tables. Some senders cut a pair in two, so what opens a character is
/// carried over to a neighbour with the same coding.
class text_joiner {
public:
    explicit text_joiner(std::string& text) noexcept : text_(text) {}

    void add(slot& place, const segment* next) {
        const segment& user_data = *place.user_data;
        const alphabet coding = user_data.dcs().alphabet();
        const byte_view body = with_carried(user_data.body());
        const std::size_t unfinished = unfinished_octets(body, coding);
        const bool continued = unfinished != 0 && next != nullptr && next->dcs().alphabet() == coding;
        carried_ = body.last(continued ? unfinished : 0);
        place.ends_mid_pair = continued && coding == alphabet::ucs2;
        decode(body.first(body.size() - carried_.size()), coding, user_data.header());
    }

private:
    static constexpr std::size_t max_body = segment::capacity + unit_size;

    byte_view with_carried(byte_view body) noexcept {
        if (carried_.empty()) return body;
        std::memmove(joined_.data(), carried_.data(), carried_.size());
        std::ranges::copy(body, joined_.begin() + carried_.size());
        return byte_view(joined_).first(carried_.size() + body.size());
    }

    void decode(byte_view body, alphabet coding, header_view header) {
        std::array<char, utf8_room(max_body)> utf8;
        if (coding == alphabet::gsm7) {
            text_.append(utf8.data(), decode_gsm7(body, header.tables(), utf8));
        } else if (coding == alphabet::ucs2) {
            text_.append(utf8.data(), decode_utf16(body, utf8));
        } else {
            for (const std::uint8_t octet : body) append_utf8(text_, octet);
        }
    }

    std::string& text_;
    byte_view carried_;
    std::array<std::uint8_t, max_body> joined_;
};

}  // namespace

void join_bodies(slots& sequence, message& content, warning_sink warnings) {
    std::size_t size = 0;
    bool any_text = false;
    bool any_data = false;
    for (const slot& place : sequence) {
        if (place.user_data == nullptr) continue;
        size += place.user_data->body().size();
        (place.user_data->dcs().alphabet() == alphabet::octets ? any_data : any_text) = true;
    }
    if (any_data && !any_text) return join_data(sequence, content.data.emplace(), size);
    if (any_data) {
        warnings.add({errc::malformed, "TP-DCS", "some segments are text and some 8-bit data, which was read as Latin-1"});
    }

    content.text.reserve(size + size / 2);  // enough for all but text that is mostly accents
    text_joiner text(content.text);
    for (auto place = sequence.begin(); place != sequence.end(); ++place) {
        const auto next = place + 1;
        if (place->user_data != nullptr) text.add(*place, next != sequence.end() ? next->user_data : nullptr);
        place->body_end = content.text.size();
    }
}

}  // namespace emskit::joining
