// UTF-8 to and from the default alphabet, with accents and escapes inside the vector loop. But for the euro sign and
// the Greek capitals, the alphabet is a part of Latin-1, so each character is one look-up of one octet.
#include "text/transcoders.hpp"

#if defined(__x86_64__)

#include <stdexcept>

#include "text/block_transcoder_avx2.hpp"
#include "text/gsm7.hpp"
#include "text/gsm7_cells.hpp"
#include "text/tables_avx2.hpp"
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
constexpr octet_table septets_from(char16_t first) {
    octet_table table{};
    for (char16_t character = first; std::uint8_t& entry : table) {
        const std::size_t plain = alphabet_cells.find(character);
        const std::size_t escaped = extension_cells.find(character);
        entry = static_cast<std::uint8_t>(plain <= septet_mask ? plain : escaped | top_bit);
        if (character++ == unassigned_cell || std::min(plain, escaped) > septet_mask) entry = no_septet;
    }
    return table;
}

/// Most of ASCII is its own septet, and most control characters have none. This table has the exceptions.
constexpr sparse_table odd_ascii_septets(septets_from(0), [](std::size_t character, std::uint8_t septet) {
    return septet != (character < ' ' ? no_septet : character);
});

/// Gives `no_septet` beyond ASCII, where octets are negative.
EMSKIT_AVX2 inline octets septets_of_ascii(octets characters) {
    return odd_ascii_septets.look_up(characters, characters | as_octets(is_below<' '>(characters)));
}

/// The six rows of Latin-1 that follow its control characters. The entries are inverted, so that zero is `no_septet`.
constexpr std::uint8_t first_latin_1_sign = 0xA0;
constexpr row_table<(UINT8_MAX + 1 - first_latin_1_sign) / lane_octets> inverted_latin_1_septets([] {
    octet_table table = septets_from(first_latin_1_sign);
    for (std::uint8_t& entry : table) entry ^= no_septet;
    return table;
}());

/// For each septet, its character in Latin-1; this, which the alphabet lacks, for Greek. The escape has the middle
/// octet of the euro sign.
constexpr std::uint8_t not_latin_1 = UINT8_MAX;
constexpr octet_table latin_1_characters = [] {
    octet_table table{};
    std::ranges::transform(alphabet_cells, table.begin(), [](char16_t cell) {
        return cell > UINT8_MAX ? not_latin_1 : static_cast<std::uint8_t>(cell);
    });
    table[escape_septet] = euro_utf8[1];
    return table;
}();

/// From the space on, most septets are their own character.
constexpr row_table<' ' / lane_octets> characters_before_space(latin_1_characters);
constexpr sparse_table odd_characters(latin_1_characters, [](std::size_t septet, std::uint8_t character) {
    return septet >= ' ' && character != septet;
});

EMSKIT_AVX2 inline octets characters_of(octets septets) {
    return odd_characters.look_up(septets,
                                  select(is_below<' '>(septets), characters_before_space.look_up(septets), septets));
}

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

/// A character's septet, and its escape if it has one, are made at its first octet. The euro sign's septet is made at
/// its middle octet, so that no octet gives two in the usual text. No other character of the alphabet has that octet.
EMSKIT_AVX2 inline block_output septets_of(const block_input& in) {
    constexpr std::uint8_t all_but_lowest_bit = 0xFE;
    const conditions is_latin_1 = has_bits<all_but_lowest_bit, latin_1_lead>(in.here) & is_continuation(in.after<1>());
    const conditions is_euro = (in.here == each<euro_utf8[0]>()) & (in.after<1>() == each<euro_utf8[1]>()) &
                               (in.after<2>() == each<euro_utf8[2]>());
    const conditions is_within_euro = in.here == each<euro_utf8[1]>();

    // The second octet of U+0080 to U+00BF is the code point itself, and the next lead octet adds 64.
    const octets code_point = in.after<1>() + moved_bits<utf8::payload_bits, 1>(in.here);
    const octets latin_1_index = (code_point - each<first_latin_1_sign>()) | ~as_octets(is_latin_1);

    // At most one of these applies to an octet, and turns its `no_septet` into a septet.
    const octets entry = septets_of_ascii(in.here) ^ inverted_latin_1_septets.look_up(latin_1_index) ^
                         (as_octets(is_euro) & each<(no_septet ^ escape_septet)>()) ^
                         (as_octets(is_within_euro) & each<(no_septet ^ euro_septet)>());

    const std::uint32_t has_septet = ~top_bits(entry == each<no_septet>());
    const std::uint32_t starts = has_septet & ~top_bits(is_within_euro);
    return {.pairs = {.first = each<escape_septet>(),
                      .second = entry & each<septet_mask>(),
                      .has_first = has_septet & top_bits(entry),
                      .has_second = has_septet},
            .starts = {starts, starts & top_bits(in.here), top_bits(is_euro)}};
}

