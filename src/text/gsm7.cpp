// The default tables go first to the vector loops of gsm7_avx2.cpp. What those leave, and text in national tables, is
// looked up in bulk as if it were ASCII, and then each other character is converted alone.
#include "text/gsm7.hpp"

#include <bit>
#include <cstring>
#include <stdexcept>

#include "text/gsm7_cells.hpp"
#include "text/kernels.hpp"
#include "text/transcoders.hpp"
#include "text/utf8.hpp"

namespace emskit {
namespace {

constexpr std::size_t septet_count = septet_mask + 1;

/// One table of the standard, in each form that the conversions need. All are made at compile time.
class character_table {
public:
    constexpr character_table() = default;
    constexpr explicit character_table(std::u16string_view cells) {
        to_ascii.fill(top_bit);
        from_ascii.fill(top_bit);
        slots_.fill(escape_septet);
        // Downwards, so that the lowest septet of a character that appears twice is the one written.
        for (std::size_t septet = septet_count; septet-- > 0;) {
            if (cells.at(septet) != unassigned_cell) assign(static_cast<std::uint8_t>(septet), cells[septet]);
        }
    }

    /// The septet of a character, or the escape if the table lacks it.
    [[nodiscard]] constexpr std::uint8_t find(char32_t character) const noexcept {
        const std::uint8_t septet = slots_[character % slot_count];
        return characters_[septet] == character ? septet : escape_septet;
    }

    octet_table to_ascii{};                             ///< The top bit where the septet is not an ASCII character.
    octet_table from_ascii{};                           ///< The top bit where the table lacks the character.
    std::array<utf8::encoded, septet_count> to_utf8{};  ///< Empty where the septet is unassigned.

private:
    /// The least modulus under which no two characters of any one table collide.
    static constexpr std::size_t slot_count = 1752;

    constexpr void assign(std::uint8_t septet, char16_t character) {
        std::uint8_t& slot = slots_[character % slot_count];
        if (slot != escape_septet && characters_[slot] != character) throw std::logic_error("slots collide");
        slot = septet;
        characters_[septet] = character;
        to_utf8[septet] = utf8::encode(character);
        if (character < first_non_ascii) {
            to_ascii[septet] = static_cast<std::uint8_t>(character);
            from_ascii[character] = septet;
        }
    }

    std::array<char16_t, septet_count> characters_{};
    std::array<std::uint8_t, slot_count> slots_{};
};

template <std::size_t Count>
constexpr auto make_tables(const std::array<std::u16string_view, Count>& cells) {
    std::array<character_table, Count> tables;
    std::ranges::transform(cells, tables.begin(),
                           [&](std::u16string_view own) { return character_table(own.empty() ? cells[0] : own); });
    return tables;
}

constexpr auto locking_tables = make_tables(locking_shift_cells);
constexpr auto single_tables = [] {
    auto tables = make_tables(single_shift_cells);
    // Every other single shift table has the euro sign here, and some senders assume it. The published cell is empty,
    // so it is read but never written.
    constexpr std::size_t euro_septet = 0x65;
    tables[static_cast<std::size_t>(language::telugu)].to_utf8[euro_septet] = utf8::encode(U'€');
    return tables;
}();

/// The two tables in force.
struct table_pair {
    explicit table_pair(shift_tables tables) noexcept
        : locking(locking_tables[index_of(tables.locking)]), single(single_tables[index_of(tables.single)]) {}

    static std::size_t index_of(language national) noexcept {
        return national <= national_languages.back() ? static_cast<std::size_t>(national) : 0;
    }

