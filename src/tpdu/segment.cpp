#include <algorithm>
#include <functional>
#include <numeric>

#include <emskit/text/charset.hpp>
#include <emskit/tpdu/segment.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "text/gsm7.hpp"
#include "text/septets.hpp"
#include "tpdu/segment_access.hpp"
#include "tpdu/user_data.hpp"

namespace emskit {
namespace {

bool are_septets(byte_view body) noexcept {
    return std::accumulate(body.begin(), body.end(), std::uint8_t{}, std::bit_or<std::uint8_t>()) <= septet_mask;
}

result<void> check_parts(data_coding dcs, byte_view header, byte_view body, std::size_t room) {
    if (header.size() + body.size() > room) {
        return error{
            errc::does_not_fit, "TP-UD",
            sentence("the header and body take ", header.size() + body.size(), " octets, and a segment holds ", room)};
    }
    if (!header.empty() && header[0] != header.size() - 1) {
        return error{errc::invalid_argument, "TP-UDHL",
                     sentence("it says ", counted(header[0], "octet"), ", and ", header.size() - 1, " follow"), 0};
    }
    if (dcs.alphabet() == alphabet::gsm7 && !are_septets(body)) {
        const auto stray = std::ranges::find_if(body, [](std::uint8_t octet) { return octet > septet_mask; });
        return error{errc::malformed, "TP-UD", sentence("the text is 7-bit, and ", *stray, " is not a septet"),
                     static_cast<std::size_t>(stray - body.begin())};
    }
    return {};
}

}  // namespace

result<segment> segment::make(data_coding dcs, header_view header, byte_view body) {
    result<segment> made;
    if (const auto checked = check_parts(dcs, header.octets(), body, capacity); !checked) {
        made = checked.error();
    } else {
        std::ranges::copy(body, segment_access::start(*made, dcs, header.octets()).begin());
        segment_access::set_body_size(*made, body.size());
    }
    return made;
}

result<segment> segment_access::make_any_size(data_coding dcs, header_view header, byte_view body) {
    if (header.octets().size() + body.size() <= segment::capacity) return segment::make(dcs, header, body);
    EMSKIT_CHECK(check_parts(dcs, header.octets(), body, segment::max_size));
    segment::long_content content;
    append(content.octets, header.octets());
    append(content.octets, body);
    if (dcs.alphabet() == alphabet::gsm7) content.text = from_septets(body, header.tables());
    if (dcs.alphabet() == alphabet::ucs2) content.text = from_utf16(body);

    segment made;
    made.dcs_ = dcs;
    made.header_size_ = static_cast<std::uint16_t>(header.octets().size());
    made.body_size_ = static_cast<std::uint16_t>(body.size());
    made.long_ = std::make_shared<const segment::long_content>(std::move(content));
    return made;
}

result<segment> segment::from_text(std::string_view text, header_view header) {
    const std::size_t header_size = header.octets().size();
    std::array<std::uint8_t, capacity> body{};
    alphabet coding = alphabet::gsm7;
    transcoded done = encode_gsm7(text, header.tables(), body, body_room(coding, header_size));
    if (done.read < text.size()) {
        coding = alphabet::ucs2;
        done = encode_utf16(text, body, body_room(coding, header_size));
    }
    if (done.read < text.size() || header_size > max_user_data) {
        EMSKIT_CHECK(validate_utf8(text));
        return error{errc::does_not_fit, "TP-UD", "the header and text need more than one segment; use compose"};
    }
    return make(data_coding::make(coding), header, std::span(body).first(done.written));
}

std::size_t segment::user_data_length() const noexcept {
    return (alphabet_in(dcs_) == alphabet::gsm7 ? header_septets(header_size_) : header_size_) + body_size_;
}

std::size_t segment::packed_size() const noexcept {
    return alphabet_in(dcs_) == alphabet::gsm7 ? packed_octets(header_septets(header_size_) + body_size_)
                                               : std::size_t{header_size_} + body_size_;
}

std::string segment::text() const {
    text_buffer buffer;
    return std::string(text(buffer));
}

std::string_view segment::text(text_buffer& buffer) const noexcept {
    static_assert(sizeof buffer >= utf8_room(capacity));
    if (long_) return long_->text;
    const alphabet coding = alphabet_in(dcs_);
    if (coding == alphabet::octets) return {};
    if (coding == alphabet::ucs2) return {buffer.data(), decode_utf16(body(), buffer)};
    return {buffer.data(), decode_gsm7(body(), header_size_ == 0 ? shift_tables{} : header().tables(), buffer)};
}

bool operator==(const segment& left, const segment& right) noexcept {
    return left.dcs_ == right.dcs_ && std::ranges::equal(left.header().octets(), right.header().octets()) &&
           std::ranges::equal(left.body(), right.body());
}

}  // namespace emskit
