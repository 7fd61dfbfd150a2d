#include <array>

#include <emskit/field/data_coding.hpp>

#include "core/sentence.hpp"
#include "field/bits.hpp"

namespace emskit {
namespace {

// The general groups, 00 to 7F.
constexpr bit_field other_group{7}, auto_delete{6}, compression{5}, has_class{4}, alphabet_field{2, 2};
constexpr bit_field class_field{0, 2};
constexpr unsigned reserved_alphabet = 3;

// The other groups, by their high nibble.
constexpr unsigned waiting_discard = 0xC, waiting_store = 0xD, waiting_store_ucs2 = 0xE, coding_and_class = 0xF;
constexpr bit_field indicator_on{3}, waiting_field{0, 2}, is_data{2};

constexpr bool is_general(unsigned octet) noexcept {
    return !other_group.set_in(octet) && alphabet_field.of(octet) != reserved_alphabet;
}

constexpr alphabet alphabet_of(unsigned octet) noexcept {
    if (is_general(octet)) {
        return compression.set_in(octet) ? alphabet::octets : static_cast<alphabet>(alphabet_field.of(octet));
    }
    if (high_nibble.of(octet) == waiting_store_ucs2) return alphabet::ucs2;
    return high_nibble.of(octet) == coding_and_class && is_data.set_in(octet) ? alphabet::octets : alphabet::gsm7;
}

/// Reading or writing a segment asks for its alphabet several times.
constexpr auto alphabet_of_octet = [] {
    std::array<alphabet, UINT8_MAX + 1> all{};
    for (unsigned octet = 0; octet < all.size(); ++octet) all[octet] = alphabet_of(octet);
    return all;
}();

}  // namespace

data_coding data_coding::make(emskit::alphabet coding, std::optional<emskit::message_class> destination,
                              bool delete_after_reading) noexcept {
    std::uint8_t bits = auto_delete.holding(delete_after_reading) | alphabet_field.holding(coding);
    if (destination) bits |= has_class.holding(true) | class_field.holding(*destination);
    return {bits};
}

result<data_coding> data_coding::make(emskit::alphabet coding, waiting_indication waiting) {
    if (coding == alphabet::octets || (coding == alphabet::ucs2 && !waiting.store)) {
        return error{errc::unsupported, "TP-DCS",
                     "a message waiting indication is 7-bit text, or UCS-2 that is stored"};
    }
    const unsigned stored = coding == alphabet::ucs2 ? waiting_store_ucs2 : waiting_store;
    const std::uint8_t bits = high_nibble.holding(waiting.store ? stored : waiting_discard) |
                              indicator_on.holding(waiting.active) | waiting_field.holding(waiting.kind);
    return data_coding{bits};
}

alphabet data_coding::alphabet() const noexcept { return alphabet_of_octet[octet]; }

bool data_coding::compressed() const noexcept { return is_general(octet) && compression.set_in(octet); }

bool data_coding::delete_after_reading() const noexcept { return is_general(octet) && auto_delete.set_in(octet); }

bool data_coding::reserved() const noexcept { return !is_general(octet) && high_nibble.of(octet) < waiting_discard; }

std::optional<message_class> data_coding::message_class() const noexcept {
    if ((is_general(octet) && has_class.set_in(octet)) || high_nibble.of(octet) == coding_and_class) {
        return static_cast<emskit::message_class>(class_field.of(octet));
    }
    return std::nullopt;
}

std::optional<waiting_indication> data_coding::waiting() const noexcept {
    const unsigned group = high_nibble.of(octet);
    if (group < waiting_discard || group > waiting_store_ucs2) return std::nullopt;
    return waiting_indication{.kind = static_cast<waiting_kind>(waiting_field.of(octet)),
                              .active = indicator_on.set_in(octet),
                              .store = group != waiting_discard};
}

const char* to_string(waiting_kind kind) noexcept {
    static constexpr std::array names{"voicemail", "fax", "email", "other"};
    return names[waiting_field.holding(kind)];
}

std::string describe(data_coding dcs) {
    static constexpr std::array alphabets{"7-bit text", "8-bit data", "UCS-2"};
    static constexpr std::array classes{"0 (flash)", "1 (handset)", "2 (SIM)", "3 (attached equipment)"};
    if (dcs.reserved()) return "reserved, read as 7-bit text";
    std::string words = dcs.compressed() ? sentence("compressed ", alphabets[alphabet_field.of(dcs.octet)])
                                         : alphabets[static_cast<std::size_t>(dcs.alphabet())];
    if (dcs.message_class()) words += sentence(", class ", classes[class_field.of(dcs.octet)]);
    if (dcs.delete_after_reading()) words += ", deleted after reading";
    if (const auto waiting = dcs.waiting()) {
        words += sentence(", ", to_string(waiting->kind), " indicator ", waiting->active ? "on" : "off",
                          waiting->store ? ", text stored" : ", text may be discarded");
    }
    return words;
}

}  // namespace emskit
