#include "codec/cvg/numbers.hpp"

#include <algorithm>
#include <climits>

#include <emskit/text/charset.hpp>

#include "core/sentence.hpp"

namespace emskit::cvg {
namespace {

constexpr unsigned code_length_width = 4;
constexpr unsigned longest_code_length = 14;
constexpr unsigned widest_field = 32;

constexpr unsigned default_code_length(number_form form) {
    constexpr unsigned absolute_default = 7, relative_default = 4;
    return form == number_form::relative ? relative_default : absolute_default;
}

constexpr integer escape_of(codebook book) { return (integer{1} << book.code_length) - 1; }

constexpr integer offset_of(codebook book) { return book.form == number_form::relative ? escape_of(book) / 2 : 0; }

/// A number as it is sent: perhaps an escape and a sign, then what is left of it.
struct escaped_number {
    bool escaped = false;
    bool positive = true;
    integer rest = 0;
};

constexpr escaped_number escape(integer value, codebook book) {
    value += offset_of(book);
    if (book.form == number_form::natural) return {.rest = value};
    if (value < 0) return {.escaped = true, .positive = false, .rest = -1 - value};
    if (value >= escape_of(book)) return {.escaped = true, .rest = value - escape_of(book)};
    return {.rest = value};
}

}  // namespace

std::size_t bits_of(integer value, codebook book) noexcept {
    const escaped_number sent = escape(value, book);
    const integer words = sent.rest < escape_of(book) ? 1 : sent.rest / escape_of(book) + 1;
    return static_cast<std::size_t>(words) * book.code_length + (sent.escaped ? book.code_length + 1 : 0);
}

codebook best_codebook(std::span<const integer> group, number_form form, std::optional<integer> count) noexcept {
    const auto total = [&](codebook book) {
        std::size_t sum = count ? bits_of(*count, {number_form::natural, book.code_length}) : 0;
        for (const integer value : group) sum += bits_of(value, book);
        return sum;
    };
    codebook best{form, default_code_length(form)};
    std::size_t fewest = total(best);
    for (unsigned length = 1; length <= longest_code_length && length * group.size() < fewest; ++length) {
        const std::size_t size = code_length_width + total({form, length});
        if (size >= fewest) continue;
        fewest = size;
        best.code_length = length;
    }
    return best;
}

codebook number_reader::announced(number_form form) {
    const std::size_t at = offset();
    const unsigned length = flag() ? bits(code_length_width) : default_code_length(form);
    if (length >= 1 && length <= longest_code_length) return {form, length};
    refuse(at, sentence("a code length of ", length, " is not from 1 to ", longest_code_length));
    return {form, default_code_length(form)};
}

integer number_reader::number(codebook book) {
    const std::size_t at = offset();
    const integer all_ones = escape_of(book);
    integer word = bits(book.code_length);
    const bool negative = word == all_ones && book.form != number_form::natural && !flag();
    integer sum = negative ? 0 : word;
    while (word == all_ones) {
        word = bits(book.code_length);
        sum += word;
    }
    const integer value = (negative ? -1 - sum : sum) - offset_of(book);
    if (value > largest_integer || value < -1 - largest_integer) refuse(at, "a number does not fit in 32 bits");
    return ok() ? value : 0;
}

bool number_reader::expect(std::size_t at, integer count, unsigned width) {
    if (static_cast<std::size_t>(count) * width > remaining()) {
        refuse(at, sentence("a length of ", count, " runs past the end of the stream"), errc::truncated);
    }
    return ok();
}

std::string number_reader::octets() {
    const std::size_t at = offset();
    const integer count = single();
    if (!expect(at, count, CHAR_BIT)) return {};
    std::string data(static_cast<std::size_t>(count), '\0');
    for (char& octet : data) octet = static_cast<char>(bits(CHAR_BIT));
    return data;
}

std::string number_reader::text() {
    std::string data = octets();
    const auto checked = validate_utf8(data);
    if (checked) return data;
    refuse(offset() - (data.size() - checked.error().offset.value_or(0)) * CHAR_BIT, "the text is not UTF-8");
    return {};
}

void number_reader::skip_to(std::size_t end) {
    while (ok() && offset() < end) bits(static_cast<unsigned>(std::min<std::size_t>(end - offset(), widest_field)));
}

void number_writer::announce(codebook book) {
    if (flag(book.code_length != default_code_length(book.form))) bits(book.code_length, code_length_width);
}

void number_writer::number(integer value, codebook book) {
    const integer all_ones = escape_of(book);
    escaped_number sent = escape(value, book);
    if (sent.escaped) {
        bits(all_ones, book.code_length);
        flag(sent.positive);
    }
    for (; sent.rest >= all_ones; sent.rest -= all_ones) bits(all_ones, book.code_length);
    bits(sent.rest, book.code_length);
}

void number_writer::group(std::span<const integer> values, number_form form) {
    const codebook book = best_codebook(values, form);
    announce(book);
    for (const integer value : values) number(value, book);
}

void number_writer::octets(std::string_view data) {
    single(static_cast<integer>(data.size()));
    for (const std::uint8_t octet : as_bytes(data)) bits(octet, CHAR_BIT);
}

void number_writer::text(std::string_view utf8) {
    if (!validate_utf8(utf8)) fail({errc::invalid_argument, "text", "the document holds text that is not UTF-8"});
    octets(utf8);
}

void number_writer::append(number_writer&& part) {
    std::size_t left = part.offset();
    const result<bytes> data = part.finish();
    if (!data) return fail(data.error());
    for (bit_reader in(*data); left > 0;) {
        const auto width = static_cast<unsigned>(std::min<std::size_t>(left, widest_field));
        bits(in.bits(width), width);
        left -= width;
    }
}

}  // namespace emskit::cvg
