#include "core/byte_writer.hpp"
#include "message/join/slots.hpp"
#include "text/gsm7.hpp"

namespace emskit::joining {
namespace {

void join_data(slots& sequence, bytes& data, std::size_t size) {
    data.reserve(size);
    for (slot& current : sequence) {
        if (current.user_data) append(data, current.user_data->body);
        current.body_end = data.size();
    }
}

/// Decodes each segment by its own coding and tables. Some senders cut a pair in two, so what opens a character is
/// carried over to a neighbour with the same coding.
class text_joiner {
public:
    explicit text_joiner(std::string& text) noexcept : text_(text) {}

    void add(slot& current, const slot* next) {
        const byte_view body = with_carried(current.user_data->body);
        const bool continues = next != nullptr && next->user_data && next->coding == current.coding;
        carried_ = body.last(continues ? unfinished_octets(body, current.coding) : 0);
        current.ends_mid_pair = !carried_.empty() && current.coding == alphabet::ucs2;
        if (!body.empty()) decode(body.first(body.size() - carried_.size()), current);
    }

private:
    byte_view with_carried(byte_view body) {
        if (carried_.empty()) return body;
        bytes both(carried_.begin(), carried_.end());
        append(both, body);
        joined_ = std::move(both);
        return joined_;
    }

    void decode(byte_view body, const slot& current) {
        if (current.coding == alphabet::octets) {
            for (const std::uint8_t octet : body) append_utf8(text_, octet);
            return;
        }
        if (utf8_.size() < utf8_room(body.size())) utf8_.resize(utf8_room(body.size()), boost::container::default_init);
        const std::span<char> out(utf8_.data(), utf8_.size());
        const shift_tables tables = current.is_plain() ? shift_tables{} : current.user_data->header.tables();
        text_.append(out.data(),
                     current.coding == alphabet::gsm7 ? decode_gsm7(body, tables, out) : decode_utf16(body, out));
    }

    std::string& text_;
    byte_view carried_;
    bytes joined_;
    boost::container::small_vector<char, utf8_room(segment::capacity)> utf8_;
};

}  // namespace

std::size_t unfinished_octets(byte_view body, alphabet coding) noexcept {
    constexpr std::size_t unit_size = 2;
    if (coding == alphabet::gsm7) return ends_in_escape(body) ? 1 : 0;
    if (coding != alphabet::ucs2 || body.empty() || body.size() % unit_size != 0) return 0;
    return is_high_surrogate(boost::endian::load_big_u16(body.last<unit_size>().data())) ? unit_size : 0;
}

void join_bodies(slots& sequence, message& content, warning_sink warnings) {
    std::size_t size = 0;
    for (const slot& current : sequence) size += current.user_data ? current.user_data->body.size() : 0;
    // A segment with no body, such as one that only holds a picture, has no say in the coding unless all are so.
    bool any_text = false;
    bool any_data = false;
    for (const slot& current : sequence) {
        if (!current.user_data || (current.user_data->body.empty() && size != 0)) continue;
        (current.coding == alphabet::octets ? any_data : any_text) = true;
    }
    if (any_data && !any_text) return join_data(sequence, content.data.emplace(), size);
    if (any_data) {
        warnings.add(
            {errc::malformed, "TP-DCS", "some segments are text and some 8-bit data, which was read as Latin-1"});
    }

    content.text.reserve(size + size / 2);  // enough for all but text that is mostly accents
    text_joiner text(content.text);
    for (auto current = sequence.begin(); current != sequence.end(); ++current) {
        const auto next = current + 1;
        if (current->user_data) text.add(*current, next != sequence.end() ? &*next : nullptr);
        current->body_end = content.text.size();
    }
}

}  // namespace emskit::joining
