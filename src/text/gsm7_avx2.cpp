// UTF-8 to and from the default alphabet, with accents and escapes inside the vector loop. But for the euro sign and
// the Greek capitals, the alphabet is a part of Latin-1, so each character is one look-up of one octet.
#include "text/transcoders.hpp"

#if defined(__x86_64__)

#include <stdexcept>

#include "text/block_transcoder_avx2.hpp"
#include "text/gsm7.hpp"
#include "text/gsm7_cells.hpp"
#include "text/utf8.hpp"

namespace emskit::avx2 {
namespace {

constexpr std::u16string_view alphabet_cells = locking_shift_cells[0];
constexpr std::u16string_view extension_cells = single_shift_cells[0];
constexpr auto euro_septet = static_cast<std::uint8_t>(extension_cells.find(u'€'));
constexpr auto euro_utf8 = std::to_array<std::uint8_t>({0xE2, 0x82, 0xAC});
constexpr std::uint8_t latin_1_lead = 0xC2;  ///< Of U+0080 to U+00BF in UTF-8. The rest of Latin-1 has the next.

/// In a table of septets, the top bit means that an escape goes first, and this means that there is no septet.
constexpr std::uint8_t no_septet = UINT8_MAX;

/// The septets of the 128 characters from `first` on.
constexpr row_table septets_from(char16_t first) {
    octet_table table{};
    for (char16_t character = first; std::uint8_t& entry : table) {
        const std::size_t plain = alphabet_cells.find(character);
        const std::size_t escaped = extension_cells.find(character);
        entry = static_cast<std::uint8_t>(plain <= septet_mask ? plain : escaped | top_bit);
        if (character++ == unassigned_cell || std::min(plain, escaped) > septet_mask) entry = no_septet;
    }
    return row_table(table);
}

constexpr row_table ascii_septets = septets_from(0);
constexpr row_table latin_1_septets = septets_from(first_non_ascii);

/// For each septet, its character in Latin-1; this, which the alphabet lacks, for the escape and for Greek.
constexpr std::uint8_t not_latin_1 = UINT8_MAX;
constexpr row_table latin_1_characters([] {
    octet_table table{};
    std::ranges::transform(alphabet_cells, table.begin(), [](char16_t cell) {
        return cell == unassigned_cell || cell > UINT8_MAX ? not_latin_1 : static_cast<std::uint8_t>(cell);
    });
    return table;
}());

/// The ten septets of the extension table differ in their low four bits, so one shuffle looks them up.
struct extension_rows {
    shuffle_row septets;
    shuffle_row last_octets;  ///< Of their UTF-8.
};

constexpr extension_rows extension = [] {
    extension_rows rows{};
    rows.septets.entries.fill(no_septet);
    for (std::size_t septet = 0; septet < extension_cells.size(); ++septet) {
        if (extension_cells[septet] == unassigned_cell) continue;
        const std::size_t index = septet % lane_octets;
        if (rows.septets.entries[index] != no_septet) throw std::logic_error("two septets share their low bits");
        rows.septets.set(index, static_cast<std::uint8_t>(septet));
        rows.last_octets.set(index,
                             septet == euro_septet ? euro_utf8[2] : static_cast<std::uint8_t>(extension_cells[septet]));
    }
    return rows;
}();

/// A character's septet, and its escape if it has one, are made at its last octet. The euro sign's escape is made at
/// its middle octet, so that no octet gives two in the usual text.
EMSKIT_AVX2 inline block_output septets_of(const block_input& in) {
    constexpr std::uint8_t all_but_lowest_bit = 0xFE;
    const conditions is_latin_1 = has_bits<utf8::two_octet_tag, utf8::continuation_tag>(in.here()) &
                                  has_bits<all_but_lowest_bit, latin_1_lead>(in.before<1>());
    const conditions is_euro = (in.before<2>() == each<euro_utf8[0]>()) & (in.before<1>() == each<euro_utf8[1]>()) &
                               (in.here() == each<euro_utf8[2]>());
    const conditions is_within_euro = (in.before<1>() == each<euro_utf8[0]>()) & (in.here() == each<euro_utf8[1]>());

    const octets upper_half_index =
        moved_bits<utf8::payload_bits, 1>(in.before<1>()) | (in.here() & each<utf8::payload_mask>());
    const octets plain = select(in.here(), latin_1_septets.look_up(upper_half_index), ascii_septets.look_up(in.here()));
    const octets entry = select(is_euro, each<euro_septet>(), plain);

    const conditions ends =
        (reinterpret_cast<conditions>(~in.here()) | is_latin_1 | is_euro) & ~(entry == each<no_septet>());
    return {.first = each<escape_septet>(),
            .second = select(is_within_euro, each<escape_septet>(), entry & each<septet_mask>()),
            .has_first = top_bits(ends) & top_bits(entry),
            .has_second = top_bits(ends) | top_bits(is_within_euro),
            .ends = {top_bits(ends), top_bits(ends) & top_bits(in.here()), top_bits(is_euro)}};
}

/// An escape gives nothing, except that before the euro sign it gives the first of that sign's three octets.
EMSKIT_AVX2 inline block_output utf8_of_septets(const block_input& in) {
    const octets septets = in.here() & each<septet_mask>();
    const conditions follows_escape = has_bits<septet_mask, escape_septet>(in.before<1>());
    const conditions is_extension = follows_escape & (extension.septets.look_up(septets) == septets);
    const conditions is_euro = follows_escape & (septets == each<euro_septet>());
    const conditions opens_euro = (septets == each<escape_septet>()) & has_bits<septet_mask, euro_septet>(in.after());

    const octets character = latin_1_characters.look_up(septets);
    const conditions is_plain = ~(follows_escape | (character == each<not_latin_1>()));
    const octets lead = moved_bits<-int{utf8::payload_bits}, 2>(character) | each<utf8::two_octet_tag>();
    const octets last = select(character, character & each<(utf8::continuation_tag | utf8::payload_mask)>(), character);
    return {.first = select(is_euro, each<euro_utf8[1]>(), lead),
            .second = select(opens_euro, each<euro_utf8[0]>(),
                             select(follows_escape, extension.last_octets.look_up(septets), last)),
            .has_first = top_bits((is_plain & reinterpret_cast<conditions>(character)) | is_euro),
            .has_second = top_bits(is_plain | is_extension | opens_euro),
            .ends = {top_bits(is_plain | is_extension), top_bits(is_extension), 0}};
}

/// Converts whole blocks for as long as each octet gives one, as in plain ASCII. The last block overlaps the one
/// before.
EMSKIT_AVX2 inline transcoded convert_one_to_one(const row_table& table, byte_view in, std::span<std::uint8_t> out) {
    const std::size_t size = std::min(in.size(), out.size());
    std::size_t done = 0;
    while (size >= block_size && done < size) {
        const std::size_t at = std::min(done, size - block_size);
        const octets indexes = as_octets(load_block(&in[at]));
        const octets entries = table.look_up(indexes);
        if (top_bits(indexes | entries) != 0) break;
        store(&out[at], as_block(entries));
        done = at + block_size;
    }
    return {done, done};
}

[[gnu::flatten]] EMSKIT_AVX2 transcoded utf8_to_septets(byte_view in, std::span<std::uint8_t> out) noexcept {
    const transcoded plain = convert_one_to_one(ascii_septets, in, out);
    if (plain.read == std::min(in.size(), out.size())) return plain;
    transcoded done = transcode_blocks<septets_of, compaction::marked_seconds>(in, out, plain);
    if (done.written != 0 && out[done.written - 1] == escape_septet)
        --done.written;  // the rest of its sign did not fit
    return done;
}

[[gnu::flatten]] EMSKIT_AVX2 transcoded septets_to_utf8(byte_view in, std::span<std::uint8_t> out) noexcept {
    const transcoded plain = convert_one_to_one(latin_1_characters, in, out);
    return plain.read == in.size()
               ? plain
               : transcode_blocks<utf8_of_septets, compaction::marked_firsts_and_seconds>(in, out, plain);
}

}  // namespace
}  // namespace emskit::avx2

const emskit::transcoder_pair* emskit::vector_gsm7_transcoders() noexcept {
    static constexpr transcoder_pair pair{avx2::utf8_to_septets, avx2::septets_to_utf8};
    return vector_kernels() != nullptr ? &pair : nullptr;
}

#else

const emskit::transcoder_pair* emskit::vector_gsm7_transcoders() noexcept { return nullptr; }

#endif
