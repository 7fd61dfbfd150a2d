#pragma once

#include <string_view>

#include <boost/endian/conversion.hpp>

#include <emskit/core/bytes.hpp>

#include "core/first_fault.hpp"

namespace emskit {

/// Reads big-endian fields within bounds. Past the end it yields zeros and empty views, and keeps the first error.
class byte_reader : public first_fault {
public:
    /// `origin` is where `data` begins within the whole input, for offsets.
    explicit byte_reader(byte_view data, std::size_t origin = 0) noexcept : rest_(data), end_(origin + data.size()) {}

    [[nodiscard]] std::size_t offset() const noexcept { return end_ - rest_.size(); }
    [[nodiscard]] std::size_t remaining() const noexcept { return rest_.size(); }
    [[nodiscard]] bool empty() const noexcept { return rest_.empty(); }

    /// What has not been read yet; it stays unread.
    [[nodiscard]] byte_view rest() const noexcept { return rest_; }

    byte_view take(std::size_t count, std::string_view field) {
        if (count > rest_.size()) [[unlikely]] {
            cut_short(count, field);
            return {};
        }
        const byte_view taken = rest_.first(count);
        rest_ = rest_.subspan(count);
        return taken;
    }

    std::uint8_t u8(std::string_view field) { return number<std::uint8_t>(field); }
    std::uint16_t u16(std::string_view field) { return number<std::uint16_t>(field); }
    std::uint32_t u32(std::string_view field) { return number<std::uint32_t>(field); }
    std::uint64_t u64(std::string_view field) { return number<std::uint64_t>(field); }

private:
    template <class Number>
    Number number(std::string_view field) {
        const byte_view octets = take(sizeof(Number), field);
        if (octets.empty()) return 0;
        return boost::endian::endian_load<Number, sizeof(Number), boost::endian::order::big>(octets.data());
    }

    [[gnu::cold]] void cut_short(std::size_t wanted, std::string_view field);

    byte_view rest_;
    std::size_t end_;
};

}  // namespace emskit
