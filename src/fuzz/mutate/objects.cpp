// Edits to Extended Objects, reuses and compressed streams. These records run across elements and segments, so they are
// gathered, changed whole, and cut up again.
#include <climits>

#include <emskit/object/lzss.hpp>
#include <emskit/object/picture.hpp>

#include "fuzz/element_builder.hpp"
#include "fuzz/mutate/edits.hpp"
#include "fuzz/records.hpp"
#include "fuzz/samples.hpp"

namespace emskit::fuzz {
namespace {

using record_list = std::vector<raw_element>;

// These keep one edit quick. Edits of LZSS tokens still make streams that expand to far more.
constexpr std::size_t most_records = 64;
constexpr std::size_t most_plain_octets = 8192;
constexpr std::size_t most_object_octets = 2048;
constexpr std::size_t most_object_octets_alone = 128;

bool has_whole_header(const raw_element& whole) { return whole.data.size() >= record_header_size(whole.id); }

/// The size that a record's header gives it, header included.
std::size_t declared_size(iei id, byte_view octets) {
    const std::size_t header = record_header_size(id);
    if (id == iei::reused_object || octets.size() < header) return header;
    return header + boost::endian::load_big_u16(&octets[record_length_at]);
}

bytes data_of(const raw_element& whole) {
    const byte_view data = byte_view(whole.data).subspan(record_header_size(whole.id));
    return {data.begin(), data.end()};
}

/// Moves the records out of the segments, which it first puts in order.
record_list take_records(editable_segments& segments) {
    constexpr auto sequence = &editable_segment::sequence_number;
    if (!std::ranges::is_sorted(segments, {}, sequence)) std::ranges::stable_sort(segments, {}, sequence);

    record_list records;
    for (editable_segment& each : segments) {
        for (const raw_element& piece : each.elements) {
            if (!is_record(piece.id)) continue;
            raw_element* const last = records.empty() ? nullptr : &records.back();
            if (last != nullptr && last->id == piece.id && has_whole_header(*last) &&
                last->data.size() < declared_size(last->id, last->data)) {
                append(last->data, piece.data);
            } else {
                records.push_back(piece);
            }
        }
        std::erase_if(each.elements, [](const raw_element& piece) { return is_record(piece.id); });
    }
    return records;
}

/// The data that one more element could have, leaving room for the body and for a concatenation element.
std::size_t room_for_piece(editable_segment& parts) {
    constexpr std::size_t wide_concatenation = element::overhead + 4;
    const std::size_t used = header_size_of(parts.elements) + element::overhead + parts.body.size() +
                             (parts.concatenation() == nullptr ? wide_concatenation : 0);
    return max_user_data - std::min(used, max_user_data);
}

/// Cuts the records into elements, which fill each segment in turn, but now and then stop early.
void spread_records(const record_list& records, editable_segments& segments, random_choices& random) {
    const bool cuts_early = random.one_in(4);
    std::size_t current = 0;
    for (const raw_element& whole : records) {
        std::size_t least = std::min(record_header_size(whole.id), whole.data.size());
        for (byte_view rest = whole.data; current < max_counted; ++current) {
            if (current == segments.size()) {
                segments.push_back(
                    {.smsc = segments[0].smsc, .envelope = segments[0].envelope, .dcs = segments[0].dcs});
            }
            std::size_t size = std::min(rest.size(), room_for_piece(segments[current]));
            if (size < least) continue;
            if (cuts_early && random.one_in(2)) size = least + random.below(size - least + 1);
            const byte_view piece = rest.first(size);
            segments[current].elements.push_back({whole.id, {piece.begin(), piece.end()}});
            rest = rest.subspan(size);
            if (rest.empty()) break;
            least = 1;
        }
    }
    // Segments that only held objects would otherwise pile up.
    while (segments.size() > current + 1 && segments.back().body.empty() && segments.back().elements.size() <= 1) {
        segments.pop_back();
    }
    if (segments.size() > 1 || segments[0].concatenation() != nullptr) renumber(segments);
}

/// A lone segment takes each record as one element, which is cut short if it does not fit.
void put_records(const record_list& records, editable_segments& segments, bool may_grow, random_choices& random) {
    if (may_grow) return spread_records(records, segments, random);
    segments[0].elements.insert(segments[0].elements.end(), records.begin(), records.end());
}

/// The records that a stream holds, up to its first fault.
record_list unpacked(const raw_element& stream) {
    bytes plain;
    static_cast<void>(lzss::decompress(data_of(stream), plain, most_plain_octets));
    record_list records;
    for (byte_view rest = plain; !rest.empty() && is_record(iei{rest[0]});) {
        const iei id{rest[0]};
        const byte_view octets = rest.subspan(1, std::min(declared_size(id, rest.subspan(1)), rest.size() - 1));
        records.push_back({id, {octets.begin(), octets.end()}});
        rest = rest.subspan(1 + octets.size());
    }
    return records;
}

raw_element packed(std::span<const raw_element> records) {
    bytes plain = tagged_records(records);
    plain.resize(std::min(plain.size(), most_plain_octets));
    return make_stream_record(lzss::compress(plain));
}

class record_editor {
public:
    record_editor(std::size_t largest_object, random_choices& random) noexcept
        : largest_object_(largest_object), random_(random) {}

