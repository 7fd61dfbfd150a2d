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
    segment_writer(const checked_message& input, const decision& chosen, progress from, progress to)
        : input_(input),
          chosen_(chosen),
          inlined_(chosen.plan.inlined),
          from_(from),
          to_(to),
          first_(inlined_.cuts[from.cut].characters),
          last_(inlined_.cuts[to.cut].characters) {}

    result<segment> write(const std::optional<ie::concatenation>& concat) {
        if (concat) add(*concat);
        for (const raw_element& raw : input_.in_every_segment) add(raw);
        add_formats();
        add_items_and_stream();

        const coding& chosen = plainest_coding();
        if (chosen.tables.locking != language::none) add(ie::locking_shift{chosen.tables.locking});
        if (chosen.tables.single != language::none) add(ie::single_shift{chosen.tables.single});
        if (const auto length = input_.content.email_header_length) {
            const std::size_t bits = chosen.bits(first_, std::clamp(*length, first_, last_));
            add(ie::email_header{static_cast<std::uint8_t>(bits / unit_bits(chosen.alphabet))});
        }
        EMSKIT_CHECK(status());
        EMSKIT_TRY(const bytes encoded, encode_body(chosen));
        const message& content = input_.content;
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
        return static_cast<std::uint8_t>(input_.wire.to_wire(position) - input_.wire.to_wire(first_));
    }

    [[nodiscard]] std::span<const header_item> header_items(std::size_t from, std::size_t to) const noexcept {
        return std::span(inlined_.header_items)
            .subspan(inlined_.cuts[from].header_items,
                     inlined_.cuts[to].header_items - inlined_.cuts[from].header_items);
    }

    /// Defaults come first, for a receiver that applies each element over those before it.
    void add_formats() {
        const std::vector<text_format>& formats = input_.content.formats;
        for (const header_item& each : header_items(from_.cut, to_.cut)) {
            if (each.kind != header_item::item_kind::default_format) continue;
            add(ie::text_format{local(formats[each.index].start), 0, formats[each.index].style});
        }
        for (const text_format& run : formats) {
            const std::size_t start = std::max(run.start, first_);
            const std::size_t end = std::min(run.start + run.length, last_);
            if (start >= end) continue;
            add(ie::text_format{local(start), static_cast<std::uint8_t>(local(end) - local(start)), run.style});
        }
    }

    void add_items_and_stream() {
        std::size_t offset = from_.offset;
        for (std::size_t at = from_.cut;; ++at) {
            if (!inlined_.cuts[at].inside_object) offset = add_stream(offset, at);
            if (at == to_.cut) return;
            for (const header_item& each : header_items(at, at + 1)) add_item(each);
        }
    }

    /// Adds what of this segment's share of the stream may stand at a cut, and gives the offset that it came to.
    std::size_t add_stream(std::size_t offset, std::size_t at) {
        const extended_stream& stream = chosen_.plan.stream;
        while (offset < to_.offset) {
            const stream_item& item = stream.items[stream.item_at(offset)];
            if (item.earliest > at) break;
            const std::size_t end = std::min(item.end, to_.offset);
            add(element{item.id, byte_view(stream.octets).subspan(offset, end - offset)});
            offset = end;
        }
        return offset;
    }

    void add_item(const header_item& each) {
        switch (each.kind) {
            case header_item::item_kind::first_elements:
                for (const raw_element& raw : input_.in_first_segment) add(raw);
                break;
            case header_item::item_kind::raw: add(input_.in_any_segment[each.index]); break;
            case header_item::item_kind::default_format: break;
            case header_item::item_kind::link: add_link(input_.content.links[each.index]); break;
            case header_item::item_kind::indicators: add_indicators(each.index); break;
            case header_item::item_kind::whole_object: add_whole(input_.objects[each.index]); break;
            case header_item::item_kind::melody_part: add_melody_part(input_.objects[each.index], each.part); break;
            case header_item::item_kind::column: add_strip(each); break;
        }
    }

    void add_link(const hyperlink& link) {
        const wire_positions& wire = input_.wire;
        const std::size_t start = wire.to_wire(link.start);
        const std::size_t space = wire.to_wire(link.start + link.title_length);
        const std::size_t end = wire.to_wire(link.url_start() + link.url_length);
        // Unlike any other position, this one counts from 1 (9.2.3.24.12).
        add(ie::hyperlink{static_cast<std::uint16_t>(start + 1), static_cast<std::uint8_t>(space - start),
                          static_cast<std::uint8_t>(end - space - 1)});
    }

    /// The distribution indicator counts the prompt indicator too.
    void add_indicators(std::size_t index) {
        const object_plan& planned = input_.objects[index];
        const bool prompt = planned.needs_prompt(chosen_.plan.carriers[index]);
        const auto parts = static_cast<std::uint8_t>(parts_of(input_, chosen_, index));
        if (planned.needs_restriction()) {
            add(ie::distribution_indicator{static_cast<std::uint8_t>(parts + (prompt ? 1 : 0)), true});
        }
        if (prompt) add(ie::user_prompt{parts});
    }

    void add_whole(const object_plan& planned) {
        raw_element placed = *planned.whole;
        placed.data[0] = local(planned.position);
        add(placed);
    }

    void add_melody_part(const object_plan& planned, std::size_t part) {
        add(ie::user_sound{local(planned.position), planned.melody_parts[part]});
    }

    /// The first column of a picture in this segment brings the others with it.
    void add_strip(const header_item& column) {
        const std::span<const header_item> here = header_items(from_.cut, to_.cut);
        if (column.part != 0 && &column != here.data()) return;
        const object_plan& planned = input_.objects[column.index];
        const auto items_left = static_cast<std::size_t>(here.data() + here.size() - &column);
        const std::size_t count = std::min(planned.rows.columns - column.part, items_left);
        bytes pixels;
        planned.rows.write_strip(pixels, column.part, count);
        add(ie::variable_picture{local(planned.position), static_cast<std::uint8_t>(count),
                                 static_cast<std::uint8_t>(planned.rows.height), pixels});
    }

    /// The first coding in which this segment fits. The packer has made sure that one does.
    [[nodiscard]] const coding& plainest_coding() const noexcept {
        const std::size_t email = input_.content.email_header_length ? email_header_size : 0;
        const coding_set& codings = *chosen_.codings;
        return *std::find_if(codings.begin(), codings.end() - 1, [&](const coding& each) {
            const std::size_t added = email + each.header_size;
            const std::size_t header = added == 0 ? header_.size() : std::max<std::size_t>(header_.size(), 1) + added;
            return header * CHAR_BIT + each.bits(first_, last_) <= max_user_data * CHAR_BIT;
        });
    }

    [[nodiscard]] result<bytes> encode_body(const coding& chosen) const {
        const std::string_view text = input_.text.slice(first_, last_);
        if (chosen.alphabet == alphabet::gsm7) return to_septets(text, chosen.tables);
        if (chosen.alphabet == alphabet::ucs2) return to_utf16(text);
        return bytes(text.begin(), text.end());
    }

    const checked_message& input_;
    const decision& chosen_;
    const inline_items& inlined_;
    progress from_;
    progress to_;
    std::size_t first_;  ///< The segment's characters are from this one up to `last_`.
    std::size_t last_;
    header_builder header_;
};

}  // namespace

