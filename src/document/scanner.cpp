#include "document/scanner.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>

namespace emskit::document {
namespace {

constexpr int decimal_base = 10;

/// A number as its significant digits, times a power of ten. Not every standard library has `from_chars` for doubles.
class decimal_number {
public:
    void append_digits(std::string_view digits) noexcept {
        for (const char digit : digits) {
            if (count_ == most_digits) {
                ++exponent_;
            } else if (count_ > 0 || digit != '0') {
                text_[count_++] = digit;
            }
        }
    }

    void scale(std::int64_t exponent) noexcept { exponent_ += exponent; }

    std::optional<double> to_double() noexcept {
        if (count_ == 0) return 0.0;
        // Clinger's fast path: when the digits and the power are both exact, one division rounds correctly.
        constexpr std::int64_t exact_digits = 15;
        if (count_ <= exact_digits && exponent_ <= 0 && exponent_ >= -exact_digits) {
            double whole = 0, divisor = 1;
            for (std::size_t index = 0; index < count_; ++index) whole = whole * decimal_base + (text_[index] - '0');
            for (std::int64_t power = exponent_; power < 0; ++power) divisor *= decimal_base;
            return whole / divisor;
        }
        // Without a decimal point, strtod reads the same in every locale.
        text_[count_] = 'e';
        std::to_chars(&text_[count_ + 1], &text_.back(), exponent_);
        const double value = std::strtod(text_.data(), nullptr);
        if (value == 0 || std::isinf(value)) return std::nullopt;
        return value;
    }

private:
    static constexpr std::size_t most_digits = 40;
    static constexpr std::size_t room_for_exponent = 24;

    std::array<char, most_digits + room_for_exponent> text_{};
    std::size_t count_ = 0;
    std::int64_t exponent_ = 0;
};

/// Consumes a sign, if there is one, and says whether it is a minus.
bool accept_minus(scanner& in) noexcept { return !in.accept("+") && in.accept("-"); }

/// Consumes an exponent only if it has digits, since "1em" is a number and a unit.
std::int64_t read_exponent(scanner& in) noexcept {
    constexpr std::int64_t far_out_of_range = 1'000'000'000;
    scanner ahead = in;
    if (!ahead.accept("e") && !ahead.accept("E")) return 0;
    const bool negative = accept_minus(ahead);
    const std::string_view digits = ahead.take_while(is_digit);
    if (digits.empty()) return 0;
    in = ahead;
    std::int64_t exponent = 0;
    for (const char digit : digits) exponent = std::min(exponent * decimal_base + (digit - '0'), far_out_of_range);
    return negative ? -exponent : exponent;
}

}  // namespace

std::optional<double> scanner::number() noexcept {
    scanner ahead = *this;
    const bool negative = accept_minus(ahead);
    const std::string_view whole = ahead.take_while(is_digit);
    const std::string_view fraction = ahead.accept(".") ? ahead.take_while(is_digit) : std::string_view{};
    if (whole.empty() && fraction.empty()) return std::nullopt;

    decimal_number decimal;
    decimal.append_digits(whole);
    decimal.append_digits(fraction);
    decimal.scale(read_exponent(ahead) - static_cast<std::int64_t>(fraction.size()));
    const std::optional<double> value = decimal.to_double();
    if (!value) return std::nullopt;
    *this = ahead;
    return negative ? -*value : *value;
}

}  // namespace emskit::document
