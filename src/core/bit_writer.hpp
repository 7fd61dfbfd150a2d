#pragma once

#include <string>
#include <string_view>

#include <emskit/core/bytes.hpp>

#include "core/first_fault.hpp"

namespace emskit {

/// Writes bit fields of up to 32 bits, most significant first. A value too wide for its field is a sticky error.
class bit_writer : public first_fault {
public:
    /// Bits written so far.
    [[nodiscard]] std::size_t offset() const noexcept { return offset_; }

    /// Names what is being written, for errors. The name must outlive the writer.
    void enter(std::string_view field) noexcept { field_ = field; }

    void bits(std::int64_t value, unsigned width);

    /// Two's complement.
    void signed_bits(std::int64_t value, unsigned width);

    /// Returns the flag, for `if (out.flag(title.has_value())) ...`.
    bool flag(bool value) {
        put(value ? 1 : 0, 1);
        return value;
    }

    /// Refuses what the caller asked to have written.
    void refuse(std::string why, errc code = errc::invalid_argument);

    /// Hands over the stream, its last octet padded with zeros, or the first error.
    result<bytes> finish();

private:
    void put(std::uint64_t value, unsigned width);

    bytes data_;
    std::size_t offset_ = 0;
    std::string_view field_ = "bit stream";
};

}  // namespace emskit
