#include "core/sentence.hpp"
#include "message/join/slots.hpp"

namespace emskit::joining {

position_reader::position_reader(const message& content, warning_sink warnings)
    : wire_(content.text), wire_length_(wire_.to_wire(content.length())), warnings_(warnings) {}

void position_reader::gap_at(std::size_t wire_position) noexcept {
    if (!gap_) gap_ = wire_position;
}

std::size_t position_reader::in_segment(const segment_span& span, std::size_t position, std::string_view field) const {
    if (position > span.length) {
        warnings_.add({errc::malformed, std::string(field),
                       sentence("position ", position, " is beyond the ", span.length, " characters of segment ",
                                span.number, ", and was moved to their end")});
    }
    return wire_.from_wire(span.start + std::min(position, span.length));
}

std::size_t position_reader::in_message(std::size_t position, std::string_view field) const {
    if (beyond_gap(position)) {
        warnings_.add({errc::truncated, std::string(field),
                       sentence("position ", position, " is in or after a missing segment, and was moved to the gap")});
    } else if (position > wire_length_) {
        warnings_.add({errc::malformed, std::string(field),
                       sentence("position ", position, " is beyond the ", wire_length_,
                                " characters of the text, and was moved to its end")});
    }
    return wire_.from_wire(std::min(position, gap_.value_or(wire_length_)));
}

}  // namespace emskit::joining
