#pragma once

#include <climits>

#include "core/byte_reader.hpp"
#include "core/sentence.hpp"
#include "field/address_io.hpp"
#include "field/bits.hpp"
#include "udh/identifiers.hpp"
#include "udh/layouts.hpp"

namespace emskit::ie {

/// The `io` of layouts.hpp that reads. It tells an `Observer` of each field that it has read:
/// `field(name, first_bit, end_bit, value)`, and `explain(words)`.
template <class Observer>
class element_reader {
public:
    element_reader(element raw, std::size_t origin, Observer& observer) noexcept
        : in_(raw.data, origin), id_(raw.id), observer_(observer) {}

    result<any> read() {
        any value = blank_value(id_);
        std::visit([&](auto& typed) { layout(*this, typed); }, value);
        if (in_.ok() && !in_.empty()) {
            in_.fail(
                {errc::malformed, "", sentence("it is too long by ", counted(in_.remaining(), "octet")), in_.offset()});
        }
        if (in_.ok()) return value;
        error fault = in_.fault();
        if (!fault.field.empty()) fault.message = sentence(fault.field, ": ", fault.message);
        fault.field = rules_of(id_).name;
        return fault;
    }

    template <class Value>
    void bits(const char* name, Value& value, unsigned width) {
        const std::size_t first = bit_offset();
        value = static_cast<Value>(take_bits(name, width));
        report(name, first, value);
    }
    void flag(const char* name, bool& value) { bits(name, value, 1); }
    void number(const char* name, auto& value) { bits(name, value, sizeof value * CHAR_BIT); }
    void reserved(unsigned width) { take_bits("reserved", width); }

    void octets(const char* name, byte_view& value, std::size_t count) {
        const std::size_t first = bit_offset();
        value = in_.take(count, name);
        report(name, first, value);
    }
    void rest(const char* name, byte_view& value) { octets(name, value, in_.remaining()); }
    void surplus() {
        byte_view ignored;
        if (!in_.empty()) rest("surplus", ignored);
    }

    void address_field(const char* name, address& value) {
        const std::size_t first = bit_offset();
        read_address(in_, name, value);
        report(name, first, value);
    }

    void present(const char* name, std::optional<byte_view>& value) {
        bool follows = false;
        flag(name, follows);
        if (follows) value.emplace();
    }
    bool trailing(auto& value) {
        if (!in_.empty()) value.emplace();
        return value.has_value();
    }
    void count(const char* name, auto& entries, unsigned width) {
        std::size_t size = 0;
        bits(name, size, width);
        entries.resize(size);
    }

    /// The error has the offset of the last octet read.
    void require(bool condition, const char* why) {
        if (!condition && in_.ok()) in_.fail({errc::malformed, "", why, in_.offset() - 1});
    }
    void explain(const char* words) {
        if (in_.ok()) observer_.explain(words);
    }

private:
    [[nodiscard]] std::size_t bit_offset() const noexcept { return in_.offset() * CHAR_BIT - unread_bits_; }

    unsigned take_bits(const char* name, unsigned width) {
        if (width > CHAR_BIT) return in_.u16(name);
        if (unread_bits_ == 0) {
            octet_ = in_.u8(name);
            unread_bits_ = CHAR_BIT;
        }
        unread_bits_ -= width;
        return bit_field{unread_bits_, width}.of(octet_);
    }

    void report(const char* name, std::size_t first, const auto& value) {
        if (in_.ok()) observer_.field(name, first, bit_offset(), value);
    }

    byte_reader in_;
    iei id_;
    Observer& observer_;
    unsigned octet_ = 0;
    unsigned unread_bits_ = 0;
};

}  // namespace emskit::ie
