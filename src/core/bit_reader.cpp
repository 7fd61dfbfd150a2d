#include "core/bit_reader.hpp"

#include <algorithm>
#include <array>

#include <boost/endian/conversion.hpp>

namespace emskit {

std::uint32_t bit_reader::peek(unsigned width) const noexcept {
    if (width == 0 || !ok()) return 0;
    const byte_view rest = data_.subspan(offset_ / CHAR_BIT);
    std::array<std::uint8_t, sizeof(std::uint64_t)> padded{};
    const bool near_the_end = rest.size() < padded.size();
    if (near_the_end) std::ranges::copy(rest, padded.begin());
    const std::uint64_t window = boost::endian::load_big_u64(near_the_end ? padded.data() : rest.data());
    return static_cast<std::uint32_t>(window << (offset_ % CHAR_BIT) >> (sizeof(window) * CHAR_BIT - width));
}

std::uint32_t bit_reader::bits(unsigned width) {
    if (width > remaining()) refuse(offset_, "the stream is cut short", errc::truncated);
    const std::uint32_t value = peek(width);
    if (ok()) offset_ += width;
    return value;
}

std::int32_t bit_reader::signed_bits(unsigned width) {
    if (width == 0) return 0;
    const std::int64_t sign = std::int64_t{1} << (width - 1);
    return static_cast<std::int32_t>((bits(width) ^ sign) - sign);
}

void bit_reader::refuse(std::size_t at, std::string why, errc code) {
    if (ok()) fail({code, std::string(field_), std::move(why), at, offset_unit::bit});
}

}  // namespace emskit
