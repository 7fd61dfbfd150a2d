#include <algorithm>
#include <climits>
#include <optional>
#include <ostream>

#include <boost/endian/conversion.hpp>

#include <emskit/field/address.hpp>
#include <emskit/text/alphabet.hpp>

#include "core/sentence.hpp"
#include "core/short_copy.hpp"
#include "core/try.hpp"
#include "field/address_io.hpp"
#include "field/decimal.hpp"
#include "text/septets.hpp"

namespace emskit {

struct address_access {
    static auto& wire(address& party) noexcept { return party.wire_; }
};

namespace {

constexpr bit_field always_set{7}, type_field{4, 3}, plan_field{0, 4};
constexpr std::size_t value_at = 2;
constexpr std::size_t semi_octet_bits = 4;

/// The character of each nibble but the filler.
constexpr std::string_view dial_symbols = "0123456789*#abc";
constexpr std::string_view separators = " \t-./()";

std::uint8_t type_octet(number_type type, numbering_plan plan) noexcept {
    return always_set.holding(true) | type_field.holding(type) | plan_field.holding(plan);
}

void assemble(address& party, std::size_t semi_octets, std::uint8_t type, byte_view value) noexcept {
    auto& wire = address_access::wire(party);
    wire = {static_cast<std::uint8_t>(semi_octets), type};
    copy_short(value, std::span(wire).subspan(value_at));
}

[[gnu::cold, gnu::noinline]] error too_many_digits(std::size_t count) {
    return {errc::does_not_fit, "address",
            sentence("a number has at most ", address::max_digits, " digits, and this has ", count)};
}

constexpr std::size_t word_digits = sizeof(std::uint64_t);

/// Eight characters as nibbles, the first lowest, if all are decimal digits. They are converted together in a word.
std::optional<std::uint64_t> nibbles_of(std::span<const std::uint8_t, word_digits> characters) noexcept {
    constexpr std::uint64_t in_each_octet = 0x0101'0101'0101'0101, top_bit_of_octet = 0x80;
    std::uint64_t word = boost::endian::load_little_u64(characters.data()) ^ '0' * in_each_octet;
    const std::uint64_t raised = word + (top_bit_of_octet - decimal_base) * in_each_octet;
    if (((word | raised) & top_bit_of_octet * in_each_octet) != 0) return std::nullopt;
    // Each round closes the gap within twice as wide a part.
    constexpr std::uint64_t low_octets = 0x00FF'00FF'00FF'00FF, low_pairs = 0x0000'FFFF'0000'FFFF;
    word = (word | word >> semi_octet_bits) & low_octets;
    word = (word | word >> CHAR_BIT) & low_pairs;
    return (word | word >> 2 * CHAR_BIT) & UINT32_MAX;
}

/// Gathers the nibbles of a number.
class number_builder {
public:
    void add(std::size_t nibble) noexcept {
        const std::uint64_t placed = std::uint64_t{nibble} << count_ % word_nibbles * semi_octet_bits;
        if (count_ < word_nibbles) {
            first_word_ |= placed;
        } else {
            second_word_ |= placed;
        }
        ++count_;
    }

    /// Takes a whole number at once, if it is 8 to 16 decimal digits and nothing else. Its two ends may overlap.
    bool start_with_digits(std::string_view text) noexcept {
        if (text.size() < word_digits || text.size() > word_nibbles) return false;
        const std::size_t last_at = text.size() - word_digits;
        const auto first = nibbles_of(as_bytes(text).first<word_digits>());
        const auto last = nibbles_of(as_bytes(text).last<word_digits>());
        if (!first || !last) return false;
        first_word_ = *first | *last << last_at * semi_octet_bits;
        count_ = text.size();
        return true;
    }

    [[nodiscard]] bool empty() const noexcept { return count_ == 0; }

    result<address> finish(number_type type, numbering_plan plan) {
        if (count_ > address::max_digits) return too_many_digits(count_);
        const std::size_t digits = count_;
        if (digits % 2 != 0) add(filler_nibble);
        // It is stored in the two pieces in which it will be copied, since a load that spans stores has to wait.
        constexpr unsigned head_bits = value_at * CHAR_BIT;
        constexpr unsigned word_bits = word_nibbles * semi_octet_bits;
        const std::uint64_t head = digits | std::uint64_t{type_octet(type, plan)} << CHAR_BIT;
        const std::uint64_t tail = first_word_ >> (word_bits - head_bits) | second_word_ << head_bits;
        result<address> number;
        auto& wire = address_access::wire(*number);
        boost::endian::store_little_u64(wire.data(), head | first_word_ << head_bits);
        boost::endian::store_little_u32(&wire[sizeof head], static_cast<std::uint32_t>(tail));
        return number;
    }

private:
    static constexpr std::size_t word_nibbles = 16;

