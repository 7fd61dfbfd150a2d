#include "message/compose/writer.hpp"

#include <algorithm>
#include <climits>

#include <emskit/text/charset.hpp>

#include "core/first_fault.hpp"
#include "core/try.hpp"
#include "message/compose/plain.hpp"
#include "message/element_sizes.hpp"

namespace emskit::composing {
namespace {

/// Writes one segment. A faulty element is a sticky error.
class segment_writer : first_fault {
public:
    segment_writer(const outline& plan, const decision& chosen, progress from, progress to)
        : plan_(plan),
          chosen_(chosen),
          tied_(chosen.load.tied),
          from_(from),
          to_(to),
          first_(tied_.cuts[from.cut].characters),
          last_(tied_.cuts[to.cut].characters) {}

    result<segment> write(const std::optional<ie::concatenation>& place) {
        if (place) add(*place);
        for (const raw_element& raw : plan_.in_every_segment) add(raw);
        add_formats();
        add_lane_and_stream();

        const coding& chosen = plainest_coding();
        if (chosen.tables.locking != language::none) add(ie::locking_shift{chosen.tables.locking});
        if (chosen.tables.single != language::none) add(ie::single_shift{chosen.tables.single});
        if (const auto length = plan_.content.email_header_length) {
            const std::size_t bits = chosen.bits(first_, std::clamp(*length, first_, last_));
            add(ie::email_header{static_cast<std::uint8_t>(bits / unit_bits(chosen.alphabet))});
        }
        EMSKIT_CHECK(status());
        EMSKIT_TRY(const bytes encoded, encode_body(chosen));
        const message& content = plan_.content;
        return segment::make(content.dcs.value_or(data_coding::make(chosen.alphabet, content.message_class)),
                             header_.view(), encoded);
    }

private:
    void add(const ie::any& value) {
        if (const auto added = header_.add(value); !added) fail(added.error());
    }

    void add(const raw_element& raw) { add(ie::any(element{raw.id, raw.data})); }

    /// A position as this segment's elements count it.
    [[nodiscard]] std::uint8_t local(std::size_t position) const noexcept {
        return static_cast<std::uint8_t>(plan_.wire.to_wire(position) - plan_.wire.to_wire(first_));
    }

    [[nodiscard]] std::span<const piece> pieces(std::size_t from, std::size_t to) const noexcept {
        return std::span(tied_.pieces)
            .subspan(tied_.cuts[from].pieces, tied_.cuts[to].pieces - tied_.cuts[from].pieces);
    }

    /// Defaults come first, for a receiver that applies each element over those before it.
    void add_formats() {
        const std::vector<text_format>& formats = plan_.content.formats;
        for (const piece& each : pieces(from_.cut, to_.cut)) {
            if (each.what != piece::role::default_format) continue;
            add(ie::text_format{local(formats[each.index].start), 0, formats[each.index].style});
        }
        for (const text_format& run : formats) {
            const std::size_t start = std::max(run.start, first_);
            const std::size_t end = std::min(run.start + run.length, last_);
            if (start >= end) continue;
            add(ie::text_format{local(start), static_cast<std::uint8_t>(local(end) - local(start)), run.style});
        }
    }

    void add_lane_and_stream() {
        std::size_t offset = from_.offset;
        for (std::size_t at = from_.cut;; ++at) {
            if (!tied_.cuts[at].inside_object) offset = add_stream(offset, at);
            if (at == to_.cut) return;
            for (const piece& each : pieces(at, at + 1)) add_piece(each);
        }
    }

    /// Adds what of this segment's share of the stream may stand at a cut, and gives the offset that it came to.
    std::size_t add_stream(std::size_t offset, std::size_t at) {
        const stream& flowing = chosen_.load.flowing;
        while (offset < to_.offset) {
            const stream_item& item = flowing.items[flowing.item_at(offset)];
            if (item.earliest > at) break;
            const std::size_t end = std::min(item.end, to_.offset);
            add(element{item.id, byte_view(flowing.octets).subspan(offset, end - offset)});
            offset = end;
        }
        return offset;
    }

    void add_piece(const piece& each) {
        switch (each.what) {
            case piece::role::first_elements:
                for (const raw_element& raw : plan_.in_first_segment) add(raw);
                break;
            case piece::role::raw: add(plan_.in_any_segment[each.index]); break;
            case piece::role::default_format: break;
            case piece::role::link: add_link(plan_.content.links[each.index]); break;
            case piece::role::indicators: add_indicators(each.index); break;
            case piece::role::whole_object: add_whole(plan_.parcels[each.index]); break;
            case piece::role::melody_part: add_melody_part(plan_.parcels[each.index], each.part); break;
            case piece::role::column: add_strip(each); break;
        }
    }

