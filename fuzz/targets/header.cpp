// A user data header: elements whose lengths add up, or any octets.
#include <emskit/tpdu/inspect.hpp>

#include "elements.hpp"
#include "promises.hpp"
#include "traffic.hpp"

namespace emskit::fuzz {
namespace {

bytes choose_header(choices& in) {
    if (in.one_in(8)) {
        const byte_view any = in.rest();
        return {any.begin(), any.end()};
    }
    bytes header{0};
    header.reserve(max_user_data);
    while (!in.done()) {
        const raw_element next = choose_element(in);
        if (header.size() + element::overhead + next.data.size() > max_user_data) break;
        append_element(header, next.id, next.data);
    }
    header[0] = static_cast<std::uint8_t>(header.size() - 1);
    return header;
}

/// Reserved bits are not kept, so it is the second writing that must equal the first.
void check_element(element raw) {
    const auto value = ie::decode(raw);
    if (!accepted(value, raw.data.size()) || ie::wire_size(*value) >= header_builder::capacity) return;
    const raw_element written = sure(raw_element::make(*value));
    require(written.id == raw.id && ie::id_of(*value) == raw.id, "an element keeps its identifier");
    require(ie::wire_size(*value) == element::overhead + written.data.size(), "wire_size is what is written");
    const ie::any again = sure(written.decode());
    require(sure(raw_element::make(again)) == written, "an element is written back the same");
    std::visit(
        [&]<class Element>(const Element& first) {
            if constexpr (std::equality_comparable<Element>) {
                require(std::get<Element>(again) == first, "an element parses back the same");
            }
        },
        *value);
}

/// A header, and the coding of the body that follows it.
struct chosen_header {
    data_coding dcs;
    bytes octets;

    explicit chosen_header(byte_view input) {
        choices in(input);
        dcs = data_coding::make(in.below<alphabet>(3));
        octets = choose_header(in);
    }

    /// Nothing if a TPDU has no room for it.
    [[nodiscard]] std::optional<tpdu> in_tpdu() const {
        const std::size_t room = std::min<std::size_t>(body_room(dcs.alphabet(), octets.size()), 12);
        // As a septet, "@" is a letter that ASCII lacks.
        const auto user_data = segment::make(dcs, header_view(octets), as_bytes("a t@tle link").first(room));
        if (!accepted(user_data, octets.size() + room) || user_data->packed_size() > max_user_data) return std::nullopt;
        return sms_submit{.user_data = *user_data};
    }
};

/// Wording the error of a faulty element takes most of the time, so of most headers only the last element is decoded.
void check_header(byte_view input) {
    const chosen_header chosen(input);
    const header_view header(chosen.octets);
    std::optional<element> last;
    std::size_t size = 1;
    for (const element raw : header) {
        last = raw;
        size += element::overhead + raw.data.size();
    }
    require(!last || size == chosen.octets.size(), "the elements fill the header");
    if (last) accepted(ie::decode(*last), last->data.size());
    if (const auto concat = header.concatenation()) {
        require(concat->sequence >= 1 && concat->sequence <= concat->total, "a segment's number is within its total");
    }
}

void check_header_warnings(byte_view input) {
    const chosen_header chosen(input);
    const header_view header(chosen.octets);
    std::vector<warning> warnings;
    header.check(warnings);
    check_warnings(warnings, chosen.octets.size());
    require(header.well_formed() || (!warnings.empty() && header.begin() == header.end()),
            "a header whose lengths do not add up is ignored, with a warning");
}

void check_header_written(byte_view input) {
    const chosen_header chosen(input);
    const header_view header(chosen.octets);
    require(header.concatenation() == header.find<ie::concatenation>(), "both ways to the concatenation agree");
    header_builder rebuilt;
    for (const element raw : header) {
        check_element(raw);
        if (chosen.octets.size() <= header_builder::capacity) sure(rebuilt.add(raw));
    }
    require(rebuilt.size() == 0 || std::ranges::equal(rebuilt.view().octets(), chosen.octets),
            "the elements make up the header");
}

void check_header_received(byte_view input) {
    const std::optional<tpdu> unit = chosen_header(input).in_tpdu();
    if (!unit) return;
    const pdu written = sure(pdu::make(*unit));
    require(sure(parse(written, direction::mo)) == *unit, "a header travels unchanged, well formed or not");
    check_joined(join(std::span(&*unit, 1)));
}

void check_header_listed(byte_view input) {
    const std::optional<tpdu> unit = chosen_header(input).in_tpdu();
    if (!unit) return;
    const pdu written = sure(pdu::make(*unit));
    check_listing(annotate(written, direction::mo), written.octets().size(), true);
}

inputs header_seeds() {
    const address caller = sure(address::parse("+447700900123"));
    const ie::voice_message waiting{.id = 1, .seconds = 9, .caller = caller, .extension = as_bytes("x")};
    inputs seeds = random_scripts();
    for (const ie::any& value : std::initializer_list<ie::any>{
             ie::reply_address{caller},
             ie::enhanced_voice_mail{.mailbox = caller, .extension = as_bytes("y"), .messages = {waiting}},
             ie::enhanced_voice_mail{.delete_confirmation = true, .mailbox = caller, .messages = {{.id = 1}}}}) {
        header_builder header;
        sure(header.add(value));
        bytes& seed = seeds.emplace_back(bytes{0, 7});  // 7-bit text, and a header given as it stands
        std::ranges::copy(header.view().octets(), std::back_inserter(seed));
    }
    return seeds;
}

inputs header_words(const inputs& /*seeds*/) {
    inputs words;
    for (const tpdu& unit : sample_tpdus()) {
        if (segment_of(unit) == nullptr) continue;
        for (const element raw : segment_of(unit)->header()) append_element(words.emplace_back(), raw.id, raw.data);
    }
    return words;
}

const registered header_target(
    {"header",
     check_header,
     header_seeds,
     header_words,
     300,
     {{check_header_warnings, 4}, {check_header_written, 16}, {check_header_received, 32}, {check_header_listed, 64}}});

}  // namespace
}  // namespace emskit::fuzz
