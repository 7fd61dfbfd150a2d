// The tokens that SVG's attribute grammars share.
#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

namespace emskit::document {

inline constexpr std::string_view white_space = " \t\r\n\f";

constexpr bool is_space(char c) noexcept { return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f'; }
constexpr bool is_digit(char c) noexcept { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) noexcept { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_ascii(char c) noexcept { return static_cast<signed char>(c) >= 0; }

/// Whether the character may stand in a CSS identifier.
constexpr bool is_name_part(char c) noexcept {
    return is_letter(c) || is_digit(c) || c == '-' || c == '_' || !is_ascii(c);
}

/// Reads text from the left. A call that finds nothing consumes nothing.
class scanner {
public:
    explicit scanner(std::string_view text) noexcept : rest_(text) {}

    [[nodiscard]] bool done() const noexcept { return rest_.empty(); }
    [[nodiscard]] char peek() const noexcept { return done() ? '\0' : rest_.front(); }
    [[nodiscard]] std::string_view rest() const noexcept { return rest_; }

    std::string_view take(std::size_t count) noexcept {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    template <class Predicate>
    std::string_view take_while(Predicate wanted) noexcept {
        return take(static_cast<std::size_t>(std::ranges::find_if_not(rest_, wanted) - rest_.begin()));
    }

    /// Up to the first of these characters, or to the end.
    std::string_view take_until(std::string_view stops) noexcept { return take(rest_.find_first_of(stops)); }

    bool accept(std::string_view word) noexcept { return rest_.starts_with(word) && !take(word.size()).empty(); }

    bool skip_space() noexcept { return !take_while(is_space).empty(); }

    /// SVG's comma-wsp, which is optional.
    void skip_separator() noexcept {
        skip_space();
        if (accept(",")) skip_space();
    }

    /// SVG's <number>, in any locale. Nothing if it lies outside the range of a double.
    std::optional<double> number() noexcept;

    /// The letters or the per cent sign after a number.
    std::string_view unit() noexcept { return peek() == '%' ? take(1) : take_while(is_letter); }

private:
    std::string_view rest_;
};

}  // namespace emskit::document