    const character_table& locking;
    const character_table& single;
    std::array<const character_table*, 2> after_escapes{&locking, &single};
};

/// Converts up to `looked_up::capacity` octets. Most are one look-up, done in bulk and copied in runs; each of the
/// others goes to `special(offset, out)`, which says what it read (nothing, to stop) and wrote. The output stops at
/// `room`, but `out` has a `looked_up::span` more, because copying a fixed size is quicker than copying a run.
template <class Special>
transcoded convert_window(byte_view window, const octet_table& table, std::uint8_t* out, std::size_t room,
                          Special special) noexcept {
    looked_up plain;
    best_kernels().look_up(window, table, plain);

    transcoded done;
    const auto copy_run = [&](std::size_t end) {
        const std::size_t length = std::min(end - done.read, room - done.written);
        std::memcpy(out + done.written, &plain.octets[done.read], looked_up::span);
        done = {done.read + length, done.written + length};
        return done.written < room;
    };
    for (std::size_t base = 0; base < window.size(); base += looked_up::span) {
        for (std::uint64_t marks = plain.marks[base / looked_up::span]; marks != 0; marks &= marks - 1) {
            const std::size_t at = base + static_cast<std::size_t>(std::countr_zero(marks));
            if (at < done.read) continue;  // a later octet of the character before
            if (!copy_run(at)) return done;
            const transcoded step = special(at, out + done.written);
            if (step.read == 0 || step.written > room - done.written) return done;
            done = {at + step.read, done.written + step.written};
        }
        const std::size_t end = std::min(base + looked_up::span, window.size());
        if (done.read < end && !copy_run(end)) return done;
    }
    return done;
}

transcoded encode_character(std::string_view text, const table_pair& tables, std::uint8_t* out) noexcept {
    const utf8_character next = utf8::decode(text);  // no table has U+FFFD, so ill-formed text stops here too
    out[0] = tables.locking.find(next.value);
    if (out[0] != escape_septet) return {next.size, 1};
    out[1] = tables.single.find(next.value);
    return out[1] != escape_septet ? transcoded{next.size, 2} : transcoded{};
}

/// TS 23.038 6.2.1.1: an unknown escape falls back on the locking table, and what is still unknown is a space.
transcoded decode_character(byte_view septets, const table_pair& tables, std::uint8_t* out) noexcept {
    // An index rather than a branch, since escapes come unforeseen.
    const std::size_t escapes = std::min<std::size_t>((septets[0] & septet_mask) == escape_septet, septets.size() - 1);
    const std::size_t septet = septets[escapes] & septet_mask;
    utf8::encoded utf8_octets = tables.after_escapes[escapes]->to_utf8[septet];
    if (utf8_octets.size == 0) [[unlikely]] {
        utf8_octets = tables.locking.to_utf8[septet];
        if (utf8_octets.size == 0) utf8_octets = utf8::encode(' ');
    }
    utf8_octets.store(out);
    return {escapes + 1, utf8_octets.size};
}

/// `encode_gsm7` for any tables, going on from `done`.
[[gnu::noinline]] transcoded encode_windows(std::string_view text, shift_tables tables, std::span<std::uint8_t> septets,
                                            transcoded done) noexcept {
    const table_pair pair(tables);
    std::array<std::uint8_t, looked_up::capacity + looked_up::span> scratch;
    while (done.read < text.size() && done.written < septets.size()) {
        const std::string_view rest = text.substr(done.read);
        const std::size_t room = std::min(septets.size() - done.written, looked_up::capacity);
        // Accented letters take more octets than septets, so look a little further than there is room.
        const std::string_view window = rest.substr(0, std::min(room + room / 4, looked_up::capacity));
        const transcoded step = convert_window(
            as_bytes(window), pair.locking.from_ascii, scratch.data(), room,
            [&](std::size_t at, std::uint8_t* out) { return encode_character(rest.substr(at), pair, out); });
        if (step.read == 0) break;
        std::memcpy(&septets[done.written], scratch.data(), step.written);
        done = {done.read + step.read, done.written + step.written};
    }
    return done;
}

/// `decode_gsm7` for any tables.
[[gnu::noinline]] std::size_t decode_windows(byte_view septets, shift_tables tables, std::span<char> out) noexcept {
    const table_pair pair(tables);
    std::size_t written = 0;
    while (!septets.empty()) {
        const transcoded step = convert_window(
            septets.first(std::min(septets.size(), looked_up::capacity)), pair.locking.to_ascii,
            reinterpret_cast<std::uint8_t*>(&out[written]), SIZE_MAX,
            [&](std::size_t at, std::uint8_t* to) { return decode_character(septets.subspan(at), pair, to); });
        septets = septets.subspan(step.read);
        written += step.written;
    }
    return written;
}

/// Null, which is safe, until the library has been loaded.
const transcoder_pair* const default_table_transcoders = vector_gsm7_transcoders();

const transcoder_pair* transcoders_for(shift_tables tables) noexcept {
    return tables == shift_tables{} ? default_table_transcoders : nullptr;
}

}  // namespace

unsigned septet_cost(char32_t character, shift_tables tables) noexcept {
    const table_pair pair(tables);
    if (pair.locking.find(character) != escape_septet) return 1;
    return pair.single.find(character) != escape_septet ? 2 : 0;
}

transcoded encode_gsm7(std::string_view text, shift_tables tables, std::span<std::uint8_t> septets,
                       std::size_t room) noexcept {
    room = std::min(room, septets.size());
    const transcoder_pair* const quick = transcoders_for(tables);
    const transcoded done = quick != nullptr ? quick->encode(text, septets, room) : transcoded{};
    if (done.read == text.size() || done.written == room) return done;
    const unsigned next_cost = septet_cost(first_character(text.substr(done.read)).value, tables);
    if (next_cost == 0 || next_cost > room - done.written) return done;
    return encode_windows(text, tables, septets.first(room), done);
}

std::size_t decode_gsm7(byte_view septets, shift_tables tables, std::span<char> out) noexcept {
    const transcoder_pair* const quick = transcoders_for(tables);
    if (quick == nullptr) return decode_windows(septets, tables, out);
    const transcoded done = quick->to_utf8(septets, as_octet_span(out));
    if (done.read == septets.size()) return done.written;
    return done.written + decode_windows(septets.subspan(done.read), tables, out.subspan(done.written));
}

bool ends_in_escape(byte_view septets) noexcept {
    if (septets.empty() || (septets.back() & septet_mask) != escape_septet) return false;
    const auto other = std::find_if(septets.rbegin(), septets.rend(),
                                    [](std::uint8_t septet) { return (septet & septet_mask) != escape_septet; });
    return (other - septets.rbegin()) % 2 != 0;
}

}  // namespace emskit
