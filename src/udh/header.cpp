#include <algorithm>

#include <emskit/udh/header.hpp>

#include "core/sentence.hpp"
#include "udh/concatenation.hpp"
#include "udh/layouts.hpp"

namespace emskit {
namespace {

/// The two widths of concatenation exclude each other, as do those of ports.
iei family_of(iei id) noexcept {
    if (id == iei::concatenation_16) return iei::concatenation_8;
    return id == iei::ports_16 ? iei::ports_8 : id;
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
    if (ie::concatenation concat; ie::find_concatenation(*this, concat)) return concat;
    return std::nullopt;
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
