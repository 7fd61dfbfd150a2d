// Segments as a careless or hostile sender would make them: Extended Objects, plain and compressed, cut at any octet
// over many segments, among other elements and any text, and then damaged, lost, repeated or shuffled.
#include <array>

#include <emskit/message/compose.hpp>

#include "elements.hpp"
#include "promises.hpp"
#include "traffic.hpp"

namespace emskit::fuzz {
namespace {

void append_u16(bytes& out, std::size_t value) {
    out.insert(out.end(), {static_cast<std::uint8_t>(value >> 8), static_cast<std::uint8_t>(value)});
}

/// LZSS (TS 23.040 9.2.3.24.10.1.15.1) that tries one match for each token. It is many times quicker than
/// `lzss::compress`, and unlike that it writes slices that overlap their own output.
bytes compress_greedily(byte_view plain) {
    constexpr std::size_t most_literals = 127, shortest_slice = 3, longest_slice = 63, offset_bits = 9;
    constexpr std::uint8_t literal_flag = 0x80;
    std::array<std::size_t, 256> last_place{};  // of a token that began with each octet
    bytes stream;
    std::size_t literals = 0;  // in the block that ends the stream so far
    for (std::size_t at = 0; at < plain.size();) {
        const std::size_t offset = at - std::exchange(last_place[plain[at]], at);
        const std::size_t most =
            offset > 0 && offset >> offset_bits == 0 ? std::min(longest_slice, plain.size() - at) : 0;
        std::size_t length = 0;
        while (length < most && plain[at + length] == plain[at + length - offset]) ++length;
        if (length >= shortest_slice) {
            append_u16(stream, length << offset_bits | offset);
            at += length;
            literals = 0;
            continue;
        }
        literals %= most_literals;
        if (literals == 0) stream.push_back(literal_flag);
        stream.push_back(plain[at++]);
        ++literals;
        ++stream[stream.size() - literals - 1];
    }
    return stream;
}

/// Lays out elements and bodies with no help from `compose`.
class rough_sender {
public:
    explicit rough_sender(choices& in) : in_(in), dcs_(choose_coding()) {}

    std::vector<segment> send() {
        while (!in_.done() && drafts_.size() < most_segments) {
            switch (in_.below(8)) {
                case 0: add_text(); break;
                case 1: add_chunks(iei::extended_object, damaged(object_record())); break;
                case 2: add_chunks(iei::compression_control, damaged(compressed_stream())); break;
                case 3: add(iei::reused_object, reuse_record()); break;
                case 4: drafts_.push_back({.dcs = in_.one_in(8) ? choose_coding() : dcs_}); break;
                default: {
                    const raw_element other = choose_element(in_);
                    add(other.id, other.data);
                }
            }
        }
        return numbered();
    }

private:
    static constexpr std::size_t most_segments = 40;
    static constexpr std::size_t element_room = 133;

    struct draft {
        data_coding dcs;
        bytes elements;
        bytes body;
    };

    data_coding choose_coding() {
        return in_.one_in(4) ? data_coding{in_.octet()} : data_coding::make(in_.below<alphabet>(3));
    }

    bytes damaged(bytes octets) {
        if (octets.empty() || !in_.one_in(8)) return octets;
        const std::size_t at = in_.below(std::min<std::size_t>(octets.size(), 0xFFFF));
        if (in_.flag()) {
            octets.resize(at);
        } else {
            octets[at] = in_.octet();
        }
        return octets;
    }

    bytes object_record() {
        const object item = choose_object(in_);
        bytes record{in_.below<std::uint8_t>(4)};
        append_u16(record, item.data.size());
        record.push_back(static_cast<std::uint8_t>((item.forward ? 0 : 1) | (item.prompt ? 2 : 0)));
        record.push_back(static_cast<std::uint8_t>(item.type));
        append_u16(record, in_.below(64));
        record.insert(record.end(), item.data.begin(), item.data.end());
        return record;
    }

    bytes reuse_record() { return {in_.below<std::uint8_t>(4), 0, in_.below<std::uint8_t>(64)}; }

