#include "core/bit_writer.hpp"

#include <algorithm>
#include <climits>

#include "core/sentence.hpp"

namespace emskit {

void bit_writer::bits(std::int64_t value, unsigned width) {
    if (value < 0 || value >> width != 0) {
        refuse(sentence(value, " does not fit in ", width, " unsigned bits"), errc::does_not_fit);
    }
    put(static_cast<std::uint64_t>(value), width);
}

void bit_writer::signed_bits(std::int64_t value, unsigned width) {
    const std::int64_t half = (std::int64_t{1} << width) / 2;
    if (value != 0 && (value < -half || value >= half)) {
        refuse(sentence(value, " does not fit in ", width, " signed bits"), errc::does_not_fit);
    }
    put(static_cast<std::uint64_t>(value), width);
}

void bit_writer::refuse(std::string why, errc code) {
    if (ok()) fail({code, std::string(field_), std::move(why), offset_, offset_unit::bit});
}

result<bytes> bit_writer::finish() {
    if (!ok()) return fault();
    return std::move(data_);
}

void bit_writer::put(std::uint64_t value, unsigned width) {
    while (width > 0) {
        const unsigned room = CHAR_BIT - offset_ % CHAR_BIT;
        if (room == CHAR_BIT) data_.push_back(0);
        const unsigned count = std::min(room, width);
        width -= count;
        data_.back() |= static_cast<std::uint8_t>((value >> width & ((1U << count) - 1)) << (room - count));
        offset_ += count;
    }
}

}  // namespace emskit
