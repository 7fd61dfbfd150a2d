// CVG's escape-coded integers and its text (section 2.1 of the proposal).
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/bit_reader.hpp"
#include "core/bit_writer.hpp"

namespace emskit::cvg {

/// Wide enough for any sum of two values, which themselves have 32 bits.
using integer = std::int64_t;
inline constexpr integer largest_integer = std::numeric_limits<std::int32_t>::max();

enum class number_form {
    natural,   ///< Words are summed, up to and including the first that is not all ones.
    absolute,  ///< One word; or all ones, a sign, and a natural number.
    relative,  ///< An absolute number, offset so that the word's range is centred on zero.
};

/// How a group of numbers is written.
struct codebook {
    number_form form = number_form::natural;
    unsigned code_length = 0;
};

[[nodiscard]] std::size_t bits_of(integer value, codebook book) noexcept;

/// The codebook that makes a group shortest, its own announcement included; on a tie the default, then the smaller.
/// A `count`, if there is one, is a natural number that shares the code length.
[[nodiscard]] codebook best_codebook(std::span<const integer> group, number_form form,
                                     std::optional<integer> count = {}) noexcept;

class number_reader : public bit_reader {
public:
    using bit_reader::bit_reader;

    codebook announced(number_form form);
    integer number(codebook book);

    /// A number after a code length of its own.
    integer single(number_form form = number_form::natural) { return number(announced(form)); }

    /// A count, and that many octets.
    std::string octets();
    std::string text();

    /// Refuses a count of items, each of at least `width` bits, that the rest of the stream cannot hold.
    bool expect(std::size_t at, integer count, unsigned width);

    void skip_to(std::size_t end);
};

class number_writer : public bit_writer {
public:
    void announce(codebook book);
    void number(integer value, codebook book);

    /// The best code length, then the numbers.
    void group(std::span<const integer> values, number_form form);
    void single(integer value, number_form form = number_form::natural) { group({&value, 1}, form); }

    void octets(std::string_view data);
    void text(std::string_view utf8);

    /// Takes over the bits of another writer, or its error.
    void append(number_writer&& part);
};

}  // namespace emskit::cvg
