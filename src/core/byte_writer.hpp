#pragma once

#include <algorithm>
#include <array>

#include <boost/endian/conversion.hpp>

#include <emskit/core/bytes.hpp>

namespace emskit {

/// A number as its big-endian octets.
template <class Number>
std::array<std::uint8_t, sizeof(Number)> big_endian(Number value) noexcept {
    std::array<std::uint8_t, sizeof(Number)> octets{};
    boost::endian::endian_store<Number, sizeof(Number), boost::endian::order::big>(octets.data(), value);
    return octets;
}

inline void append(bytes& out, byte_view data) { out.insert(out.end(), data.begin(), data.end()); }

/// Writes big-endian fields into a fixed buffer. Past the end it only counts, so `size()` is the room needed.
class byte_writer {
public:
    explicit byte_writer(std::span<std::uint8_t> buffer) noexcept : buffer_(buffer) {}

    [[nodiscard]] std::size_t size() const noexcept { return size_; }
    [[nodiscard]] bool fits() const noexcept { return size_ <= buffer_.size(); }

    /// The next `count` octets for the caller to fill, or an empty span if they do not fit.
    std::span<std::uint8_t> reserve(std::size_t count) noexcept {
        size_ += count;
        return fits() ? buffer_.subspan(size_ - count, count) : std::span<std::uint8_t>{};
    }

    void put(byte_view data) noexcept {
        if (const auto room = reserve(data.size()); !room.empty()) std::ranges::copy(data, room.begin());
    }
    void u8(std::uint8_t value) noexcept {
        if (const auto room = reserve(1); !room.empty()) room.front() = value;
    }
    void u16(std::uint16_t value) noexcept { put(big_endian(value)); }
    void u32(std::uint32_t value) noexcept { put(big_endian(value)); }

private:
    std::span<std::uint8_t> buffer_;
    std::size_t size_ = 0;
};

}  // namespace emskit
