// Serialisation by archives: the grammar is written once, as calls on an archive named `io`. A reading archive fills a
// value from the stream. A writing archive, given the same calls on a constant value, writes it or counts its bits. The
// first fault sticks, as in the bit reader and writer.
//
// The grammar takes its values as `auto&`, because they are constant when it writes and not when it reads.
// `reading_archive` documents the calls that an archive offers.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <variant>

#include "codec/wvg/strings.hpp"
#include "core/bit_reader.hpp"
#include "core/bit_writer.hpp"
#include "scene/limit_tracker.hpp"

namespace emskit::wvg {

/// Literal bits.
struct bit_pattern {
    unsigned bits = 0;
    unsigned width = 0;
};

class reading_archive {
public:
    reading_archive(bit_reader& in, scene::limit_tracker& tracker) noexcept : in_(in), tracker_(tracker) {}

    [[nodiscard]] bool ok() const noexcept { return in_.ok(); }
    void enter(std::string_view field) noexcept { in_.enter(field); }

    /// A field that the model does not hold as such. A writing archive writes and returns the argument.
    unsigned code(unsigned /*to_write*/, unsigned width) {
        last_field_ = in_.offset();
        return in_.bits(width);
    }
    /// A one-bit `code`.
    bool choice(bool /*to_write*/) { return code(0, 1) != 0; }

    /// The value meant is the field plus `bias`.
    template <class Value>
    void number(Value& value, unsigned width, unsigned bias = 0) {
        const unsigned meant = code(0, width) + bias;
        value = static_cast<Value>(meant);
    }
    /// Two's complement.
    void signed_number(int& value, unsigned width) {
        last_field_ = in_.offset();
        value = in_.signed_bits(width);
    }
    void flag(bool& value) { value = choice(false); }
    void string(std::string& value, bool ucs2) { value = read_string(in_, ucs2); }

    /// Value n has the nth pattern of a complete prefix code.
    template <class Value>
    void prefixed(Value& value, std::span<const bit_pattern> codes) {
        std::size_t index = 0;
        while (index + 1 < codes.size() && !is_next(codes[index])) ++index;
        code(0, codes[index].width);
        value = static_cast<Value>(index);
    }

    /// The bit that says whether an optional field follows.
    template <class Value>
    bool present(std::optional<Value>& value) {
        if (choice(false)) value.emplace();
        return value.has_value();
    }

    /// Records what the bits so far imply. A writing archive does nothing, having taken them from `target`.
    template <class Target, class Value>
    void set(Target& target, Value value) {
        target = std::move(value);
    }

    /// The alternative that the stream has here.
    template <class Alternative, class... All>
    Alternative& as(std::variant<All...>& value) {
        return value.template emplace<Alternative>();
    }

    /// Whether a list of `count` items has one at `index`.
    template <class List>
    bool has_item(List& items, std::size_t index, std::size_t count) {
        return index < count && append(items);
    }

    /// Whether a list that `stop` ends has an item at `index`; if not, `stop` is passed.
    template <class List>
    bool has_item(List& items, std::size_t /*index*/, bit_pattern stop) {
        if (!is_next(stop)) return append(items);
        code(0, stop.width);
        return false;
    }

    /// Blames the last field unless the rule holds.
    void require(bool rule, const char* why) {
        if (!rule) in_.refuse(last_field_, why);
    }

private:
    [[nodiscard]] bool is_next(bit_pattern wanted) const noexcept { return in_.peek(wanted.width) == wanted.bits; }

    /// Fields may have no width, so the length of the input does not bound a list.
    template <class List>
    bool append(List& items) {
        if (!tracker_.spend_points(1)) in_.fail(tracker_.fault());
        if (ok()) items.emplace_back();
        return ok();
    }

    bit_reader& in_;
    scene::limit_tracker& tracker_;
    std::size_t last_field_ = 0;
};

/// Stands in for a `bit_writer`, and checks nothing.
struct bit_counter {
    std::size_t total = 0;

    [[nodiscard]] static bool ok() noexcept { return true; }
    static void enter(std::string_view /*field*/) noexcept {}
    static void refuse(const char* /*why*/) noexcept {}
    void bits(std::int64_t /*value*/, unsigned width) noexcept { total += width; }
    void signed_bits(std::int64_t /*value*/, unsigned width) noexcept { total += width; }
};

inline void write_string(bit_counter& out, std::string_view content, bool ucs2) {
    out.total += string_bits(content, ucs2);
}

/// The members are those of `reading_archive`.
template <class Output>
class writing_archive {
public:
    explicit writing_archive(Output& out) noexcept : out_(out) {}

    [[nodiscard]] bool ok() const noexcept { return out_.ok(); }
    void enter(std::string_view field) noexcept { out_.enter(field); }

    unsigned code(unsigned value, unsigned width) {
        out_.bits(value, width);
        return value;
    }
    bool choice(bool value) { return code(value ? 1 : 0, 1) != 0; }

    template <class Value>
    void number(Value value, unsigned width, unsigned bias = 0) {
        out_.bits(static_cast<std::int64_t>(value) - bias, width);
    }
    void signed_number(int value, unsigned width) { out_.signed_bits(value, width); }
    void flag(bool value) { choice(value); }
    void string(std::string_view value, bool ucs2) { write_string(out_, value, ucs2); }

    template <class Value>
    void prefixed(Value value, std::span<const bit_pattern> codes) {
        const auto index = static_cast<std::size_t>(value);
        require(index < codes.size(), "the format has no code for this value");
        if (index < codes.size()) code(codes[index].bits, codes[index].width);
    }

    template <class Value>
    bool present(const std::optional<Value>& value) {
        return choice(value.has_value());
    }

    template <class Target, class Value>
    void set(const Target& /*target*/, const Value& /*value*/) noexcept {}

    template <class Alternative, class... All>
    const Alternative& as(const std::variant<All...>& value) {
        return std::get<Alternative>(value);
    }

    template <class List>
    bool has_item(const List& items, std::size_t index, std::size_t /*count*/) const noexcept {
        return index < items.size();
    }

    template <class List>
    bool has_item(const List& items, std::size_t index, bit_pattern stop) {
        if (index < items.size()) return true;
        code(stop.bits, stop.width);
        return false;
    }

    void require(bool rule, const char* why) {
        if (!rule) out_.refuse(why);
    }

private:
    Output& out_;
};

}  // namespace emskit::wvg
