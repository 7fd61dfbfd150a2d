#pragma once

#include <climits>
#include <string>
#include <string_view>

#include <emskit/core/bytes.hpp>

#include "core/first_fault.hpp"

namespace emskit {

/// Reads bit fields of up to 32 bits, most significant first, within bounds. After any fault it yields zeros and
/// keeps the first error, so check `ok()` once for each element and in every loop.
class bit_reader : public first_fault {
public:
    explicit bit_reader(byte_view data) noexcept : data_(data) {}

    [[nodiscard]] std::size_t offset() const noexcept { return offset_; }
    [[nodiscard]] std::size_t remaining() const noexcept { return data_.size() * CHAR_BIT - offset_; }

    /// Names what is being read, for errors. The name must outlive the reader.
    void enter(std::string_view field) noexcept { field_ = field; }

    /// The next bits, left unread; those past the end are zeros.
    [[nodiscard]] std::uint32_t peek(unsigned width) const noexcept;

    /// A field of width 0 reads as 0.
    std::uint32_t bits(unsigned width);

    /// Two's complement.
    std::int32_t signed_bits(unsigned width);

    bool flag() { return bits(1) != 0; }

    /// Refuses the stream, blaming the bit at `at`.
    void refuse(std::size_t at, std::string why, errc code = errc::malformed);

private:
    byte_view data_;
    std::size_t offset_ = 0;
    std::string_view field_ = "bit stream";
};

}  // namespace emskit
