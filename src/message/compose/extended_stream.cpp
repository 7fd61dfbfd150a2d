#include "message/compose/extended_stream.hpp"

#include <algorithm>
#include <limits>

#include <emskit/object/lzss.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "object/record.hpp"

namespace emskit::composing {
namespace {

constexpr std::size_t max_references = std::numeric_limits<std::uint8_t>::max() + 1;

error order_lost() {
    return {errc::unsupported, "objects", "their carriers cannot keep the order of those at one position"};
}

/// Items follow the order of the objects, and the one compressed stream stands where its first object does.
class stream_builder {
public:
    stream_builder(const checked_message& input, const assignment& carriers, const inline_items& inlined)
        : input_(input),
          carriers_(carriers),
          references_(carriers.size()),
          windows_(carriers.size(), {inlined.after_controls, inlined.end()}) {
        made_.reused.resize(carriers.size());
        for (std::size_t i = 1; i < carriers.size(); ++i) {
            if (!shares_position(i)) continue;
            windows_[i].first = is_extended(carriers[i - 1]) ? windows_[i - 1].first : inlined.object_cuts[i - 1].last;
        }
        for (std::size_t i = carriers.size(); i-- > 1;) {
            if (!shares_position(i)) continue;
            windows_[i - 1].last = is_extended(carriers[i]) ? windows_[i].last : inlined.object_cuts[i].first;
        }
    }

    result<extended_stream> build() && {
        const auto first_compressed =
            static_cast<std::size_t>(std::ranges::find(carriers_, carrier::compressed) - carriers_.begin());
        for (std::size_t i = 0; i < carriers_.size(); ++i) {
            if (carriers_[i] == carrier::extended) add_plain(i);
            if (i == first_compressed) EMSKIT_CHECK(add_compressed(i));
        }
        if (defined_ > max_references) {
            return error{errc::does_not_fit, "objects",
                         sentence(defined_, " different ones need a reference, and there are only ", max_references)};
        }
        EMSKIT_CHECK(narrow_windows());
        return std::move(made_);
    }

private:
    [[nodiscard]] bool shares_position(std::size_t i) const noexcept {
        return input_.objects[i].position == input_.objects[i - 1].position;
    }

    [[nodiscard]] bool is_defined(std::size_t i) const noexcept {
        return references_[input_.objects[i].first_equal].has_value();
    }

    void write_record(bytes& out, std::size_t i) {
        const object_plan& planned = input_.objects[i];
        const auto position = static_cast<std::uint16_t>(input_.wire.to_wire(planned.position));
        const std::size_t size_before = out.size();
        made_.reused[i] = is_defined(i);
        auto& reference = references_[planned.first_equal];
        if (reference) {
            write_reuse_record(out, {*reference, position});
        } else {
            reference = static_cast<std::uint8_t>(++defined_);
            write_object_record(out, *reference, *planned.item, position);
        }
        made_.uncompressed_size += out.size() - size_before;
    }

    void add_plain(std::size_t i) {
        const bool reuse = is_defined(i);
        write_record(made_.octets, i);
        close_item(reuse ? iei::reused_object : iei::extended_object,
                   reuse ? reuse_record::size : object_record::header_size, i, windows_[i]);
    }

    result<void> add_compressed(std::size_t first) {
        bytes records;
        cut_range window = windows_[first];
        bool out_of_order = false;  // a plain item at this position comes first in the message, but after the stream
        for (std::size_t i = first; i < carriers_.size(); ++i) {
            if (i == first || !shares_position(i)) out_of_order = false;
            if (carriers_[i] == carrier::extended) out_of_order = true;
            if (carriers_[i] != carrier::compressed) continue;
            if (out_of_order) return order_lost();
            records.push_back(is_defined(i) ? reuse_record::tag : object_record::tag);
            write_record(records, i);
            window = {std::max(window.first, windows_[i].first), std::min(window.last, windows_[i].last)};
        }
        // A stream too long for its length field is also too long for any message, so it is never sent.
        const bytes compressed = lzss::compress(records);
        write_compression_header(made_.octets, static_cast<std::uint16_t>(compressed.size()));
        append(made_.octets, compressed);
        close_item(iei::compression_control, compression_header::size, first, window);
        return {};
    }

    void close_item(iei id, std::size_t header_size, std::size_t i, cut_range window) {
        const std::size_t begin = made_.items.empty() ? 0 : made_.items.back().end;
        made_.items.push_back(
            {id, begin, made_.octets.size(), header_size, input_.objects[i].position, window.first, window.last});
    }

    /// An item cannot start before the one in front of it does.
    result<void> narrow_windows() {
        std::vector<stream_item>& items = made_.items;
        for (std::size_t i = 1; i < items.size(); ++i)
            items[i].earliest = std::max(items[i].earliest, items[i - 1].earliest);
        for (std::size_t i = items.size(); i-- > 1;)
            items[i - 1].latest = std::min(items[i - 1].latest, items[i].latest);
        if (std::ranges::any_of(items, [](const stream_item& item) { return item.earliest > item.latest; }))
            return order_lost();
        return {};
    }

    const checked_message& input_;
    const assignment& carriers_;
    std::vector<std::optional<std::uint8_t>> references_;  ///< By `object_plan::first_equal`.
    std::vector<cut_range> windows_;                       ///< Between the basic objects at each object's position.
    std::size_t defined_ = 0;
    extended_stream made_;
};

}  // namespace

std::size_t extended_stream::item_at(std::size_t offset) const noexcept {
    return static_cast<std::size_t>(std::ranges::upper_bound(items, offset, {}, &stream_item::end) - items.begin());
}

std::size_t extended_stream::advance(std::size_t offset, std::size_t item, std::size_t room) const noexcept {
    for (; item < items.size(); ++item) {
        const stream_item& next = items[item];
        if (room < element::overhead + (offset == next.begin ? next.header_size : 1)) break;
        const std::size_t taken = std::min(next.end - offset, room - element::overhead);
        offset += taken;
        room -= element::overhead + taken;
    }
    return offset;
}

result<extended_stream> make_extended_stream(const checked_message& input, const assignment& carriers,
                                             const inline_items& inlined) {
    return stream_builder(input, carriers, inlined).build();
}

assignment with_order_kept(const checked_message& input, assignment carriers) {
    bool started = false;
    bool interrupted = false;
    for (std::size_t i = 0; i < carriers.size(); ++i) {
        const object_plan& planned = input.objects[i];
        if (i > 0 && planned.position != input.objects[i - 1].position) interrupted = false;
        if (carriers[i] == carrier::compressed && interrupted && planned.allows(carrier::extended))
            carriers[i] = carrier::extended;
        started = started || carriers[i] == carrier::compressed;
        interrupted = interrupted || (started && carriers[i] != carrier::compressed);
    }
    return carriers;
}

}  // namespace emskit::composing