    /// Within a stream, another stream is just octets: no receiver unpacks it.
    void edit(record_list& records, bool within_stream = false) {
        if (records.empty() || random_.one_in(6)) {
            raw_element added = random_record();
            records.insert(random_.place_in(records), std::move(added));
        } else if (random_.one_in(6)) {
            rearrange(records, most_records, random_);
        } else if (random_.one_in(8)) {
            pack_or_unpack(records);
        } else if (raw_element& chosen = random_.pick(records); !is_object_or_stream(chosen)) {
            if (!chosen.data.empty()) random_.change(random_.pick(chosen.data));
        } else if (random_.one_in(4)) {
            change_header(chosen);
        } else if (chosen.id == iei::extended_object) {
            change_object_data(chosen);
        } else if (!within_stream) {
            change_stream_data(chosen);
        }
    }

private:
    static bool is_object_or_stream(const raw_element& whole) {
        return whole.id != iei::reused_object && has_whole_header(whole);
    }

    /// References are few, so that records often share one.
    raw_element random_record() {
        const auto reference = static_cast<std::uint8_t>(random_.mostly_small(3));
        const std::size_t position = random_.mostly_small(UCHAR_MAX);
        if (random_.one_in(4)) return make_reuse_record(reference, position);
        const auto assigned = static_cast<std::size_t>(object_type::midi) + 1;
        const auto type = static_cast<object_type>(random_.one_in(16) ? random_.octet() : random_.below(assigned));
        return make_object_record(reference, type, random_data(type), position);
    }

    /// Valid for the type, unless that is a file of which there is no sample, or it would be too large.
    bytes random_data(object_type type) {
        if (const auto depth = depth_of(type)) return random_pixels(*depth, type > object_type::predefined_animation);
        if (type == object_type::predefined_sound || type == object_type::predefined_animation) {
            return {static_cast<std::uint8_t>(random_.mostly_small(UCHAR_MAX))};
        }
        if (type == object_type::melody) return {sample_melody.begin(), sample_melody.end()};
        if (type == object_type::drawing) return {sample_drawing.begin(), sample_drawing.end()};
        return random_.octets(random_.mostly_small(largest_object_));
    }

    bytes random_pixels(pixel_depth depth, bool animated) {
        const auto up_to = [&](std::size_t most) {
            return static_cast<std::uint8_t>(1 + random_.mostly_small(most - 1));
        };
        bytes data{up_to(max_picture_side), up_to(max_picture_side)};
        std::size_t size = (std::size_t{data[0]} * data[1] * static_cast<std::size_t>(depth) + CHAR_BIT - 1) / CHAR_BIT;
        if (animated) {
            data.insert(data.end(), {up_to(max_animation_frames), random_.octet()});
            size *= data[2];
        }
        append(data, random_.octets(std::min(size, largest_object_)));
        return data;
    }

    void pack_or_unpack(record_list& records) {
        const auto chosen = random_.item_of(records);
        if (chosen->id == iei::compression_control && has_whole_header(*chosen)) {
            const record_list inner = unpacked(*chosen);
            records.insert(records.erase(chosen), inner.begin(), inner.end());
        } else {
            *chosen = packed({chosen, records.end()});
            records.erase(chosen + 1, records.end());
        }
    }

    /// The data stays, so a change to the length makes it wrong.
    void change_header(raw_element& whole) {
        if (random_.one_in(2)) return random_.change(whole.data[random_.below(record_header_size(whole.id))]);
        const bool position = whole.id == iei::extended_object && random_.one_in(2);
        const std::size_t at = position ? record_position_at : record_length_at;
        store_u16(whole.data, at, random_.near_or_extreme(boost::endian::load_big_u16(&whole.data[at]), 16));
    }

    void change_object_data(raw_element& whole) {
        bytes data = data_of(whole);
        if (data.empty() || random_.one_in(3)) {
            data = random_data(object_type{whole.data[record_type_at]});
        } else if (random_.one_in(2)) {
            random_.resize(data, largest_object_);
        } else {
            random_.change(data[random_.mostly_small(data.size() - 1)]);  // most often a dimension
        }
        set_record_data(whole, data);
    }

    void change_stream_data(raw_element& whole) {
        if (random_.one_in(2)) {
            bytes tokens = data_of(whole);
            edit_lzss_tokens(tokens, random_);
            set_record_data(whole, tokens);
        } else {
            record_list inner = unpacked(whole);
            edit(inner, true);
            whole = packed(inner);
        }
    }

    std::size_t largest_object_;
    random_choices& random_;
};

}  // namespace

void edit_objects(editable_segments& segments, bool may_grow, random_choices& random) {
    record_list records = take_records(segments);
    record_editor(may_grow ? most_object_octets : most_object_octets_alone, random).edit(records);
    put_records(records, segments, may_grow, random);
}

void borrow_objects(editable_segments& segments, editable_segments& donor, bool may_grow, random_choices& random) {
    record_list records = take_records(segments);
    record_list offered = take_records(donor);
    if (!offered.empty()) {
        const auto first = random.item_of(offered);
        records.insert(random.place_in(records), first, offered.end());
    }
    put_records(records, segments, may_grow, random);
}

}  // namespace emskit::fuzz