    void add_link(const hyperlink& link) {
        const wire_positions& wire = plan_.wire;
        const std::size_t start = wire.to_wire(link.start);
        const std::size_t space = wire.to_wire(link.start + link.title_length);
        const std::size_t end = wire.to_wire(link.url_start() + link.url_length);
        add(ie::hyperlink{static_cast<std::uint16_t>(start), static_cast<std::uint8_t>(space - start),
                          static_cast<std::uint8_t>(end - space - 1)});
    }

    /// The distribution indicator counts the prompt indicator too.
    void add_indicators(std::size_t index) {
        const parcel& packed = plan_.parcels[index];
        const bool prompt = packed.needs_prompt(chosen_.load.ways[index]);
        const auto parts = static_cast<std::uint8_t>(parts_of(plan_, chosen_, index));
        if (packed.needs_restriction()) {
            add(ie::distribution_indicator{static_cast<std::uint8_t>(parts + (prompt ? 1 : 0)), true});
        }
        if (prompt) add(ie::user_prompt{parts});
    }

    void add_whole(const parcel& packed) {
        raw_element placed = *packed.whole;
        placed.data[0] = local(packed.position);
        add(placed);
    }

    void add_melody_part(const parcel& packed, std::size_t part) {
        add(ie::user_sound{local(packed.position), packed.melody_parts[part]});
    }

    /// The first column of a picture in this segment brings the others with it.
    void add_strip(const piece& column) {
        const std::span<const piece> here = pieces(from_.cut, to_.cut);
        if (column.part != 0 && &column != here.data()) return;
        const parcel& packed = plan_.parcels[column.index];
        const auto pieces_left = static_cast<std::size_t>(here.data() + here.size() - &column);
        const std::size_t count = std::min(packed.rows.columns - column.part, pieces_left);
        bytes pixels;
        packed.rows.write_strip(pixels, column.part, count);
        add(ie::variable_picture{local(packed.position), static_cast<std::uint8_t>(count),
                                 static_cast<std::uint8_t>(packed.rows.height), pixels});
    }

    /// The packer has seen to it that one of them fits.
    [[nodiscard]] const coding& plainest_coding() const noexcept {
        const std::size_t email = plan_.content.email_header_length ? email_header_size : 0;
        const coding_set& codings = *chosen_.codings;
        return *std::find_if(codings.begin(), codings.end() - 1, [&](const coding& each) {
            const std::size_t added = email + each.header_size;
            const std::size_t header = added == 0 ? header_.size() : std::max<std::size_t>(header_.size(), 1) + added;
            return header * CHAR_BIT + each.bits(first_, last_) <= max_user_data * CHAR_BIT;
        });
    }

    [[nodiscard]] result<bytes> encode_body(const coding& chosen) const {
        const std::string_view text = plan_.text.slice(first_, last_);
        if (chosen.alphabet == alphabet::gsm7) return to_septets(text, chosen.tables);
        if (chosen.alphabet == alphabet::ucs2) return to_utf16(text);
        return bytes(text.begin(), text.end());
    }

    const outline& plan_;
    const decision& chosen_;
    const lane& tied_;
    progress from_;
    progress to_;
    std::size_t first_;  ///< The segment's characters are from this one up to `last_`.
    std::size_t last_;
    header_builder header_;
};

}  // namespace

std::size_t parts_of(const outline& plan, const decision& chosen, std::size_t index) noexcept {
    if (chosen.load.ways[index] != carrier::strips) return 1;
    if (const std::size_t melody_parts = plan.parcels[index].melody_parts.size()) return melody_parts;
    const lane& tied = chosen.load.tied;
    const extent picture = tied.extents[index];
    const auto parts_it = [&](progress end) {
        return end.cut > picture.first && end.cut < picture.last && tied.cuts[end.cut].reopening != 0;
    };
    return 1 + static_cast<std::size_t>(std::ranges::count_if(chosen.ends, parts_it));
}

result<std::vector<segment>> write_segments(const outline& plan, const decision& chosen) {
    std::optional<ie::concatenation> place;
    if (chosen.ends.size() > 1)
        place = first_concatenation(plan.options, chosen.load.wide_reference, chosen.ends.size());
    std::vector<segment> segments;
    segments.reserve(chosen.ends.size());
    progress from;
    for (const progress to : chosen.ends) {
        EMSKIT_TRY(segments.emplace_back(), segment_writer(plan, chosen, from, to).write(place));
        if (place) ++place->sequence;
        from = to;
    }
    return segments;
}

}  // namespace emskit::composing
