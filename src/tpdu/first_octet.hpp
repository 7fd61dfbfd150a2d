// The bits of a TPDU's first octet and of TP-PI, and how much user data each TPDU takes (TS 23.040 9.2.2).
#pragma once

#include <array>

#include <emskit/tpdu/tpdu.hpp>

#include "field/bits.hpp"

namespace emskit::tp {

inline constexpr bit_field mti{0, 2};
inline constexpr bit_field mms{2}, rd{2};
inline constexpr bit_field lp{3}, vpf{3, 2};
inline constexpr bit_field sri{5}, srr{5}, srq{5};
inline constexpr bit_field udhi{6};
inline constexpr bit_field rp{7};

inline constexpr unsigned reserved_mti = 3;

enum class validity_format : unsigned { none, enhanced, relative, absolute };

inline constexpr bit_field pi_pid{0}, pi_dcs{1}, pi_udl{2}, pi_reserved{3, 4}, pi_extension{7};

/// Set in every failure cause, and in no TP-PI that is in use.
inline constexpr bit_field fcs_mark{7};

/// What a SIM fills the rest of a record with.
inline constexpr std::uint8_t padding = 0xFF;

struct type_traits {
    const char* name;           ///< As the command prints it.
    const char* standard_name;  ///< As the standard does.
    direction way;
    unsigned mti;
    unsigned used_bits;         ///< Of the first octet; the others are written as 0.
    std::size_t max_user_data;  ///< Octets; one fewer in a report with TP-FCS.
};

inline constexpr auto all_traits = std::to_array<type_traits>({
    {"deliver", "SMS-DELIVER", direction::mt, 0, 0b1110'1111, max_user_data},
    {"submit", "SMS-SUBMIT", direction::mo, 1, 0b1111'1111, max_user_data},
    {"status-report", "SMS-STATUS-REPORT", direction::mt, 2, 0b0110'1111, 143},
    {"command", "SMS-COMMAND", direction::mo, 2, 0b0110'0011, 157},
    {"deliver-report", "SMS-DELIVER-REPORT", direction::mo, 0, 0b0100'0011, 159},
    {"submit-report", "SMS-SUBMIT-REPORT", direction::mt, 1, 0b0100'0011, 152},
});

constexpr const type_traits& traits_of(tpdu_type type) noexcept { return all_traits[static_cast<std::size_t>(type)]; }

/// A TPDU's first octet, with the type that gives its bits their meaning.
struct first_octet {
    tpdu_type type = tpdu_type::deliver;
    std::uint8_t bits = 0;

    /// A handset reads the reserved TP-MTI as a DELIVER; the caller refuses it in the other direction.
    static constexpr first_octet read(std::uint8_t bits, direction way) noexcept {
        using enum tpdu_type;
        constexpr std::array terminated{deliver, submit_report, status_report, deliver};
        constexpr std::array originated{deliver_report, submit, command, submit};
        return {(way == direction::mt ? terminated : originated)[mti.of(bits)], bits};
    }

    [[nodiscard]] constexpr bool has(bit_field flag) const noexcept { return flag.set_in(bits); }
    [[nodiscard]] constexpr bool has_unused_bits() const noexcept { return (bits & ~traits_of(type).used_bits) != 0; }
};

}  // namespace emskit::tp