    // Words stay in registers, where an array of nibbles would not.
    std::uint64_t first_word_ = 0;
    std::uint64_t second_word_ = 0;
    std::size_t count_ = 0;
};

error not_a_digit(std::string_view text, std::size_t at) {
    return {errc::invalid_argument, "address",
            sentence("'", text, "' is not a number: use digits, with a + before a country code"), at};
}

result<address> make_name(std::string_view name, numbering_plan plan) {
    const auto septets = to_septets(name);
    if (!septets) return error{errc::invalid_argument, "address", septets.error().message, septets.error().offset};
    if (septets->size() > address::max_name_septets) {
        return error{errc::does_not_fit, "address",
                     sentence("a name has at most ", address::max_name_septets, " septets, and '", name, "' takes ",
                              septets->size())};
    }
    std::array<std::uint8_t, address::max_digits / 2> value{};
    pack_septets(*septets, 0, std::span(value).first(packed_octets(septets->size())));
    const std::size_t semi_octets = (septets->size() * septet_bits + semi_octet_bits - 1) / semi_octet_bits;
    address sender;
    assemble(sender, semi_octets, type_octet(number_type::alphanumeric, plan), value);
    return sender;
}

/// The octets of a space, dash or direction mark that a copied number has picked up; else 0.
std::size_t separator_size(std::string_view text) noexcept {
    static constexpr auto typographic =
        std::to_array<std::string_view>({"\u00A0", "\u2009", "\u202F", "\u2010", "\u2011", "\u2012", "\u2013", "\u200E",
                                         "\xE2\x80\xAA", "\xE2\x80\xAC", "\xE2\x80\xAD"});
    if (separators.find(text.front()) != std::string_view::npos) return 1;
    const auto* const found = std::ranges::find_if(typographic, [&](auto mark) { return text.starts_with(mark); });
    return found != typographic.end() ? found->size() : 0;
}

/// A number that has no digits has no plus either.
std::string number_as_text(const address& party, bool with_plus) {
    const byte_view field = party.octets();
    std::array<char, 1 + address::max_digits> text{'+'};
    std::size_t end = 1;
    const auto put = [&](unsigned nibble) {
        if (nibble != filler_nibble) text[end++] = dial_symbols[nibble];
    };
    for (const std::uint8_t pair : field.subspan(value_at, field[0] / 2)) {
        put(low_nibble.of(pair));
        put(high_nibble.of(pair));
    }
    if (field[0] % 2 != 0) put(low_nibble.of(field.back()));
    const std::size_t start = with_plus && end > 1 ? 0 : 1;
    return {&text[start], end - start};
}

/// `parse_number` for any text.
[[gnu::noinline]] result<address> parse_punctuated_number(std::string_view text) {
    constexpr std::string_view trunk_prefix = "(0)";  // dialled at home only, in place of the country code
    number_builder number;
    number_type type = number_type::unknown;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char symbol = text[at];
        if (symbol >= '0' && symbol <= '9') {
            number.add(static_cast<std::size_t>(symbol - '0'));
        } else if (symbol == '+' && number.empty() && type == number_type::unknown) {
            type = number_type::international;
        } else if (symbol == '*' || symbol == '#') {
            number.add(dial_symbols.find(symbol));
        } else if (type == number_type::international && text.substr(at).starts_with(trunk_prefix)) {
            at += trunk_prefix.size() - 1;
        } else if (const std::size_t size = separator_size(text.substr(at)); size != 0) {
            at += size - 1;
        } else {
            return not_a_digit(text, at);
        }
    }
    if (number.empty()) return error{errc::invalid_argument, "address", "a number needs at least one digit"};
    return number.finish(type, numbering_plan::isdn);
}

[[gnu::cold]] void refuse_length(byte_reader& in, std::string_view field, std::size_t length, std::size_t most,
                                 const char* unit) {
    in.fail({errc::malformed, std::string(field),
             sentence("its length is ", length, ' ', unit, ", and an address has at most ", most), in.offset() - 1});
}

}  // namespace

result<address> address::parse(std::string_view text) {
    auto number = parse_number(text);
    if (number || number.error().code != errc::invalid_argument) return number;
    // What opens with a plus and a digit was meant as a number, and so was nothing at all.
    const bool mistyped = text.size() > 1 && text[0] == '+' && text[1] >= '0' && text[1] <= '9';
    if (mistyped || !number.error().offset) return number;
    return make_name(text, numbering_plan::unknown);
}