    bytes compressed_stream() {
        bytes records;
        for (std::size_t count = 1 + in_.below(3); count > 0; --count) {
            const bool reuse = in_.one_in(3);
            records.push_back(static_cast<std::uint8_t>(reuse ? iei::reused_object : iei::extended_object));
            std::ranges::copy(reuse ? reuse_record() : object_record(), std::back_inserter(records));
        }
        const bytes packed = compress_greedily(damaged(records));
        bytes stream{0};
        append_u16(stream, packed.size());
        stream.insert(stream.end(), packed.begin(), packed.end());
        return stream;
    }

    void add(iei id, byte_view data) {
        if (element::overhead + data.size() > element_room) return;
        if (drafts_.back().elements.size() + element::overhead + data.size() > element_room) drafts_.push_back({dcs_});
        append_element(drafts_.back().elements, id, data);
    }

    void add_chunks(iei id, const bytes& whole) {
        const std::size_t chunk = element_room - element::overhead - in_.below(127);
        for (choices rest(whole); !rest.done() && drafts_.size() < most_segments;) add(id, rest.take(chunk));
    }

    void add_text() {
        draft& last = drafts_.back();
        const std::uint8_t mask = last.dcs.alphabet() == alphabet::gsm7 ? 0x7F : 0xFF;
        for (const std::uint8_t unit : in_.take(in_.below(24))) {
            if (last.body.size() < max_user_data) last.body.push_back(unit & mask);
        }
    }

    [[nodiscard]] std::vector<segment> numbered() const {
        std::vector<segment> segments;
        const auto total = static_cast<std::uint8_t>(drafts_.size());
        for (const auto& [dcs, elements, body] : drafts_) {
            bytes header{0};
            const auto number = static_cast<std::uint8_t>(segments.size() + 1);
            if (total > 1) append_element(header, iei::concatenation_16, bytes{1, 2, total, number});
            header.insert(header.end(), elements.begin(), elements.end());
            header[0] = static_cast<std::uint8_t>(header.size() - 1);
            segments.push_back(
                sure(segment::make(dcs, header.size() == 1 ? header_view() : header_view(header), body)));
        }
        return segments;
    }

    choices& in_;
    data_coding dcs_;
    std::vector<draft> drafts_{{dcs_}};
};

struct reception {
    join_options options;
    std::vector<segment> segments;
};

reception choose_reception(byte_view input) {
    choices in(input);
    join_options options{.profile = in.one_in(8) ? profile::draft_2001 : profile::standard,
                         .draft_types = {{object_type{0x0D}, draft_format::cvg}}};
    if (in.one_in(8)) options.limits = {.max_decompressed = 300, .max_object_bytes = 200, .max_objects = 3};
    const std::size_t mishap = in.below(8);
    const std::size_t victim = in.octet();
    std::vector<segment> segments = rough_sender(in).send();
    const auto place = segments.begin() + static_cast<std::ptrdiff_t>(victim % segments.size());
    if (mishap == 5) segments.erase(place);
    if (mishap == 6) segments.push_back(segment(*place));
    if (mishap == 7) std::ranges::rotate(segments, place);
    return {std::move(options), std::move(segments)};
}

void check_join(byte_view input) {
    const auto [options, segments] = choose_reception(input);
    const joined_message joined = join(segments, options);
    check_joined(joined);
    require(joined.content.objects.size() <= options.limits.max_objects, "max_objects holds");
}

void check_sent_again(byte_view input) {
    const auto [options, segments] = choose_reception(input);
    // Composing a long message takes many times as long again.
    if (segments.size() > 4) return;
    const message content = join(segments, options).content;
    const auto again = compose(content, {.reference = 1, .profile = options.profile});
    if (!accepted(again, content.text.size())) return;
    const joined_message joined = join(again->segments, {options.profile, options.draft_types});
    require(joined.complete(), "all that is composed joins");
    require(joined.content.text == content.text && joined.content.data == content.data, "the body comes back");
    require(joined.content.objects == content.objects, "the objects come back");
    require(resolve_formats(joined.content) == resolve_formats(content), "the text looks the same");
}

const registered join_target({"join", check_join, random_scripts, nullptr, 256, {{check_sent_again, 32}}});

}  // namespace
}  // namespace emskit::fuzz
