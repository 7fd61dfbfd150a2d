#include <algorithm>

#include <boost/endian/conversion.hpp>

#include <emskit/udh/header.hpp>

#include "core/sentence.hpp"
#include "udh/layouts.hpp"

namespace emskit {
namespace {

/// The two widths of concatenation exclude each other, as do those of ports.
iei family_of(iei id) noexcept {
    if (id == iei::concatenation_16) return iei::concatenation_8;
    return id == iei::ports_16 ? iei::ports_8 : id;
}

constexpr std::size_t wide_concatenation_size = 4;

/// The data of an element of either width, which has the right size.
ie::concatenation concatenation_in(byte_view data) noexcept {
    const bool wide = data.size() == wide_concatenation_size;
    return {.reference = wide ? boost::endian::load_big_u16(data.data()) : std::uint16_t{data[0]},
            .total = data[data.size() - 2],
            .sequence = data.back(),
            .wide = wide};
}

/// Where the lengths of a header that is not well formed stop adding up.
warning framing_fault(byte_view header) {
    if (header[0] != header.size() - 1) {
        return {errc::malformed, "TP-UDHL",
                sentence("it says ", header[0], " and ", header.size() - 1, " follow, so the header is ignored"), 0};
    }
    std::size_t at = 1;
    while (at + 1 < header.size() && at + element::overhead + header[at + 1] < header.size()) {
        at += element::overhead + header[at + 1];
    }
    return {errc::malformed, "TP-UDH", "its last element runs past its end, so the whole header is ignored", at};
}

}  // namespace

std::optional<ie::concatenation> header_view::concatenation() const noexcept {
    // Only the data is kept in the loop: copying a small value that was just written in parts stalls a processor.
    byte_view last;
    for (const auto [id, data] : *this) {
        const std::size_t size = id == iei::concatenation_16 ? wide_concatenation_size : wide_concatenation_size - 1;
        if (family_of(id) == iei::concatenation_8 && data.size() == size && has_a_place(concatenation_in(data)))
            last = data;
    }
    if (last.empty()) return std::nullopt;
    return concatenation_in(last);
}

shift_tables header_view::tables() const noexcept {
    shift_tables tables;
    for (const auto [id, data] : *this) {
        if (data.size() != 1 || !ie::is_national(language{data[0]})) continue;
        if (id == iei::locking_shift) tables.locking = language{data[0]};
        if (id == iei::single_shift) tables.single = language{data[0]};
    }
    return tables;
}

void header_view::check(warning_sink warnings) const {
    if (!well_formed_) warnings.add(framing_fault(octets_));
    for (iterator at = begin(); at != end(); ++at) {
        const element raw = *at;
        const auto data_offset = static_cast<std::size_t>(raw.data.data() - octets_.data());
        const auto overrides = [&](element later) {
            return family_of(later.id) == family_of(raw.id) && !rules_of(raw.id).repeatable && ie::decode(later);
        };
        if (const auto value = ie::decode(raw); !value) {
            warning fault = value.error();
            fault.message += ", so the element is ignored";
            fault.offset = data_offset + fault.offset.value_or(0);
            warnings.add(std::move(fault));
        } else if (raw.id != iei::compression_control && std::any_of(std::next(at), end(), overrides)) {
            // A second compression control is not ignored: it may open another stream.
            warnings.add({errc::malformed, rules_of(raw.id).name, "it may not be repeated, so only the last counts",
                          data_offset - element::overhead});
        }
    }
}

}  // namespace emskit