std::size_t parts_of(const checked_message& input, const decision& chosen, std::size_t index) noexcept {
    if (chosen.plan.carriers[index] != carrier::strips) return 1;
    if (const std::size_t melody_parts = input.objects[index].melody_parts.size()) return melody_parts;
    const inline_items& inlined = chosen.plan.inlined;
    const cut_range picture = inlined.object_cuts[index];
    const auto splits_picture = [&](progress end) {
        return end.cut > picture.first && end.cut < picture.last && inlined.cuts[end.cut].continuation_size != 0;
    };
    return 1 + static_cast<std::size_t>(std::ranges::count_if(chosen.ends, splits_picture));
}

result<std::vector<segment>> write_segments(const checked_message& input, const decision& chosen) {
    std::optional<ie::concatenation> concat;
    if (chosen.ends.size() > 1)
        concat = first_concatenation(input.options, chosen.plan.wide_reference, chosen.ends.size());
    std::vector<segment> segments;
    segments.reserve(chosen.ends.size());
    progress from;
    for (const progress to : chosen.ends) {
        EMSKIT_TRY(segments.emplace_back(), segment_writer(input, chosen, from, to).write(concat));
        if (concat) ++concat->sequence;
        from = to;
    }
    return segments;
}

}  // namespace emskit::composing
