#include "session/modem_lines.hpp"

#include <algorithm>

#include <emskit/core/hex.hpp>
#include <emskit/tpdu/inspect.hpp>

#include "core/decimal.hpp"

namespace emskit::modem {

std::optional<parameters> parameters::after(std::string_view prefix, std::string_view line) {
    if (!line.starts_with(prefix)) return {};
    parameters found;
    std::size_t start = prefix.size();
    bool quoted = false;
    for (std::size_t at = start; at <= line.size(); ++at) {
        if (at == line.size() || (line[at] == ',' && !quoted)) {
            found.values_.push_back(trimmed(line.substr(start, at - start)));
            start = at + 1;
        } else if (line[at] == '"') {
            quoted = !quoted;
        }
    }
    return found;
}

std::string_view parameters::text(std::size_t index) const noexcept {
    const std::string_view value = index < values_.size() ? values_[index] : "";
    const bool quoted = value.size() >= 2 && value.starts_with('"') && value.ends_with('"');
    return quoted ? value.substr(1, value.size() - 2) : value;
}

std::optional<unsigned> parameters::number(std::size_t index) const noexcept {
    return parse_decimal<unsigned>(text(index));
}

std::string_view trimmed(std::string_view text) noexcept {
    const std::size_t first = text.find_first_not_of(" \t");
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

bool is_hex(std::string_view line) noexcept {
    return line.find_first_not_of("0123456789ABCDEFabcdef") == std::string_view::npos;
}

bool is_memory_name(std::string_view name) noexcept {
    constexpr std::size_t longest = 8;
    const auto is_letter = [](char letter) { return (letter >= 'A' && letter <= 'Z') || letter == '_'; };
    return !name.empty() && name.size() <= longest && std::ranges::all_of(name, is_letter);
}

std::optional<session::delivery> read_pdu_line(std::string_view digits, std::size_t tpdu_length) {
    auto octets = from_hex(digits);
    if (!octets || octets->empty()) return {};
    session::delivery arrived{.octets = std::move(*octets)};
    const std::size_t size = arrived.octets.size();
    const bool is_as_announced = size == tpdu_length + arrived.octets.front() + 1;
    // Some modems leave the SMSC field out, and some count it in the length.
    const reading_hints hints{is_as_announced ? std::optional(pdu_format::pdu) : std::nullopt, direction::mt};
    const auto unit = parse_any(arrived.octets, hints, arrived.warnings);
    if (!is_as_announced && size != tpdu_length && (!unit || !arrived.warnings.empty())) return {};
    if (unit) {
        arrived.content = carried_tpdus{.units = {*unit}};
    } else {
        arrived.content = unit.error();
    }
    return arrived;
}

}  // namespace emskit::modem
