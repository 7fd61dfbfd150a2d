#include "core/byte_writer.hpp"
#include "core/first_fault.hpp"
#include "core/sentence.hpp"
#include "udh/identifiers.hpp"
#include "udh/layouts.hpp"

namespace emskit {
namespace {

/// The `io` of layouts.hpp that writes.
class element_writer : public first_fault {
public:
    explicit element_writer(std::span<std::uint8_t> buffer) noexcept : out_(buffer) {}

    /// Writes the identifier, the length and the data, and gives their size whether or not they fit.
    std::size_t write(const ie::any& value) {
        std::visit([this](auto typed) { this->write_typed(typed); }, value);
        return out_.size();
    }

    void bits(const char* name, auto value, unsigned width) {
        const auto number = static_cast<std::size_t>(value);
        if (number >> width != 0) [[unlikely]] {
            refuse(sentence("the ", name, " is ", number, ", and can be at most ", (1U << width) - 1));
        }
        pending_ = pending_ << width | number;
        for (pending_bits_ += width; pending_bits_ >= CHAR_BIT; pending_bits_ -= CHAR_BIT) {
            out_.u8(static_cast<std::uint8_t>(pending_ >> (pending_bits_ - CHAR_BIT)));
        }
    }
    void flag(const char* name, bool value) { bits(name, value, 1); }
    void number(const char* name, auto value) { bits(name, value, sizeof value * CHAR_BIT); }
    void reserved(unsigned width) { bits("reserved", 0, width); }

    void octets(const char* name, byte_view value, std::size_t count) {
        if (value.size() != count) refuse(sentence("the ", name, " must be ", count, " octets, not ", value.size()));
        out_.put(value);
    }
    void rest(const char* /*name*/, byte_view value) { out_.put(value); }
    void surplus() {}
    void address_field(const char* /*name*/, const address& value) { out_.put(value.octets()); }

    void present(const char* name, const auto& value) { flag(name, value.has_value()); }
    bool trailing(const auto& value) { return value.has_value(); }
    void count(const char* /*name*/, const auto& entries, unsigned width) { bits("count", entries.size(), width); }

    void require(bool condition, const char* why) {
        if (!condition) refuse(why);
    }
    void explain(const char* /*words*/) {}

private:
    void write_typed(auto& typed) {
        id_ = ie::identifier(typed);
        const auto opening = out_.reserve(element::overhead);
        ie::layout(*this, typed);
        if (opening.empty()) return;
        opening[0] = static_cast<std::uint8_t>(id_);
        opening[1] = static_cast<std::uint8_t>(out_.size() - element::overhead);
    }

    [[gnu::cold]] void refuse(std::string why) { fail({errc::invalid_argument, rules_of(id_).name, std::move(why)}); }

    byte_writer out_;
    iei id_{};
    std::size_t pending_ = 0;
    unsigned pending_bits_ = 0;
};

}  // namespace

iei ie::id_of(const any& value) {
    return std::visit([](const auto& typed) { return identifier(typed); }, value);
}

std::size_t ie::wire_size(const any& value) { return element_writer({}).write(value); }

result<void> header_builder::add(const ie::any& value) {
    const auto room = std::span(octets_).subspan(octets_[0] + std::size_t{1});
    element_writer out(room);
    const std::size_t size = out.write(value);
    if (!out.ok()) return out.fault();
    if (size > room.size()) {
        return error{errc::does_not_fit, rules_of(ie::id_of(value)).name,
                     sentence("it takes ", size, " octets, and the header has room for ", room.size(), " more")};
    }
    octets_[0] += static_cast<std::uint8_t>(size);
    return {};
}

}  // namespace emskit