/// An escape gives nothing, except that before the euro sign it gives the first two of that sign's three octets.
EMSKIT_AVX2 inline block_output utf8_of_septets(const block_input& in) {
    const octets septets = in.here & each<septet_mask>();
    const octets following = in.after<1>() & each<septet_mask>();
    const conditions is_escape = septets == each<escape_septet>();
    const conditions follows_escape = has_bits<septet_mask, escape_septet>(in.before<1>());

    const octets character = characters_of(septets);
    const octets lead = moved_bits<-int{utf8::payload_bits}, 2>(character) | each<utf8::two_octet_tag>();
    const octets last = select(character, character & each<(utf8::continuation_tag | utf8::payload_mask)>(), character);

    const std::uint32_t escapes = top_bits(is_escape);
    const std::uint32_t pair_starts = escapes & top_bits(extension.septets.look_up(following) == following);
    const std::uint32_t gives_nothing = escapes & ~top_bits(following == each<euro_septet>());
    const std::uint32_t plain_starts = ~(escapes | top_bits(character == each<not_latin_1>()));
    return {.pairs = {.first = select(is_escape, each<euro_utf8[0]>(), lead),
                      .second = select(follows_escape, extension.last_octets.look_up(septets), last),
                      .has_first = top_bits(character) & ~(gives_nothing | top_bits(follows_escape)),
                      .has_second = ~gives_nothing},
            .starts = {plain_starts | pair_starts, pair_starts}};
}

/// Converts up to `size` octets, in whole blocks, for as long as each gives one, as in plain ASCII. Gives how many.
template <octets (*LookUp)(octets)>
EMSKIT_AVX2 std::size_t convert_one_to_one(const block_reader& in, std::size_t size, std::uint8_t* out) {
    for (std::size_t at = 0; at < size; at += block_size) {
        const octets indexes = in.load(at);
        const octets entries = LookUp(indexes);
        const std::uint32_t others = top_bits(indexes | entries);
        if (others != 0 && (others & first_bits(size - at)) != 0) return at;
        store(out + at, as_block(entries));
    }
    return size;
}

[[gnu::flatten]] EMSKIT_AVX2 transcoded utf8_to_septets(byte_view in, std::span<std::uint8_t> out,
                                                        std::size_t room) noexcept {
    const block_reader blocks(in);
    const std::size_t most = std::min(in.size(), room);
    const std::size_t plain = convert_one_to_one<septets_of_ascii>(blocks, most, out.data());
    if (plain == most) return {plain, plain};
    return transcode_blocks<septets_of, compaction::marked_seconds>(blocks, in.size(), out.data(), room,
                                                                    {plain, plain});
}

[[gnu::flatten]] EMSKIT_AVX2 transcoded septets_to_utf8(byte_view in, std::span<std::uint8_t> out) noexcept {
    const block_reader blocks(in);
    const std::size_t plain = convert_one_to_one<characters_of>(blocks, in.size(), out.data());
    if (plain == in.size()) return {plain, plain};
    return transcode_blocks<utf8_of_septets, compaction::marked_firsts_and_seconds>(blocks, in.size(), out.data(),
                                                                                    SIZE_MAX, {plain, plain});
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
