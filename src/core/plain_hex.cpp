// Plain loops with no table and no early end, which compilers turn into vector code.
#include "core/plain_hex.hpp"

#include <algorithm>

namespace emskit {
namespace plain_hex {
namespace {

constexpr unsigned bits_in_digit = 4;
constexpr std::uint8_t highest_value = 15;

/// What is not a digit gives more than `highest_value`.
[[gnu::always_inline]] inline std::uint8_t value_of(char digit) noexcept {
    constexpr std::uint8_t value_of_a = 10, lower_case_bit = 0x20;
    const auto numeral = static_cast<std::uint8_t>(digit - '0');
    const auto letter = static_cast<std::uint8_t>((digit | lower_case_bit) - 'a');
    const auto of_letter = static_cast<std::uint8_t>(std::min(letter, highest_value) + value_of_a);
    return numeral < value_of_a ? numeral : of_letter;
}

[[gnu::always_inline]] inline bool read_run(const char* __restrict digits, std::uint8_t* __restrict out,
                                            std::size_t octets) noexcept {
    std::uint8_t all_values = 0;
    for (std::size_t at = 0; at < octets; ++at) {
        const std::uint8_t high = value_of(digits[2 * at]), low = value_of(digits[2 * at + 1]);
        all_values |= high | low;
        out[at] = static_cast<std::uint8_t>(high << bits_in_digit | low);
    }
    return all_values <= highest_value;
}

/// The last vector comes first and may overlap the others, so that other text is given up early, and no digits are
/// left over for a slower loop.
[[gnu::always_inline]] inline bool read_all(std::string_view digits, std::span<std::uint8_t> out) noexcept {
    constexpr std::size_t vector_size = 32;
    const char* const first = digits.data();
    if (out.size() < vector_size) return read_run(first, out.data(), out.size());
    const std::size_t last = out.size() - vector_size;
    return read_run(first + 2 * last, &out[last], vector_size) &&
           read_run(first, out.data(), (out.size() - 1) / vector_size * vector_size);
}

#ifdef __x86_64__
[[gnu::target("avx2")]] bool read_with_avx2(std::string_view digits, std::span<std::uint8_t> out) noexcept {
    return read_all(digits, out);
}
#endif

}  // namespace
}  // namespace plain_hex

bool read_plain_hex(std::string_view digits, std::span<std::uint8_t> out) noexcept {
    if (digits.size() != 2 * out.size()) return false;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) return plain_hex::read_with_avx2(digits, out);
#endif
    return plain_hex::read_all(digits, out);
}

}  // namespace emskit