[[gnu::flatten]] result<address> address::parse_number(std::string_view text) {
    const bool has_plus = text.starts_with('+');
    number_builder number;
    if (!number.start_with_digits(text.substr(has_plus ? 1 : 0))) return parse_punctuated_number(text);
    return number.finish(has_plus ? number_type::international : number_type::unknown, numbering_plan::isdn);
}

result<address> address::make(number_type type, numbering_plan plan, std::string_view value) {
    if (type > number_type::reserved || plan_field.holding(plan) != static_cast<unsigned>(plan)) {
        return error{errc::invalid_argument, "address", "the type of number is at most 7, and the numbering plan 15"};
    }
    if (type == number_type::alphanumeric) return make_name(value, plan);
    number_builder number;
    for (std::size_t at = 0; at < value.size(); ++at) {
        const std::size_t nibble = dial_symbols.find(value[at]);
        if (nibble == std::string_view::npos) return not_a_digit(value, at);
        number.add(nibble);
    }
    return number.finish(type, plan);
}

result<address> address::from_octets(byte_view field) {
    byte_reader in(field);
    address party;
    read_address(in, "address", party);
    EMSKIT_CHECK(in.status());
    if (!in.empty())
        return error{errc::malformed, "address", "there are more octets than its length says", in.offset()};
    return party;
}

number_type address::type() const noexcept { return static_cast<number_type>(type_field.of(wire_[1])); }

numbering_plan address::plan() const noexcept { return static_cast<numbering_plan>(plan_field.of(wire_[1])); }

std::string address::value() const {
    const byte_view packed = octets().subspan(value_at);
    if (type() == number_type::alphanumeric) {
        std::array<std::uint8_t, max_name_septets> room{};
        const auto septets = std::span(room).first(wire_[0] * semi_octet_bits / septet_bits);
        unpack_septets(packed, 0, septets);
        return from_septets(septets);
    }
    return number_as_text(*this, /*with_plus=*/false);
}

std::string to_string(const address& party) {
    return party.type() == number_type::international ? number_as_text(party, /*with_plus=*/true) : party.value();
}

std::ostream& operator<<(std::ostream& out, const address& party) { return out << to_string(party); }

std::string describe(const address& party) {
    static constexpr std::array types{"unknown type", "international", "national",    "network-specific",
                                      "subscriber",   "alphanumeric",  "abbreviated", "reserved type"};
    static constexpr std::array plans{"unknown",     "ISDN",     "reserved", "data",    "telex", "SC-specific",
                                      "SC-specific", "reserved", "national", "private", "ERMES"};
    if (party.empty()) return "none";
    if (party.type() == number_type::alphanumeric) return party.value() + " (alphanumeric)";
    const auto plan = static_cast<std::size_t>(party.plan());
    return sentence(to_string(party), " (", types[static_cast<std::size_t>(party.type())], ", ",
                    plan < plans.size() ? plans[plan] : "reserved", " plan)");
}

void read_address(byte_reader& in, std::string_view field, address& party) {
    const std::size_t semi_octets = in.u8(field);
    if (semi_octets > address::max_digits)
        return refuse_length(in, field, semi_octets, address::max_digits, "semi-octets");
    const byte_view rest = in.take(1 + (semi_octets + 1) / 2, field);
    if (!rest.empty()) assemble(party, semi_octets, rest[0], rest.subspan(1));
}

void read_smsc(byte_reader& in, std::string_view field, address& center) {
    const std::size_t length = in.u8(field);
    if (length >= address::max_wire_size) return refuse_length(in, field, length, address::max_wire_size - 1, "octets");
    const byte_view rest = in.take(length, field);
    if (rest.size() < 2) {
        center = {};
        return;
    }
    const bool is_name = type_field.of(rest[0]) == static_cast<unsigned>(number_type::alphanumeric);
    const bool odd = !is_name && high_nibble.of(rest.back()) == filler_nibble;
    assemble(center, 2 * (length - 1) - (odd ? 1 : 0), rest[0], rest.subspan(1));
}

void write_smsc(byte_writer& out, const address& center) noexcept {
    const byte_view type_and_value = center.empty() ? byte_view{} : center.octets().subspan(1);
    out.u8(static_cast<std::uint8_t>(type_and_value.size()));
    out.put(type_and_value);
}

}  // namespace emskit
